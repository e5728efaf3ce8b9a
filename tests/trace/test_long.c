/* What a file shows only after thousands of rows, selections, and the limits. */
#include "expect.h"
#include "trace/signals.h"
#include "trace/text/1_cells/cell.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 30000, LATE = 20000 /* the row on line 20002 */ };

/* Reads by one thread from a file, and requires the same of three threads, from a file and from a pipe. */
static reading read_every_way(chop_string *text, route how) {
    char *file = chop_string_close(text);
    reading first = read_bytes((bytes){file, text->length}, how);
    how.options.pool = chop_pool_create(3);
    for (int way = 0; way < 3; way++) {
        how.piped = way == 1;
        how.options.chunk_bytes = way == 2 ? 1000 : 0;
        reading other = read_bytes((bytes){file, text->length}, how);
        cr_expect(same_reading(&first, &other), "way %d", way);
        free_reading(&other);
    }
    chop_pool_destroy(how.options.pool);
    free(file);
    return first;
}

/* Each row is its number, then `early`, `late` or `after`. */
static reading read_changing(const char *header, const char *early, const char *late, const char *after) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    fprintf(out, "%s\n", header);
    for (int r = 0; r < ROWS; r++)
        fprintf(out, "%d%s\n", r, r < LATE ? early : r == LATE ? late : after);
    return read_every_way(&text, (route){0});
}

static void expect_late(reading got, double value, const char *part) {
    cr_expect(part ? says(&got, part) : !got.log.error && got.log.warning_count == 0, "%s: %s", part,
              got.log.error);
    cr_expect(isnan(value) ? !!got.log.error : got.rows == ROWS && got.values[LATE * got.width] == value,
              "%g", value);
    free_reading(&got);
}

Test(late, decimal_marks) {
    expect_late(read_changing("t;p", ";1", ";2,5", ";3,5"), 2.5, NULL);
    expect_late(read_changing("t\tp", "\t1", "\t2,5", "\t3,5"), 2.5, NULL);
    expect_late(read_changing("t p", " 1", " 2,5", " 3,5"), 2.5, NULL);
    expect_late(read_changing("t,p", ",1", ",\"2,5\"", ",3"), 2.5, NULL);
    expect_late(read_changing("t,p", ",1", ",2,5", ",3"), NAN, "line 20002: the row has 3 cells");
    expect_late(read_changing("t,p", ",999", ",\"1,000\"", ",3"), NAN, "line 20002: the comma");
    expect_late(read_changing("t;p", ";1", ";2,5", ";3.5"), NAN, "line 20003: \"3.5\"");
}

Test(late, first_cells_and_words) {
    expect_late(read_changing("t,p,w", ",,1", ",2.5,1", ",3,1"), 2.5,
                "bridged 20000 empty or NaN values, the first at line 2");
    expect_late(read_changing("t,p,note", ",1,", ",2,valve opens", ",3,7"), 2,
                "\"note\" (\"valve opens\" on line 20002)");
    expect_late(read_changing("t,p,w", ",,1", ",2.5,1", ",wrong,1"), NAN, "line 20003: \"wrong\" in \"p\"");
    expect_late(read_changing("t,p", ",1", ",FAIL", ",FAIL"), NAN, "line 20002: \"FAIL\" in \"p\"");
    expect_late(read_changing("t,p,w", ",1,1", ",2,+9.90000000E+37", ",3,1"), 2,
                "gap in 1 row, first at line 20002");
    expect_late(read_changing("t,p,w", " 1 1", " 2.5E+00-1.0E+00", " 3 1"), 2.5, NULL);
    expect_late(read_changing("t,p,w", ",1,1", ",2,inf", ",3,1"), 2, "\"w\" (line 20002)");
    expect_late(read_changing("t,p,w", ",1,1", ",2", ",3,1"), NAN, "line 20002: the row has 2 cells");
    expect_late(read_changing("t,p", ",1,", ",2,5", ",3,"), NAN, "line 20002: column 3 has a number");
    expect_late(read_changing("t,p,note", ",1,\"a\nb\"", ",x,c", ",3,c"), NAN, "line 40002: \"x\"");
}

Test(late, rows_that_become_shorter_or_longer) {
    const char *wide =
        ",1.0000000000000000000000000000000000000000000000000000000000000000000000000000000000";
    expect_late(read_changing("t,p", wide, ",2", ",3"), 2, NULL);
    expect_late(read_changing("t,p", ",0", ",2", wide), 2, NULL);
}

Test(select, delivers_those_signals_and_ignores_faults_in_others) {
    for (int dense = 0; dense < 2; dense++) {
        chop_string text;
        FILE *out = chop_string_open(&text);
        fputs(dense ? "a,b,t,c,d,e,f\n" : "a,b,t,c,y,f\n", out);
        for (int r = 0; r < 500; r++)
            fprintf(out, "1,%s,%d,3,4%c%d.5,6\n", r == 400 ? "wrong" : "2", r, dense ? ',' : ' ', r);
        reading got = read_every_way(&text, (route){.selected = (size_t[]){0, 4, 5}, .selected_count = 3});
        cr_assert(!got.log.error && got.rows == 500, "%s", got.log.error);
        cr_expect_str_eq(got.names, dense ? "a|e|f" : "a|y[2]|f");
        for (size_t r = 0; r < got.rows; r++)
            cr_assert(got.time[r] == r && got.values[3 * r] == 1 && got.values[3 * r + 1] == r + 0.5 &&
                      got.values[3 * r + 2] == 6);
        free_reading(&got);
    }
}

static reading read_wide(int signals, const char *name, const char *cell) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    for (int line = 0; line < 4; line++) {
        fprintf(out, line ? "\n%d" : "time", line);
        for (int s = 0; s < signals; s++)
            fprintf(out, ",%s", line == 0 ? name : line == 2 ? cell : "7");
    }
    char *file = chop_string_close(&text);
    reading got = read_bytes((bytes){file, text.length}, (route){0});
    free(file);
    return got;
}

Test(limits, signals_with_few_warnings) {
    reading most = read_wide(CHOP_MOST_SIGNALS, "p", ""), more = read_wide(CHOP_MOST_SIGNALS + 1, "p", "");
    cr_assert(most.width == CHOP_MOST_SIGNALS && most.rows == 3 && most.values[3 * most.width - 1] == 7);
    cr_expect(most.log.warning_count == 2 && says(&most, "and 199995 more") &&
              strstr(most.names, "|p#200000"));
    cr_expect(says(&more, "too many signals"));
    free_reading(&most);
    free_reading(&more);
}

Test(limits, names) {
    char name[CHOP_LONGEST_NAME + 2] = "";
    reading longest = read_wide(1, memset(name, 'n', CHOP_LONGEST_NAME), "1");
    cr_expect_str_eq(longest.names, name);
    reading longer = read_wide(1, memset(name, 'n', CHOP_LONGEST_NAME + 1), "1");
    cr_expect(says(&longer, "4096 bytes"));
    free_reading(&longest);
    free_reading(&longer);
}

Test(limits, lines) {
    for (int rows = 0; rows <= 2000; rows += 2000) {
        chop_string text;
        FILE *out = chop_string_open(&text);
        for (int r = 0; r < rows; r++)
            fprintf(out, "%d,1\n", r);
        fprintf(out, "%0*d", CHOP_LONGEST_LINE + (1 << 20), 1);
        char *file = chop_string_close(&text);
        for (int piped = 0; piped < 2; piped++) {
            reading got = read_bytes((bytes){file, text.length}, (route){.piped = piped});
            cr_expect(says(&got, rows ? "line 2001 is too long" : "line 1 is too long"), "%s", got.log.error);
            free_reading(&got);
        }
        free(file);
    }
}
