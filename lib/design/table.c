#include "design/table.h"

#include "design/least_squares.h"
#include <math.h>
#include <stdlib.h>

const char *chop_design_message(chop_design_status status) {
#define MESSAGE(name, message) message,
    static const char *const messages[] = {CHOP_DESIGN_STATUSES(MESSAGE)};
#undef MESSAGE
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status] : "no such status";
}

static double *nearest_doubles(const fmpq_mat_t matrix) {
    slong columns = fmpq_mat_ncols(matrix), count = fmpq_mat_nrows(matrix) * columns;
    double *values = malloc((size_t)count * sizeof *values);
    for (slong i = 0; values && i < count; i++)
        values[i] = chop_nearest_double(fmpq_mat_entry(matrix, i / columns, i % columns));
    return values;
}

static char *integer_text(const fmpz_t integer) {
    char *text = malloc(fmpz_sizeinbase(integer, 10) + sizeof "-");
    if (text)
        fmpz_get_str(text, 10, integer);
    return text;
}

static bool set_fractions(chop_entries *entries, const fmpq_mat_t matrix) {
    fmpz_mat_t numerators;
    fmpz_t denominator;
    fmpz_mat_init(numerators, entries->rows, entries->columns);
    fmpz_init(denominator);
    fmpq_mat_get_fmpz_mat_matwise(numerators, denominator, matrix);

    int count = entries->rows * entries->columns;
    entries->denominator = integer_text(denominator);
    entries->numerators = calloc((size_t)count, sizeof *entries->numerators);
    bool done = entries->denominator && entries->numerators;
    for (int i = 0; done && i < count; i++) {
        entries->numerators[i] =
            integer_text(fmpz_mat_entry(numerators, i / entries->columns, i % entries->columns));
        done = entries->numerators[i] != NULL;
    }
    fmpz_mat_clear(numerators);
    fmpz_clear(denominator);
    return done;
}

static bool set_entries(chop_entries *entries, const fmpq_mat_t matrix, bool exact) {
    entries->rows = (int)fmpq_mat_nrows(matrix);
    entries->columns = (int)fmpq_mat_ncols(matrix);
    entries->values = nearest_doubles(matrix);
    return entries->values && (!exact || set_fractions(entries, matrix));
}

static chop_design_status derive(chop_table *table) {
    chop_derivation *derivation = &table->derivation;
    bool exact = table->omega == floor(table->omega);
    if (exact)
        chop_solve_exactly(derivation);
    else if (!chop_estimate_inverse(derivation))
        return CHOP_DESIGN_ERROR_MEMORY;
    else if (!chop_refine(derivation))
        return CHOP_DESIGN_ERROR_ACCURACY;

    table->moment = nearest_doubles(derivation->moment);
    bool done = table->moment && set_entries(&table->matrices[CHOP_MATRIX_PI], derivation->pi, exact) &&
                set_entries(&table->matrices[CHOP_MATRIX_HANKEL], derivation->hankel, exact) &&
                set_entries(&table->matrices[CHOP_MATRIX_INVERSE], derivation->inverse, exact);
    return done ? CHOP_DESIGN_OK : CHOP_DESIGN_ERROR_MEMORY;
}

chop_design_status chop_table_create(chop_table **table, int degree, int frame, double omega) {
    if (!table)
        return CHOP_DESIGN_ERROR_ARGUMENT;
    *table = NULL;
    if (degree < 0 || degree > CHOP_MAX_DEGREE)
        return CHOP_DESIGN_ERROR_DEGREE;
    if (frame <= degree || frame > CHOP_MAX_FRAME)
        return CHOP_DESIGN_ERROR_FRAME;
    if (!(omega >= 0 && omega <= CHOP_MAX_OMEGA))
        return CHOP_DESIGN_ERROR_OMEGA;

    chop_table *made = malloc(sizeof *made);
    if (!made)
        return CHOP_DESIGN_ERROR_MEMORY;
    *made = (chop_table){.degree = degree, .frame = frame, .omega = fabs(omega) /* -0 */};
    chop_derivation_init(&made->derivation, degree, frame, made->omega);
    chop_design_status status = derive(made);
    if (status == CHOP_DESIGN_OK)
        *table = made;
    else
        chop_table_destroy(made);
    chop_release_caches();
    return status;
}

void chop_table_destroy(chop_table *table) {
    if (!table)
        return;
    for (int matrix = 0; matrix < CHOP_MATRIX_COUNT; matrix++) {
        chop_entries *entries = &table->matrices[matrix];
        for (int i = 0; entries->numerators && i < entries->rows * entries->columns; i++)
            free(entries->numerators[i]);
        free(entries->numerators);
        free(entries->denominator);
        free(entries->values);
    }
    chop_derivation_clear(&table->derivation);
    free(table->moment);
    free(table);
    chop_release_caches();
}

static const chop_entries *entries_of(const chop_table *table, chop_matrix matrix) {
    static const chop_entries none;
    return table && (unsigned)matrix < CHOP_MATRIX_COUNT ? &table->matrices[matrix] : &none;
}

const double *chop_table_values(const chop_table *table, chop_matrix matrix) {
    return entries_of(table, matrix)->values;
}

const char *const *chop_table_numerators(const chop_table *table, chop_matrix matrix) {
    return (const char *const *)entries_of(table, matrix)->numerators;
}

const char *chop_table_denominator(const chop_table *table, chop_matrix matrix) {
    return entries_of(table, matrix)->denominator;
}

double chop_table_noise_gain(const chop_table *table, double tau) {
    const double *pi = table->matrices[CHOP_MATRIX_PI].values;
    double squares = 0;
    for (int age = 0; age < table->frame; age++) {
        double weight = 0;
        for (int power = table->degree; power >= 0; power--)
            weight = weight * tau + pi[power * table->frame + age];
        squares += weight * weight;
    }
    return sqrt(squares);
}
