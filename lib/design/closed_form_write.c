/* A closed form as text, JSON, CSV or LaTeX. */
#include "design/closed_form.h"

#include "design/write.h"

enum { ROW_NAME_WIDTH = 7 };

static void put_ratio(FILE *out, const chop_ratio *ratio, chop_notation notation) {
    chop_put_ratio(&(chop_flow){.out = out, .notation = notation}, ratio);
}

/* People get the rows' names in the polynomial, and parsers the rows themselves. */
static void put_row(chop_flow *flow, const void *source, int power) {
    flow->column += ROW_NAME_WIDTH;
    if (flow->notation == CHOP_IN_PLAIN)
        fprintf(flow->out, "(%s)", chop_closed_form_row(source, power));
    else
        fprintf(flow->out, flow->notation == CHOP_IN_LATEX ? "\\Pi_{%d,l}" : "Π[%d][l]", power);
}

/* The weight of the sample of age l in the prediction at tau. */
static void put_weight(FILE *out, const chop_closed_form *closed, chop_form form, chop_notation notation) {
    chop_flow_polynomial(&(chop_flow){.out = out, .notation = notation},
                         &(chop_polynomial){.degree = closed->degree,
                                            .horner = form == CHOP_FORM_HORNER,
                                            .put_coefficient = put_row,
                                            .source = closed});
}

/* Both matrices are symmetric, so people get the upper triangle. `format` takes the row and the column. */
static void put_triangle(FILE *out, const chop_ratio *entries, int terms, chop_notation notation,
                         const char *format, const char *ending) {
    for (int i = 0; i < terms; i++)
        for (int j = i; j < terms; j++) {
            fprintf(out, format, i, j);
            put_ratio(out, &entries[i * terms + j], notation);
            fputs(ending, out);
        }
}

static void write_text(FILE *out, const chop_closed_form *closed, chop_form form) {
    int terms = closed->degree + 1;
    fprintf(out, "P(δ = %d, λ = L, ω = %d), for any L > %d", closed->degree, closed->omega, closed->degree);
    if (form == CHOP_FORM_HANKEL) {
        fputs("; both matrices are symmetric\n", out);
        put_triangle(out, closed->hankel, terms, CHOP_IN_TEXT, "Z[%d][%d] = ", "\n");
        put_triangle(out, closed->inverse, terms, CHOP_IN_TEXT, "Z⁻¹[%d][%d] = ", "\n");
        return;
    }
    fputs(" and the ages l = 0 … L-1\n", out);
    if (form != CHOP_FORM_MATRIX) {
        fputs("u(τ) = Σ u-l (", out);
        put_weight(out, closed, form, CHOP_IN_TEXT);
        fputs(")\n", out);
    }
    for (int power = 0; power < terms; power++) {
        fprintf(out, "Π[%d][l] = ", power);
        put_ratio(out, &closed->rows[power], CHOP_IN_TEXT);
        fputc('\n', out);
    }
}

static void write_latex(FILE *out, const chop_closed_form *closed, chop_form form) {
    static const char ending[] = "\n\\end{align*}\n";
    int terms = closed->degree + 1;
    fprintf(out, "%s\\noindent $P_{%d,L,%d}$, for any $L > %d$:\n", chop_latex_opening, closed->degree,
            closed->omega, closed->degree);
    if (form == CHOP_FORM_HANKEL) {
        put_triangle(out, closed->hankel, terms, CHOP_IN_LATEX, "\\begin{align*}\n  Z_{%d,%d} &= ", ending);
        put_triangle(out, closed->inverse, terms, CHOP_IN_LATEX,
                     "\\begin{align*}\n  Z^{-1}_{%d,%d} &= ", ending);
    } else if (form != CHOP_FORM_MATRIX) {
        fputs("\\begin{align*}\n  u(\\tau) &= \\sum_{l=0}^{L-1} u_{-l}\\Bigl(", out);
        put_weight(out, closed, form, CHOP_IN_LATEX);
        fprintf(out, "\\Bigr)%s", ending);
    }
    for (int power = 0; form != CHOP_FORM_HANKEL && power < terms; power++) {
        fprintf(out, "\\begin{align*}\n  \\Pi_{%d,l} &= ", power);
        put_ratio(out, &closed->rows[power], CHOP_IN_LATEX);
        fputs(ending, out);
    }
    fputs(chop_latex_closing, out);
}

static void put_json_matrix(FILE *out, const char *key, const chop_ratio *entries, int terms) {
    fprintf(out, ", \"%s\": ", key);
    for (int at = 0; at < terms * terms; at++) {
        fputs(at == 0 ? "[[\"" : at % terms ? "\", \"" : "\"], [\"", out);
        put_ratio(out, &entries[at], CHOP_IN_PLAIN);
    }
    fputs("\"]]", out);
}

static void write_json(FILE *out, const chop_closed_form *closed, chop_form form) {
    fprintf(out, "{\"schema\": 1, \"degree\": %d, \"frame\": \"L\", \"omega\": \"%d\", \"rows\": [",
            closed->degree, closed->omega);
    for (int power = 0; power <= closed->degree; power++)
        fprintf(out, "%s\"%s\"", power ? ", " : "", closed->row_texts[power]);
    fputc(']', out);
    if (form == CHOP_FORM_HANKEL) {
        put_json_matrix(out, "hankel", closed->hankel, closed->degree + 1);
        put_json_matrix(out, "inverse", closed->inverse, closed->degree + 1);
    } else if (form != CHOP_FORM_MATRIX) {
        fputs(", \"weight\": \"", out);
        put_weight(out, closed, form, CHOP_IN_PLAIN);
        fputc('"', out);
    }
    fputs("}\n", out);
}

/* In brackets, because a spreadsheet takes a cell that starts with a minus for a formula. */
static void put_csv_rows(FILE *out, const chop_closed_form *closed, const char *label,
                         const chop_ratio *entries, int columns) {
    for (int row = 0; row <= closed->degree; row++) {
        fprintf(out, "%d,L,%d,%s%d", closed->degree, closed->omega, label, row);
        for (int column = 0; column < columns; column++) {
            fputs(",(", out);
            put_ratio(out, &entries[row * columns + column], CHOP_IN_PLAIN);
            fputc(')', out);
        }
        fputc('\n', out);
    }
}

static void write_csv(FILE *out, const chop_closed_form *closed, chop_form form) {
    if (form == CHOP_FORM_MATRIX) {
        fputs("degree,frame,omega,power,weight\n", out);
        put_csv_rows(out, closed, "", closed->rows, 1);
    } else if (form == CHOP_FORM_HANKEL) {
        chop_write_csv_header(out, form, closed->degree + 1);
        put_csv_rows(out, closed, "hankel,", closed->hankel, closed->degree + 1);
        put_csv_rows(out, closed, "inverse,", closed->inverse, closed->degree + 1);
    } else {
        fprintf(out, "degree,frame,omega,weight\n%d,L,%d,", closed->degree, closed->omega);
        put_weight(out, closed, form, CHOP_IN_PLAIN);
        fputc('\n', out);
    }
}

chop_design_status chop_closed_form_write(const chop_closed_form *closed, chop_form form, chop_syntax syntax,
                                          FILE *out) {
    static void (*const writers[])(FILE *, const chop_closed_form *, chop_form) = {
        [CHOP_AS_TEXT] = write_text,       [CHOP_AS_JSON] = write_json,   [CHOP_AS_CSV] = write_csv,
        [CHOP_AS_C] = chop_write_closed_c, [CHOP_AS_LATEX] = write_latex,
    };
    if (!closed || !chop_can_write(form, syntax, out))
        return CHOP_DESIGN_ERROR_ARGUMENT;
    writers[syntax](out, closed, form);
    return chop_finish_writing(out);
}
