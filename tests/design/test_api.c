#include "support.h"
#include <limits.h>
#include <pthread.h>
#include <string.h>

Test(api, bad_tables_are_refused) {
    static const struct {
        int degree, frame;
        double omega;
        chop_design_status status;
    } cases[] = {{-1, 5, 0, CHOP_DESIGN_ERROR_DEGREE},      {13, 50, 0, CHOP_DESIGN_ERROR_DEGREE},
                 {INT_MAX, 5, 0, CHOP_DESIGN_ERROR_DEGREE}, {2, 2, 0, CHOP_DESIGN_ERROR_FRAME},
                 {0, 0, 0, CHOP_DESIGN_ERROR_FRAME},        {0, 1025, 0, CHOP_DESIGN_ERROR_FRAME},
                 {1, 3, -1e-9, CHOP_DESIGN_ERROR_OMEGA},    {1, 3, 16.001, CHOP_DESIGN_ERROR_OMEGA},
                 {1, 3, NAN, CHOP_DESIGN_ERROR_OMEGA},      {1, 3, INFINITY, CHOP_DESIGN_ERROR_OMEGA}};
    for (int i = 0; i < COUNT(cases); i++) {
        chop_table *table = (chop_table *)&table;
        cr_expect_eq(chop_table_create(&table, cases[i].degree, cases[i].frame, cases[i].omega),
                     cases[i].status);
        cr_expect_null(table);
        chop_table_destroy(table);
    }
    cr_expect_eq(chop_table_create(NULL, 1, 3, 0), CHOP_DESIGN_ERROR_ARGUMENT);
}

Test(api, bad_closed_forms_are_refused) {
    static const double cases[][2] = {{-1, 0}, {7, 0}, {1, -1}, {1, 9}, {1, 0.5}, {1, NAN}};
    for (int i = 0; i < COUNT(cases); i++) {
        chop_closed_form *closed = (chop_closed_form *)&closed;
        cr_expect_eq(chop_closed_form_create(&closed, (int)cases[i][0], cases[i][1]),
                     CHOP_DESIGN_ERROR_CLOSED_FORM);
        cr_expect_null(closed);
        chop_closed_form_destroy(closed);
    }
}

Test(api, unknown_choices_are_refused) {
    chop_table *table = table_of(1, 3, 0);
    cr_expect_eq(chop_table_write(table, (chop_form)4, CHOP_AS_TEXT, stdout), CHOP_DESIGN_ERROR_ARGUMENT);
    cr_expect_eq(chop_table_write(table, CHOP_FORM_MATRIX, (chop_syntax)5, stdout),
                 CHOP_DESIGN_ERROR_ARGUMENT);
    cr_expect_eq(chop_table_write(table, CHOP_FORM_MATRIX, CHOP_AS_C, NULL), CHOP_DESIGN_ERROR_ARGUMENT);
    cr_expect_eq(chop_table_write(NULL, CHOP_FORM_MATRIX, CHOP_AS_C, stdout), CHOP_DESIGN_ERROR_ARGUMENT);
    cr_expect_null(chop_table_values(table, (chop_matrix)3));
    cr_expect(isnan(chop_table_predict(table, (chop_type)2, (double[]){1, 2, 3}, 1)));
    cr_expect_str_eq(chop_design_message((chop_design_status)99), "no such status");
    chop_table_destroy(table);
}

Test(api, a_failed_write_is_reported) {
    char room[16];
    FILE *out = fmemopen(room, sizeof room, "w");
    chop_table *table = table_of(1, 3, 0);
    cr_expect_eq(chop_table_write(table, CHOP_FORM_MATRIX, CHOP_AS_JSON, out), CHOP_DESIGN_ERROR_WRITE);
    chop_table_destroy(table);
    fclose(out);
}

Test(api, the_papers_closed_forms) {
    static const char *const rows[] = {"1/L", "2*(L - l)/(L*(L + 1))"};
    for (int omega = 0; omega < COUNT(rows); omega++) {
        chop_closed_form *closed;
        cr_assert_eq(chop_closed_form_create(&closed, 0, omega), CHOP_DESIGN_OK);
        cr_expect_str_eq(chop_closed_form_row(closed, 0), rows[omega]);
        cr_expect_null(chop_closed_form_row(closed, 1));
        cr_expect_null(chop_closed_form_row(closed, -1));
        chop_closed_form_destroy(closed);
    }
}

static void *create_table(void *result) {
    chop_table_create(result, 6, 40, 2.5);
    return NULL;
}

Test(api, tables_outlive_the_threads_that_made_them) {
    chop_table *tables[2] = {0};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        cr_assert_eq(pthread_create(&threads[i], NULL, create_table, &tables[i]), 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    cr_assert(tables[0] && tables[1]);
    cr_expect_arr_eq(chop_table_values(tables[0], CHOP_MATRIX_PI),
                     chop_table_values(tables[1], CHOP_MATRIX_PI), sizeof(double) * 7 * 40);
    for (int i = 0; i < 2; i++)
        chop_table_destroy(tables[i]);
}
