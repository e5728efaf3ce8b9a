#include "asides.h"
#include "base/allocate.h"
#include "trace/text/3_layouts/layouts.h"

/* Files that were joined have a byte-order mark within, and a printer's pages a form feed. */
static chop_cell bare_line(const char *begin, const char *end) {
    while (begin < end && *begin == '\f')
        begin++;
    begin += end - begin >= 3 && memcmp(begin, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return chop_cell_trimmed(begin, end, false);
}

bool chop_preamble_keep(chop_preamble *preamble, const chop_columns *columns) {
    const chop_text_table *table = columns->table;
    const chop_sample *sample = table->sample;
    size_t length = sample->lines[columns->header.first_row].begin, seen = 0;
    if (!(preamble->text = chop_try_resize(NULL, length, 1, table->log)))
        return false;
    const char *at = memcpy(preamble->text, sample->text, length), *end = at + length;
    const char *names = table->header == CHOP_NO_LINE ? NULL : at + sample->lines[table->header].begin;
    preamble->names = (chop_cell){at, at, false};
    for (const char *line_end; at < end; at = chop_pass_line_end(line_end, end)) {
        line_end = chop_find_line_end(at, end);
        preamble->lines[seen++ % CHOP_HEADER_LINES] = bare_line(at, line_end);
        if (names && at <= names && names <= line_end)
            preamble->names = bare_line(at, line_end);
    }
    preamble->count = seen < CHOP_HEADER_LINES ? seen : CHOP_HEADER_LINES;
    return true;
}

/* As "End of run", "Mean,12.5,700" and "33 rows written" are; but not "1o2,5", nor a row that has its time.
 */
static bool is_prose(const chop_row_plan *plan, chop_cell line) {
    chop_cell_cursor cursor = {.at = line.begin, .end = line.end};
    size_t words = 0, numbers = 0;
    bool starts_with_word = false, has_time = false;
    for (size_t c = 0; !cursor.ended; c++) {
        chop_cell cell = chop_cell_next(&cursor, &plan->dialect);
        chop_number number;
        chop_cell_kind kind = chop_kind_of(cell, plan->dialect.separator, &number);
        const char *space = memchr(cell.begin, ' ', chop_cell_length(cell));
        if (words + numbers == 0 && kind == CHOP_WORD)
            starts_with_word = !chop_is_one_of(*cell.begin, "0123456789+-.") ||
                               (space && chop_is_letter(space[1])) ||
                               (chop_cell_length(cell) > 2 && memcmp(cell.begin, "---", 3) == 0);
        words += kind == CHOP_WORD;
        numbers += chop_is_numeric(kind);
        has_time |= c == plan->time_column && chop_is_numeric(kind);
    }
    return (starts_with_word && !has_time) || (plan->dialect.separator == ' ' && numbers == 1 && words > 1);
}

chop_aside chop_aside_of(const chop_preamble *preamble, const chop_row_plan *plan,
                         const chop_stopped_row *row) {
    chop_cell line = bare_line(row->text.begin, row->text.end);
    if (line.begin < line.end && chop_cells_equal(line, preamble->names))
        return CHOP_HEADER_AGAIN;
    bool is_rule = chop_cell_length(line) > 3 && chop_is_rule(line.begin, line.end) &&
                   !chop_consists_of(line.begin, line.end, " \t,;\"|");
    if (is_rule || chop_is_semicolon_comment(line, plan->dialect.separator == ';'))
        return CHOP_FILLER;
    for (size_t l = 0; l < preamble->count; l++)
        if (line.begin < line.end && chop_cells_equal(line, preamble->lines[l]))
            return CHOP_FILLER;
    return is_prose(plan, line) ? CHOP_PROSE : CHOP_FAULTY_ROW;
}
