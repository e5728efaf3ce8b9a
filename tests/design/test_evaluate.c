#include "design/table.h"
#include "support.h"

static const double omegas[] = {0, 0.125, 1, 2.5};

Test(evaluate, the_two_types_agree) {
    double samples[64];
    for (int degree = 0; degree <= 4; degree++)
        for (int frame = degree + 1; frame <= COUNT(samples); frame += 1 + frame / 2)
            for (int w = 0; w < COUNT(omegas); w++) {
                chop_table *table = table_of(degree, frame, omegas[w]);
                fill_rough(samples, frame, w);
                for (int quarter = 0; quarter <= 4; quarter++)
                    cr_expect_float_eq(chop_table_predict(table, CHOP_TYPE_I, samples, quarter / 4.0),
                                       chop_table_predict(table, CHOP_TYPE_II, samples, quarter / 4.0), 1e-10,
                                       "(%d, %d, %g)", degree, frame, omegas[w]);
                chop_table_destroy(table);
            }
}

Test(evaluate, both_continue_a_polynomial_and_keep_a_constant) {
    double cubic[9], constant[9];
    for (int age = 0; age < 9; age++) {
        cubic[age] = 5 - 2 * age - age * age * age; /* 5 + 2 tau + tau^3 */
        constant[age] = 1e9 + 0.1;
    }
    for (int w = 0; w < COUNT(omegas); w++) {
        chop_table *table = table_of(3, 9, omegas[w]);
        for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
            cr_expect_float_eq(chop_table_predict(table, type, cubic, 0.5), 6.125, 1e-10);
            cr_expect_eq(chop_table_predict(table, type, constant, 0.7), constant[0]);
        }
        chop_table_destroy(table);
    }
}

/* The formulas of docs/cost.md. */
Test(evaluate, counted_operations) {
    for (int degree = 0; degree <= 5; degree++)
        for (int frame = degree + 2; frame < 40; frame += 7)
            for (int w = 0; w < COUNT(omegas); w++) {
                chop_table *table = table_of(degree, frame, omegas[w]);
                chop_cost one = chop_table_cost(table, CHOP_TYPE_I),
                          two = chop_table_cost(table, CHOP_TYPE_II);
                int terms = degree + 1;
                cr_expect_eq(two.add, (degree + 2) * (frame - 1));
                cr_expect_eq(two.mul, terms * (frame - 1) + degree);
                cr_expect_eq(one.add, two.add + degree * terms);
                cr_expect_eq(one.mul, two.mul + terms * terms - (omegas[w] == 0 ? frame - 1 : 0));
                chop_table_destroy(table);
            }
}

Test(evaluate, a_hold_costs_nothing) {
    chop_table *table = table_of(0, 1, 2);
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
        cr_expect_eq(chop_table_cost(table, type).add + chop_table_cost(table, type).mul, 0);
        cr_expect_eq(chop_table_predict(table, type, (double[]){3}, 0.5), 3);
    }
    chop_table_destroy(table);
}

Test(evaluate, type_one_loses_digits_at_high_degrees) {
    chop_table *low = table_of(2, 5, 1), *high = table_of(12, 64, 1);
    cr_expect_lt(chop_table_disagreement(low), 1e-14);
    cr_expect_gt(chop_table_disagreement(high), 1e-9);
    chop_table_destroy(low);
    chop_table_destroy(high);
}

Test(evaluate, noise_gain) {
    /* A hold; a mean of 16; 2 u0 - u-1; 3 u0 - 3 u-1 + u-2. */
    static const int cases[][2] = {{0, 1}, {0, 16}, {1, 2}, {2, 3}};
    const double gains[] = {1, 0.25, sqrt(5), sqrt(19)};
    for (int i = 0; i < COUNT(cases); i++) {
        chop_table *table = table_of(cases[i][0], cases[i][1], 0);
        cr_expect_float_eq(chop_table_noise_gain(table, 1), gains[i], 1e-14);
        cr_expect_float_eq(chop_table_noise_gain(table, 0), fmin(gains[i], 1), 1e-14);
        chop_table_destroy(table);
    }
}
