#include "reader.h"
#include "base/allocate.h"
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* More than these would be rows that have changed their form. */
enum { MOST_CLOSING_LINES = 64 };

bool chop_reader_start(chop_row_reader *reader, const chop_columns *columns, chop_sample *sample,
                       chop_decoder *decoder, const chop_input *input) {
    if (!chop_preamble_keep(&reader->preamble, columns))
        return false;
    reader->first_line = sample->lines[columns->header.first_row].number;
    reader->chunks =
        chop_chunks_create(sample, columns->header.first_row, decoder, &reader->plan, &input->options);
    return reader->chunks || chop_fail_no_memory(input->log);
}

/* Fails, unless the file may end here. */
static bool note_loose_end(chop_row_reader *reader, const chop_stopped_row *row, bool is_prose,
                           const chop_input *input) {
    const chop_parse *parse = &reader->chunk->parse;
    chop_loose_end *loose = &reader->loose;
    bool is_first = !loose->error;
    if (is_first) {
        *loose = (chop_loose_end){.line = row->line,
                                  .error = chop_fault_describe(parse, &reader->plan, row, input),
                                  .is_cut = !is_prose && chop_fault_is_cut(parse, &reader->plan, row),
                                  .text = chop_quote_bytes(row->text.begin, chop_cell_length(row->text))};
        if (!loose->error)
            return false;
    }
    bool may_end =
        loose->is_cut ? is_first : is_prose && reader->rows > 0 && loose->count < MOST_CLOSING_LINES;
    loose->count++;
    return may_end || chop_fail(input->log, "%s", loose->error);
}

static bool pass_line(chop_row_reader *reader, const chop_stopped_row *row, chop_aside aside,
                      const chop_input *input) {
    if (chop_cell_length(row->text) > CHOP_LONGEST_LINE) {
        chop_report_long_line(row->line, input->log);
        return false;
    }
    if (aside == CHOP_HEADER_AGAIN) {
        reader->first_header_again = reader->first_header_again ? reader->first_header_again : row->line;
        /* The prose before it was its title. */
        if (!reader->loose.is_cut) {
            free(reader->loose.error);
            reader->loose.error = NULL;
        }
    } else if (aside != CHOP_FILLER && !note_loose_end(reader, row, aside == CHOP_PROSE, input)) {
        return false;
    }
    chop_parse *parse = &reader->chunk->parse;
    parse->rest.at = chop_pass_line_end(row->after.at, row->after.end);
    parse->lines += 1 + row->after.breaks;
    return true;
}

/* Deals with what stopped the parse within a chunk, and parses on. */
static bool resume(chop_row_reader *reader, chop_input *input) {
    chop_parse *parse = &reader->chunk->parse;
    chop_row_plan *plan = &reader->plan;
    chop_stopped_row row = chop_stopped_row_of(parse, plan, reader->first_line);
    if (row.after.starved) {
        parse->stop = CHOP_STARVED;
        return true;
    }
    chop_aside aside = parse->stop == CHOP_FULL || parse->stop == CHOP_FIRST_MARK
                           ? CHOP_FAULTY_ROW
                           : chop_aside_of(&reader->preamble, plan, &row);
    if (parse->stop == CHOP_FIRST_MARK || (parse->stop == CHOP_FIRST_CELL && aside != CHOP_HEADER_AGAIN)) {
        chop_chunks_settle(reader->chunks);
        /* A chunk that was parsed ahead may have stopped for what is known by now. */
        if (parse->stop == CHOP_FIRST_CELL)
            chop_plan_learn_columns(plan, parse->rest, row.line, &input->signals);
        else if (!plan->dialect.mark && !chop_plan_learn_mark(plan, parse->cell, row.line, input->log))
            return false;
    } else if (parse->stop != CHOP_FULL && !pass_line(reader, &row, aside, input)) {
        return false;
    }
    chop_parse_rows(parse, plan);
    return true;
}

static void count_time(chop_row_reader *reader, chop_batch *batch) {
    for (size_t r = 0; r < batch->count; r++) {
        uint64_t line = chop_batch_place(batch, r);
        if (reader->rows + r > 0 && line > reader->last_row_line + 1 && !reader->first_blank)
            reader->first_blank = reader->last_row_line + 1;
        reader->last_row_line = line;
        batch->time[r] = chop_scaled(reader->plan.time.scale, (double)(reader->rows + r));
    }
}

/* A row has followed lines that are none. */
static bool refuse_loose_end(const chop_row_reader *reader, const chop_input *input) {
    const chop_loose_end *loose = &reader->loose;
    if (!loose->is_cut && reader->plan.time.form == CHOP_NO_TIME)
        return chop_fail(input->log, "%s; if the file holds several runs, save each in a file of its own",
                         loose->error);
    if (loose->is_cut || reader->chunk->parse.time[0] + reader->yearless.shift >= reader->last_time)
        return chop_fail(input->log, "%s", loose->error);
    return chop_fail(
        input->log,
        "line %" PRIu64
        ": time starts again after %s, so the file holds several runs; save each run in a file of its own",
        loose->line, loose->text.text);
}

static bool refuse_date_jump(const chop_row_reader *reader, const chop_input *input) {
    return chop_fail(input->log,
                     "%s %" PRIu64
                     ": the dates, which have no year, jump by over a week, so the file seems to hold "
                     "several runs, such as design days; save each run in a file of its own",
                     input->place, reader->date_jump);
}

static bool deliver(chop_row_reader *reader, chop_input *input, chop_batch *batch) {
    chop_parse *parse = &reader->chunk->parse;
    if (reader->loose.error)
        return refuse_loose_end(reader, input);
    *batch = (chop_batch){parse->count,       parse->time,   parse->values,
                          reader->first_line, parse->places, parse->is_plain};
    parse->count = 0;
    if (reader->plan.time.form == CHOP_NO_TIME)
        count_time(reader, batch);
    else if (reader->plan.time.zero.lacks_year)
        reader->date_jump = chop_yearless_mend(&reader->yearless, &reader->plan.time, batch);
    if (batch->count == 0)
        return refuse_date_jump(reader, input);
    if (reader->overranges == 0)
        reader->first_overrange = reader->first_line + parse->first_overrange;
    reader->overranges += parse->overranges;
    reader->rows += batch->count;
    reader->last_time = batch->time[batch->count - 1];
    input->progress = reader->chunk->progress;
    return true;
}

static void warn_at_end(const chop_row_reader *reader, const chop_input *input) {
    chop_log *log = input->log;
    const chop_loose_end *loose = &reader->loose;
    chop_mention_warn(&reader->plan.late_text, "left out for holding text", log);
    if (reader->first_header_again)
        chop_warn(log,
                  "line %" PRIu64
                  " repeats the header, which is skipped; the rows after it are read as the same run",
                  reader->first_header_again);
    if (reader->overranges)
        chop_warn(log,
                  "an instrument's mark for overrange, such as 9.9E+37, is read as a gap in %" PRIu64
                  " row%s, first at %s %" PRIu64,
                  reader->overranges, reader->overranges == 1 ? "" : "s", input->place,
                  reader->first_overrange);
    if (loose->error && loose->is_cut)
        chop_warn(log, "line %" PRIu64 ", the last row, is cut short and is dropped", loose->line);
    else if (loose->error)
        chop_warn(log, "the rows end before %s %" PRIu64 ", and the rest is skipped: %s", input->place,
                  loose->line, loose->text.text);
    /* A spreadsheet writes an empty cell of a single column as a blank line. */
    if (reader->first_blank && reader->plan.cells == 1)
        chop_warn(log, "line %" PRIu64 " holds no value and takes no time; write NaN for a missing value",
                  reader->first_blank);
}

bool chop_reader_read(chop_row_reader *reader, chop_input *input, chop_batch *batch) {
    *batch = (chop_batch){0};
    if (reader->date_jump)
        return refuse_date_jump(reader, input);
    while (reader->chunk || (reader->chunk = chop_chunks_next(reader->chunks))) {
        const chop_parse *parse = &reader->chunk->parse;
        if (reader->chunk->error == ENOMEM)
            return chop_fail_no_memory(input->log);
        if (reader->chunk->error)
            return chop_source_fail(input->log, reader->chunk->error);
        if (parse->count > 0)
            return deliver(reader, input, batch);
        if (parse->stop != CHOP_NO_STOP && parse->stop != CHOP_STARVED) {
            if (!resume(reader, input))
                return false;
            continue;
        }
        reader->first_line += parse->lines;
        if (reader->chunk->is_overlong || parse->rest.end - parse->rest.at > CHOP_LONGEST_LINE) {
            chop_report_long_line(reader->first_line, input->log);
            return false;
        }
        reader->chunk = NULL;
    }
    warn_at_end(reader, input);
    return !input->log->error;
}

void chop_reader_free(chop_row_reader *reader) {
    chop_chunks_destroy(reader->chunks);
    chop_plan_free(&reader->plan);
    free(reader->preamble.text);
    free(reader->loose.error);
}
