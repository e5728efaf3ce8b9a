/* Tables of text. The first lines give the plan; then chunks are parsed ahead, and taken here in order. */
#include "base/allocate.h"
#include "trace/text/6_rows/chunks.h"
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct text_reader {
    chop_decoder decoder;
    chop_row_plan plan;
    chop_chunks *chunks;
    chop_chunk *chunk;
    uint64_t first_line; /* of that chunk */

    /* A short row is an error if another row follows, and else it was cut. */
    uint64_t short_line;
    char *short_error;

    uint64_t rows, last_row_line, first_blank; /* kept where there is no time column */
} text_reader;

static bool open_text(void *state, chop_input *input) {
    text_reader *text = state;
    chop_sample sample = {0};
    chop_text_table table;
    size_t first_row = 0;
    bool opened = chop_decoder_open(&text->decoder, &input->source, input->log) &&
                  chop_sample_read(&sample, &text->decoder, input->log) &&
                  chop_table_find(&table, &sample, input->options.dt <= 0, input->log) &&
                  chop_plan_make(&text->plan, &table, input, &first_row);
    if (opened) {
        text->first_line = sample.lines[first_row].number;
        text->chunks = chop_chunks_create(&sample, first_row, &text->decoder, &text->plan, &input->options);
        opened = text->chunks || chop_fail_no_memory(input->log);
    }
    chop_sample_free(&sample);
    input->progress = input->source.size < 0 ? -1 : 0;
    return opened;
}

/* The whole of the row that stopped the parse. */
typedef struct stopped_row {
    uint64_t line;
    chop_cell_cursor after;
    size_t cells;
} stopped_row;

static stopped_row stopped_row_of(const text_reader *text) {
    stopped_row row = {.line = text->first_line + text->chunk->parse.lines, .after = text->chunk->parse.rest};
    for (; !row.after.ended; row.cells++)
        chop_cell_next(&row.after, &text->plan.dialect);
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
    case CHOP_NOT_A_TIME:
        return parse->cell.begin == parse->cell.end
                   ? chop_try_copy("the row has no time", log)
                   : chop_try_print(log, "%s is not a time like the others", cell.text);
    case CHOP_OTHER_TIME:
        return chop_try_print(
            log,
            "column %zu has the time %s, unlike the first time column; a trace has one time for "
            "each row",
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

static char *describe_ragged(const text_reader *text, const stopped_row *row, chop_log *log) {
    const chop_parse *parse = &text->chunk->parse;
    chop_quote line = chop_quote_bytes(parse->rest.at, (size_t)(row->after.at - parse->rest.at));
    if (row->cells == text->plan.cells)
        return chop_try_print(log, "line %" PRIu64 ": column %zu has a number, but no name: %s", row->line,
                              parse->column + 1, line.text);
    return chop_try_print(log, "line %" PRIu64 ": the row has %zu cell%s where the others have %zu: %s",
                          row->line, row->cells, row->cells == 1 ? "" : "s", text->plan.cells, line.text);
}

/* Whether the file ends in the middle of the cell that stopped the parse: "1.5e-", "tr" or a short array. */
static bool ends_in_cell(const chop_parse *parse, const stopped_row *row) {
    if (row->after.at < row->after.end || parse->column + 1 != row->cells)
        return false;
    const char *at = parse->cell.begin;
    while (at < parse->cell.end && *at && strchr("0123456789+-.,:eEdDT\" ", *at))
        at++;
    return parse->stop != CHOP_RAGGED && (at == parse->cell.end || chop_cell_length(parse->cell) <= 4);
}

/* Fails, unless the row may be the last one and cut short. Then it passes the row. */
static bool handle_fault(text_reader *text, chop_input *input, const stopped_row *row) {
    chop_parse *parse = &text->chunk->parse;
    const chop_row_plan *plan = &text->plan;
    if (text->short_error)
        return chop_fail(input->log, "%s", text->short_error);
    if (row->after.at - parse->rest.at > CHOP_LONGEST_LINE) {
        chop_report_long_line(row->line, input->log);
        return false;
    }
    bool is_short = row->cells < (parse->stop == CHOP_RAGGED ? plan->cells : plan->required);
    if (is_short || parse->stop == CHOP_CUT || ends_in_cell(parse, row)) {
        text->short_line = row->line;
        if (!(text->short_error = describe_ragged(text, row, input->log)))
            return false;
        parse->rest.at = chop_pass_line_end(row->after.at, row->after.end);
        parse->lines += 1 + row->after.breaks;
        return true;
    }
    bool is_ragged = parse->stop == CHOP_RAGGED;
    char *message = is_ragged ? describe_ragged(text, row, input->log)
                              : describe_cell(parse, plan, &input->signals, input->log);
    if (!message)
        return false;
    if (is_ragged)
        chop_log_error(input->log, "%s", message);
    else
        chop_log_error(input->log, "line %" PRIu64 ": %s", row->line, message);
    free(message);
    return false;
}

/* Deals with what stopped the parse within a chunk, and parses on. */
static bool resume(text_reader *text, chop_input *input) {
    chop_parse *parse = &text->chunk->parse;
    stopped_row row = stopped_row_of(text);
    if (row.after.starved) {
        parse->stop = CHOP_STARVED;
        return true;
    }
    if (parse->stop == CHOP_FIRST_MARK || parse->stop == CHOP_FIRST_CELL) {
        chop_chunks_settle(text->chunks);
        /* A chunk that was parsed ahead may have stopped for what is known by now. */
        if (parse->stop == CHOP_FIRST_CELL)
            chop_plan_learn_columns(&text->plan, parse->rest, row.line, &input->signals);
        else if (!text->plan.dialect.mark &&
                 !chop_plan_learn_mark(&text->plan, parse->cell, row.line, input->log))
            return false;
    } else if (parse->stop != CHOP_FULL && !handle_fault(text, input, &row)) {
        return false;
    }
    chop_parse_rows(parse, &text->plan);
    return true;
}

static void count_time(text_reader *text, chop_batch *batch) {
    for (size_t r = 0; r < batch->count; r++) {
        uint64_t line = chop_batch_place(batch, r);
        if (text->rows > 0 && line > text->last_row_line + 1 && !text->first_blank)
            text->first_blank = text->last_row_line + 1;
        text->last_row_line = line;
        batch->time[r] = chop_scaled(text->plan.scale, (double)text->rows++);
    }
}

static bool deliver(text_reader *text, chop_input *input, chop_batch *batch) {
    chop_parse *parse = &text->chunk->parse;
    if (text->short_error)
        return chop_fail(input->log, "%s", text->short_error);
    *batch = (chop_batch){parse->count,     parse->time,   parse->values,
                          text->first_line, parse->places, parse->is_plain};
    parse->count = 0;
    if (text->plan.time_form == CHOP_NO_TIME)
        count_time(text, batch);
    input->progress = text->chunk->progress;
    return true;
}

static void warn_at_end(const text_reader *text, chop_log *log) {
    chop_mention_warn(&text->plan.late_text, "left out for holding text", log);
    if (text->short_error)
        chop_warn(log, "line %" PRIu64 ", the last row, is cut short and is dropped", text->short_line);
    /* A spreadsheet writes an empty cell of a single column as a blank line. */
    if (text->first_blank && text->plan.cells == 1)
        chop_warn(log, "line %" PRIu64 " holds no value and takes no time; write NaN for a missing value",
                  text->first_blank);
}

static bool read_text(void *state, chop_input *input, chop_batch *batch) {
    text_reader *text = state;
    if (!text->plan.slots && !chop_plan_select(&text->plan, input))
        return false;
    while (text->chunk || (text->chunk = chop_chunks_next(text->chunks))) {
        const chop_parse *parse = &text->chunk->parse;
        if (text->chunk->error == ENOMEM)
            return chop_fail_no_memory(input->log);
        if (text->chunk->error)
            return chop_source_fail(input->log, text->chunk->error);
        if (parse->count > 0)
            return deliver(text, input, batch);
        if (parse->stop != CHOP_NO_STOP && parse->stop != CHOP_STARVED) {
            if (!resume(text, input))
                return false;
            continue;
        }
        text->first_line += parse->lines;
        if (text->chunk->is_overlong || parse->rest.end - parse->rest.at > CHOP_LONGEST_LINE) {
            chop_report_long_line(text->first_line, input->log);
            return false;
        }
        text->chunk = NULL;
    }
    warn_at_end(text, input->log);
    return true;
}

static void close_text(void *state) {
    text_reader *text = state;
    chop_chunks_destroy(text->chunks);
    chop_plan_free(&text->plan);
    chop_decoder_close(&text->decoder);
    free(text->short_error);
}

const chop_format chop_text_format = {"line",    sizeof(text_reader), chop_decoder_probe,
                                      open_text, read_text,           close_text};
