/* From 30 steps after an upset, a smooth signal is back under a tenth of the hold's error. */
#include "support.h"

enum { WINDOW = 30, WINDOWS = 8 };

/* What an upset of this size adds to the sine, `since` steps after it ended. */
typedef double upset(double size, double since, double sine);

static double outlier(double size, double since, double sine) {
    return sine + (since == 0 ? size : 0);
}

static double step(double size, double since, double sine) {
    return sine + (since >= 0 ? size : 0);
}

static double burst(double size, double since, double sine) {
    return sine + (since > -8 && since < 0 ? size * sin(M_PI * since / 4) : 0);
}

static double shrinking(double size, double since, double sine) {
    return since < 0 ? size * sine : sine;
}

/* The largest share of the hold's error in any window after the first. */
static double worst_share(upset *signal, double size, double period, int at, bool uneven) {
    rig r = rig_of("adaptive");
    double worst = 0, error = 0, held = 0, time = 0;
    for (int k = 0; k < at + WINDOWS * WINDOW; k++) {
        double length = uneven ? 0.75 + 0.25 * (k * k % 3) : 1;
        double sample = signal(size, k - at, sin(2 * M_PI * time / period));
        cr_assert_eq(chop_push_at(r.predictor, sample, time, length, 0), CHOP_OK);
        for (int i = 1; i <= 4 && k >= at + WINDOW; i++) {
            double truth = signal(size, k - at, sin(2 * M_PI * (time + length * i / 4) / period));
            error += fabs(chop_predict(r.predictor, i / 4.0) - truth);
            held += fabs(sample - truth);
        }
        if (k >= at + WINDOW && (k - at) % WINDOW == WINDOW - 1) {
            worst = fmax(worst, error / held);
            error = held = 0;
        }
        time += length;
    }
    rig_free(r);
    return worst;
}

static void expect_recovery(upset *signal, double largest) {
    static const double sizes[] = {0.3, 3, -10, 100, 1e4, -1e8, 1e12, 1e100, 1e300};
    static const double periods[] = {12.3, 20, 50, 200, 1000};
    for (size_t s = 0; s < CHOP_COUNT(sizes) && fabs(sizes[s]) <= largest; s++)
        for (size_t p = 0; p < CHOP_COUNT(periods); p++)
            for (int at = 9; at < 300; at += 71) {
                double share = worst_share(signal, sizes[s], periods[p], at, at % 2 == 0);
                cr_assert_lt(share, 0.1, "size %g, period %g, at %d: %g", sizes[s], periods[p], at, share);
            }
}

Test(recovery, after_an_outlier_of_any_size) {
    expect_recovery(outlier, INFINITY);
}

/* On a larger step, a double has too few digits left for the sine. */
Test(recovery, after_a_large_step) {
    expect_recovery(step, 1e8);
}

Test(recovery, after_a_burst) {
    expect_recovery(burst, INFINITY);
}

Test(recovery, after_the_signal_shrinks) {
    expect_recovery(shrinking, INFINITY);
}
