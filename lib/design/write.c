#include "design/write.h"

bool chop_can_write(chop_form form, chop_syntax syntax, const FILE *out) {
    return out && (unsigned)form <= CHOP_FORM_HORNER && (unsigned)syntax <= CHOP_AS_LATEX;
}

chop_design_status chop_finish_writing(FILE *out) {
    chop_release_caches();
    return fflush(out) || ferror(out) ? CHOP_DESIGN_ERROR_WRITE : CHOP_DESIGN_OK;
}

static void write_each(FILE *out, const chop_table *const *tables, size_t count, chop_form form,
                       void (*write)(FILE *, const chop_table *, chop_form), const char *separator) {
    for (size_t i = 0; i < count; i++) {
        fputs(i ? separator : "", out);
        write(out, tables[i], form);
    }
}

static void write_csv(FILE *out, const chop_table *const *tables, size_t count, chop_form form) {
    int columns = 0;
    for (size_t i = 0; i < count; i++)
        columns = FLINT_MAX(columns, form == CHOP_FORM_HANKEL ? tables[i]->degree + 1 : tables[i]->frame);
    chop_write_csv_header(out, form, columns);
    for (size_t i = 0; i < count; i++)
        chop_write_csv(out, tables[i], form, columns);
}

chop_design_status chop_tables_write(const chop_table *const *tables, size_t count, chop_form form,
                                     chop_syntax syntax, FILE *out) {
    if (!chop_can_write(form, syntax, out))
        return CHOP_DESIGN_ERROR_ARGUMENT;
    switch (syntax) {
    case CHOP_AS_TEXT:
        write_each(out, tables, count, form, chop_write_text, "\n");
        break;
    case CHOP_AS_JSON:
        fputs(count > 1 ? "{\"schema\": 1, \"tables\": [" : "", out);
        write_each(out, tables, count, form, chop_write_json, ", ");
        fputs(count > 1 ? "]}\n" : "\n", out);
        break;
    case CHOP_AS_CSV:
        write_csv(out, tables, count, form);
        break;
    case CHOP_AS_C:
        write_each(out, tables, count, form, chop_write_c, "\n");
        break;
    case CHOP_AS_LATEX:
        fputs(chop_latex_opening, out);
        write_each(out, tables, count, form, chop_write_latex, "\n");
        fputs(chop_latex_closing, out);
        break;
    }
    return chop_finish_writing(out);
}

chop_design_status chop_table_write(const chop_table *table, chop_form form, chop_syntax syntax, FILE *out) {
    return table ? chop_tables_write(&table, 1, form, syntax, out) : CHOP_DESIGN_ERROR_ARGUMENT;
}
