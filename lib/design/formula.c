/* A table as an expression in the samples and tau. */
#include "design/write.h"

#include <string.h>

typedef struct formula {
    const chop_table *table;
    bool horner, exact;
} formula;

/* LaTeX puts the fraction before a sum, the others divide after it. */
static void open_over(chop_flow *flow, const char *denominator, const char *bracket) {
    if (flow->notation == CHOP_IN_LATEX && strcmp(denominator, "1") != 0) {
        chop_flow_fit(flow, (int)strlen(denominator));
        fprintf(flow->out, "\\frac{1}{%s}", denominator);
    }
    fputs(bracket, flow->out);
}

static void close_over(chop_flow *flow, const char *denominator, const char *bracket) {
    fputs(bracket, flow->out);
    if (flow->notation != CHOP_IN_LATEX && strcmp(denominator, "1") != 0)
        fprintf(flow->out, "/%s", denominator);
}

static void put_sample(chop_flow *flow, bool *first, const char *coefficient, int age) {
    chop_word sample;
    if (!strcmp(coefficient, "0"))
        return;
    chop_flow_term(flow, *first, coefficient, chop_sample_word(sample, age, flow->notation));
    *first = false;
}

/* One row over its own least denominator. */
static void put_reduced_row(chop_flow *flow, const chop_table *table, int power) {
    fmpz *numerators = _fmpz_vec_init(table->frame);
    fmpz_t denominator;
    fmpz_init(denominator);
    _fmpq_vec_get_fmpz_vec_fmpz(numerators, denominator, fmpq_mat_entry(table->derivation.pi, power, 0),
                                table->frame);
    char *below = fmpz_get_str(NULL, 10, denominator);
    open_over(flow, below, "(");
    bool first = true;
    for (int age = 0; age < table->frame; age++) {
        char *above = fmpz_get_str(NULL, 10, numerators + age);
        put_sample(flow, &first, above, age);
        flint_free(above);
    }
    close_over(flow, below, ")");
    flint_free(below);
    fmpz_clear(denominator);
    _fmpz_vec_clear(numerators, table->frame);
}

static void put_row(chop_flow *flow, const void *source, int power) {
    const formula *of = source;
    if (of->exact && !of->horner) {
        put_reduced_row(flow, of->table, power);
        return;
    }
    const chop_entries *pi = &of->table->matrices[CHOP_MATRIX_PI];
    bool first = true;
    fputc('(', flow->out);
    for (int age = 0; age < pi->columns; age++) {
        chop_word word;
        int at = power * pi->columns + age;
        put_sample(flow, &first,
                   of->exact ? pi->numerators[at] : chop_number_word(word, pi->values[at], flow->notation),
                   age);
    }
    fputc(')', flow->out);
}

void chop_put_formula(chop_flow *flow, const chop_table *table, bool horner, bool exact) {
    formula source = {table, horner && table->degree > 0, exact};
    /* Horner's form divides once, at the end. */
    const char *denominator = exact && source.horner ? table->matrices[CHOP_MATRIX_PI].denominator : "1";
    bool divides = strcmp(denominator, "1") != 0, latex = flow->notation == CHOP_IN_LATEX;
    if (divides)
        open_over(flow, denominator, latex ? "\\Bigl(" : "(");
    chop_flow_polynomial(flow, &(chop_polynomial){.degree = table->degree,
                                                  .horner = horner,
                                                  .line_per_power = true,
                                                  .put_coefficient = put_row,
                                                  .source = &source});
    if (divides)
        close_over(flow, denominator, latex ? "\\Bigr)" : ")");
}
