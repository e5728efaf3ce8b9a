/* Shared by the design tests. */
#ifndef CHOP_TESTS_DESIGN_SUPPORT_H
#define CHOP_TESTS_DESIGN_SUPPORT_H

#include <choptrey/design.h>
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

#define COUNT(array) (int)(sizeof(array) / sizeof(array)[0])

static inline chop_table *table_of(int degree, int frame, double omega) {
    chop_table *table = NULL;
    chop_design_status status = chop_table_create(&table, degree, frame, omega);
    cr_assert_eq(status, CHOP_DESIGN_OK, "(%d, %d, %g): %s", degree, frame, omega,
                 chop_design_message(status));
    return table;
}

/* Samples in [-1, 1] that follow no polynomial. */
static inline void fill_rough(double *samples, int count, int seed) {
    for (int i = 0; i < count; i++)
        samples[i] = sin(seed + 0.7 * i * i);
}

#endif
