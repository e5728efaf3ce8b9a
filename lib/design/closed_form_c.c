/* A closed form as C functions that take the frame at run time. */
#include "design/closed_form.h"

#include "design/write.h"

static void put_head(FILE *out, const chop_closed_form *closed, const char *type, const char *kind,
                     const char *parameters) {
    chop_word name;
    chop_identifier(name, kind, closed->degree, 0, closed->omega);
    fprintf(out, "%s %s(%s);\n%s %s(%s) {\n", type, name, parameters, type, name, parameters);
}

/* Defines the variable and those of its powers that the ratios need. */
static void put_powers(FILE *out, const chop_ratio *ratios, int count, int variable, const char *indent) {
    const char *source = variable == CHOP_FRAME_VARIABLE ? "frame" : "age";
    char name = "Ll"[variable];
    int highest = 0;
    for (int i = 0; i < count; i++)
        highest = FLINT_MAX(highest, chop_ratio_degree(&ratios[i], variable));
    if (highest == 0)
        fprintf(out, "%s(void)%s;\n", indent, source);
    else
        fprintf(out, "%sconst double %c = %s;\n", indent, name, source);
    for (int power = 2; power <= highest; power++)
        if (power == 2)
            fprintf(out, "%sconst double %c2 = %c * %c;\n", indent, name, name, name);
        else
            fprintf(out, "%sconst double %c%d = %c%d * %c;\n", indent, name, power, name, power - 1, name);
}

static void put_value(FILE *out, const chop_ratio *ratio, const char *ending) {
    chop_put_ratio(&(chop_flow){.out = out, .notation = CHOP_IN_C}, ratio);
    fputs(ending, out);
}

static void put_column_function(FILE *out, const chop_closed_form *closed) {
    int terms = closed->degree + 1;
    chop_word parameters;
    snprintf(parameters, sizeof parameters, "int frame, int age, double column[%d]", terms);
    fputs(" * column[i] is the weight of the sample of that age in the coefficient of tau^i. */\n", out);
    put_head(out, closed, "void", "pi", parameters);
    put_powers(out, closed->rows, terms, CHOP_FRAME_VARIABLE, "    ");
    put_powers(out, closed->rows, terms, CHOP_AGE_VARIABLE, "    ");
    for (int power = 0; power < terms; power++) {
        fprintf(out, "    column[%d] = ", power);
        put_value(out, &closed->rows[power], ";\n");
    }
    fputs("}\n", out);
}

static void put_matrix_function(FILE *out, const chop_closed_form *closed, const chop_ratio *entries,
                                const char *kind) {
    int terms = closed->degree + 1;
    chop_word parameters;
    snprintf(parameters, sizeof parameters, "int frame, double matrix[%d][%d]", terms, terms);
    put_head(out, closed, "void", kind, parameters);
    put_powers(out, entries, terms * terms, CHOP_FRAME_VARIABLE, "    ");
    for (int i = 0; i < terms; i++)
        for (int j = 0; j < terms; j++) {
            fprintf(out, "    matrix[%d][%d] = ", i, j);
            if (j < i)
                fprintf(out, "matrix[%d][%d];\n", j, i);
            else
                put_value(out, &entries[i * terms + j], ";\n");
        }
    fputs("}\n", out);
}

static void put_predictor(FILE *out, const chop_closed_form *closed, bool horner) {
    int terms = closed->degree + 1;
    fputs(" * u holds the frame, newest first, and tau is the steps since u[0]. */\n", out);
    put_head(out, closed, "double", horner ? "horner" : "formula", "const double *u, int frame, double tau");
    put_powers(out, closed->rows, terms, CHOP_FRAME_VARIABLE, "    ");
    fprintf(out, "    double a[%d] = {0.0};\n    for (int age = 1; age < frame; age++) {\n", terms);
    put_powers(out, closed->rows, terms, CHOP_AGE_VARIABLE, "        ");
    fputs("        const double d = u[age] - u[0];\n", out);
    for (int power = 0; power < terms; power++) {
        fprintf(out, "        a[%d] += d * (", power);
        put_value(out, &closed->rows[power], ");\n");
    }
    fputs("    }\n", out);
    chop_put_c_return(out, closed->degree, horner);
}

void chop_write_closed_c(FILE *out, const chop_closed_form *closed, chop_form form) {
    fprintf(out, "/* P(degree %d, any frame from %d to %d, omega %d).\n", closed->degree, closed->degree + 1,
            CHOP_MAX_FRAME, closed->omega);
    if (closed->degree > 2)
        fputs(" * Terms cancel in doubles, which can cost up to 1e-10 of a row's largest entry.\n", out);
    if (form == CHOP_FORM_MATRIX) {
        put_column_function(out, closed);
    } else if (form == CHOP_FORM_HANKEL) {
        fputs(" * These fill in Z, the matrix of weighted power sums, and its inverse. */\n", out);
        put_matrix_function(out, closed, closed->hankel, "hankel");
        fputc('\n', out);
        put_matrix_function(out, closed, closed->inverse, "inverse");
    } else {
        put_predictor(out, closed, form == CHOP_FORM_HORNER);
    }
}
