/* The 18 matrices printed in the CHOPtrey paper (doi 10.1177/0037549716684026), and its operation counts. */
#include "support.h"

typedef struct printed {
    int degree, frame;
    double omega;
    int denominator; /* 0 for decimals */
    double entries[15];
} printed;

static const printed rational[9] = {
    {0, 2, 0, 2, {1, 1}},
    {1, 3, 0, 6, {5, 2, -1, 3, 0, -3}},
    {2, 5, 0, 70, {62, 18, -6, -10, 6, 54, -13, -40, -27, 26, 10, -5, -10, -5, 10}},
    {0, 2, 1, 3, {2, 1}},
    {1, 3, 1, 10, {9, 2, -1, 6, -2, -4}},
    {2, 5, 1, 140, {130, 24, -12, -8, 6, 125, -60, -80, -20, 35, 25, -20, -20, 0, 15}},
    {0, 2, 2, 5, {4, 1}},
    {1, 3, 2, 38, {36, 4, -2, 27, -16, -11}},
    {2,
     5,
     2,
     10164,
     {9750, 1056, -684, -144, 186, 10375, -7216, -5028, 368, 1501, 2275, -2464, -1176, 644, 721}},
};

static const printed decimal[9] = {
    {0, 2, 0.125, 0, {0.5216473, 0.4783527}},
    {1, 3, 0.125, 0, {0.8426476, 0.3147049, -0.1573524, 0.5115814, -0.0231627, -0.4884186}},
    {2,
     5,
     0.125,
     0,
     {0.8917465, 0.2455946, -0.0872630, -0.1292439, 0.0791658, 0.7860286, -0.2135760, -0.5754432, -0.3524997,
      0.3554904, 0.1468234, -0.0789864, -0.1439816, -0.0623714, 0.1385160}},
    {0, 2, 0.25, 0, {0.5432136, 0.4567864}},
    {1, 3, 0.25, 0, {0.8516937, 0.29661260, -0.1483063, 0.5234379, -0.04687577, -0.4765621}},
    {2,
     5,
     0.25,
     0,
     {0.89758532, 0.2342639, -0.0883036, -0.1165257, 0.0729801, 0.80080398, -0.2421585, -0.5783484,
      -0.3200437, 0.3397466, 0.15092258, -0.0869041, -0.1448233, -0.0533315, 0.1341363}},
    {0, 2, 0.5, 0, {0.5857864, 0.4142136}},
    {1, 3, 0.5, 0, {0.8689561, 0.2620878, -0.1310439, 0.5479654, -0.0959308, -0.4520346}},
    {2,
     5,
     0.5,
     0,
     {0.90868344, 0.2122978, -0.0889939, -0.0936393, 0.0616519, 0.83086766, -0.3014847, -0.5807518,
      -0.2575129, 0.3088818, 0.15954032, -0.1038855, -0.1455855, -0.0353338, 0.1252645}},
};

Test(paper, rational_matrices_are_exact) {
    for (const printed *p = rational; p < rational + 9; p++) {
        chop_table *table = table_of(p->degree, p->frame, p->omega);
        cr_expect_eq(strtol(chop_table_denominator(table, CHOP_MATRIX_PI), NULL, 10), p->denominator);
        for (int at = 0; at < (p->degree + 1) * p->frame; at++) {
            cr_expect_eq(strtod(chop_table_numerators(table, CHOP_MATRIX_PI)[at], NULL), p->entries[at]);
            cr_expect_eq(chop_table_values(table, CHOP_MATRIX_PI)[at], p->entries[at] / p->denominator);
        }
        chop_table_destroy(table);
    }
}

Test(paper, decimal_matrices_hold_to_seven_places) {
    for (const printed *p = decimal; p < decimal + 9; p++) {
        chop_table *table = table_of(p->degree, p->frame, p->omega);
        cr_expect_null(chop_table_denominator(table, CHOP_MATRIX_PI));
        cr_expect_null(chop_table_numerators(table, CHOP_MATRIX_PI));
        for (int at = 0; at < (p->degree + 1) * p->frame; at++)
            cr_expect_float_eq(chop_table_values(table, CHOP_MATRIX_PI)[at], p->entries[at], 1e-7);
        chop_table_destroy(table);
    }
}

static int paper_excess(int degree, int frame) {
    chop_table *table = table_of(degree, frame, 1);
    chop_cost one = chop_table_paper_cost(table, CHOP_TYPE_I),
              two = chop_table_paper_cost(table, CHOP_TYPE_II);
    chop_table_destroy(table);
    return one.add + one.mul - two.add - two.mul;
}

Test(paper, excess_of_type_one) {
    cr_expect_eq(paper_excess(0, 2), -1);
    cr_expect_eq(paper_excess(1, 3), 0);
    cr_expect_eq(paper_excess(2, 5), 3);
    for (int degree = 0; degree <= 6; degree++)
        for (int frame = degree + 1; frame < 30; frame += 3)
            cr_expect_eq(paper_excess(degree, frame), 2 * degree * degree + degree + 3 - 2 * frame);
}
