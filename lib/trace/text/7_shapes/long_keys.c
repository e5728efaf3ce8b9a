#include "long_keys.h"
#include "base/allocate.h"
#include "trace/text/1_cells/words.h"
#include <math.h>
#include <stdlib.h>

/* Keys are looked for among so many columns. In fewer rows than these, patterns arise by chance. */
enum { REACH = 16, TELLING_ROWS = 8 };

static bool names_key(const char *label) {
    return chop_label_ends_with(label,
                                "signal signals name variable var channel chan ch kanal sensor tag parameter "
                                "param metric measurement field key series quantity id probe node point item "
                                "topic device source entity pid messstelle capteur ") ||
           (chop_label_ends_with(label, "no nr number index idx num ") &&
            chop_label_has_word(label, "signal channel chan ch kanal sensor probe node "));
}

/* What changes within one signal's rows, or between runs, names no signal. */
static bool names_state(const char *label) {
    return chop_label_has_word(label,
                               "mode state status phase gear event comment note remark message quality flag "
                               "run sweep case scenario trial ") ||
           chop_names_unit(label);
}

bool chop_names_unit(const char *label) {
    return chop_label_ends_with(label, "unit units uom einheit ");
}

size_t chop_long_value_column(const chop_row_plan *plan, const chop_columns *columns) {
    for (size_t c = 0; c < columns->count && c < REACH; c++)
        if (plan->columns[c].role == CHOP_VALUES && columns->statistics[c].kind != CHOP_WORD &&
            chop_words_of(columns->labels[c]).count == 1 &&
            chop_label_ends_with(columns->labels[c], "value values val reading wert messwert valeur valor "))
            return c;
    return CHOP_NO_COLUMN;
}

/* The first rows, as far as they have a time. */
typedef struct timed_rows {
    const chop_columns *columns;
    size_t count;
    size_t *list;     /* their indices among the columns' rows */
    double *time;     /* of each; without a time column, its index */
    size_t *previous; /* of each: the last before it with the same keys, or SIZE_MAX */
} timed_rows;

static double time_of(const chop_row_plan *plan, const chop_columns *columns, size_t row) {
    if (plan->time.form == CHOP_NO_TIME)
        return (double)row;
    if (plan->time.form != CHOP_TIME_IN_PARTS)
        return chop_columns_value(columns, row, plan->time_column);
    chop_part_sum sum = {0};
    chop_stamp stamp;
    for (size_t c = 0; c <= plan->time_column; c++)
        if (plan->columns[c].part &&
            !chop_parts_add(&sum, plan->columns[c].part, chop_columns_cell(columns, row, c),
                            plan->dialect.separator))
            return NAN;
    return chop_parts_total(&sum, &stamp)
               ? (double)(stamp.instant.whole - plan->time.zero.instant.whole) + stamp.instant.fraction
               : NAN;
}

static bool share_keys(const timed_rows *rows, const chop_long_keys *keys, size_t a, size_t b) {
    for (size_t k = 0; k < keys->count; k++)
        if (!chop_cells_equal(chop_columns_cell(rows->columns, rows->list[a], keys->columns[k]),
                              chop_columns_cell(rows->columns, rows->list[b], keys->columns[k])))
            return false;
    return true;
}

/* What the rows look like when they are grouped by some keys. All are counts of rows. */
typedef struct grouping {
    size_t names, blanks;
    size_t switches, shared,
        restarts;   /* to another name; and of those, at the same time and at an earlier one */
    size_t clashes; /* the name's time does not advance */
} grouping;

static grouping group_by(timed_rows *rows, const chop_long_keys *keys) {
    grouping found = {0};
    for (size_t r = 0; r < rows->count; r++) {
        size_t previous = r;
        while (previous-- > 0 && !share_keys(rows, keys, previous, r))
            continue;
        rows->previous[r] = previous;
        found.names += previous == SIZE_MAX;
        found.blanks +=
            chop_cell_length(chop_columns_cell(rows->columns, rows->list[r], keys->columns[0])) == 0;
        found.clashes += previous != SIZE_MAX && rows->time[r] <= rows->time[previous];
        if (r > 0 && previous != r - 1) {
            found.switches++;
            found.shared += rows->time[r] == rows->time[r - 1];
            found.restarts += rows->time[r] < rows->time[r - 1];
        }
    }
    return found;
}

/* How far a column's values move from each row to the last of its name, and from row to row. */
typedef struct travel {
    double by_name, by_row;
    bool falls;
} travel;

static travel travel_of(const timed_rows *rows, size_t column) {
    travel sums = {0};
    for (size_t r = 1; r < rows->count; r++) {
        double value =
            rows->previous[r] == SIZE_MAX ? NAN : chop_columns_value(rows->columns, rows->list[r], column);
        if (!isfinite(value))
            continue;
        double own = fabs(value - chop_columns_value(rows->columns, rows->list[rows->previous[r]], column)),
               rise = value - chop_columns_value(rows->columns, rows->list[r - 1], column);
        if (isfinite(own + rise))
            sums = (travel){sums.by_name + own, sums.by_row + fabs(rise), sums.falls || rise < 0};
    }
    return sums;
}

/* Travel by name over travel by row. Interleaved signals give far less than 1, and one smooth signal more.
 * Where the label speaks for a key, the mean over the columns decides. Where it does not, the column may be a
 * state that other signals follow, so the smoothest decides. A column that only rises may count the rows of
 * either shape, and decides only if no other does. */
static double roughness(const timed_rows *rows, const chop_row_plan *plan, size_t key, bool is_named) {
    double sum = 0, count = 0, smoothest = 0, rising = 1;
    for (size_t c = 0; c < rows->columns->count && c < REACH; c++) {
        travel moved = c != key && plan->columns[c].role == CHOP_VALUES ? travel_of(rows, c) : (travel){0};
        if (moved.by_row == 0)
            continue;
        double ratio = moved.by_name / moved.by_row;
        sum += log(fmax(ratio, 1e-3));
        count++;
        if (moved.falls)
            smoothest = fmax(smoothest, ratio);
        else
            rising = fmax(rising, ratio);
    }
    if (is_named)
        return count > 0 ? exp(sum / count) : 1;
    return smoothest > 0 ? smoothest : rising;
}

typedef enum verdict { WIDE, DOUBTFUL, LIKELY_LONG, SURELY_LONG } verdict;

static verdict weigh_key(timed_rows *rows, const chop_row_plan *plan, size_t column) {
    const chop_columns *columns = rows->columns;
    const char *label = columns->labels[column];
    bool is_text = columns->statistics[column].kind == CHOP_WORD, is_named = names_key(label),
         has_value = chop_long_value_column(plan, columns) != CHOP_NO_COLUMN;
    grouping found = group_by(rows, &(chop_long_keys){1, {column}});
    size_t count = rows->count;
    if (found.blanks > 0 || count < 2)
        return WIDE;
    /* A sample may hold just the first block, or just the first time. */
    bool goes_on = !columns->table->sample->is_whole ||
                   columns->rows + 1 < columns->table->sample->count - columns->table->first_row;
    if (found.names == 1)
        return is_named && (is_text ? has_value || goes_on : has_value && goes_on) ? LIKELY_LONG : WIDE;
    bool share_times = 2 * found.shared >= found.switches && 3 * found.shared >= count && count > 3;
    bool restart = 2 * found.restarts > found.switches;
    if (is_named && (share_times || restart || (has_value && is_text)))
        return SURELY_LONG;
    if (names_state(label) || 4 * found.clashes > count ||
        (2 * found.names > count && !(is_text && share_times && goes_on)))
        return WIDE;
    if (is_text && (share_times || restart))
        return LIKELY_LONG;
    if (count < TELLING_ROWS || 3 * found.switches < count)
        return is_text && has_value && count >= TELLING_ROWS ? DOUBTFUL : WIDE;
    /* A discrete signal changes at its events, but not between them as well. */
    if (share_times)
        return 10 * found.switches >= 9 * (count - 1) ? DOUBTFUL : WIDE;
    if (!is_text && !is_named)
        return WIDE;
    double rough = roughness(rows, plan, column, is_named);
    return rough < 0.5 || (is_text && (is_named || has_value)) ? LIKELY_LONG
           : rough < 1.2 && is_text                            ? DOUBTFUL
                                                               : WIDE;
}

static bool may_be_key(const chop_row_plan *plan, const chop_columns *columns, size_t column,
                       bool time_repeats) {
    const chop_statistics *cells = &columns->statistics[column];
    if (plan->columns[column].role != CHOP_VALUES || column == chop_long_value_column(plan, columns))
        return false;
    return cells->kind == CHOP_WORD ||
           (cells->kind == CHOP_NUMBER && !cells->sure_mark && !cells->doubtful.begin &&
            (time_repeats || names_key(columns->labels[column])));
}

/* As a device and its channel do, several columns may be needed to name a signal. */
static void add_further_keys(chop_long_keys *keys, timed_rows *rows, const chop_row_plan *plan) {
    const chop_columns *columns = rows->columns;
    size_t first = keys->columns[0];
    for (size_t c = 0; c < columns->count && c < REACH && keys->count < CHOP_MOST_KEYS; c++) {
        if (c == first || !may_be_key(plan, columns, c, false) || names_state(columns->labels[c]))
            continue;
        grouping before = group_by(rows, keys);
        chop_long_keys more = *keys;
        size_t at = more.count++;
        for (; at > 0 && more.columns[at - 1] > c; at--)
            more.columns[at] = more.columns[at - 1];
        more.columns[at] = c;
        grouping after = group_by(rows, &more);
        bool splits =
            names_key(columns->labels[c]) && after.names > before.names && 2 * after.names <= rows->count;
        if (splits || (2 * after.clashes < before.clashes && after.names < rows->count))
            *keys = more;
    }
}

static bool choose_keys(chop_long_keys *keys, timed_rows *rows, const chop_row_plan *plan,
                        const chop_input *input) {
    const chop_columns *columns = rows->columns;
    bool is_asked = input->options.layout == CHOP_LAYOUT_LONG;
    size_t repeats = 0, best = CHOP_NO_COLUMN, best_names = 0, numbers = 0;
    for (size_t r = 1; r < rows->count; r++)
        repeats += rows->time[r] <= rows->time[r - 1];
    for (size_t c = 0; c < columns->count; c++)
        numbers += plan->columns[c].role == CHOP_VALUES && columns->statistics[c].kind != CHOP_WORD;
    int best_rank = -1;
    for (size_t c = 0; c < columns->count && c < REACH; c++) {
        bool is_text = columns->statistics[c].kind == CHOP_WORD;
        if (numbers <= !is_text || !may_be_key(plan, columns, c, is_asked || 3 * repeats >= rows->count) ||
            chop_names_unit(columns->labels[c]))
            continue;
        int rank = 4 * (int)weigh_key(rows, plan, c) + 2 * is_text + names_key(columns->labels[c]);
        size_t names = group_by(rows, &(chop_long_keys){1, {c}}).names;
        if (rank > best_rank || (rank == best_rank && is_text && names > best_names)) {
            best = c;
            best_rank = rank;
            best_names = names;
        }
    }
    if (is_asked && best == CHOP_NO_COLUMN)
        return chop_fail(input->log, "--layout long: no column holds names, beside one of values");
    if (!is_asked && best_rank / 4 == DOUBTFUL)
        return chop_fail(
            input->log,
            "the column %s may name the signal of each row; give --layout long if so, and else --layout wide",
            chop_columns_quote(columns, best).text);
    if (is_asked || best_rank / 4 > DOUBTFUL) {
        *keys = (chop_long_keys){1, {best}};
        add_further_keys(keys, rows, plan);
    }
    return true;
}

bool chop_long_keys_find(chop_long_keys *keys, const chop_row_plan *plan, const chop_columns *columns,
                         const chop_input *input) {
    timed_rows rows = {.columns = columns};
    bool found = (rows.list = chop_try_alloc(columns->rows, sizeof *rows.list, input->log)) &&
                 (rows.previous = chop_try_alloc(columns->rows, sizeof *rows.previous, input->log)) &&
                 (rows.time = chop_try_alloc(columns->rows, sizeof *rows.time, input->log));
    for (size_t r = 0; found && r < columns->rows; r++) {
        rows.list[rows.count] = r;
        rows.time[rows.count] = time_of(plan, columns, r);
        rows.count += isfinite(rows.time[rows.count]) != 0;
    }
    found = found && choose_keys(keys, &rows, plan, input);
    free(rows.list);
    free(rows.previous);
    free(rows.time);
    return found;
}
