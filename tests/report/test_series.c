#include "report/display/series.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

Test(series, stays_bounded_and_keeps_its_ends_and_the_extremes_of_every_part) {
    unsigned seed = 1;
    for (int round = 0; round < 200; round++) {
        size_t most = 8 + rand_r(&seed) % 100, count = 1 + rand_r(&seed) % 3000;
        double *values = calloc(count, sizeof *values);
        chop_series series = {.most = most};
        for (size_t i = 0; i < count; i++) {
            values[i] = rand_r(&seed);
            chop_series_add(&series, (double)i, values[i]);
            cr_assert(series.count <= most);
        }
        cr_assert(series.count > 0 && series.marks[0].time == 0 &&
                  series.marks[series.count - 1].time == (double)(count - 1));
        cr_assert(series.count == count || 3 * series.count >= most - 4);
        for (size_t m = 0; m < series.count; m++) {
            cr_assert(series.marks[m].value == values[(size_t)series.marks[m].time]);
            cr_assert(m == 0 || series.marks[m].time > series.marks[m - 1].time);
        }
        /* Every point has a kept one nearby that is as high, and one that is as low. */
        double reach = 2 << series.halvings;
        for (size_t i = 0; i < count; i += 7) {
            double low = INFINITY, high = -INFINITY;
            for (size_t m = 0; m < series.count; m++)
                if (fabs(series.marks[m].time - (double)i) < reach) {
                    low = fmin(low, series.marks[m].value);
                    high = fmax(high, series.marks[m].value);
                }
            cr_assert(low <= values[i] && values[i] <= high);
        }
        chop_series_free(&series);
        free(values);
    }
}

Test(series, passes_over_what_is_not_finite) {
    chop_series series = {0};
    const double values[] = {NAN, 1, INFINITY, 2, -INFINITY};
    for (int i = 0; i < 5; i++)
        chop_series_add(&series, i, values[i]);
    cr_assert(series.count == 2 && series.marks[0].time == 1 && series.marks[1].value == 2);
    chop_series_free(&series);
}
