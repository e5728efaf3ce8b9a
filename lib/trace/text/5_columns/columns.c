#include "columns.h"
#include "base/allocate.h"
#include <stdlib.h>
#include <string.h>

/* Whatever these rows leave open is settled when the file shows it. */
enum { MOST_ROWS = 1000, CELLS_IN_DOUBT = 20000, LEAST_ROWS = 4, NOTED_CELLS = 500, KEPT_CELLS = 6000 };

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
    chop_elements rest = chop_elements_of(cell);
    for (chop_cell element; kind == CHOP_ARRAY && chop_elements_next(&rest, &element);)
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

static bool repeats_header(const chop_text_table *table, size_t line) {
    for (size_t above = table->header; above < table->first_row; above++)
        if (chop_cells_equal(chop_sample_line(table->sample, above), chop_sample_line(table->sample, line)))
            return true;
    return false;
}

static void gather(chop_columns *columns) {
    const chop_text_table *table = columns->table;
    const chop_sample *sample = table->sample;
    chop_statistics *all = columns->statistics;
    size_t count = columns->count;
    bool is_noting = true;
    for (size_t line = table->first_row; line < sample->count && columns->rows < MOST_ROWS; line++) {
        chop_cell *cells = columns->cells + columns->rows * count;
        if (sample->lines[line].is_comment || repeats_header(table, line) || !split_row(table, line, cells))
            continue;
        for (size_t c = 0; c < count && is_noting; c++) {
            note_cell(&all[c], cells[c], table->dialect.separator, sample->lines[line].number);
            all[c].repeats_first &= chop_cells_equal(cells[c], cells[0]);
        }
        if (++columns->rows < LEAST_ROWS)
            continue;
        is_noting =
            is_noting && columns->rows * count <= (has_doubt(all, count) ? CELLS_IN_DOUBT : NOTED_CELLS);
        if (!is_noting && columns->rows * count > KEPT_CELLS)
            break;
    }
    for (chop_statistics *column = all; column < all + count; column++) {
        if (column->kind == CHOP_WORD && column->numbers > column->words)
            column->kind = column->length > 1 ? CHOP_ARRAY : CHOP_NUMBER;
        column->counts &= column->numbers > 1;
    }
}

bool chop_columns_read(chop_columns *columns, const chop_text_table *table) {
    size_t count = table->cells, rows = LEAST_ROWS + CELLS_IN_DOUBT / count;
    *columns = (chop_columns){.table = table, .count = count};
    if (!chop_header_read(&columns->header, table, table->log) ||
        !(columns->labels = chop_try_alloc(count, sizeof *columns->labels, table->log)) ||
        !(columns->statistics = chop_try_alloc(count, sizeof *columns->statistics, table->log)) ||
        !(columns->cells = chop_try_resize(NULL, rows * count, sizeof *columns->cells, table->log)))
        return false;
    for (size_t c = 0; c < count; c++) {
        columns->labels[c] = c < columns->header.count ? columns->header.labels[c] : "";
        columns->statistics[c] = (chop_statistics){
            .length = 1, .counts = true, .rises = true, .is_empty = true, .repeats_first = true};
    }
    gather(columns);
    return true;
}

void chop_columns_free(chop_columns *columns) {
    chop_header_free(&columns->header);
    free(columns->labels);
    free(columns->statistics);
    free(columns->cells);
}

chop_course chop_columns_course(const chop_columns *columns, size_t column) {
    chop_course course = {0};
    for (size_t r = 0; r < columns->rows; r++)
        chop_course_add(&course, chop_columns_value(columns, r, column));
    return course;
}

chop_quote chop_columns_quote(const chop_columns *columns, size_t column) {
    char numbered[32];
    snprintf(numbered, sizeof numbered, "column%zu", column + 1);
    return chop_quote_name(*columns->labels[column] ? columns->labels[column] : numbered);
}
