/* The Type I and Type II evaluators. All their arithmetic goes through add, subtract and multiply, which
 * count when given a tally. chop_table_predict passes NULL, and inlining removes the counting from it. */
#include "design/table.h"

#include <math.h>

#define INLINE static inline __attribute__((always_inline))

INLINE double add(chop_cost *tally, double a, double b) {
    if (tally)
        tally->add++;
    return a + b;
}

INLINE double subtract(chop_cost *tally, double a, double b) {
    return add(tally, a, -b);
}

INLINE double multiply(chop_cost *tally, double a, double b) {
    if (tally)
        tally->mul++;
    return a * b;
}

INLINE double sum(chop_cost *tally, const double *terms, int count) {
    double total = terms[0];
    for (int i = 1; i < count; i++)
        total = add(tally, total, terms[i]);
    return total;
}

INLINE double dot(chop_cost *tally, const double *a, const double *b, int count) {
    double total = multiply(tally, a[0], b[0]);
    for (int i = 1; i < count; i++)
        total = add(tally, total, multiply(tally, a[i], b[i]));
    return total;
}

/* `changes` holds the older samples less the newest, so column 0 of a table is never needed. */
INLINE void fit_type1(chop_cost *tally, const chop_table *table, const double *changes, int degree,
                      double *coefficients) {
    int frame = table->frame, terms = degree + 1;
    double moments[CHOP_MAX_TERMS];
    /* Uniform weights make the zeroth moment a plain sum. This is all that Type I saves. */
    moments[0] = table->omega == 0 ? sum(tally, changes, frame - 1)
                                   : dot(tally, table->moment + 1, changes, frame - 1);
    for (int i = 1; i < terms; i++)
        moments[i] = dot(tally, table->moment + i * frame + 1, changes, frame - 1);
    for (int i = 0; i < terms; i++)
        coefficients[i] = dot(tally, table->matrices[CHOP_MATRIX_INVERSE].values + i * terms, moments, terms);
}

INLINE void fit_type2(chop_cost *tally, const chop_table *table, const double *changes, int degree,
                      double *coefficients) {
    int frame = table->frame;
    for (int i = 0; i <= degree; i++)
        coefficients[i] =
            dot(tally, table->matrices[CHOP_MATRIX_PI].values + i * frame + 1, changes, frame - 1);
}

INLINE double predict(chop_cost *tally, const chop_table *table, chop_type type, const double *samples,
                      double tau) {
    int degree = table->degree;
    if ((unsigned)type > CHOP_TYPE_II || degree < 0)
        return NAN;
    if (table->frame < 2)
        return samples[0];

    /* As in the core, a constant then stays exact and a large offset costs no digits. */
    double changes[CHOP_MAX_FRAME], coefficients[CHOP_MAX_TERMS];
    for (int age = 1; age < table->frame; age++)
        changes[age - 1] = subtract(tally, samples[age], samples[0]);
    if (type == CHOP_TYPE_I)
        fit_type1(tally, table, changes, degree, coefficients);
    else
        fit_type2(tally, table, changes, degree, coefficients);

    double rise = coefficients[degree];
    for (int power = degree - 1; power >= 0; power--)
        rise = add(tally, multiply(tally, rise, tau), coefficients[power]);
    return add(tally, samples[0], rise);
}

double chop_table_predict(const chop_table *table, chop_type type, const double *samples, double tau) {
    return predict(NULL, table, type, samples, tau);
}

chop_cost chop_table_cost(const chop_table *table, chop_type type) {
    /* No branch depends on the samples or on tau, so any will do. */
    static const double samples[CHOP_MAX_FRAME];
    chop_cost tally = {0};
    predict(&tally, table, type, samples, 1);
    return tally;
}

double chop_table_disagreement(const chop_table *table) {
    double impulse[CHOP_MAX_FRAME] = {0}, difference = 0, largest = 0;
    for (int age = 0; age < table->frame; age++) {
        impulse[age] = 1;
        double weight = chop_table_predict(table, CHOP_TYPE_II, impulse, 1);
        difference = fmax(difference, fabs(chop_table_predict(table, CHOP_TYPE_I, impulse, 1) - weight));
        largest = fmax(largest, fabs(weight));
        impulse[age] = 0;
    }
    return difference / largest;
}
