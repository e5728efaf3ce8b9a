#include "plan.h"
#include "base/allocate.h"
#include "fixed_tail.h"
#include "trace/text/4_table/element_names.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static chop_quote quote_cell(chop_cell cell) {
    return chop_quote_bytes(cell.begin, chop_cell_length(cell));
}

bool chop_plan_learn_mark(chop_row_plan *plan, chop_cell cell, uint64_t line, chop_log *log) {
    char separator = plan->dialect.separator;
    chop_number number;
    chop_number_read(cell, separator, &number);
    plan->dialect.mark = number.mark;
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

static bool holds_numbers(const chop_row_plan *plan, size_t column) {
    chop_role role = plan->columns[column].role;
    return role == CHOP_VALUES || role == CHOP_OWN_TIME ||
           (role == CHOP_TIME && plan->time.form < CHOP_STAMPED_TIME);
}

static bool choose_mark(chop_row_plan *plan, const chop_statistics *statistics, chop_log *log) {
    const chop_statistics *doubtful = NULL;
    for (size_t c = 0; c < plan->cells; c++) {
        if (!holds_numbers(plan, c))
            continue;
        if ((plan->dialect.mark = statistics[c].sure_mark))
            return true;
        chop_cell cell = statistics[c].doubtful;
        /* Between commas, 1.234 is beyond doubt. */
        if (cell.begin && (!doubtful || (plan->dialect.separator == ',' &&
                                         memchr(cell.begin, '.', chop_cell_length(cell)))))
            doubtful = &statistics[c];
    }
    return !doubtful || chop_plan_learn_mark(plan, doubtful->doubtful, doubtful->doubtful_line, log);
}

/* Sets aside the notes on the left, and what trailing separators and surplus names add on the right. */
static void find_edges(chop_row_plan *plan, const chop_columns *columns, chop_log *log) {
    const chop_header *header = &columns->header;
    plan->required = plan->cells;
    /* LabVIEW writes its last column only where there is a comment. */
    if (plan->cells > 1 && !columns->table->is_even && columns->table->filled < plan->cells &&
        strcmp(columns->labels[plan->cells - 1], "Comment") == 0)
        plan->required--;
    while (plan->required > 1 && (!*columns->labels[plan->required - 1] || header->increment > 0) &&
           columns->statistics[plan->required - 1].is_empty)
        plan->required--;
    for (size_t c = 0; c < plan->count; c++) {
        bool is_void = c < plan->cells && !*columns->labels[c] && columns->statistics[c].is_empty;
        if (c >= plan->required || (is_void && header->count > 0))
            plan->columns[c].role = CHOP_REMARK;
        else if (c < columns->table->notes)
            plan->columns[c].role = CHOP_IGNORED;
    }
    chop_mention surplus = {0};
    for (size_t c = plan->cells; c < header->count && header->increment == 0; c++)
        if (*header->labels[c] && !strchr(header->labels[c], '=') &&
            strcmp(header->labels[c], "Comment") != 0)
            chop_mention_add(&surplus, header->labels[c], "%s", "");
    chop_mention_warn(&surplus, "the header has more names than the rows have cells, so these are left out",
                      log);
}

static bool add_named_elements(chop_signals *signals, const char *label, chop_log *log) {
    chop_elements rest = {label, label + strlen(label), CHOP_NAME_DIVIDERS};
    bool added = true;
    for (chop_cell word; added && chop_elements_next(&rest, &word);) {
        char *name = chop_try_print(log, "%.*s", (int)chop_cell_length(word), word.begin);
        added = name && chop_signals_add(signals, name, "", log);
        free(name);
    }
    return added;
}

static bool names_elements(const chop_columns *columns, size_t column) {
    const char *label = columns->labels[column];
    chop_elements rest = {label, label + strlen(label), CHOP_NAME_DIVIDERS};
    size_t count = 0;
    for (chop_cell word; columns->header.names_elements && chop_elements_next(&rest, &word);)
        count++;
    return count > 1 && count == columns->statistics[column].length;
}

static bool add_signals(chop_signals *signals, const chop_columns *columns, size_t column, chop_log *log) {
    if (names_elements(columns, column))
        return add_named_elements(signals, columns->labels[column], log);
    const chop_header *header = &columns->header;
    char *name = *columns->labels[column] ? chop_try_copy(columns->labels[column], log)
                                          : chop_try_print(log, "column%zu", column + 1);
    if (!name)
        return false;
    const char *unit = chop_label_split(name);
    if (!*unit && header->units && column < header->count)
        unit = chop_unit_unwrap(header->units[column]);
    unit = strcmp(unit, "-") == 0 ? "" : unit;
    size_t length = columns->statistics[column].length;
    bool added = length > 1 ? chop_signals_allow(signals->count + length, log)
                            : chop_signals_add(signals, name, unit, log);
    for (size_t e = 1; added && length > 1 && e <= length; e++) {
        char *element = chop_try_print(log, "%s[%zu]", name, e);
        added = element && chop_signals_add(signals, element, unit, log);
        free(element);
    }
    free(name);
    return added;
}

static void mention_text(chop_mention *mention, const char *name, chop_cell cell, uint64_t line) {
    chop_mention_add(mention, name, " (%s on line %" PRIu64 ")", quote_cell(cell).text, line);
}

static bool name_signals(chop_row_plan *plan, const chop_columns *columns, chop_signals *signals,
                         chop_log *log) {
    chop_mention text = {0};
    for (size_t c = 0; c < plan->cells; c++) {
        chop_column_plan *column = &plan->columns[c];
        const chop_statistics *statistics = &columns->statistics[c];
        if (column->role != CHOP_VALUES && column->role != CHOP_OWN_TIME)
            continue;
        if (column->role == CHOP_VALUES &&
            (statistics->kind == CHOP_WORD || statistics->kind == CHOP_STAMP)) {
            char numbered[32];
            snprintf(numbered, sizeof numbered, "column%zu", c + 1);
            mention_text(&text, *columns->labels[c] ? columns->labels[c] : numbered, statistics->first,
                         statistics->first_line);
            column->role = CHOP_IGNORED;
            continue;
        }
        if (column->role == CHOP_VALUES && statistics->kind == CHOP_MISSING)
            column->role = CHOP_UNSEEN;
        column->signal = (uint32_t)signals->count;
        column->length = (uint32_t)statistics->length;
        if (!add_signals(signals, columns, c, log))
            return false;
    }
    if (signals->count == 0 && text.count > 0)
        return chop_fail(log, "the trace has no signals, only text: %s", text.text);
    chop_mention_warn(&text, "left out for holding text", log);
    return true;
}

bool chop_plan_start(chop_row_plan *plan, const chop_columns *columns) {
    const chop_text_table *table = columns->table;
    *plan =
        (chop_row_plan){.dialect = table->dialect,
                        .kernel = chop_fast_best(),
                        .count = columns->header.count > table->cells ? columns->header.count : table->cells,
                        .cells = table->cells,
                        .fixed_tail = chop_fixed_tail(table),
                        .time.scale = chop_scale_of(1),
                        .time_column = CHOP_NO_COLUMN};
    if (!(plan->columns = chop_try_alloc(plan->count, sizeof *plan->columns, table->log)))
        return false;
    find_edges(plan, columns, table->log);
    if (table->sample->has_blank_time)
        plan->columns[0].role = CHOP_BLANK;
    return true;
}

bool chop_plan_finish(chop_row_plan *plan, const chop_columns *columns, chop_signals *signals) {
    chop_log *log = columns->table->log;
    return name_signals(plan, columns, signals, log) && choose_mark(plan, columns->statistics, log) &&
           !log->error;
}

/* A run is of single signals that are all selected, and so have adjacent slots, or that are all not. */
static void find_runs(chop_row_plan *plan) {
    plan->is_dense = plan->time.form <= CHOP_PLAIN_TIME && !plan->keeps_text;
    for (size_t c = plan->count; c-- > 0;) {
        chop_column_plan *column = &plan->columns[c];
        const chop_column_plan *next = c + 1 < plan->count ? column + 1 : NULL;
        column->run = column->role == CHOP_VALUES && column->length == 1;
        if (column->run && next && (next->slot == CHOP_NO_SLOT) == (column->slot == CHOP_NO_SLOT))
            column->run += next->run;
        if (c < plan->required && !column->run && column->role != CHOP_TIME &&
            column->role != CHOP_TIME_COPY && column->role != CHOP_IGNORED)
            plan->is_dense = false;
    }
}

bool chop_plan_select(chop_row_plan *plan, size_t signals, const size_t *selected, size_t width,
                      chop_log *log) {
    plan->width = width;
    plan->slots = chop_try_alloc(signals, sizeof *plan->slots, log);
    if (!plan->slots)
        return false;
    for (size_t s = 0; s < signals; s++)
        plan->slots[s] = CHOP_NO_SLOT;
    for (size_t s = 0; s < width; s++)
        plan->slots[selected ? selected[s] : s] = (uint32_t)s;
    for (chop_column_plan *column = plan->columns; column < plan->columns + plan->count; column++) {
        column->slot = CHOP_NO_SLOT;
        for (size_t e = column->length; e-- > 0;)
            if (plan->slots[column->signal + e] != CHOP_NO_SLOT)
                column->slot = plan->slots[column->signal + e];
        if (column->role == CHOP_UNSEEN && column->slot == CHOP_NO_SLOT)
            column->role = CHOP_IGNORED;
    }
    find_runs(plan);
    return true;
}

void chop_plan_learn_columns(chop_row_plan *plan, chop_cell_cursor row, uint64_t line,
                             chop_signals *signals) {
    for (chop_column_plan *column = plan->columns; column < plan->columns + plan->count && !row.ended;
         column++) {
        chop_cell cell = chop_cell_next(&row, &plan->dialect);
        if (column->role != CHOP_UNSEEN || row.starved)
            continue;
        chop_number number;
        chop_cell_kind kind = chop_kind_of(cell, plan->dialect.separator, &number);
        if (kind == CHOP_NUMBER) {
            column->role = CHOP_VALUES;
        } else if (kind != CHOP_MISSING) {
            column->role = CHOP_LATE_TEXT;
            signals->list[column->signal].left_out = true;
            mention_text(&plan->late_text, signals->list[column->signal].name, cell, line);
        }
    }
    find_runs(plan);
}

void chop_plan_free(chop_row_plan *plan) {
    free(plan->columns);
    free(plan->slots);
}
