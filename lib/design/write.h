/* The writers of tables, one for each syntax, and what they share with those of closed forms. */
#ifndef CHOP_DESIGN_WRITE_H
#define CHOP_DESIGN_WRITE_H

#include "design/notation.h"
#include "design/table.h"

/* Several tables as one document. */
chop_design_status chop_tables_write(const chop_table *const *tables, size_t count, chop_form form,
                                     chop_syntax syntax, FILE *out);

bool chop_can_write(chop_form form, chop_syntax syntax, const FILE *out);
chop_design_status chop_finish_writing(FILE *out);

void chop_write_text(FILE *out, const chop_table *table, chop_form form);
void chop_write_json(FILE *out, const chop_table *table, chop_form form);
/* Rows are padded to `columns` entries, so that tables of several shapes fit under one header. */
void chop_write_csv_header(FILE *out, chop_form form, int columns);
void chop_write_csv(FILE *out, const chop_table *table, chop_form form, int columns);
void chop_write_c(FILE *out, const chop_table *table, chop_form form);
void chop_write_latex(FILE *out, const chop_table *table, chop_form form);

extern const char chop_latex_opening[], chop_latex_closing[];

/* The prediction in the samples and tau, with fractions if `exact`, else with doubles. */
void chop_put_formula(chop_flow *flow, const chop_table *table, bool horner, bool exact);
/* The statement that ends a C function: u[0] plus the polynomial whose coefficients are in the array a. */
void chop_put_c_return(FILE *out, int degree, bool horner);

#endif
