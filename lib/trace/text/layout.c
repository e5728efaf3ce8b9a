#include "layout.h"
#include "time_column.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static chop_quote quote_cell(chop_cell cell) {
    return chop_quote_bytes(cell.begin, chop_cell_length(cell));
}

bool chop_layout_learn_mark(chop_layout *layout, chop_cell cell, uint64_t line, chop_log *log) {
    char separator = layout->dialect.separator;
    chop_number number;
    chop_number_read(cell, separator, &number);
    layout->dialect.mark = number.mark;
    /* Semicolons go with decimal commas, and other separators with points. */
    if (!number.doubtful || (number.mark == ',') == (separator == ';'))
        return true;
    if (separator == ',')
        return chop_fail(log,
                         "line %" PRIu64
                         ": the comma in %s may mark decimals or thousands, and no other "
                         "number tells; save the file with decimal points and no thousands separators",
                         line, quote_cell(cell).text);
    chop_warn(log,
              "line %" PRIu64 ": the %s in %s is read as a decimal mark, though it could set off thousands",
              line, number.mark == ',' ? "comma" : "point", quote_cell(cell).text);
    return true;
}

static bool holds_numbers(const chop_layout *layout, size_t column) {
    chop_role role = layout->columns[column].role;
    return role == CHOP_VALUES || (role == CHOP_TIME && layout->time_form != CHOP_STAMPED_TIME);
}

static bool choose_mark(chop_layout *layout, const chop_survey *survey, chop_log *log) {
    const chop_survey *doubtful = NULL;
    for (size_t c = 0; c < layout->cells; c++) {
        if (!holds_numbers(layout, c))
            continue;
        if ((layout->dialect.mark = survey[c].sure_mark))
            return true;
        chop_cell cell = survey[c].doubtful;
        /* Between commas, 1.234 is beyond doubt. */
        if (cell.begin && (!doubtful || (layout->dialect.separator == ',' &&
                                         memchr(cell.begin, '.', chop_cell_length(cell)))))
            doubtful = &survey[c];
    }
    return !doubtful || chop_layout_learn_mark(layout, doubtful->doubtful, doubtful->doubtful_line, log);
}

/* Sets aside the notes on the left, and what trailing separators and surplus names add on the right. */
static void find_edges(chop_layout *layout, const chop_table *table, chop_log *log) {
    const chop_header *header = table->header;
    layout->required = layout->cells;
    while (layout->required > 1 && (!*table->labels[layout->required - 1] || header->increment > 0) &&
           table->survey[layout->required - 1].is_empty)
        layout->required--;
    for (size_t c = 0; c < layout->count; c++) {
        bool is_void = c < layout->cells && !*table->labels[c] && table->survey[c].is_empty;
        if (c >= layout->required || (is_void && header->count > 0))
            layout->columns[c].role = CHOP_REMARK;
        else if (c < table->outline->notes)
            layout->columns[c].role = CHOP_IGNORED;
    }
    chop_mention surplus = {0};
    for (size_t c = layout->cells; c < header->count && header->increment == 0; c++)
        if (*header->labels[c] && !strchr(header->labels[c], '=') &&
            strcmp(header->labels[c], "Comment") != 0)
            chop_mention_add(&surplus, header->labels[c], "%s", "");
    chop_mention_warn(&surplus, "the header has more names than the rows have cells, so these are left out",
                      log);
}

static bool add_signals(chop_signals *signals, const chop_table *table, size_t column, chop_log *log) {
    const chop_header *header = table->header;
    char *name =
        *table->labels[column] ? chop_copy(table->labels[column]) : chop_print("column%zu", column + 1);
    const char *unit = chop_label_split(name);
    if (!*unit && header->units && column < header->count)
        unit = chop_unit_unwrap(header->units[column]);
    unit = strcmp(unit, "-") == 0 ? "" : unit;
    size_t length = table->survey[column].length;
    bool added = length > 1 ? chop_signals_allow(signals->count + length, log)
                            : chop_signals_add(signals, name, unit, log);
    for (size_t e = 1; added && length > 1 && e <= length; e++) {
        char *element = chop_print("%s[%zu]", name, e);
        added = chop_signals_add(signals, element, unit, log);
        free(element);
    }
    free(name);
    return added;
}

static void mention_text(chop_mention *mention, const char *name, chop_cell cell, uint64_t line) {
    chop_mention_add(mention, name, " (%s on line %" PRIu64 ")", quote_cell(cell).text, line);
}

static bool name_signals(chop_layout *layout, const chop_table *table, chop_input *input) {
    chop_mention text = {0};
    for (size_t c = 0; c < layout->cells; c++) {
        chop_column *column = &layout->columns[c];
        const chop_survey *survey = &table->survey[c];
        if (column->role != CHOP_VALUES)
            continue;
        if (survey->kind == CHOP_WORD || survey->kind == CHOP_STAMP) {
            char numbered[32];
            snprintf(numbered, sizeof numbered, "column%zu", c + 1);
            mention_text(&text, *table->labels[c] ? table->labels[c] : numbered, survey->first,
                         survey->first_line);
            column->role = CHOP_IGNORED;
            continue;
        }
        column->role = survey->kind == CHOP_MISSING ? CHOP_UNSEEN : CHOP_VALUES;
        column->signal = (uint32_t)input->signals.count;
        column->length = (uint32_t)survey->length;
        if (!add_signals(&input->signals, table, c, input->log))
            return false;
    }
    if (input->signals.count == 0 && text.count > 0)
        return chop_fail(input->log, "the trace has no signals, only text: %s", text.text);
    chop_mention_warn(&text, "left out for holding text", input->log);
    return true;
}

static bool plan_columns(chop_layout *layout, const chop_outline *outline, const chop_header *header,
                         chop_input *input) {
    static char no_label[] = "";
    layout->cells = outline->cells;
    layout->count = header->count > outline->cells ? header->count : outline->cells;
    layout->columns = chop_alloc(layout->count, sizeof *layout->columns);
    chop_survey *survey = chop_survey_columns(outline);
    chop_table table = {outline, header, survey, chop_alloc(outline->cells, sizeof(char *))};
    for (size_t c = 0; c < outline->cells; c++)
        table.labels[c] = c < header->count ? header->labels[c] : no_label;
    find_edges(layout, &table, input->log);
    bool planned = chop_time_column_plan(layout, &table, input) && name_signals(layout, &table, input) &&
                   choose_mark(layout, survey, input->log);
    free(table.labels);
    free(survey);
    return planned;
}

bool chop_layout_plan(chop_layout *layout, const chop_outline *outline, chop_input *input,
                      size_t *first_row) {
    layout->dialect = outline->dialect;
    layout->kernel = chop_fast_best();
    layout->fixed_tail = chop_survey_fixed_tail(outline);
    chop_header header = {0};
    bool planned =
        chop_header_read(&header, outline, input->log) && plan_columns(layout, outline, &header, input);
    *first_row = header.first_row;
    chop_header_free(&header);
    return planned;
}

/* A run is of single signals that are all selected, and so have adjacent slots, or that are all not. */
static void find_runs(chop_layout *layout) {
    layout->is_dense = layout->time_form <= CHOP_PLAIN_TIME;
    for (size_t c = layout->count; c-- > 0;) {
        chop_column *column = &layout->columns[c];
        const chop_column *next = c + 1 < layout->count ? column + 1 : NULL;
        column->run = column->role == CHOP_VALUES && column->length == 1;
        if (column->run && next && (next->slot == CHOP_NO_SLOT) == (column->slot == CHOP_NO_SLOT))
            column->run += next->run;
        if (c < layout->required && !column->run && column->role != CHOP_TIME &&
            column->role != CHOP_TIME_COPY && column->role != CHOP_IGNORED)
            layout->is_dense = false;
    }
}

void chop_layout_select(chop_layout *layout, const chop_input *input) {
    layout->width = input->width;
    layout->slots = chop_alloc(input->signals.count, sizeof *layout->slots);
    for (size_t s = 0; s < input->signals.count; s++)
        layout->slots[s] = CHOP_NO_SLOT;
    for (size_t s = 0; s < input->width; s++)
        layout->slots[input->selected[s]] = (uint32_t)s;
    for (chop_column *column = layout->columns; column < layout->columns + layout->count; column++) {
        column->slot = CHOP_NO_SLOT;
        for (size_t e = column->length; e-- > 0;)
            if (layout->slots[column->signal + e] != CHOP_NO_SLOT)
                column->slot = layout->slots[column->signal + e];
        if (column->role == CHOP_UNSEEN && column->slot == CHOP_NO_SLOT)
            column->role = CHOP_IGNORED;
    }
    find_runs(layout);
}

void chop_layout_learn_columns(chop_layout *layout, chop_cursor row, uint64_t line, chop_signals *signals) {
    for (chop_column *column = layout->columns; column < layout->columns + layout->count && !row.ended;
         column++) {
        chop_cell cell = chop_cell_next(&row, &layout->dialect);
        if (column->role != CHOP_UNSEEN || row.starved)
            continue;
        chop_number number;
        chop_kind kind = chop_kind_of(cell, layout->dialect.separator, &number);
        if (kind == CHOP_NUMBER) {
            column->role = CHOP_VALUES;
        } else if (kind != CHOP_MISSING) {
            column->role = CHOP_LATE_TEXT;
            signals->list[column->signal].left_out = true;
            mention_text(&layout->late_text, signals->list[column->signal].name, cell, line);
        }
    }
    find_runs(layout);
}

void chop_layout_free(chop_layout *layout) {
    free(layout->columns);
    free(layout->slots);
}
