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

Test(record, uneven_rows_count_for_the_time_that_is_nearest_to_them) {
    chop_record record = chop_record_create(0, 0, first_signal, 1);
    const double times[] = {0, 1, 2, 10}, values[] = {0, 0, 0, 5};
    for (size_t row = 0; row < 4; row++)
        chop_record_put(&record, row, times[row], &values[row]);
    chop_record reference = chop_record_blank(&record);
    for (size_t row = 0; row < 4; row++)
        *chop_record_row(&reference, row) = row == 0 ? 0 : 1;
    chop_signal_errors errors = chop_record_score(&record, &reference, 0);
    cr_assert_eq(errors.mean, (1 * 1 + 1 * 4.5 + 4 * 4) / 10);
    cr_assert_eq(errors.range, 1);
    chop_record_destroy(&record);
    chop_record_destroy(&reference);
}

Test(record, a_signal_that_is_constant_but_for_rounding_has_no_large_share_of_error) {
    double next = nextafter(3, 4);
    cr_assert_lt(chop_score_share(score_of((double[]){3, 3, 3, 3, 3}, (double[]){3, next, 3, next, 3})),
                 1e-6);
    cr_assert_eq(chop_score_share(score_of((double[]){0, 0, 0, 0, 0}, (double[]){0, 0, 0, 0, 0})), 0);
}

Test(record, rows_survive_the_move_to_a_scratch_file) {
    enum { ROWS = 600000 };
    chop_record record = chop_record_create(0, 0, first_signal, 1);
    for (size_t row = 0; row < ROWS; row++)
        chop_record_put(&record, row, 0.5 * (double)row, &(double){(double)row});
    size_t wrong = 0;
    for (size_t row = ROWS; row-- > 0;)
        wrong += *chop_record_row(&record, row) != (double)row ||
                 chop_record_time(&record, row) != 0.5 * (double)row;
    cr_assert_eq(wrong, 0);
    chop_record_destroy(&record);
}
