#include "header.h"
#include "base/allocate.h"
#include "levels.h"
#include "names.h"
#include "trace/labels.h"
#include "trace/text/1_cells/number.h"
#include <inttypes.h>
#include <stdlib.h>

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
                       chop_line_contents line) {
    if (names->fit == CHOP_MISFIT) {
        char *first = names->count > 0 ? chop_names_text(names, 0) : NULL;
        if (first && header->first_seconds == 0)
            header->first_seconds = chop_unit_seconds(first);
        free(first);
        return line.starts_with_time_unit;
    }
    if (header->units || line.numbers > 0 || (names->fit == CHOP_FOREIGN && !chop_is_surely_units(line)) ||
        (line.time_units == 0 && 2 * line.units < line.filled))
        return line.filled == 0;
    header->units = chop_names_texts(names, header->count);
    read_increment(header, names, table);
    return true;
}

static void read_lines_below(chop_header *header, size_t last_level, chop_names *names,
                             const chop_text_table *table, chop_log *log) {
    const chop_sample *sample = table->sample;
    size_t skipped = CHOP_NO_LINE;
    for (size_t line = last_level + 1; line < table->first_row; line++) {
        chop_names_split(names, table, line);
        chop_line_contents found = chop_names_contents(names, table);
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
    chop_line_contents found = chop_names_contents(names, table);
    if (names->fit == CHOP_EXACT && found.time_units > 0 && chop_is_surely_units(found))
        header->units = chop_names_texts(names, header->count);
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
            chop_names_contents(&names, table).numbers == 0 && above == 1)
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
    if (above > 0)
        chop_warn(log, "line %" PRIu64 " does not name the %zu columns, and is skipped: %s",
                  sample->lines[above - 1].number, table->filled, quote_line(sample, above - 1).text);
    else if (chop_header_may_be_counting(table))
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
    header->labels = chop_names_texts(&names, names.count);
    header->names_elements = names.name_elements;
    if (header->labels)
        read_lines_below(header, chop_levels_merge(header, table), &names, table, log);
    if (!header->units && table->header > 0)
        read_line_above(header, &names, table);
    free(names.cells);
    return !log->error;
}

void chop_header_free(chop_header *header) {
    chop_texts_free(header->labels, header->count);
    chop_texts_free(header->units, header->count);
    *header = (chop_header){0};
}
