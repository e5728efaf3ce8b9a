/* A whole document, so that it compiles as it is. Its displays need only amsmath and can be pasted. */
#include "design/write.h"

#include <string.h>

enum { PAGE_DIGITS = 74, GAP = 2, MAX_INTEGER_DIGITS = 24 };

const char chop_latex_opening[] =
    "\\documentclass{article}\n\\usepackage{amsmath}\n"
    "\\setlength{\\textwidth}{16cm}\n\\setlength{\\oddsidemargin}{0cm}\n\\begin{document}\n\n";
const char chop_latex_closing[] = "\n\\end{document}\n";

/* TeX cannot break a number, so integers that would run off the page give way to decimals. */
static bool fits_exactly(FILE *out, const chop_entries *entries) {
    if (!entries->numerators)
        return false;
    size_t digits = strlen(entries->denominator);
    for (int at = 0; at < entries->rows * entries->columns; at++)
        digits = FLINT_MAX(digits, strlen(entries->numerators[at]) - (entries->values[at] < 0));
    if (digits > MAX_INTEGER_DIGITS)
        fprintf(out, "%% Rounded: the exact entries have up to %zu digits. The JSON has them.\n", digits);
    return digits <= MAX_INTEGER_DIGITS;
}

static const char *cell(chop_word word, const chop_entries *entries, bool exact, int at) {
    return exact ? entries->numerators[at] : chop_number_word(word, entries->values[at], CHOP_IN_LATEX);
}

static int columns_that_fit(const chop_entries *entries, bool exact, int first) {
    size_t used = exact ? strlen(entries->denominator) : 0;
    for (int column = first; column < entries->columns; column++) {
        size_t width = 0;
        for (int row = 0; row < entries->rows; row++) {
            chop_word word;
            size_t length = strlen(cell(word, entries, exact, row * entries->columns + column));
            width = FLINT_MAX(width, length);
        }
        used += width + GAP;
        if (column > first && used > PAGE_DIGITS)
            return column - first;
    }
    return entries->columns - first;
}

static void put_array(FILE *out, const chop_entries *entries, bool exact, int first, int count) {
    fputs(exact ? " = " : " \\approx ", out);
    if (exact && strcmp(entries->denominator, "1") != 0)
        fprintf(out, "\\frac{1}{%s}", entries->denominator);
    fprintf(out, "\\left[\\begin{array}{*{%d}{r}}\n", count);
    for (int row = 0; row < entries->rows; row++) {
        for (int i = 0; i < count; i++) {
            chop_word word;
            fprintf(out, "%s%s", i ? " & " : "  ",
                    cell(word, entries, exact, row * entries->columns + first + i));
        }
        fputs(row + 1 < entries->rows ? " \\\\\n" : "\n", out);
    }
    fputs("\\end{array}\\right]\n", out);
}

static void put_matrix(FILE *out, const chop_entries *entries, const char *symbol, const char *index) {
    bool exact = fits_exactly(out, entries);
    for (int first = 0, count; first < entries->columns; first += count) {
        count = columns_that_fit(entries, exact, first);
        if (count == entries->columns)
            fprintf(out, "\\[\n%s_{%s}", symbol, index);
        else if (count == 1)
            fprintf(out, "\\noindent Column %d of $%s_{%s}$:\n\\[\n", first, symbol, index);
        else
            fprintf(out, "\\noindent Columns %d to %d of $%s_{%s}$:\n\\[\n", first, first + count - 1, symbol,
                    index);
        put_array(out, entries, exact, first, count);
        fputs(count == entries->columns ? "\\]\n" : "\\]\n\n", out);
    }
}

void chop_write_latex(FILE *out, const chop_table *table, chop_form form) {
    chop_word omega, index;
    snprintf(index, sizeof index, "%d,%d,%.36s", table->degree, table->frame,
             chop_omega_word(omega, table->omega, CHOP_IN_LATEX));
    if (form == CHOP_FORM_MATRIX) {
        put_matrix(out, &table->matrices[CHOP_MATRIX_PI], "\\boldsymbol{\\Pi}", index);
    } else if (form == CHOP_FORM_HANKEL) {
        put_matrix(out, &table->matrices[CHOP_MATRIX_HANKEL], "\\boldsymbol{Z}", index);
        put_matrix(out, &table->matrices[CHOP_MATRIX_INVERSE], "\\boldsymbol{Z}^{-1}", index);
    } else {
        bool exact = fits_exactly(out, &table->matrices[CHOP_MATRIX_PI]);
        fprintf(out, "\\begin{align*}\n  P_{%s}(\\tau) &%s ", index, exact ? "=" : "\\approx");
        chop_put_formula(&(chop_flow){.out = out, .notation = CHOP_IN_LATEX}, table, form == CHOP_FORM_HORNER,
                         exact);
        fputs("\n\\end{align*}\n", out);
    }
}
