/* A random trace in a random dialect gives the clean file's result, by any route. */
#include "base/decimal.h"
#include "random.h"
#include "reading.h"
#include <criterion/criterion.h>
#include <iconv.h>
#include <math.h>
#include <string.h>

enum { MOST_SIGNALS = 6 };

typedef struct dialect {
    const char *separator, *line_end, *encoding;
    unsigned style; /* of numbers */
    bool decimal_comma, quotes, title, comments, units_row, trailing, index, text_column, in_ms,
        last_line_end;
    unsigned time_column;
} dialect;

static dialect any_dialect(dice *d, unsigned signals) {
    static const char *const separators[] = {",", ", ", ";", "\t", " ", "   "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const char *const encodings[] = {"UTF-8", "UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252"};
    dialect form = {.separator = separators[below(d, CHOP_COUNT(separators))]};
    form.line_end = line_ends[below(d, CHOP_COUNT(line_ends))];
    form.encoding = encodings[below(d, CHOP_COUNT(encodings))];
    form.style = below(d, 4);
    bool *choices[] = {&form.decimal_comma, &form.quotes,       &form.title, &form.comments,
                       &form.units_row,     &form.trailing,     &form.index, &form.text_column,
                       &form.in_ms,         &form.last_line_end};
    for (size_t c = 0; c < CHOP_COUNT(choices); c++)
        *choices[c] = below(d, 3) == 0;
    form.quotes |= form.decimal_comma && *form.separator == ',';
    form.time_column = below(d, 2) ? 0 : below(d, signals + 1);
    return form;
}

static void put_cell(FILE *out, const dialect *form, const char *text, bool first) {
    /* Between spaces, only quotes can show an empty cell. */
    const char *quote = form->quotes || (!*text && *form->separator == ' ') ? "\"" : "";
    fprintf(out, "%s%s%s%s", first ? "" : form->separator, quote, text, quote);
}

static void put_number(FILE *out, const dialect *form, double value, bool first) {
    char text[CHOP_DECIMAL_SIZE], *at;
    if (isnan(value))
        snprintf(text, sizeof text, "%s", form->style % 2 ? "NaN" : "NA");
    else if (form->style == 0)
        chop_decimal_write(text, value);
    else
        snprintf(text, sizeof text, form->style == 1 ? "%.17g" : "%+.16E", value);
    if (form->style == 3 && (at = strchr(text, 'E')))
        *at = 'D';
    if (form->decimal_comma && (at = strchr(text, '.')))
        *at = ',';
    put_cell(out, form, text, first);
}

static void end_row(FILE *out, const dialect *form, const char *text) {
    if (form->text_column)
        put_cell(out, form, text, false);
    fputs(form->trailing ? form->separator : "", out);
}

static void put_header(FILE *out, const dialect *form, unsigned signals, bool units) {
    if (form->index)
        put_cell(out, form, "", true);
    for (unsigned c = 0; c <= signals; c++) {
        const char *unit = c != form->time_column ? "kPa" : form->in_ms ? "ms" : "s";
        char *name = c == form->time_column ? chop_copy("Time")
                                            : chop_print("\u00d6l[%u]", c - (c > form->time_column));
        char *label = form->units_row ? chop_copy(units ? unit : name) : chop_print("%s [%s]", name, unit);
        put_cell(out, form, label, c == 0 && !form->index);
        free(name);
        free(label);
    }
    end_row(out, form, units ? "-" : "mode");
    fputs(form->line_end, out);
}

/* Each row is time in ms and then the signals. */
static void put_rows(FILE *out, const dialect *form, const double *table, unsigned rows, unsigned signals) {
    for (unsigned r = 0; r < rows; r++, table += signals + 1) {
        if (form->comments && r % 7 == 3)
            fprintf(out, "%s# 1,2;3 \"%s", form->line_end, form->line_end);
        if (form->index)
            put_number(out, form, r, true);
        for (unsigned c = 0; c <= signals; c++) {
            double time = form->in_ms ? table[0] : table[0] / 1000;
            put_number(out, form, c == form->time_column ? time : table[c + (c < form->time_column)],
                       c == 0 && !form->index);
        }
        end_row(out, form, r % 2 ? "idle" : "run");
        fputs(r + 1 < rows || !form->last_line_end ? form->line_end : "", out);
    }
}

/* The caller frees the bytes. */
static bytes write_trace(const dialect *form, const double *table, unsigned rows, unsigned signals) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    if (form->title)
        fprintf(out, "Bench 7, run 12%sRate%s4000%s%s", form->line_end, form->separator, form->line_end,
                form->line_end);
    for (int line = 0; line <= form->units_row; line++)
        put_header(out, form, signals, line);
    put_rows(out, form, table, rows, signals);
    char *utf8 = chop_string_close(&text), *in = utf8;
    size_t left = text.length, room = 2 * left + 2;
    char *file = chop_alloc(room, 1), *end = file;
    iconv_t converter = iconv_open(form->encoding, "UTF-8");
    cr_assert_eq(iconv(converter, &in, &left, &end, &room), 0);
    iconv_close(converter);
    free(utf8);
    return (bytes){file, (size_t)(end - file)};
}

static double *any_table(dice *d, unsigned rows, unsigned signals) {
    double *table = chop_alloc(rows, (signals + 1) * sizeof *table), *cell = table,
           time = below(d, 3) * 10.0 - 10;
    bool has_gaps = below(d, 3) == 0;
    for (unsigned r = 0; r < rows; r++) {
        *cell++ = time += r % 9 == 8 ? 0 : 0.25;
        for (unsigned s = 0; s < signals; s++) {
            double value = (uniform(d) - 0.5) * pow(10, (int)below(d, 16) - 8);
            *cell++ = has_gaps && r != 1 && below(d, 10) == 0 ? NAN : s % 3 == 2 ? round(value) : value;
        }
    }
    return table;
}

static bool holds_table(const reading *got, const double *table, unsigned rows, unsigned signals) {
    bool same = !got->log.error && got->rows == rows && got->width == signals;
    for (size_t r = 0; same && r < rows; r++, table += signals + 1)
        same = got->time[r] == table[0] / 1000 &&
               memcmp(got->values + r * signals, table + 1, signals * sizeof *table) == 0;
    return same;
}

static void check_seed(unsigned seed, chop_pool *pool) {
    dice d = seeded(seed);
    unsigned signals = 1 + below(&d, MOST_SIGNALS), rows = 2 + below(&d, seed % 50 ? 40 : 3000);
    double *table = any_table(&d, rows, signals);
    dialect plain = {.separator = ",", .line_end = "\n", .encoding = "UTF-8"},
            form = any_dialect(&d, signals);
    bytes clean_file = write_trace(&plain, table, rows, signals),
          file = write_trace(&form, table, rows, signals);
    reading clean = read_bytes(clean_file, (route){0}), got = read_bytes(file, (route){0});
    reading other = read_bytes(
        file, (route){.options = {.pool = pool, .chunk_bytes = 1 + below(&d, 900)}, .piped = seed % 2});
    cr_assert(holds_table(&clean, table, rows, signals), "seed %u, the clean file", seed);
    cr_assert(holds_table(&got, table, rows, signals) && strcmp(got.names, clean.names) == 0 &&
                  got.log.warning_count == clean.log.warning_count + form.text_column,
              "seed %u: %s\n%.400s", seed, got.log.error ? got.log.error : got.names,
              (const char *)file.data);
    cr_assert(same_reading(&got, &other), "seed %u, by another route", seed);
    free_reading(&clean);
    free_reading(&got);
    free_reading(&other);
    free((void *)clean_file.data);
    free((void *)file.data);
    free(table);
}

Test(dialects, give_the_clean_result) {
    chop_pool *pool = chop_pool_create(3);
    for (unsigned seed = 0; seed < 1000; seed++)
        check_seed(seed, pool);
    chop_pool_destroy(pool);
}
