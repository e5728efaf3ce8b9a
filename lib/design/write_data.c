/* JSON and CSV. Every string is our own and needs no escaping, which lets the installed library do without
 * the commands' writers: those exit when memory runs out. */
#include "design/write.h"

static void put_expression(FILE *out, const chop_table *table, chop_form form) {
    chop_put_formula(&(chop_flow){.out = out, .notation = CHOP_IN_PLAIN}, table, form == CHOP_FORM_HORNER,
                     table->matrices[CHOP_MATRIX_PI].numerators != NULL);
}

static void put_json_rows(FILE *out, const chop_entries *entries, bool numerators) {
    for (int at = 0; at < entries->rows * entries->columns; at++) {
        chop_word word;
        fputs(at == 0 ? "[[" : at % entries->columns ? ", " : "], [", out);
        if (numerators)
            fprintf(out, "\"%s\"", entries->numerators[at]);
        else
            fputs(chop_number_word(word, entries->values[at], CHOP_IN_C), out);
    }
    fputs("]]", out);
}

static void put_json_fields(FILE *out, const chop_entries *entries) {
    fputs("\"values\": ", out);
    put_json_rows(out, entries, false);
    if (entries->numerators) {
        fprintf(out, ", \"denominator\": \"%s\", \"numerators\": ", entries->denominator);
        put_json_rows(out, entries, true);
    }
}

void chop_write_json(FILE *out, const chop_table *table, chop_form form) {
    chop_word omega, gain;
    fprintf(out, "{\"schema\": 1, \"degree\": %d, \"frame\": %d, \"omega\": \"%s\", \"noise_gain\": %s, ",
            table->degree, table->frame, chop_omega_word(omega, table->omega, CHOP_IN_PLAIN),
            chop_number_word(gain, chop_table_noise_gain(table, 1), CHOP_IN_PLAIN));
    put_json_fields(out, &table->matrices[CHOP_MATRIX_PI]);
    if (form == CHOP_FORM_HANKEL) {
        fputs(", \"hankel\": {", out);
        put_json_fields(out, &table->matrices[CHOP_MATRIX_HANKEL]);
        fputs("}, \"inverse\": {", out);
        put_json_fields(out, &table->matrices[CHOP_MATRIX_INVERSE]);
        fputc('}', out);
    } else if (form != CHOP_FORM_MATRIX) {
        fputs(", \"expression\": \"", out);
        put_expression(out, table, form);
        fputc('"', out);
    }
    fputc('}', out);
}

void chop_write_csv_header(FILE *out, chop_form form, int columns) {
    chop_word word;
    fputs("degree,frame,omega,", out);
    fputs(form == CHOP_FORM_MATRIX ? "power" : form == CHOP_FORM_HANKEL ? "matrix,row" : "expression", out);
    for (int column = 0; form == CHOP_FORM_MATRIX && column < columns; column++)
        fprintf(out, ",%s", chop_sample_word(word, column, CHOP_IN_TEXT));
    for (int column = 0; form == CHOP_FORM_HANKEL && column < columns; column++)
        fprintf(out, ",column%d", column);
    fputc('\n', out);
}

/* Omega is a decimal here, because a spreadsheet reads 1/8 as a date. */
static void put_csv_key(FILE *out, const chop_table *table) {
    chop_word word;
    fprintf(out, "%d,%d,%s,", table->degree, table->frame,
            chop_number_word(word, table->omega, CHOP_IN_PLAIN));
}

static void put_csv_rows(FILE *out, const chop_table *table, chop_matrix matrix, const char *label,
                         int columns) {
    const chop_entries *entries = &table->matrices[matrix];
    for (int row = 0; row < entries->rows; row++) {
        put_csv_key(out, table);
        fprintf(out, "%s%d", label, row);
        for (int column = 0; column < columns; column++) {
            chop_word word = "";
            if (column < entries->columns)
                chop_number_word(word, entries->values[row * entries->columns + column], CHOP_IN_PLAIN);
            fprintf(out, ",%s", word);
        }
        fputc('\n', out);
    }
}

void chop_write_csv(FILE *out, const chop_table *table, chop_form form, int columns) {
    if (form == CHOP_FORM_MATRIX) {
        put_csv_rows(out, table, CHOP_MATRIX_PI, "", columns);
    } else if (form == CHOP_FORM_HANKEL) {
        put_csv_rows(out, table, CHOP_MATRIX_HANKEL, "hankel,", columns);
        put_csv_rows(out, table, CHOP_MATRIX_INVERSE, "inverse,", columns);
    } else {
        put_csv_key(out, table);
        put_expression(out, table, form);
        fputc('\n', out);
    }
}
