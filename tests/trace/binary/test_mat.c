/* Modelica results, written here byte by byte. */
#include "expect.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DOUBLE = 0, FLOAT = 10, INTEGER = 20, TEXT = 51, TEXT_WIDTH = 40 };

typedef struct writer {
    FILE *out;
    bool transposed, big_endian;
} writer;

static void put_bytes(const writer *w, uint64_t bits, int size) {
    for (int b = 0; b < size; b++)
        fputc((int)(bits >> 8 * (w->big_endian ? size - 1 - b : b) & 0xff), w->out);
}

static void put_header(const writer *w, const char *name, int type, size_t records, size_t fields) {
    uint64_t header[] = {(uint64_t)type + (w->big_endian ? 1000 : 0), w->transposed ? fields : records,
                         w->transposed ? records : fields, 0, strlen(name) + 1};
    for (size_t h = 0; h < CHOP_COUNT(header); h++)
        put_bytes(w, header[h], 4);
    fwrite(name, 1, strlen(name) + 1, w->out);
}

static void put_matrix(const writer *w, const char *name, int type, size_t records, size_t fields,
                       const double *values) {
    put_header(w, name, type, records, fields);
    for (size_t i = 0; i < records * fields; i++) {
        union {
            double wide;
            float narrow;
            uint64_t wide_bits;
            uint32_t narrow_bits;
        } value = {values[w->transposed ? i : i % records * fields + i / records]};
        if (type == FLOAT)
            value.narrow = (float)value.wide;
        if (type == DOUBLE || type == FLOAT)
            put_bytes(w, type == DOUBLE ? value.wide_bits : value.narrow_bits, type == DOUBLE ? 8 : 4);
        else
            put_bytes(w, (uint64_t)(int64_t)value.wide, type == INTEGER ? 4 : 1);
    }
}

static void put_texts(const writer *w, const char *name, size_t count, const char *const *texts) {
    double *codes = chop_alloc(count * TEXT_WIDTH, sizeof *codes);
    for (size_t t = 0; t < count; t++)
        for (size_t c = 0; c < TEXT_WIDTH; c++)
            codes[t * TEXT_WIDTH + c] = c < strlen(texts[t]) ? (unsigned char)texts[t][c] : t % 2 ? ' ' : 0;
    put_matrix(w, name, TEXT, count, TEXT_WIDTH, codes);
    free(codes);
}

static void put_class(const writer *w, const char *class, const char *version) {
    put_texts(&(writer){w->out, false, w->big_endian}, "Aclass", 4,
              (const char *[]){class, version, "", w->transposed ? "binTrans" : "binNormal"});
}

/* All but data_2, whose columns are time, p and w. */
static void put_lists(const writer *w) {
    put_class(w, "Atrajectory", "1.1");
    put_texts(w, "name", 6, (const char *[]){"Time", "k", "p", "minus_p", "\xd6l.w[1]", "clock"});
    put_texts(w, "description", 6,
              (const char *[]){"Time in [s]", "Gain [1]", "Pressure [Pa|bar]", "Range [0..1]",
                               "[rad/s:#(type=Real)]", "Element x[1]"});
    put_matrix(w, "dataInfo", INTEGER, 6, 2, (double[]){0, 1, 1, 2, 2, 2, 2, -2, 2, 3, 2, 1});
    put_matrix(w, "data_1", DOUBLE, 0, 0, NULL);
}

#define NAMES "p <Pa>|minus_p|\u00d6l.w[1] <rad/s>|clock"

static bytes result_of(writer w, int type, size_t rows, const double *data) {
    chop_string text;
    w.out = chop_string_open(&text);
    put_lists(&w);
    put_matrix(&w, "data_2", type, rows, 3, data);
    char *file = chop_string_close(&text);
    return (bytes){file, text.length};
}

static void expect_result(const double *data, example due) {
    for (unsigned form = 0; form < 8; form++) {
        bytes file = result_of((writer){NULL, form & 1, form & 2}, form & 4 ? FLOAT : DOUBLE, 3, data);
        expect_bytes(file, &due);
        free((void *)file.data);
    }
}

Test(mat, layouts_types_aliases_and_units) {
    const double data[] = {0, 1.5, 1, 0.5, 0, 2, 1, -2, 3};
    expect_result(data, (example)READS("plain", NAMES, "0 1.5 -1.5 1 0; 0.5 0 0 2 0.5; 1 -2 2 3 1"));
    expect_result(data,
                  (example){"--time", "p <Pa>|minus_p|clock", "0.001 1.5 -1.5 0; 0.002 0 0 0.5; 0.003 -2 2 1",
                            .options = {.time_name = "\u00d6l.w[1]", .time_unit = 1e-3}});
    expect_result(data, (example){"--time", .says = "no variable is named", .options.time_name = "q"});
}

Test(mat, shares_the_checks_of_text) {
    const double redone[] = {0, 1, 1, 2, 2, 2, 1, 3, 3};
    expect_result(redone, (example)REFUSED("backwards", "row 3: time runs backwards"));
    expect_result(redone,
                  (example){"rewind", NAMES, "0 1 -1 1 0; 1 3 -3 3 1", "row 3", .options.rewind = true});
    expect_result((double[]){0, 1, 1, NAN, 2, 2, 1, 3, 3},
                  (example)REFUSED("NaN", "row 2: time is not a finite"));
    expect_result((double[]){0, 1, 1, 1, 2, INFINITY, 2, 3, 3},
                  (example)WARNS("infinity", "p <Pa>|minus_p|-\u00d6l.w[1] <rad/s>|clock",
                                 "0 1 -1 1 0; 1 2 -2 nan 1; 2 3 -3 3 2", "(row 2)"));
}

Test(mat, many_blocks_and_a_selection) {
    enum { ROWS = 25000 };
    double *data = chop_alloc(3 * ROWS, sizeof *data);
    for (size_t i = 0; i < 3 * ROWS; i++)
        data[i] = (double)i;
    for (int transposed = 0; transposed < 2; transposed++) {
        bytes file = result_of((writer){.transposed = transposed}, FLOAT, ROWS, data);
        reading got =
            read_bytes(file, (route){.piped = transposed, .selected = (size_t[]){1, 2}, .selected_count = 2});
        cr_assert_eq(got.rows, ROWS);
        for (size_t r = 0; r < ROWS; r++)
            cr_assert(got.time[r] == data[3 * r] && got.values[2 * r] == -data[3 * r + 1] &&
                      got.values[2 * r + 1] == data[3 * r + 2]);
        free_reading(&got);
        free((void *)file.data);
    }
    free(data);
}

/* The file is sparse: only the first rows of the last column, 4.8 GB in, are written. */
Test(mat, offsets_beyond_32_bits) {
    const size_t rows = 300000000;
    writer w = {.out = tmpfile()};
    put_lists(&w);
    put_header(&w, "data_2", DOUBLE, rows, 3);
    off_t start = ftello(w.out);
    fseeko(w.out, (off_t)(2 * rows * sizeof(double)), SEEK_CUR);
    put_bytes(&w, 0x4004000000000000, 8); /* 2.5 */
    fflush(w.out);
    cr_assert_eq(ftruncate(fileno(w.out), start + (off_t)(3 * rows * sizeof(double))), 0);
    char *path = chop_print("/dev/fd/%d", fileno(w.out));
    chop_log log = {0};
    chop_trace *trace = chop_trace_open(path, &(chop_trace_options){0}, &log);
    chop_rows first;
    cr_assert(trace && chop_trace_read(trace, &first), "%s", log.error);
    cr_expect(first.values[2] == 2.5 && first.values[first.stride + 2] == 0);
    chop_trace_close(trace);
    fclose(w.out);
    free(path);
}

Test(mat, every_cut_is_refused_as_truncated) {
    bytes file = result_of((writer){.transposed = true}, DOUBLE, 2, (double[]){0, 1, 2, 3, 4, 5});
    for (size_t size = 20; size < file.size; size++) {
        reading got = read_bytes((bytes){file.data, size}, (route){0});
        cr_assert(got.log.error && says(&got, "truncated"), "%zu bytes: %s", size, got.log.error);
        free_reading(&got);
    }
    free((void *)file.data);
}

static void expect_written(void (*write)(const writer *w), example due) {
    chop_string text;
    write(&(writer){.out = chop_string_open(&text)});
    char *file = chop_string_close(&text);
    expect_bytes((bytes){file, text.length}, &due);
    free(file);
}

static void write_version_1_0(const writer *w) {
    put_class(w, "Atrajectory", "1.0");
    put_texts(w, "names", 2, (const char *[]){"Time", "p"});
    put_matrix(w, "data", DOUBLE, 2, 2, (double[]){0, 5, 1, 6});
}

static void write_unclosed(const writer *w) {
    put_lists(w);
    put_header(w, "data_2", DOUBLE, 0, 3);
    for (int i = 0; i < 9; i++)
        put_bytes(w, 0x4004000000000000, 8);
}

static void write_too_narrow(const writer *w) {
    put_lists(w);
    put_matrix(w, "data_2", DOUBLE, 1, 2, (double[]){0, 5});
}

static void write_linear_system(const writer *w) {
    put_class(w, "AlinearSystem", "1.0");
}

static void write_workspace(const writer *w) {
    put_matrix(w, "ans", DOUBLE, 1, 2, (double[]){0, 5});
}

Test(mat, other_kinds) {
    expect_written(write_version_1_0, (example)READS("1.0", "p", "0 5; 1 6"));
    expect_written(write_unclosed, (example)REFUSED("unclosed", "simulation is stopped"));
    expect_written(write_too_narrow, (example)REFUSED("narrow", "variable 5 has no column"));
    expect_written(write_linear_system, (example)REFUSED("linear", "\"AlinearSystem\""));
    expect_written(write_workspace, (example)REFUSED("workspace", "no signals"));
}

static void write_hours(const writer *w) {
    put_class(w, "Atrajectory", "1.1");
    put_texts(w, "name", 2, (const char *[]){"Time", "p"});
    put_texts(w, "description", 2, (const char *[]){"Time in [h]", ""});
    put_matrix(w, "dataInfo", INTEGER, 2, 2, (double[]){0, 1, 2, 2});
    put_matrix(w, "data_2", DOUBLE, 2, 2, (double[]){0.5, 5, 2, 6});
}

Test(mat, time_has_the_unit_of_its_description) {
    expect_written(write_hours, (example)READS("hours", "p", "1800 5; 7200 6"));
    expect_written(write_hours, (example){"--time-unit", "p", "30 5; 120 6", .options.time_unit = 60});
}

/* The clock of u ticks on a row of x and between two. That of v never ticks. */
static void write_clocks(const writer *w) {
    put_class(w, "Atrajectory", "1.1");
    put_texts(w, "name", 4, (const char *[]){"Time", "x", "minus_u", "v"});
    put_texts(w, "description", 1, (const char *[]){"Time in [min]"});
    put_matrix(w, "dataInfo", INTEGER, 4, 2, (double[]){0, 1, 2, 2, 3, -2, 4, 2});
    put_matrix(w, "data_2", DOUBLE, 3, 2, (double[]){0, 10, 1, 11, 2, 12});
    put_matrix(w, "data_3", DOUBLE, 3, 2, (double[]){0, 5, 1, 6, 1.5, 7});
    put_matrix(w, "data_4", DOUBLE, 0, 0, NULL);
}

Test(mat, a_clocked_variable_jumps_at_its_ticks_and_is_held_between) {
    expect_written(write_clocks,
                   (example)WARNS("clocks", "x|minus_u|-v",
                                  "0 10 -5 nan; 60 11 -5 nan; 60 nan -6 nan; 90 nan -6 nan; 90 nan -7 nan; "
                                  "120 12 -7 nan",
                                  "\"v\""));
    expect_written(write_clocks, (example){"--rewind", "x", "0 10; 60 11; 120 12",
                                           "left out for being clocked", .options.rewind = true});
}

enum { CLOCKS = 200 };

static void write_many_clocks(const writer *w) {
    char names[CLOCKS + 1][16];
    const char *list[CLOCKS + 1];
    double places[CLOCKS + 1][2];
    for (int c = 0; c <= CLOCKS; c++) {
        snprintf(names[c], sizeof names[c], "data_%d", c + 2);
        list[c] = names[c];
        places[c][0] = c + 2;
        places[c][1] = c == 0 ? 1 : 2;
    }
    put_class(w, "Atrajectory", "1.1");
    put_texts(w, "name", CLOCKS + 1, list);
    put_matrix(w, "dataInfo", INTEGER, CLOCKS + 1, 2, (const double *)places);
    put_matrix(w, "data_2", DOUBLE, 2, 1, (double[]){0, 1});
    for (int c = 1; c <= CLOCKS; c++)
        put_matrix(w, names[c], DOUBLE, 1, 2, (double[]){0, c});
}

Test(mat, hundreds_of_clocks) {
    chop_string text;
    write_many_clocks(&(writer){.out = chop_string_open(&text)});
    char *file = chop_string_close(&text);
    reading got = read_bytes((bytes){file, text.length}, (route){0});
    cr_assert(got.rows == 2 && got.width == CLOCKS, "%s", got.log.error);
    for (int c = 0; c < CLOCKS; c++)
        cr_expect_eq(got.values[CLOCKS + c], c + 1);
    free_reading(&got);
    free(file);
}
