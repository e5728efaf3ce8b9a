#include "faults.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <stdlib.h>

chop_stopped_row chop_stopped_row_of(const chop_parse *parse, const chop_row_plan *plan,
                                     uint64_t first_line) {
    chop_stopped_row row = {.line = first_line + parse->lines, .after = parse->rest};
    for (; !row.after.ended; row.cells++)
        chop_cell_next(&row.after, &plan->dialect);
    row.text = (chop_cell){parse->rest.at, row.after.at, false};
    return row;
}

/* What is wrong with the cell that stopped the parse. The caller frees it. */
static char *describe_cell(const chop_parse *parse, const chop_row_plan *plan, const chop_signals *signals,
                           chop_log *log) {
    const chop_column_plan *column = &plan->columns[parse->column];
    chop_quote cell = chop_quote_bytes(parse->cell.begin, chop_cell_length(parse->cell));
    chop_quote name = chop_quote_name(column->length > 0 ? signals->list[column->signal].name : "time");
    switch (parse->stop) {
    case CHOP_OTHER_MARK:
        return chop_try_print(
            log,
            "%s in %s does not go with the decimal %s of the other numbers; save the file with one "
            "decimal mark and no thousands separators",
            cell.text, name.text, plan->dialect.mark == ',' ? "comma" : "point");
    case CHOP_OTHER_LENGTH:
        return chop_try_print(log, "%s does not have the %" PRIu32 " values of the array that starts with %s",
                              cell.text, column->length, name.text);
    case CHOP_NOT_BLANK:
        return chop_try_print(log, "%s stands in the time column, which is blank in the other rows",
                              cell.text);
    case CHOP_NOT_A_TIME:
        return parse->cell.begin == parse->cell.end
                   ? chop_try_copy("the row has no time", log)
                   : chop_try_print(log, "%s is not a time like the others", cell.text);
    case CHOP_OTHER_TIME:
        return chop_try_print(log,
                              "column %zu has the time %s, unlike the first time column; if each signal has "
                              "its own times, give --layout pairs",
                              parse->column + 1, cell.text);
    case CHOP_DOUBTFUL_DATE:
        return chop_try_print(
            log,
            "the date changes at %s, and the order of day and month is uncertain; write dates as "
            "2024-03-01",
            cell.text);
    default:
        return chop_try_print(log, "%s in %s is not a number", cell.text, name.text);
    }
}

static char *describe_ragged(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row,
                             chop_log *log) {
    chop_quote line = chop_quote_bytes(parse->rest.at, (size_t)(row->after.at - parse->rest.at));
    if (row->cells == plan->cells)
        return chop_try_print(log, "line %" PRIu64 ": column %zu has a number, but no name: %s", row->line,
                              parse->column + 1, line.text);
    return chop_try_print(log, "line %" PRIu64 ": the row has %zu cell%s where the others have %zu: %s",
                          row->line, row->cells, row->cells == 1 ? "" : "s", plan->cells, line.text);
}

/* Whether the file ends in the middle of the cell that stopped the parse: "1.5e-", "tr" or a short array. */
static bool ends_in_cell(const chop_parse *parse, const chop_stopped_row *row) {
    if (row->after.at < row->after.end || parse->column + 1 != row->cells)
        return false;
    const char *at = parse->cell.begin;
    while (at < parse->cell.end && *at && strchr("0123456789+-.,:eEdDT\" ", *at))
        at++;
    return parse->stop != CHOP_RAGGED && (at == parse->cell.end || chop_cell_length(parse->cell) <= 4);
}

static bool is_short(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row) {
    return !plan->rows_may_be_short &&
           row->cells < (parse->stop == CHOP_RAGGED ? plan->cells : plan->required);
}

bool chop_fault_is_cut(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row) {
    return is_short(parse, plan, row) || parse->stop == CHOP_CUT || ends_in_cell(parse, row);
}

char *chop_fault_describe(const chop_parse *parse, const chop_row_plan *plan, const chop_stopped_row *row,
                          const chop_input *input) {
    if (parse->stop == CHOP_RAGGED || chop_fault_is_cut(parse, plan, row))
        return describe_ragged(parse, plan, row, input->log);
    char *fault = describe_cell(parse, plan, &input->signals, input->log);
    char *message =
        fault ? chop_try_print(input->log, "%s %" PRIu64 ": %s", input->place, row->line, fault) : NULL;
    free(fault);
    return message;
}
