#include "core/adaptive_guard.h"
#include "support.h"

Test(guard, lowers_the_weights_as_the_miss_outgrows_the_move) {
    static const double misses_for_a_move_of_2[] = {0, 2, 2.3, 2.6, 100}, shares[] = {1, 1, 0.5, 0, 0};
    for (size_t i = 0; i < CHOP_COUNT(shares); i++) {
        double state[STATE_HISTORY] = {[STATE_SEEN] = 4}, memory[ADAPTIVE_MEMORY] = {0};
        double misses[RIVALS] = {[RIVAL_HOLD] = 2, [RIVAL_LOCAL] = misses_for_a_move_of_2[i]};
        double weights[RIVALS] = {1, 1, 1, 1};
        back_off(state, memory, misses, weights);
        cr_assert_float_eq(weights[RIVAL_LINE], shares[i], 1e-12);
        cr_assert_float_eq(weights[RIVAL_LOCAL], shares[i], 1e-12);
        cr_assert_eq(weights[RIVAL_LATTICE], 1);
    }
}

/* The long record still favours extrapolation. Without the guard the share is 0.91. */
Test(guard, cuts_the_miss_when_a_smooth_signal_starts_to_ring) {
    double miss = 0, held = 0;
    for (int tenths = 13; tenths <= 26; tenths++) {
        rig r = rig_of("adaptive");
        for (int k = 0; k < 212; k++) {
            double sample = sin(0.1 * k) + (k >= 200 ? 0.06 * sin(0.1 * tenths * (k - 199)) : 0);
            if (k > 202) {
                miss += fabs(sample - chop_predict(r.predictor, 1));
                held += fabs(sample - chop_predict(r.predictor, 0));
            }
            chop_push(r.predictor, sample);
        }
        rig_free(r);
    }
    cr_assert_lt(miss / held, 0.88, "%g of the hold's miss", miss / held);
}
