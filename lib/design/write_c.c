/* C that needs no header. The functions add in the same order as the Type II evaluator, so Horner's form
 * gives the same bits. */
#include "design/write.h"

enum { MAX_UNROLLED_FRAME = 16, VALUES_PER_LINE = 4 };

static void put_initialiser(FILE *out, const chop_entries *entries, const char *indent) {
    fprintf(out, "[%d][%d] = {\n", entries->rows, entries->columns);
    for (int row = 0; row < entries->rows; row++) {
        fprintf(out, "%s    {", indent);
        for (int column = 0; column < entries->columns; column++) {
            chop_word word;
            if (column > 0 && column % VALUES_PER_LINE == 0)
                fprintf(out, ",\n%s     ", indent);
            else if (column > 0)
                fputs(", ", out);
            fputs(chop_number_word(word, entries->values[row * entries->columns + column], CHOP_IN_C), out);
        }
        fputs("},\n", out);
    }
    fprintf(out, "%s};\n", indent);
}

static void put_array(FILE *out, const chop_table *table, chop_matrix matrix, const char *kind) {
    chop_word name;
    fprintf(out, "const double %s", chop_identifier(name, kind, table->degree, table->frame, table->omega));
    put_initialiser(out, &table->matrices[matrix], "");
}

static void put_unrolled_fit(FILE *out, const chop_table *table) {
    chop_word number, change;
    for (int age = 1; age < table->frame; age++)
        fprintf(out, "    const double d%d = u[%d] - u[0];\n", age, age);
    fprintf(out, "    double a[%d];\n", table->degree + 1);
    for (int power = 0; power <= table->degree; power++) {
        const double *row = table->matrices[CHOP_MATRIX_PI].values + power * table->frame;
        chop_flow flow = {.out = out, .notation = CHOP_IN_C};
        bool first = true;
        fprintf(out, "    a[%d] = ", power);
        for (int age = 1; age < table->frame; age++) {
            if (row[age] == 0)
                continue;
            snprintf(change, sizeof change, "d%d", age);
            chop_flow_term(&flow, first, chop_number_word(number, row[age], CHOP_IN_C), change);
            first = false;
        }
        fputs(first ? "0.0;\n" : ";\n", out);
    }
}

static void put_looped_fit(FILE *out, const chop_table *table) {
    fputs("    static const double pi", out);
    put_initialiser(out, &table->matrices[CHOP_MATRIX_PI], "    ");
    fprintf(out,
            "    double a[%d] = {0.0};\n"
            "    for (int l = 1; l < %d; l++) {\n"
            "        const double d = u[l] - u[0];\n"
            "        for (int i = 0; i < %d; i++)\n"
            "            a[i] += pi[i][l] * d;\n"
            "    }\n",
            table->degree + 1, table->frame, table->degree + 1);
}

static void put_element(chop_flow *flow, const void *source, int power) {
    fprintf(flow->out, "%s[%d]", (const char *)source, power);
}

void chop_put_c_return(FILE *out, int degree, bool horner) {
    fputs(degree ? "    return u[0] + (" : "    (void)tau;\n    return u[0] + (", out);
    chop_flow_polynomial(
        &(chop_flow){.out = out, .notation = CHOP_IN_C, .column = 12},
        &(chop_polynomial){
            .degree = degree, .horner = horner, .put_coefficient = put_element, .source = "a"});
    fputs(");\n}\n", out);
}

static void put_function(FILE *out, const chop_table *table, bool horner) {
    chop_word name;
    chop_identifier(name, horner ? "horner" : "formula", table->degree, table->frame, table->omega);
    fprintf(out, "double %s(const double u[%d], double tau);\n", name, table->frame);
    fprintf(out, "double %s(const double u[%d], double tau) {\n", name, table->frame);
    if (table->frame <= MAX_UNROLLED_FRAME)
        put_unrolled_fit(out, table);
    else
        put_looped_fit(out, table);
    chop_put_c_return(out, table->degree, horner);
}

void chop_write_c(FILE *out, const chop_table *table, chop_form form) {
    chop_word omega;
    fprintf(out,
            "/* P(degree %d, frame %d, omega %s). u[0] is the newest sample and tau the steps since it.\n",
            table->degree, table->frame, chop_omega_word(omega, table->omega, CHOP_IN_C));
    if (form == CHOP_FORM_MATRIX) {
        fputs(" * The prediction is the sum of tau^i * pi[i][l] * u[l]. */\n", out);
        put_array(out, table, CHOP_MATRIX_PI, "pi");
    } else if (form == CHOP_FORM_HANKEL) {
        fputs(
            " * The prediction is the sum of tau^i * inverse[i][j] * (frame - l)^omega * (-l)^j * u[l]. */\n",
            out);
        put_array(out, table, CHOP_MATRIX_HANKEL, "hankel");
        put_array(out, table, CHOP_MATRIX_INVERSE, "inverse");
    } else {
        fputs(" * Working on u[l] - u[0] keeps a constant exact, and a large offset costs no digits. */\n",
              out);
        put_function(out, table, form == CHOP_FORM_HORNER);
    }
}
