#include "cosim/score.h"
#include "support.h"
#include <string.h>

static const size_t first_signal[] = {0};

static chop_signal_errors score_of(const double values[5], const double truth[5]) {
    chop_record record = chop_record_create(1, 4, first_signal, 1);
    chop_record reference = chop_record_create(1, 4, first_signal, 1);
    memcpy(chop_record_row(&record, 0), values, 5 * sizeof *values);
    memcpy(chop_record_row(&reference, 0), truth, 5 * sizeof *truth);
    chop_signal_errors score;
    chop_record_scores(&record, &reference, &score);
    chop_record_destroy(&record);
    chop_record_destroy(&reference);
    return score;
}

Test(record, a_zero_of_the_reference_counts_in_the_mean_but_not_in_er) {
    chop_signal_errors score = score_of((double[]){1, 3, -5, NAN, 4}, (double[]){1, 2, -4, 7, 0});
    cr_assert_eq(score.max, 4);
    cr_assert_eq(score.mean, 1.5);
    cr_assert_eq(score.er_percent, 25);
}

Test(record, er_has_no_value_if_the_reference_is_always_zero) {
    chop_signal_errors score = score_of((double[]){0, 0, 5, 0, 0}, (double[]){0, 0, 0, 0, 0});
    cr_assert_eq(score.mean, 1);
    cr_assert(isnan(score.er_percent));
}

Test(record, rounding_does_not_lose_the_last_step) {
    cr_assert_eq(chop_whole_steps(0.3, 0.1), 3);
    cr_assert_eq(chop_whole_steps(1, 3e-3), 333);
}
