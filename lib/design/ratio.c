#include "design/ratio.h"

#include <limits.h>
#include <string.h>

enum { MAX_FRACTION_WIDTH = 60 }; /* in digits: a LaTeX fraction cannot be broken across lines */

void chop_ratio_init(chop_ratio *ratio, const fmpz_mpoly_ctx_t ring) {
    ratio->ring = ring;
    fmpz_mpoly_factor_init(ratio->above, ring);
    fmpz_mpoly_factor_init(ratio->below, ring);
}

void chop_ratio_clear(chop_ratio *ratio) {
    fmpz_mpoly_factor_clear(ratio->above, ratio->ring);
    fmpz_mpoly_factor_clear(ratio->below, ratio->ring);
}

/* Short factors first, then L - 1 before L + 1 before L + 2, whatever order FLINT found them in. */
static bool goes_before(const fmpz_mpoly_t a, const fmpz_mpoly_t b, const fmpz_mpoly_ctx_t ring) {
    return a->length != b->length ? a->length < b->length : fmpz_mpoly_cmp(a, b, ring) < 0;
}

static bool factor(fmpz_mpoly_factor_t factors, const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t ring) {
    if (!fmpz_mpoly_factor(factors, polynomial, ring))
        return false;
    for (slong i = 1; i < factors->num; i++)
        for (slong j = i; j > 0 && goes_before(factors->poly + j, factors->poly + j - 1, ring); j--) {
            fmpz_mpoly_swap(factors->poly + j, factors->poly + j - 1, ring);
            fmpz_swap(factors->exp + j, factors->exp + j - 1);
        }
    return true;
}

bool chop_ratio_set(chop_ratio *ratio, const fmpz_mpoly_t numerator, const fmpz_mpoly_t denominator) {
    fmpz_mpoly_t common, above, below;
    fmpz_mpoly_init(common, ratio->ring);
    fmpz_mpoly_init(above, ratio->ring);
    fmpz_mpoly_init(below, ratio->ring);
    bool done = fmpz_mpoly_gcd_cofactors(common, above, below, numerator, denominator, ratio->ring) &&
                factor(ratio->above, above, ratio->ring) && factor(ratio->below, below, ratio->ring);
    if (fmpz_sgn(ratio->below->constant) < 0) {
        fmpz_neg(ratio->above->constant, ratio->above->constant);
        fmpz_neg(ratio->below->constant, ratio->below->constant);
    }
    fmpz_mpoly_clear(common, ratio->ring);
    fmpz_mpoly_clear(above, ratio->ring);
    fmpz_mpoly_clear(below, ratio->ring);
    return done;
}

int chop_ratio_degree(const chop_ratio *ratio, int variable) {
    const fmpz_mpoly_factor_struct *sides[] = {ratio->above, ratio->below};
    slong highest = 0;
    for (int side = 0; side < 2; side++)
        for (slong i = 0; i < sides[side]->num; i++)
            highest = FLINT_MAX(highest, fmpz_mpoly_degree_si(sides[side]->poly + i, variable, ratio->ring));
    return (int)highest;
}

static const char *power_format(chop_notation notation) {
    return notation == CHOP_IN_C ? "%d" : notation == CHOP_IN_LATEX ? "^{%d}" : "^%d";
}

static void set_monomial(chop_word word, const ulong *exponents, chop_notation notation) {
    int length = 0;
    *word = '\0';
    for (int variable = 0; variable < CHOP_VARIABLE_COUNT; variable++) {
        if (exponents[variable] > 0)
            length += sprintf(word + length, "%s%c", length ? chop_times(notation) : "", "Ll"[variable]);
        if (exponents[variable] > 1)
            length += sprintf(word + length, power_format(notation), (int)exponents[variable]);
    }
}

static void put_integer_term(chop_flow *flow, bool first, const fmpz_t coefficient, const char *symbol) {
    /* In C a point keeps the arithmetic in doubles, and lets a literal exceed 64 bits. */
    size_t size = fmpz_sizeinbase(coefficient, 10) + sizeof "-.0";
    char *text = fmpz_get_str(flint_malloc(size), 10, coefficient);
    if (flow->notation == CHOP_IN_C)
        memcpy(text + strlen(text), ".0", sizeof ".0");
    chop_flow_term(flow, first, text, symbol);
    flint_free(text);
}

static int sum_width(const fmpz_mpoly_t sum) {
    size_t width = 0;
    for (slong term = 0; term < sum->length; term++)
        width += fmpz_sizeinbase(sum->coeffs + term, 10) + strlen("+Ll2");
    return (int)width;
}

static void put_factor(chop_flow *flow, const fmpz_mpoly_t sum, const fmpz_mpoly_ctx_t ring) {
    fputs(sum->length > 1 ? "(" : "", flow->out);
    for (slong term = 0; term < sum->length; term++) {
        ulong exponents[CHOP_VARIABLE_COUNT];
        chop_word monomial;
        fmpz_mpoly_get_term_exp_ui(exponents, sum, term, ring);
        set_monomial(monomial, exponents, flow->notation);
        put_integer_term(flow, term == 0, sum->coeffs + term, monomial);
    }
    fputs(sum->length > 1 ? ")" : "", flow->out);
}

/* Breaks the line early. The terms that follow count their own width. */
static void need_room(chop_flow *flow, int width) {
    chop_flow_fit(flow, width);
    flow->column -= width;
}

/* Without its sign. */
static void put_product(chop_flow *flow, const fmpz_mpoly_factor_struct *factors,
                        const fmpz_mpoly_ctx_t ring) {
    bool first = fmpz_is_pm1(factors->constant) && factors->num > 0;
    if (!first) {
        fmpz_t magnitude;
        fmpz_init(magnitude);
        fmpz_abs(magnitude, factors->constant);
        put_integer_term(flow, true, magnitude, "");
        fmpz_clear(magnitude);
    }
    for (slong i = 0; i < factors->num; i++) {
        int exponent = (int)fmpz_get_si(factors->exp + i),
            repeats = flow->notation == CHOP_IN_C ? exponent : 1;
        for (int repeat = 0; repeat < repeats; repeat++, first = false) {
            /* A short factor moves to the next line whole. */
            need_room(flow, FLINT_MIN(sum_width(factors->poly + i), MAX_FRACTION_WIDTH / 2));
            fputs(first ? "" : chop_times(flow->notation), flow->out);
            put_factor(flow, factors->poly + i, ring);
        }
        if (exponent > repeats)
            fprintf(flow->out, power_format(flow->notation), exponent);
    }
}

static int product_width(const fmpz_mpoly_factor_struct *factors) {
    int width = (int)fmpz_sizeinbase(factors->constant, 10);
    for (slong i = 0; i < factors->num; i++)
        width += sum_width(factors->poly + i);
    return width;
}

static void put_fraction(chop_flow *flow, const chop_ratio *ratio) {
    const fmpz_mpoly_factor_struct *sides[] = {ratio->above, ratio->below};
    fputs("\\frac", flow->out);
    for (int side = 0; side < 2; side++) {
        /* Far enough left that no line is broken. */
        chop_flow unbroken = {.out = flow->out, .notation = CHOP_IN_LATEX, .column = INT_MIN / 2};
        fputc('{', flow->out);
        put_product(&unbroken, sides[side], ratio->ring);
        fputc('}', flow->out);
    }
}

void chop_put_ratio(chop_flow *flow, const chop_ratio *ratio) {
    const fmpz_mpoly_factor_struct *below = ratio->below;
    bool latex = flow->notation == CHOP_IN_LATEX, is_whole = below->num == 0 && fmpz_is_one(below->constant);
    fputs(fmpz_sgn(ratio->above->constant) < 0 ? "-" : "", flow->out);
    if (latex && !is_whole &&
        FLINT_MAX(product_width(ratio->above), product_width(below)) <= MAX_FRACTION_WIDTH) {
        put_fraction(flow, ratio);
        return;
    }
    put_product(flow, ratio->above, ratio->ring);
    if (is_whole)
        return;
    bool is_single =
        below->num == 0 || (below->num == 1 && fmpz_is_one(below->constant) && fmpz_is_one(below->exp));
    need_room(flow, FLINT_MIN(product_width(below), MAX_FRACTION_WIDTH));
    fputs(flow->notation == CHOP_IN_PLAIN ? "/" : latex ? " \\Big/ " : " / ", flow->out);
    fputs(is_single ? "" : latex ? "\\bigl(" : "(", flow->out);
    put_product(flow, below, ratio->ring);
    fputs(is_single ? "" : latex ? "\\bigr)" : ")", flow->out);
}
