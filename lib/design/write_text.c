#include "design/write.h"

#include <string.h>

enum { PAGE_WIDTH = 120, LABEL_WIDTH = 6, GAP = 2 };

/* The characters before a column's decimal points, and from them on. */
typedef struct column_width {
    int whole, rest;
} column_width;

static const char *cell(chop_word word, const chop_entries *entries, int row, int column) {
    int at = row * entries->columns + column;
    return entries->numerators ? entries->numerators[at]
                               : chop_number_word(word, entries->values[at], CHOP_IN_TEXT);
}

static int whole_width(const char *number) {
    return (int)strcspn(number, ".e");
}

static column_width measure(const chop_entries *entries, int column, bool labelled) {
    chop_word word;
    column_width width = {0, 0};
    for (int row = 0; row < entries->rows; row++) {
        const char *text = cell(word, entries, row, column);
        width.whole = FLINT_MAX(width.whole, whole_width(text));
        width.rest = FLINT_MAX(width.rest, (int)strlen(text) - whole_width(text));
    }
    if (labelled)
        width.whole =
            FLINT_MAX(width.whole, (int)strlen(chop_sample_word(word, column, CHOP_IN_TEXT)) - width.rest);
    return width;
}

static void put_power(FILE *out, int power) {
    if (power < 2)
        fputs(power ? "  τ   " : "  1   ", out);
    else
        fprintf(out, "  τ^%-2d", power);
}

static void put_block(FILE *out, const chop_entries *entries, int first, int count,
                      const column_width *widths, bool labelled) {
    chop_word word;
    if (labelled) {
        fprintf(out, "%*s", LABEL_WIDTH, "");
        for (int i = 0; i < count; i++)
            fprintf(out, "%*s", GAP + widths[i].whole + widths[i].rest,
                    chop_sample_word(word, first + i, CHOP_IN_TEXT));
        fputc('\n', out);
    }
    for (int row = 0; row < entries->rows; row++) {
        if (labelled)
            put_power(out, row);
        int owed = 0;
        for (int i = 0; i < count; i++) {
            const char *text = cell(word, entries, row, first + i);
            fprintf(out, "%*s", owed + GAP + widths[i].whole - whole_width(text), "");
            fputs(text, out);
            owed = widths[i].rest - ((int)strlen(text) - whole_width(text));
        }
        fputc('\n', out);
    }
}

/* A matrix wider than the page goes on in blocks of columns. Only Pi has labels. */
static void put_matrix(FILE *out, const chop_table *table, chop_matrix matrix, const char *name) {
    const chop_entries *entries = &table->matrices[matrix];
    bool labelled = matrix == CHOP_MATRIX_PI;
    if (entries->denominator && strcmp(entries->denominator, "1") != 0)
        fprintf(out, "%s = 1/%s ×\n", name, entries->denominator);
    else
        fprintf(out, "%s =\n", name);
    for (int first = 0, count; first < entries->columns; first += count) {
        column_width widths[PAGE_WIDTH / GAP];
        int used = LABEL_WIDTH;
        for (count = 0; first + count < entries->columns; count++) {
            widths[count] = measure(entries, first + count, labelled);
            used += GAP + widths[count].whole + widths[count].rest;
            if (count > 0 && used > PAGE_WIDTH)
                break;
        }
        fputs(first ? "\n" : "", out);
        if (!labelled && count < entries->columns)
            fprintf(out, count > 1 ? "  columns %d to %d\n" : "  column %d\n", first, first + count - 1);
        put_block(out, entries, first, count, widths, labelled);
    }
}

void chop_write_text(FILE *out, const chop_table *table, chop_form form) {
    chop_word word;
    fprintf(out, "P(δ = %d, λ = %d, ω = %s)\n", table->degree, table->frame,
            chop_omega_word(word, table->omega, CHOP_IN_TEXT));
    if (form == CHOP_FORM_MATRIX) {
        put_matrix(out, table, CHOP_MATRIX_PI, "Π");
    } else if (form == CHOP_FORM_HANKEL) {
        put_matrix(out, table, CHOP_MATRIX_HANKEL, "Z");
        put_matrix(out, table, CHOP_MATRIX_INVERSE, "Z⁻¹");
    } else {
        fputs("u(τ) = ", out);
        chop_put_formula(&(chop_flow){.out = out, .notation = CHOP_IN_TEXT}, table, form == CHOP_FORM_HORNER,
                         table->matrices[CHOP_MATRIX_PI].numerators != NULL);
        fputc('\n', out);
    }
    fprintf(out, "Noise gain at τ = 1: %s (RMS out over RMS in, for white noise; ZOH has 1)\n",
            chop_rounded_word(word, chop_table_noise_gain(table, 1), 4, CHOP_IN_TEXT));
}
