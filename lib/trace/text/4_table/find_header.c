#include "header.h"
#include "names.h"
#include "trace/labels.h"
#include "trace/text/1_cells/kind.h"
#include <stdlib.h>

/* How far above the first row a header is looked for, in lines. */
enum { REACH = 32 };

/* The search upwards from the first row. */
typedef struct header_search {
    size_t best, units;
    chop_fit best_fit, units_fit;
    bool passed_numbers;
} header_search;

/* Whether a line that names time is the header, and not a title such as "Time,12:30". */
static bool outranks(const header_search *seen, const chop_names *names, chop_line_contents line,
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
static bool is_misfit(const chop_names *names, chop_line_contents line, size_t time, bool is_comment) {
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
    chop_line_contents found = chop_names_contents(names, table);
    size_t time = chop_names_find_time(names);
    if (names->fit == CHOP_MISFIT) {
        if (table->misfit == CHOP_NO_LINE && is_misfit(names, found, time, is_comment))
            table->misfit = line;
        return false;
    }
    bool names_time = time != SIZE_MAX && outranks(seen, names, found, table, is_comment);
    if (!names_time && found.numbers > 0) {
        seen->passed_numbers |= !is_comment;
    } else if (!names_time && chop_is_surely_units(found)) {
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
    if (table->sample->starts_with_names && table->first_row > 0) {
        chop_names_split(&names, table, 0);
        free(names.cells);
        table->header_is_exact = names.fit == CHOP_EXACT;
        table->header = table->header_is_exact ? 0 : CHOP_NO_LINE;
        table->misfit = table->header_is_exact ? CHOP_NO_LINE : 0;
        return;
    }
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

bool chop_header_may_be_counting(const chop_text_table *table) {
    bool has_index;
    double time;
    return table->cells > 2 && counts_columns(table, &has_index) && starts_with_decimal(table, &time);
}
