#include "header.h"
#include "table.h"
#include "trace/text/1_cells/kind.h"
#include "trace/text/1_cells/touching.h"
#include <string.h>

/* Of a long line only the first cells are examined; the others are only counted. */
enum {
    EXAMINED_CELLS = 64,
    SCORED_LINES = 8,
    SCORED_BYTES = 2048,
    KEY_LINES = 5,
    MEASURED_ROWS = 15,
    LONGEST_TITLE_RUN = 32
};

/* In order of preference. A comma comes last because it may be a decimal mark. */
static const char separators[] = {'\t', ';', '|', ' ', ','};

typedef struct line_shape {
    size_t cells, numbers, words;
    size_t first_number, numbers_end, first_filled; /* cell indices; SIZE_MAX, 0 and SIZE_MAX for none */
    size_t score;                                   /* the bytes that read as numbers */
} line_shape;

static line_shape shape_within(const chop_text_table *table, size_t line, size_t most_cells,
                               size_t most_bytes) {
    line_shape found = {.first_number = SIZE_MAX, .first_filled = SIZE_MAX};
    if (table->sample->lines[line].is_comment || (line == 0 && table->sample->starts_with_names))
        return found;
    chop_cell_cursor cursor = chop_sample_cursor(table->sample, line);
    cursor.end = (size_t)(cursor.end - cursor.at) > most_bytes ? cursor.at + most_bytes : cursor.end;
    for (; !cursor.ended && found.cells <= most_cells; found.cells++) {
        chop_cell cell = chop_cell_next(&cursor, &table->dialect);
        if (cell.begin == cell.end)
            continue;
        found.first_filled = found.first_filled < found.cells ? found.first_filled : found.cells;
        chop_number number;
        chop_cell_kind kind = found.numbers + found.words < EXAMINED_CELLS || cursor.ended
                                  ? chop_kind_of(cell, table->dialect.separator, &number)
                              : found.numbers > 0 ? CHOP_NUMBER
                                                  : CHOP_WORD;
        found.words += kind == CHOP_WORD;
        if (chop_is_numeric(kind)) {
            found.first_number = found.numbers++ ? found.first_number : found.cells;
            found.numbers_end = found.cells + 1;
            /* What spaces would separate as well counts for a little less. */
            found.score += chop_cell_length(cell) - (kind == CHOP_ARRAY ? chop_array_length(cell) : 0);
        }
    }
    return found;
}

static line_shape shape_of(const chop_text_table *table, size_t line, size_t most_cells) {
    return shape_within(table, line, most_cells, SIZE_MAX);
}

static bool may_separate(const char *text, size_t length, char separator) {
    return memchr(text, separator, length) ||
           (separator == ' ' && (memchr(text, '\t', length) || chop_touching_end(text, text + length)));
}

/* How well the separator cuts the sample's last lines into numbers: those are surely below any title. */
static size_t score_of(const chop_text_table *table) {
    size_t score = 0, scored = 0, examined = 0;
    for (size_t line = table->sample->count; line-- > 0 && scored < SCORED_LINES;) {
        chop_cell_cursor text = chop_sample_cursor(table->sample, line);
        size_t length = (size_t)(text.end - text.at);
        length = length < SCORED_BYTES ? length : SCORED_BYTES;
        char separator = table->dialect.separator;
        if (table->sample->lines[line].is_comment)
            continue;
        line_shape found = may_separate(text.at, length, separator)
                               ? shape_within(table, line, SIZE_MAX, length)
                               : (line_shape){0};
        examined++;
        scored += found.numbers > 0 || examined > 4 * SCORED_LINES;
        if (found.cells > 1)
            score += found.score;
    }
    return score;
}

/* The first column that holds numbers in the last rows, or SIZE_MAX. Sets `notes` if all before it is empty.
 */
static size_t key_column(chop_text_table *table) {
    size_t key = SIZE_MAX, first_filled = SIZE_MAX, rows = 0;
    for (size_t line = table->sample->count; line-- > 0 && rows < KEY_LINES;) {
        line_shape found = shape_of(table, line, EXAMINED_CELLS);
        if (found.numbers == 0)
            continue;
        rows++;
        key = found.first_number < key ? found.first_number : key;
        first_filled = found.first_filled < first_filled ? found.first_filled : first_filled;
    }
    table->notes = first_filled == key ? key : 0;
    return key;
}

static bool is_row(line_shape line, size_t key) {
    return line.numbers > 0 && line.cells > key && (line.first_number <= key || line.words == 0) &&
           line.numbers_end > key;
}

/* The first line from `line` on that is a row, or is not one, passing comments. Else the sample's count. */
static size_t next_line(const chop_text_table *table, size_t line, size_t key, bool wants_row, size_t reach) {
    for (; line < table->sample->count && reach > 0; line++) {
        if (table->sample->lines[line].is_comment)
            continue;
        if (is_row(shape_of(table, line, key + EXAMINED_CELLS), key) == wants_row)
            return line;
        reach--;
    }
    return table->sample->count;
}

static void measure(chop_text_table *table) {
    line_shape rows[MEASURED_ROWS];
    size_t count = 0, most_votes = 0, cells_seen = 0;
    for (size_t line = table->first_row; line < table->sample->count && count < MEASURED_ROWS; line++)
        if (!table->sample->lines[line].is_comment && (count < 3 || cells_seen < 10000)) {
            rows[count] = shape_of(table, line, CHOP_MOST_CELLS);
            cells_seen += rows[count++].cells;
        }
    for (size_t r = 0; r < count; r++) {
        size_t votes = 0, filled = 0;
        for (size_t other = 0; other < count; other++)
            if (rows[other].cells == rows[r].cells) {
                votes++;
                filled = rows[other].numbers_end > filled ? rows[other].numbers_end : filled;
            }
        if (votes > most_votes && filled > 0) {
            most_votes = votes;
            table->cells = rows[r].cells;
            table->filled = filled;
        }
    }
    table->is_even = most_votes == count;
}

static void settle_at(chop_text_table *table, size_t first_row) {
    table->first_row = first_row;
    measure(table);
    chop_header_find(table);
    if (table->is_even || table->header_is_exact)
        return;
    /* Where the header and the first row agree, it is the later rows that lack cells, however many do. */
    line_shape row = shape_of(table, first_row, CHOP_MOST_CELLS);
    if (row.numbers_end <= table->filled)
        return;
    chop_text_table wider = *table;
    wider.cells = row.cells;
    wider.filled = row.numbers_end;
    chop_header_find(&wider);
    if (wider.header_is_exact)
        *table = wider;
}

static bool names_time(const chop_text_table *table) {
    return table->header != CHOP_NO_LINE && chop_header_names_time(table);
}

/* Whether the lines from `first` to `after` all differ in shape from the row at `later`. */
static bool differ_from(const chop_text_table *table, size_t first, size_t after, size_t later) {
    line_shape row = shape_of(table, later, EXAMINED_CELLS);
    for (size_t line = first; line < after; line++) {
        line_shape found = shape_of(table, line, EXAMINED_CELLS);
        if (found.numbers_end == row.numbers_end && found.words == row.words)
            return false;
    }
    return true;
}

/* A title may hold a date or a count, and so look like a row. It is passed over only if it has no header of
 * its own and is unlike the rows: rows before a fault must never be lost. Returns the row after it, or 0. */
static size_t row_after_title(const chop_text_table *table, size_t key) {
    size_t first = table->first_row, count = table->sample->count;
    if (names_time(table))
        return 0;
    size_t after = next_line(table, first, key, false, LONGEST_TITLE_RUN);
    size_t later = next_line(table, after, key, true, SIZE_MAX);
    if (later < count && differ_from(table, first, after, later)) {
        chop_text_table below = *table;
        settle_at(&below, later);
        if (below.header != CHOP_NO_LINE && below.header >= after)
            return later;
    }
    bool is_count = shape_of(table, first, 1).cells == 1 && table->cells > 1;
    later = next_line(table, first + 1, key, true, SIZE_MAX);
    return is_count && table->header == CHOP_NO_LINE && later < count ? later : 0;
}

/* False if no line is a row. */
static bool try_separator(chop_text_table *table, char separator) {
    table->dialect.separator = separator;
    size_t key = key_column(table), count = table->sample->count;
    size_t first = key == SIZE_MAX ? count : next_line(table, 0, key, true, SIZE_MAX);
    if (first == count)
        return false;
    settle_at(table, first);
    for (int titles = 0; titles < LONGEST_TITLE_RUN && (first = row_after_title(table, key)) > 0; titles++)
        settle_at(table, first);
    if (table->header == CHOP_NO_LINE && chop_header_take_counting(table))
        measure(table);
    if (table->header != CHOP_NO_LINE || shape_of(table, table->first_row, 0).numbers > 0)
        table->notes = 0;
    return true;
}

static int quality_of(const chop_text_table *table) {
    return 2 * table->header_is_exact + table->is_even;
}

/* A better fit counts if its score is near the best, or if it finds time. It must not take a line of the
 * title for the header, when one below it names time. */
static bool fits_better(const chop_text_table *other, const chop_text_table *chosen, bool scores_near) {
    if (other->cells < 2 || quality_of(other) <= quality_of(chosen) ||
        (other->header < chosen->header && names_time(chosen)))
        return false;
    return scores_near || (other->header_is_exact && other->is_even && names_time(other));
}

/* The separator with the best score, unless another fits the header or the rows better. */
static bool choose_separator(chop_text_table *table) {
    size_t scores[CHOP_COUNT(separators)], best = 0;
    for (size_t s = 0; s < CHOP_COUNT(separators); s++) {
        table->dialect.separator = separators[s];
        scores[s] = score_of(table);
        best = scores[s] > scores[best] ? s : best;
    }
    chop_text_table blank = *table;
    /* With a single column, a semicolon separates nothing. */
    if (!try_separator(table, (char)(scores[best] > 0 ? separators[best] : ';')))
        return false;
    for (size_t s = 0; s < CHOP_COUNT(separators) && quality_of(table) < 3; s++) {
        chop_text_table other = blank;
        if (s != best && scores[s] > 0 && try_separator(&other, separators[s]) &&
            fits_better(&other, table, 2 * scores[s] > scores[best]))
            *table = other;
    }
    return true;
}

/* Without a time column, "1,5" may be two signals or one with a decimal comma. */
static void consider_single_column(chop_text_table *table, chop_log *log) {
    chop_text_table single = *table;
    if (table->dialect.separator != ',' || table->cells > 2 ||
        (table->cells == 2 && table->header != CHOP_NO_LINE) || !try_separator(&single, ';') ||
        single.first_row != table->first_row)
        return;
    for (size_t line = single.first_row; line < single.sample->count; line++)
        if (shape_of(&single, line, 1).words > 0)
            return;
    if (single.header != CHOP_NO_LINE || !table->is_even || table->cells == 1)
        *table = single;
    else
        chop_warn(log,
                  "each row is read as two whole numbers; if its comma is a decimal mark, put a name on "
                  "the first line");
}

bool chop_table_find(chop_text_table *table, const chop_sample *sample, bool has_time, chop_log *log) {
    *table = (chop_text_table){
        .sample = sample, .log = log, .dialect.has_side_comments = sample->is_modelica_table};
    if (!(sample->separator ? try_separator(table, sample->separator) : choose_separator(table)))
        return chop_fail(log, "the file has no rows of numbers");
    if (!has_time && !sample->separator)
        consider_single_column(table, log);
    return !log->error && (table->cells <= CHOP_MOST_CELLS || chop_signals_allow(table->cells, log));
}
