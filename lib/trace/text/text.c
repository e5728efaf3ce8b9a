/* Tables of text, through the stages that README.md maps. */
#include "trace/text/3_layouts/layouts.h"
#include "trace/text/5_columns/time_column.h"
#include "trace/text/7_shapes/long_table.h"
#include "trace/text/7_shapes/pairs.h"

typedef struct text_reader {
    chop_decoder decoder;
    chop_row_reader rows;
    chop_pairs pairs;
    chop_long_table long_table;
    chop_merger merger; /* of either shape */
} text_reader;

static bool has_series(const text_reader *text) {
    return text->pairs.count > 0 || text->long_table.keys.count > 0;
}

static bool make_plan(text_reader *text, const chop_columns *columns, chop_input *input) {
    chop_row_plan *plan = &text->rows.plan;
    if (!chop_plan_start(plan, columns) || !chop_pairs_plan(&text->pairs, plan, columns, input))
        return false;
    if (text->pairs.count == 0 && !(chop_time_column_plan(plan, columns, input) &&
                                    chop_long_table_plan(&text->long_table, plan, columns, input)))
        return false;
    return chop_plan_finish(plan, columns, &input->signals);
}

/* Until this has read all rows, the input's signals are the table's columns. */
static bool collect_series(text_reader *text, chop_input *input) {
    size_t columns = input->signals.count;
    if (!chop_plan_select(&text->rows.plan, columns, NULL, columns, input->log) ||
        !(text->pairs.count > 0
              ? chop_pairs_collect(&text->pairs, &text->rows, &text->merger, input)
              : chop_long_table_collect(&text->long_table, &text->rows, &text->merger, input)))
        return false;
    chop_merger_finish(&text->merger, input);
    return !input->log->error;
}

static bool open_text(void *state, chop_input *input) {
    text_reader *text = state;
    chop_sample sample = {0};
    chop_text_table table;
    chop_columns columns = {0};
    bool opened = chop_decoder_open(&text->decoder, &input->source, input->log) &&
                  chop_sample_read(&sample, &text->decoder, input->log) &&
                  chop_layouts_apply(&sample, &text->decoder, input) &&
                  chop_table_find(&table, &sample, input->options.dt <= 0, input->log) &&
                  chop_columns_read(&columns, &table) && make_plan(text, &columns, input) &&
                  chop_reader_start(&text->rows, &columns, &sample, &text->decoder, input);
    chop_columns_free(&columns);
    chop_sample_free(&sample);
    opened = opened && (!has_series(text) || collect_series(text, input));
    input->progress = input->source.size < 0 ? -1 : 0;
    return opened;
}

static bool read_text(void *state, chop_input *input, chop_batch *batch) {
    text_reader *text = state;
    chop_row_plan *plan = &text->rows.plan;
    if (has_series(text))
        return chop_merger_read(&text->merger, input, batch);
    return (plan->slots ||
            chop_plan_select(plan, input->signals.count, input->selected, input->width, input->log)) &&
           chop_reader_read(&text->rows, input, batch);
}

static void close_text(void *state) {
    text_reader *text = state;
    chop_reader_free(&text->rows);
    chop_pairs_free(&text->pairs);
    chop_merger_free(&text->merger);
    chop_decoder_close(&text->decoder);
}

const chop_format chop_text_format = {"line",    sizeof(text_reader), chop_decoder_probe,
                                      open_text, read_text,           close_text};
