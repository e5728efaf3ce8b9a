#include "long_table.h"
#include "base/allocate.h"
#include <inttypes.h>
#include <search.h>
#include <stdlib.h>

bool chop_long_table_plan(chop_long_table *table, chop_row_plan *plan, const chop_columns *columns,
                          const chop_input *input) {
    chop_trace_layout wanted = input->options.layout;
    if (wanted != CHOP_LAYOUT_AUTO && wanted != CHOP_LAYOUT_LONG)
        return true;
    if (!chop_long_keys_find(&table->keys, plan, columns, input))
        return false;
    if (table->keys.count == 0)
        return true;
    size_t value = chop_long_value_column(plan, columns);
    for (size_t k = 0; k < table->keys.count; k++)
        plan->columns[table->keys.columns[k]].role = CHOP_IGNORED;
    table->unit_column = CHOP_NO_COLUMN;
    table->has_one_value = value != CHOP_NO_COLUMN;
    chop_mention others = {0};
    for (size_t c = 0; c < columns->count; c++) {
        bool is_unit = chop_names_unit(columns->labels[c]) && columns->statistics[c].kind != CHOP_NUMBER;
        if (plan->columns[c].role != CHOP_VALUES || !(is_unit || (table->has_one_value && c != value)))
            continue;
        plan->columns[c].role = CHOP_IGNORED;
        if (is_unit)
            table->unit_column = c;
        else
            chop_mention_add(&others, *columns->labels[c] ? columns->labels[c] : "(no name)", "%s", "");
    }
    plan->keeps_text = true;
    if (wanted == CHOP_LAYOUT_AUTO)
        chop_warn(input->log,
                  "the table is read as long, with the name of each row's signal in the column %s; else give "
                  "--layout wide",
                  chop_columns_quote(columns, table->keys.columns[table->keys.count - 1]).text);
    chop_mention_warn(&others, "left out for being neither time, name nor value", input->log);
    return true;
}

/* The rows that share their keys. They have a series for each column of values. */
typedef struct row_group {
    chop_cell name;
    size_t first_series;
    uint64_t rows;
    char text[];
} row_group;

typedef struct long_collector {
    const chop_long_table *table;
    const chop_row_plan *plan;
    chop_merger *merger;
    const chop_input *input;
    void *groups; /* a tree of <search.h> */
    size_t group_count;
} long_collector;

static int compare_groups(const void *a, const void *b) {
    chop_cell one = ((const row_group *)a)->name, other = ((const row_group *)b)->name;
    size_t length = chop_cell_length(one), other_length = chop_cell_length(other);
    return length != other_length ? length < other_length ? -1 : 1 : memcmp(one.begin, other.begin, length);
}

/* The caller frees it. */
static char *decode(chop_cell cell, chop_log *log) {
    char *text = chop_name_decode(cell.begin, chop_cell_length(cell));
    if (!text)
        chop_log_no_memory(log);
    return text;
}

static bool add_series(const long_collector *work, chop_cell key, chop_cell unit_cell) {
    chop_log *log = work->input->log;
    const chop_signals *columns = &work->input->signals;
    char *name = decode(key, log), *unit = decode(unit_cell, log);
    bool added = name && unit;
    const char *own_unit = added ? *unit ? chop_unit_unwrap(unit) : chop_label_split(name) : NULL;
    for (size_t s = 0; added && s < columns->count; s++) {
        const chop_named_signal *column = &columns->list[s];
        char *full = chop_try_print(log, "%s%s%s", name, columns->count > 1 ? "." : "",
                                    columns->count > 1 ? column->name : "");
        added =
            full && chop_merger_add(work->merger, full,
                                    *own_unit && strcmp(own_unit, "-") != 0 ? own_unit : column->unit, log);
        free(full);
    }
    free(name);
    free(unit);
    return added;
}

static row_group *add_group(long_collector *work, chop_cell name, chop_cell unit) {
    size_t length = chop_cell_length(name);
    row_group *group = chop_try_alloc(1, sizeof *group + length, work->input->log);
    if (!group)
        return NULL;
    group->name = (chop_cell){memcpy(group->text, name.begin, length), group->text + length, false};
    group->first_series = work->merger->signals.count;
    if (!tsearch(group, &work->groups, compare_groups)) {
        free(group);
        chop_log_no_memory(work->input->log);
        return NULL;
    }
    work->group_count++;
    return add_series(work, name, unit) ? group : NULL;
}

/* Its name is the row's keys, joined by dots. NULL after an error. */
static row_group *group_of(long_collector *work, chop_cell_cursor row, uint64_t line) {
    const chop_long_table *table = work->table;
    char name[CHOP_LONGEST_NAME + 1], *end = name;
    chop_cell unit = {name, name, false};
    for (size_t c = 0, k = 0; !row.ended && (k < table->keys.count || (table->unit_column != CHOP_NO_COLUMN &&
                                                                       c <= table->unit_column));
         c++) {
        chop_cell cell = chop_cell_next(&row, &work->plan->dialect);
        unit = c == table->unit_column ? cell : unit;
        if (k == table->keys.count || c != table->keys.columns[k])
            continue;
        k++;
        if (chop_cell_length(cell) + (end > name) > (size_t)(name + CHOP_LONGEST_NAME - end)) {
            chop_log_error(work->input->log, "line %" PRIu64 ": the name is too long: the limit is %d bytes",
                           line, CHOP_LONGEST_NAME);
            return NULL;
        }
        if (end > name && cell.begin < cell.end)
            *end++ = '.';
        for (const char *at = cell.begin; at < cell.end; at++) {
            at += cell.quoted && *at == '"' && at + 1 < cell.end;
            *end++ = *at;
        }
    }
    if (end == name) {
        chop_log_error(work->input->log, "line %" PRIu64 ": the row names no signal", line);
        return NULL;
    }
    row_group wanted = {.name = {name, end, false}};
    row_group **found = tfind(&wanted, &work->groups, compare_groups);
    return found ? *found : add_group(work, wanted.name, unit);
}

static bool collect_batch(long_collector *work, const chop_row_reader *reader, const chop_batch *batch) {
    const chop_row_plan *plan = work->plan;
    for (size_t r = 0; r < batch->count; r++) {
        uint64_t line = chop_batch_place(batch, r);
        row_group *group = group_of(work, chop_reader_text(reader, r), line);
        if (!group)
            return false;
        double time = plan->time.form == CHOP_NO_TIME ? chop_scaled(plan->time.scale, (double)group->rows++)
                                                      : batch->time[r];
        for (size_t s = 0; s < plan->width; s++)
            if (!chop_merger_append(work->merger, group->first_series + s,
                                    (chop_timed_value){time, batch->values[r * plan->width + s], line},
                                    work->input))
                return false;
    }
    return true;
}

/* Where all rows have one name, that was a remark, and the columns are the signals. */
static void take_column_names(chop_merger *merger, chop_signals *columns) {
    for (size_t s = 0; s < columns->count; s++) {
        char *name = merger->signals.list[s].name;
        merger->signals.list[s].name = columns->list[s].name;
        columns->list[s].name = name;
    }
}

bool chop_long_table_collect(const chop_long_table *table, chop_row_reader *reader, chop_merger *merger,
                             chop_input *input) {
    long_collector work = {.table = table, .plan = &reader->plan, .merger = merger, .input = input};
    chop_batch batch;
    bool collected;
    while ((collected = chop_reader_read(reader, input, &batch) && collect_batch(&work, reader, &batch)) &&
           batch.count > 0)
        continue;
    tdestroy(work.groups, free);
    if (collected && work.group_count == 1 && !table->has_one_value)
        take_column_names(merger, &input->signals);
    return collected;
}
