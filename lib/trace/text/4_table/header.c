#include "header.h"
#include "base/allocate.h"
#include "names.h"
#include "trace/labels.h"
#include "trace/text/1_cells/number.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* How far above the first row a header is looked for, in lines, and how many cells tell a line's nature. */
enum { REACH = 32, EXAMINED_CELLS = 64 };

/* What the cells above the table's columns hold. */
typedef struct line_contents {
    size_t filled, numbers, stamps, units, time_units;
    bool starts_with_time_unit;
} line_contents;

static line_contents contents_of(const chop_names *names, const chop_text_table *table) {
    line_contents found = {0};
    for (size_t n = 0; n < names->filled && n < table->filled && found.filled < EXAMINED_CELLS; n++) {
        chop_number number;
        chop_cell_kind kind = chop_kind_of(names->cells[n], table->dialect.separator, &number);
        if (names->cells[n].begin == names->cells[n].end)
            continue;
        char *text = chop_names_text(names, n);
        if (!text)
            break;
        /* Rigol's unit for a count of rows. */
        bool is_unit = chop_is_unit(text) || strcmp(text, "Sequence") == 0;
        bool is_time_unit = chop_unit_seconds(text) > 0;
        free(text);
        found.starts_with_time_unit |= is_time_unit && found.filled == 0;
        found.filled++;
        found.units += is_unit;
        found.time_units += is_time_unit;
        found.numbers += chop_is_numeric(kind) && !is_unit;
        found.stamps += kind == CHOP_STAMP;
    }
    return found;
}

static bool is_surely_units(line_contents line) {
    return line.numbers == 0 && (line.starts_with_time_unit || line.units == line.filled);
}

/* The search upwards from the first row. */
typedef struct header_search {
    size_t best, units;
    chop_fit best_fit, units_fit;
    bool passed_numbers;
} header_search;

/* Whether a line that names time is the header, and not a title such as "Time,12:30". */
static bool outranks(const header_search *seen, const chop_names *names, line_contents line,
                     const chop_text_table *table, bool is_comment) {
    if (line.stamps > 0)
        return false;
    if (seen->best == CHOP_NO_LINE)
        return line.numbers == 0 || !seen->passed_numbers;
    return line.numbers == 0 && names->fit == CHOP_EXACT && names->filled >= table->filled &&
           (!is_comment || table->sample->lines[seen->best].is_comment);
}

/* Whether a line that does not name time may be the header. */
static bool may_name(const header_search *seen, const chop_names *names, const chop_text_table *table,
                     size_t line) {
    const chop_line *lines = table->sample->lines;
    if (names->fit == CHOP_FOREIGN || (names->filled == 1 && table->filled > 1))
        return false;
    if (lines[line].is_comment)
        return seen->best == CHOP_NO_LINE && names->fit == CHOP_EXACT && !seen->passed_numbers &&
               (line + 1 == table->first_row || line + 1 == seen->units);
    return (seen->best == CHOP_NO_LINE || lines[seen->best].is_comment) &&
           (!seen->passed_numbers || line == 0);
}

/* Reading on without this line could take the wrong column, or the wrong unit, for time. */
static bool is_misfit(const chop_names *names, line_contents line, size_t time, bool is_comment) {
    if (time == SIZE_MAX || line.numbers > 0)
        return false;
    char *label = chop_names_text(names, time);
    if (!label)
        return false;
    const char *unit = chop_label_split(label);
    double seconds = chop_label_seconds(label, unit);
    free(label);
    return (seconds > 0 && seconds != 1) || (!is_comment && time == 0 && names->filled > 1);
}

/* Returns whether the search is over. */
static bool consider(header_search *seen, const chop_names *names, chop_text_table *table, size_t line) {
    bool is_comment = table->sample->lines[line].is_comment;
    line_contents found = contents_of(names, table);
    size_t time = chop_names_find_time(names);
    if (names->fit == CHOP_MISFIT) {
        if (table->misfit == CHOP_NO_LINE && is_misfit(names, found, time, is_comment))
            table->misfit = line;
        return false;
    }
    bool names_time = time != SIZE_MAX && outranks(seen, names, found, table, is_comment);
    if (!names_time && found.numbers > 0) {
        seen->passed_numbers |= !is_comment;
    } else if (!names_time && is_surely_units(found)) {
        seen->units = line;
        seen->units_fit = names->fit;
    } else if (names_time || may_name(seen, names, table, line)) {
        seen->best = line;
        seen->best_fit = names->fit;
    }
    return names_time;
}

void chop_header_find(chop_text_table *table) {
    header_search seen = {.best = CHOP_NO_LINE, .units = CHOP_NO_LINE};
    chop_names names = {.log = table->log};
    table->misfit = CHOP_NO_LINE;
    for (size_t line = table->first_row; line-- > 0 && table->first_row - line <= REACH;) {
        chop_names_split(&names, table, line);
        if (consider(&seen, &names, table, line))
            break;
    }
    free(names.cells);
    /* "s,V" with nothing above it has to serve as the names. */
    bool only_units = seen.best == CHOP_NO_LINE && table->misfit == CHOP_NO_LINE;
    table->header = only_units ? seen.units : seen.best;
    table->header_is_exact = (only_units ? seen.units_fit : seen.best_fit) == CHOP_EXACT;
}

bool chop_header_names_time(const chop_text_table *table) {
    chop_names names = {.log = table->log};
    chop_names_split(&names, table, table->header);
    bool found = chop_names_find_time(&names) != SIZE_MAX;
    free(names.cells);
    return found;
}

/* Whether the first row is 0, 1, 2, ..., perhaps after the empty cell above an index. */
static bool counts_columns(const chop_text_table *table, bool *has_index) {
    chop_cell_cursor cursor = chop_sample_cursor(table->sample, table->first_row);
    size_t next = 0;
    *has_index = false;
    for (size_t c = 0; !cursor.ended; c++) {
        chop_cell cell = chop_cell_next(&cursor, &table->dialect);
        char due[32];
        snprintf(due, sizeof due, "%zu ", next);
        if (chop_cell_is_among(cell, due))
            next++;
        else if (c > 0 || !(*has_index = cell.begin == cell.end))
            return false;
    }
    return next + *has_index > 1 && table->first_row + 1 < table->sample->count &&
           !table->sample->lines[table->first_row + 1].is_comment;
}

/* Whether the second row starts with a number that shows a decimal mark, as pandas would write it. */
static bool starts_with_decimal(const chop_text_table *table, double *value) {
    chop_cell_cursor cursor = chop_sample_cursor(table->sample, table->first_row + 1);
    chop_number number;
    bool read = chop_number_read(chop_cell_next(&cursor, &table->dialect), table->dialect.separator, &number);
    *value = number.value;
    return read && number.mark;
}

bool chop_header_take_counting(chop_text_table *table) {
    bool has_index;
    double time;
    if (!counts_columns(table, &has_index) ||
        !(has_index || (starts_with_decimal(table, &time) && time <= 0)))
        return false;
    table->header = table->first_row++;
    return table->header_is_exact = true;
}

static void free_texts(char **texts, size_t count) {
    for (size_t n = 0; texts && n < count; n++)
        free(texts[n]);
    free(texts);
}

/* NULL if memory runs out. */
static char **texts_of(const chop_names *names, size_t count) {
    char **texts = chop_try_alloc(count, sizeof *texts, names->log);
    for (size_t n = 0; texts && n < count; n++)
        if (!(texts[n] = n < names->count ? chop_names_text(names, n) : chop_try_copy("", names->log))) {
            free_texts(texts, n);
            return NULL;
        }
    return texts;
}

/* Rigol numbers its rows, and puts their spacing under a further name. */
static void read_increment(chop_header *header, const chop_names *names, const chop_text_table *table) {
    for (size_t n = table->filled; n < header->count && n < names->count; n++) {
        chop_number number;
        if (strcmp(header->labels[n], "Increment") == 0 &&
            chop_number_read(names->cells[n], table->dialect.separator, &number) && number.value > 0)
            header->increment = number.value;
    }
}

static chop_quote quote_line(const chop_sample *sample, size_t line) {
    chop_cell_cursor cursor = chop_sample_cursor(sample, line);
    return chop_quote_bytes(cursor.at, (size_t)(cursor.end - cursor.at));
}

/* A line between the header and the first row. Returns whether it was understood. */
static bool read_units(chop_header *header, const chop_names *names, const chop_text_table *table,
                       line_contents line) {
    if (names->fit == CHOP_MISFIT) {
        char *first = names->count > 0 ? chop_names_text(names, 0) : NULL;
        if (first && header->first_seconds == 0)
            header->first_seconds = chop_unit_seconds(first);
        free(first);
        return line.starts_with_time_unit;
    }
    if (header->units || line.numbers > 0 || (line.time_units == 0 && 2 * line.units < line.filled))
        return line.filled == 0;
    header->units = texts_of(names, header->count);
    read_increment(header, names, table);
    return true;
}

static void read_lines_below(chop_header *header, chop_names *names, const chop_text_table *table,
                             chop_log *log) {
    const chop_sample *sample = table->sample;
    size_t skipped = CHOP_NO_LINE;
    for (size_t line = table->header + 1; line < table->first_row; line++) {
        chop_names_split(names, table, line);
        line_contents found = contents_of(names, table);
        if (read_units(header, names, table, found) || sample->lines[line].is_comment)
            continue;
        if (found.numbers > 0 && names->fit != CHOP_MISFIT && names->fit != CHOP_FOREIGN) {
            header->first_row = line;
            break;
        }
        skipped = skipped == CHOP_NO_LINE ? line : skipped;
    }
    if (skipped != CHOP_NO_LINE)
        chop_warn(log, "line %" PRIu64 " holds neither units nor numbers, and is skipped: %s",
                  sample->lines[skipped].number, quote_line(sample, skipped).text);
}

/* Some loggers put the units above the names. */
static void read_line_above(chop_header *header, chop_names *names, const chop_text_table *table) {
    chop_names_split(names, table, table->header - 1);
    line_contents found = contents_of(names, table);
    if (names->fit == CHOP_EXACT && found.time_units > 0 && is_surely_units(found))
        header->units = texts_of(names, header->count);
}

/* Says so where a line may have been meant as the header. */
static bool check_headless(const chop_text_table *table, chop_log *log) {
    const chop_sample *sample = table->sample;
    const chop_line *first = &sample->lines[table->first_row];
    size_t above = table->first_row;
    while (above > 0 && sample->lines[above - 1].is_comment)
        above--;
    size_t misfit = table->misfit;
    chop_names names = {.log = table->log};
    if (above > 0) {
        chop_names_split(&names, table, above - 1);
        if (table->dialect.separator != ' ' && names.fit == CHOP_MISFIT && names.filled > 1 &&
            contents_of(&names, table).numbers == 0 && above == 1)
            misfit = 0;
        free(names.cells);
    }
    if (misfit != CHOP_NO_LINE)
        return chop_fail(log,
                         "the names on line %" PRIu64 " do not match the %zu cells on line %" PRIu64 "; %s",
                         sample->lines[misfit].number, table->cells, first->number,
                         table->dialect.separator == ','   ? "decimal commas need quotes or semicolons"
                         : table->dialect.separator == ' ' ? "a name with a space needs quotes"
                                                           : "give each column a name");
    bool has_index;
    double time;
    if (above > 0)
        chop_warn(log, "line %" PRIu64 " does not name the %zu columns, and is skipped: %s",
                  sample->lines[above - 1].number, table->filled, quote_line(sample, above - 1).text);
    else if (table->cells > 2 && counts_columns(table, &has_index) && starts_with_decimal(table, &time))
        chop_warn(log, "line %" PRIu64 " is read as a row; if it only numbers the columns, remove it",
                  first->number);
    return !log->error;
}

bool chop_header_read(chop_header *header, const chop_text_table *table, chop_log *log) {
    header->first_row = table->first_row;
    if (table->header == CHOP_NO_LINE)
        return check_headless(table, log);
    chop_names names = {.log = table->log};
    chop_names_split(&names, table, table->header);
    header->count = names.count;
    header->labels = texts_of(&names, names.count);
    if (header->labels)
        read_lines_below(header, &names, table, log);
    if (!header->units && table->header > 0)
        read_line_above(header, &names, table);
    free(names.cells);
    return !log->error;
}

void chop_header_free(chop_header *header) {
    free_texts(header->labels, header->count);
    free_texts(header->units, header->count);
    *header = (chop_header){0};
}
