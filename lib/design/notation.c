#include "design/notation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_OMEGA_DENOMINATOR = 64,
    LINE_WIDTH = 90,
    LATEX_DIGITS = 7,
    LATEX_LINE_WIDTH = 72, /* in digits, to fit 16 cm */
    LATEX_DISPLAY_LINES = 16,
};

const char *chop_rounded_word(chop_word word, double value, int digits, chop_notation notation) {
    /* Of what printf writes, only the digits and the exponent are free of the locale. */
    chop_word printed;
    snprintf(printed, sizeof printed, "%.*e", digits - 1, fabs(value));
    char *mark = strrchr(printed, 'e'), *figures = mark - digits;
    int exponent = (int)strtol(mark + 1, NULL, 10);
    *figures = *printed;
    *mark = '\0';

    const char *sign = value < 0 ? "-" : "";
    if (value == 0)
        snprintf(word, sizeof(chop_word), "0");
    else if (exponent < -4 || exponent >= digits)
        snprintf(word, sizeof(chop_word),
                 notation == CHOP_IN_LATEX ? "%s%c.%.20s\\cdot10^{%d}" : "%s%c.%.20se%d", sign, *figures,
                 figures + 1, exponent);
    else if (exponent < 0)
        snprintf(word, sizeof(chop_word), "%s0.%.*s%.20s", sign, -exponent - 1, "000", figures);
    else
        snprintf(word, sizeof(chop_word), "%s%.*s%s%.20s", sign, exponent + 1, figures,
                 exponent + 1 < digits ? "." : "", figures + exponent + 1);
    return word;
}

const char *chop_number_word(chop_word word, double value, chop_notation notation) {
    if (notation == CHOP_IN_LATEX)
        return chop_rounded_word(word, value, LATEX_DIGITS, notation);
    size_t length = chop_decimal_write(word, value);
    if (notation == CHOP_IN_C && !strpbrk(word, ".e"))
        memcpy(word + length, ".0", sizeof ".0");
    return word;
}

const char *chop_omega_word(chop_word word, double omega, chop_notation notation) {
    for (int denominator = 2; omega != floor(omega) && denominator <= MAX_OMEGA_DENOMINATOR; denominator++) {
        double numerator = round(omega * denominator);
        if (numerator / denominator == omega) {
            snprintf(word, sizeof(chop_word), "%d/%d", (int)numerator, denominator);
            return word;
        }
    }
    chop_number_word(word, omega, CHOP_IN_PLAIN);
    return notation == CHOP_IN_LATEX && strchr(word, 'e') ? chop_number_word(word, omega, notation) : word;
}

const char *chop_identifier(chop_word word, const char *kind, int degree, int frame, double omega) {
    chop_word weight;
    chop_omega_word(weight, omega, CHOP_IN_C);
    if (frame)
        snprintf(word, sizeof(chop_word), "chop_%s_%d_%d_%.24s", kind, degree, frame, weight);
    else
        snprintf(word, sizeof(chop_word), "chop_%s_%d_L_%.24s", kind, degree, weight);
    for (char *at = word; (at = strpbrk(at, "/.-"));)
        *at = (char)(*at == '/' ? '_' : *at == '.' ? 'p' : 'm');
    return word;
}

const char *chop_sample_word(chop_word word, int age, chop_notation notation) {
    if (notation == CHOP_IN_TEXT)
        snprintf(word, sizeof(chop_word), "u%d", -age);
    else if (notation == CHOP_IN_LATEX)
        snprintf(word, sizeof(chop_word), "u_{%d}", -age);
    else
        snprintf(word, sizeof(chop_word), "u[%d]", age);
    return word;
}

const char *chop_times(chop_notation notation) {
    static const char *const signs[] = {
        [CHOP_IN_TEXT] = " ", [CHOP_IN_PLAIN] = "*", [CHOP_IN_C] = " * ", [CHOP_IN_LATEX] = "\\,"};
    return signs[notation];
}

static void break_line(chop_flow *flow, bool continued) {
    if (flow->notation == CHOP_IN_PLAIN)
        return;
    flow->column = 0;
    if (flow->notation != CHOP_IN_LATEX) {
        fputs(continued ? "\n        " : "\n    ", flow->out);
        return;
    }
    /* TeX holds a whole display in memory and keeps it on one page, so a long one is cut into several. */
    fputs(++flow->lines % LATEX_DISPLAY_LINES ? " \\\\\n  &" : "\n\\end{align*}\n\\begin{align*}\n  &",
          flow->out);
    if (continued)
        fputs("\\quad", flow->out);
}

void chop_flow_fit(chop_flow *flow, int width) {
    int limit = flow->notation == CHOP_IN_LATEX ? LATEX_LINE_WIDTH : LINE_WIDTH;
    if (flow->column > 0 && flow->column + width > limit)
        break_line(flow, true);
    flow->column += width;
}

/* Roughly the room that it fills once typeset. */
static int width_of(const char *text) {
    int width = 0;
    for (; *text; text++)
        width += !strchr("_^{}\\,", *text);
    return width;
}

void chop_flow_term(chop_flow *flow, bool first, const char *coefficient, const char *symbol) {
    bool negative = *coefficient == '-';
    const char *magnitude = coefficient + negative;
    if (*symbol && (!strcmp(magnitude, "1") || !strcmp(magnitude, "1.0")))
        magnitude = "";
    const char *times = *magnitude && *symbol ? chop_times(flow->notation) : "";
    int width = width_of(magnitude) + width_of(times) + width_of(symbol) + (int)strlen(" + ");
    if (first) {
        flow->column += width;
        fputs(negative ? "-" : "", flow->out);
    } else {
        chop_flow_fit(flow, width);
        fputs(negative ? " - " : " + ", flow->out);
    }
    fprintf(flow->out, "%s%s%s", magnitude, times, symbol);
}

static void put_tau(chop_flow *flow, int power) {
    static const char *const names[] = {
        [CHOP_IN_TEXT] = "τ", [CHOP_IN_PLAIN] = "tau", [CHOP_IN_C] = "tau", [CHOP_IN_LATEX] = "\\tau"};
    fputs(names[flow->notation], flow->out);
    if (flow->notation == CHOP_IN_C)
        for (int i = 1; i < power; i++)
            fputs(" * tau", flow->out);
    else if (power > 1)
        fprintf(flow->out, flow->notation == CHOP_IN_LATEX ? "^{%d}" : "^%d", power);
    fputs(chop_times(flow->notation), flow->out);
}

void chop_flow_polynomial(chop_flow *flow, const chop_polynomial *polynomial) {
    bool latex = flow->notation == CHOP_IN_LATEX;
    for (int power = 0; power <= polynomial->degree; power++) {
        int exponent = polynomial->horner ? 1 : power;
        if (power > 0) {
            if (polynomial->line_per_power)
                break_line(flow, false);
            chop_flow_fit(flow, flow->notation == CHOP_IN_C ? 6 * exponent + 8 : 6);
            fputs(" + ", flow->out);
            put_tau(flow, exponent);
            if (polynomial->horner && power < polynomial->degree)
                fputs(latex ? "\\bigl(" : "(", flow->out);
        }
        polynomial->put_coefficient(flow, polynomial->source, power);
    }
    for (int power = 1; polynomial->horner && power < polynomial->degree; power++)
        fputs(latex ? "\\bigr)" : ")", flow->out);
}
