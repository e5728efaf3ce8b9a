#include "statistics.h"
#include "base/allocate.h"
#include <stdlib.h>
#include <string.h>

/* Whatever these rows leave open is settled when the file shows it. */
enum { MOST_ROWS = 1000, CELLS_IN_DOUBT = 20000, LEAST_ROWS = 4, MOST_CELLS = 500, LEAST_FIXED_ROWS = 4 };

static void note_mark(chop_statistics *column, chop_cell cell, chop_number number, uint64_t line) {
    if (number.doubtful && !column->doubtful.begin) {
        column->doubtful = cell;
        column->doubtful_line = line;
    } else if (!number.doubtful && !column->sure_mark) {
        column->sure_mark = number.mark;
    }
}

static void note_cell(chop_statistics *column, chop_cell cell, char separator, uint64_t line) {
    chop_number number;
    chop_cell_kind kind = chop_kind_of(cell, separator, &number);
    bool is_whole = kind == CHOP_NUMBER && !number.mark, is_first = column->numbers == 0;
    column->counts &= is_whole && (is_first || number.value == column->latest + 1);
    column->rises &= is_whole && (is_first || number.value > column->latest);
    column->is_empty &= cell.begin == cell.end;
    if (kind == CHOP_MISSING)
        return;
    if (column->kind == CHOP_MISSING) {
        column->kind = kind;
        column->first = cell;
        column->first_line = line;
    }
    if (kind == CHOP_WORD || kind == CHOP_STAMP) {
        column->words++;
        return;
    }
    if (column->numbers++ == 0) {
        column->start = number.value;
        column->length = kind == CHOP_ARRAY ? chop_array_length(cell) : 1;
    }
    column->latest = number.value;
    if (kind == CHOP_NUMBER)
        note_mark(column, cell, number, line);
    for (chop_cell element;
         kind == CHOP_ARRAY && chop_cell_length(element = chop_cell_next_element(&cell)) > 0;)
        if (chop_number_read(element, separator, &number))
            note_mark(column, element, number, line);
}

/* False for a ragged row, whose cells would land in the wrong columns. */
static bool split_row(const chop_text_table *table, size_t line, chop_cell *cells) {
    chop_cell_cursor cursor = chop_sample_cursor(table->sample, line);
    size_t count = 0;
    while (count < table->cells && !cursor.ended)
        cells[count++] = chop_cell_next(&cursor, &table->dialect);
    return count == table->cells;
}

static bool same_text(chop_cell a, chop_cell b) {
    return chop_cell_length(a) == chop_cell_length(b) && memcmp(a.begin, b.begin, chop_cell_length(a)) == 0;
}

/* Whether more rows might show a column's words to be faults, or make the decimal mark certain. */
static bool has_doubt(const chop_statistics *columns, size_t count) {
    bool has_words = false, has_doubtful = false, has_sure = false;
    for (const chop_statistics *column = columns; column < columns + count; column++) {
        has_words |= column->kind == CHOP_WORD || column->kind == CHOP_MISSING;
        has_doubtful |= column->doubtful.begin != NULL;
        has_sure |= column->sure_mark != 0;
    }
    return has_words || (has_doubtful && !has_sure) || columns[0].latest == columns[0].start;
}

chop_statistics *chop_statistics_gather(const chop_text_table *table) {
    const chop_sample *sample = table->sample;
    chop_statistics *columns = chop_try_alloc(table->cells, sizeof *columns, table->log);
    chop_cell *cells = columns ? chop_try_alloc(table->cells, sizeof *cells, table->log) : NULL;
    if (!cells) {
        free(columns);
        return NULL;
    }
    for (size_t c = 0; c < table->cells; c++)
        columns[c] = (chop_statistics){
            .length = 1, .counts = true, .rises = true, .is_empty = true, .repeats_first = true};

    size_t rows = 0;
    for (size_t line = table->first_row; line < sample->count && rows < MOST_ROWS; line++) {
        if (sample->lines[line].is_comment || !split_row(table, line, cells))
            continue;
        for (size_t c = 0; c < table->cells; c++) {
            note_cell(&columns[c], cells[c], table->dialect.separator, sample->lines[line].number);
            columns[c].repeats_first &= same_text(cells[c], cells[0]);
        }
        if (++rows >= LEAST_ROWS &&
            rows * table->cells > (has_doubt(columns, table->cells) ? CELLS_IN_DOUBT : MOST_CELLS))
            break;
    }
    free(cells);
    for (chop_statistics *column = columns; column < columns + table->cells; column++) {
        if (column->kind == CHOP_WORD && column->numbers > column->words)
            column->kind = column->length > 1 ? CHOP_ARRAY : CHOP_NUMBER;
        column->counts &= column->numbers > 1;
    }
    return columns;
}

size_t chop_tail_length(const char *begin, const char *end, char separator) {
    const char *at = end;
    while (at > begin && at[-1] && strchr("0123456789eEdD+-", at[-1]))
        at--;
    char before = (char)(at > begin ? at[-1] : separator);
    if (before != separator && (before == '.' || before == ','))
        return (size_t)(end - at);
    return at < end && (before == separator || before == ' ' || before == '\t') ? 0 : SIZE_MAX;
}

size_t chop_fixed_tail(const chop_text_table *table) {
    const chop_sample *sample = table->sample;
    size_t common = 0, rows = 0;
    bool is_padded = false;
    /* The sample's last line may be the very one that was cut. */
    for (size_t line = table->first_row; line + 1 < sample->count && rows < MOST_ROWS; line++) {
        chop_cell_cursor row = chop_sample_cursor(sample, line);
        size_t length = chop_tail_length(row.at, row.end, table->dialect.separator);
        if (sample->lines[line].is_comment || length == SIZE_MAX)
            continue;
        if (length == 0 || (rows++ > 0 && length != common))
            return 0;
        common = length;
        /* Only a fixed format ends a fraction with a zero; and Python, in 5.0. */
        is_padded |= (length > 1 && row.end[-1] == '0' && !(length > 3 && strchr("+-", row.end[-3]))) ||
                     (length > 5 && strchr("eEdD", row.end[-4]));
    }
    return is_padded && rows >= LEAST_FIXED_ROWS ? common : 0;
}
