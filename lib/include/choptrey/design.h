/* Derives, prints and costs the predictor P(degree, frame, omega): the polynomial fitted by least squares to
 * the last `frame` samples, the sample of age l having weight (frame - l)^omega.
 *
 * This is design-time code: it allocates, and it links FLINT and GSL. Bad arguments get a status and never
 * reach those libraries. Only their own allocations can end the process, when memory runs out.
 * Objects do not change once created, so threads may share them. No output depends on the locale. */
#ifndef CHOPTREY_DESIGN_H
#define CHOPTREY_DESIGN_H

#include <choptrey/core.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* New statuses go at the end, so that each keeps its number. */
#define CHOP_DESIGN_STATUSES(X)                                                                              \
    X(CHOP_DESIGN_OK, "no error")                                                                            \
    X(CHOP_DESIGN_ERROR_DEGREE, "the degree must be from 0 to 12")                                           \
    X(CHOP_DESIGN_ERROR_FRAME, "the frame must be longer than the degree, and at most 1024")                 \
    X(CHOP_DESIGN_ERROR_OMEGA, "omega must be from 0 to 16")                                                 \
    X(CHOP_DESIGN_ERROR_CLOSED_FORM,                                                                         \
      "a closed form needs a degree from 0 to 6 and an integer omega from 0 to 8")                           \
    X(CHOP_DESIGN_ERROR_ACCURACY, "the fit is too ill-conditioned to give a right table")                    \
    X(CHOP_DESIGN_ERROR_ARGUMENT, "a pointer is NULL, or there is no such form or format")                   \
    X(CHOP_DESIGN_ERROR_MEMORY, "out of memory")                                                             \
    X(CHOP_DESIGN_ERROR_WRITE, "the stream could not be written")

#define CHOP_STATUS_NAME(name, message) name,
typedef enum chop_design_status { CHOP_DESIGN_STATUSES(CHOP_STATUS_NAME) } chop_design_status;
#undef CHOP_STATUS_NAME

typedef enum chop_matrix {
    CHOP_MATRIX_PI,     /* (degree + 1) x frame: row i gives the coefficient of tau^i, column l is age l */
    CHOP_MATRIX_HANKEL, /* (degree + 1) x (degree + 1): Z, the weighted power sums */
    CHOP_MATRIX_INVERSE /* of Z */
} chop_matrix;

typedef enum chop_form { CHOP_FORM_MATRIX, CHOP_FORM_HANKEL, CHOP_FORM_FORMULA, CHOP_FORM_HORNER } chop_form;
typedef enum chop_syntax { CHOP_AS_TEXT, CHOP_AS_JSON, CHOP_AS_CSV, CHOP_AS_C, CHOP_AS_LATEX } chop_syntax;

/* Type I multiplies the samples' moments by the inverse of Z; Type II multiplies the samples by Pi. */
typedef enum chop_type { CHOP_TYPE_I, CHOP_TYPE_II } chop_type;

/* Floating-point operations. A subtraction is an addition. */
typedef struct chop_cost {
    int add, mul, power;
} chop_cost;

/* Nanoseconds of processor time for one prediction: the median and quartiles of several batches. */
typedef struct chop_quartiles {
    double median, low, high;
} chop_quartiles;

typedef struct chop_table chop_table;
typedef struct chop_closed_form chop_closed_form;

CHOP_API const char *chop_design_message(chop_design_status status);

/* On failure *table is NULL. Destroy accepts NULL; what a table's functions return lives as long as it. */
CHOP_API chop_design_status chop_table_create(chop_table **table, int degree, int frame, double omega);
CHOP_API void chop_table_destroy(chop_table *table);

/* The nearest doubles, in row order. NULL if there is no such matrix. */
CHOP_API const double *chop_table_values(const chop_table *table, chop_matrix matrix);
/* The exact entries, as decimal integers in row order over their least common denominator. NULL unless omega
 * is an integer. */
CHOP_API const char *const *chop_table_numerators(const chop_table *table, chop_matrix matrix);
CHOP_API const char *chop_table_denominator(const chop_table *table, chop_matrix matrix);
/* The RMS of the prediction when the samples are white noise of RMS 1. */
CHOP_API double chop_table_noise_gain(const chop_table *table, double tau);
/* What choptable prints. Flushes the stream. */
CHOP_API chop_design_status chop_table_write(const chop_table *table, chop_form form, chop_syntax syntax,
                                             FILE *out);

/* `samples` holds one frame, newest first. NaN if there is no such type. */
CHOP_API double chop_table_predict(const chop_table *table, chop_type type, const double *samples,
                                   double tau);
/* The operations of one chop_table_predict, counted by running it. */
CHOP_API chop_cost chop_table_cost(const chop_table *table, chop_type type);
/* Times both types in turn, for about 20 ms. The result is indexed by chop_type. */
CHOP_API void chop_table_time(const chop_table *table, chop_quartiles timings[2]);
/* The paper's formulas as printed, for one prediction and for what Type I computes only once. */
CHOP_API chop_cost chop_table_paper_cost(const chop_table *table, chop_type type);
CHOP_API chop_cost chop_table_paper_setup(const chop_table *table);

/* Pi for every frame length L above the degree at once. */
CHOP_API chop_design_status chop_closed_form_create(chop_closed_form **closed, int degree, double omega);
CHOP_API void chop_closed_form_destroy(chop_closed_form *closed);
/* The weight of the sample of age l in the coefficient of tau^power, reduced and factored, such as
 * "2*(L - l)/(L*(L + 1))". NULL if there is no such power. */
CHOP_API const char *chop_closed_form_row(const chop_closed_form *closed, int power);
CHOP_API chop_design_status chop_closed_form_write(const chop_closed_form *closed, chop_form form,
                                                   chop_syntax syntax, FILE *out);

#ifdef __cplusplus
}
#endif
#endif
