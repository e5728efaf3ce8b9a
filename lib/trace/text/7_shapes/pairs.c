#include "pairs.h"
#include "base/allocate.h"
#include "trace/text/1_cells/words.h"
#include "trace/text/5_columns/time_guess.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { TELLING_ROWS = 5 };

/* Whether the labels differ only in their numbers and units, as "Time", "Time.1" and "time2 [ms]" do. */
static bool are_namesakes(const char *a, const char *b) {
    chop_words one = chop_words_of(a), other = chop_words_of(b);
    for (size_t i = 0, j = 0;; i++, j++) {
        while (i < one.count && chop_is_digit(*one.list[i].begin))
            i++;
        while (j < other.count && chop_is_digit(*other.list[j].begin))
            j++;
        if (i == one.count || j == other.count)
            return i == one.count && j == other.count && i > 0;
        size_t length = chop_cell_length(one.list[i]);
        if (length != chop_cell_length(other.list[j]) ||
            strncasecmp(one.list[i].begin, other.list[j].begin, length) != 0)
            return false;
    }
}

/* Whether the label of time has a word of its signal's, as "Time speed" has. */
static bool is_named_after(const char *time, const char *signal) {
    chop_words one = chop_words_of(time), other = chop_words_of(signal);
    for (size_t i = 0; i < one.count; i++)
        for (size_t j = 0; j < other.count; j++)
            if (chop_cells_equal(one.list[i], other.list[j]))
                return true;
    return false;
}

static bool ends_early(const chop_columns *columns, size_t column) {
    return columns->rows > 0 && isnan(chop_columns_value(columns, columns->rows - 1, column));
}

static bool may_be_own_time(const chop_columns *columns, size_t column, size_t first) {
    const char *label = columns->labels[column];
    bool is_axis = chop_label_has_word(label, "x ") && column + 1 < columns->count &&
                   chop_label_has_word(columns->labels[column + 1], "y ") &&
                   chop_stated_seconds(columns, column) >= 0;
    if (!is_axis && chop_time_hint_of(columns, column) == CHOP_NO_HINT)
        return false;
    chop_course course = chop_columns_course(columns, column);
    /* A copy of the first's label is time whatever it holds, and a fault in it must be reported as one. */
    return chop_course_may_be_time(course) ||
           (course.count > 0 && chop_time_rank(label) > 0 && strcmp(label, columns->labels[first]) == 0);
}

static bool overlap(chop_course one, chop_course other) {
    return one.first <= other.last && other.first <= one.last;
}

/* Whether a further column of time belongs to the signals beside it, and is not a signal itself, such as
 * "lap time" or the temperature "t2". */
static bool serves_its_neighbour(const chop_pairs *pairs, const chop_columns *columns, size_t column) {
    size_t leader = pairs->columns[0], signal = pairs->time_comes_last ? column - 1 : column + 1;
    const char *label = columns->labels[column], *first = columns->labels[leader];
    if (signal >= columns->count || column == pairs->columns[pairs->count - 1] + 1 ||
        are_namesakes(label, columns->labels[signal]))
        return false;
    if (strcmp(label, first) == 0 || (chop_names_time(label) && are_namesakes(label, first)) ||
        (ends_early(columns, column) && ends_early(columns, signal)))
        return true;
    bool keeps_pattern = column == leader + 2 * pairs->count || chop_time_rank(first) == 0;
    bool same_unit = chop_stated_seconds(columns, column) == chop_stated_seconds(columns, leader);
    return keeps_pattern && (are_namesakes(label, first) || is_named_after(label, columns->labels[signal])) &&
           (!same_unit ? chop_names_time(label)
                       : overlap(chop_columns_course(columns, leader), chop_columns_course(columns, column)));
}

static void find_by_labels(chop_pairs *pairs, const chop_row_plan *plan, const chop_columns *columns,
                           bool is_asked) {
    size_t first = 0;
    while (first < 2 && first < columns->count &&
           (plan->columns[first].role != CHOP_VALUES || !may_be_own_time(columns, first, first)))
        first++;
    if (first == 2 || first == columns->count)
        return;
    pairs->time_comes_last =
        first == 1 && *columns->labels[0] && may_be_own_time(columns, plan->required - 1, first);
    pairs->columns[pairs->count++] = first;
    for (size_t c = first + 2; c < plan->required; c++)
        if (may_be_own_time(columns, c, first) && (is_asked || serves_its_neighbour(pairs, columns, c)))
            pairs->columns[pairs->count++] = c;
}

/* Copies of one column need no merging, and so are read as they come. */
static bool are_copies(const chop_pairs *pairs, const chop_columns *columns) {
    size_t first = pairs->columns[0];
    for (size_t p = 1; p < pairs->count; p++) {
        if (strcmp(columns->labels[pairs->columns[p]], columns->labels[first]) != 0 ||
            strcmp(chop_columns_unit(columns, pairs->columns[p]), chop_columns_unit(columns, first)) != 0)
            return false;
        for (size_t r = 0; r < columns->rows; r++)
            if (!chop_cells_equal(chop_columns_cell(columns, r, pairs->columns[p]),
                                  chop_columns_cell(columns, r, first)))
                return false;
    }
    return columns->table->is_even || columns->table->dialect.separator == ' ';
}

/* Without labels that say so, every other column may still run like time. */
static bool look_like_pairs(const chop_row_plan *plan, const chop_columns *columns) {
    if (plan->required < 4 || plan->required % 2 != 0 || columns->table->sample->is_modelica_table)
        return false;
    for (size_t c = 0; c < plan->required; c++)
        if (chop_time_rank(columns->labels[c]) > 0)
            return false;
    chop_course first = chop_columns_course(columns, 0);
    bool differ = false;
    for (size_t c = 2; c < plan->required; c += 2) {
        chop_course course = chop_columns_course(columns, c);
        double ratio = (course.last - course.first) / (first.last - first.first);
        if (course.count < TELLING_ROWS || !chop_course_rises(course) ||
            chop_stated_seconds(columns, c) < 0 || !(ratio > 0.1 && ratio < 10) ||
            fabs(course.first - first.first) > fmax(first.most_step, course.most_step) ||
            !(chop_course_is_even(course) || ends_early(columns, c)))
            return false;
        differ |= !columns->statistics[c].repeats_first;
    }
    return differ;
}

/* All count from the first column's zero. */
static bool find_timebases(chop_pairs *pairs, const chop_columns *columns, chop_input *input) {
    const chop_timebase *first = pairs->timebases;
    for (size_t p = 0; p < pairs->count; p++) {
        chop_timebase *base = &pairs->timebases[p];
        if (!chop_timebase_find(base, columns, pairs->columns[p], input->options.time_unit))
            return false;
        bool same_unit = chop_scaled(base->scale, 1) == chop_scaled(first->scale, 1);
        bool same_kind = (base->form == CHOP_STAMPED_TIME) == (first->form == CHOP_STAMPED_TIME) &&
                         base->zero.has_date == first->zero.has_date && !base->zero.lacks_year;
        if (!same_kind || (!same_unit && (base->is_stated != first->is_stated ||
                                          base->form != CHOP_PLAIN_TIME || first->form != CHOP_PLAIN_TIME)))
            return chop_fail(input->log,
                             "the time columns %s and %s do not count alike; give them one form and one unit",
                             chop_columns_quote(columns, pairs->columns[0]).text,
                             chop_columns_quote(columns, pairs->columns[p]).text);
        if (same_unit)
            *base = *first;
    }
    input->origin = first->origin;
    return true;
}

bool chop_pairs_plan(chop_pairs *pairs, chop_row_plan *plan, const chop_columns *columns, chop_input *input) {
    const chop_trace_options *options = &input->options;
    bool is_asked = options->layout == CHOP_LAYOUT_PAIRS;
    if (is_asked && (options->dt > 0 || options->time_name))
        return chop_fail(input->log,
                         "--layout pairs takes each signal's time from the file, and so goes with neither "
                         "--time nor --dt");
    if (!is_asked && (options->layout != CHOP_LAYOUT_AUTO || options->dt > 0 || options->time_name ||
                      plan->required < 4 || columns->table->sample->has_blank_time))
        return true;
    if (!(pairs->columns = chop_try_alloc(columns->count, sizeof *pairs->columns, input->log)))
        return false;
    find_by_labels(pairs, plan, columns, is_asked);
    if (!is_asked && (pairs->count < 2 || are_copies(pairs, columns))) {
        bool is_doubtful = pairs->count < 2 && look_like_pairs(plan, columns);
        pairs->count = 0;
        return !is_doubtful || chop_fail(input->log,
                                         "every other column runs like time; give --layout pairs if each "
                                         "signal has its own, and else --layout wide");
    }
    if (pairs->count < 2) {
        if (plan->required % 2 != 0)
            return chop_fail(input->log, "--layout pairs: the rows have an odd number of columns, %zu",
                             plan->required);
        pairs->time_comes_last = false;
        for (pairs->count = 0; pairs->count < plan->required / 2; pairs->count++)
            pairs->columns[pairs->count] = 2 * pairs->count;
    }
    if (!(pairs->timebases = chop_try_alloc(pairs->count, sizeof *pairs->timebases, input->log)) ||
        !find_timebases(pairs, columns, input))
        return false;
    for (size_t c = 0; c < pairs->columns[0] && !pairs->time_comes_last; c++)
        plan->columns[c].role = *columns->labels[c] ? plan->columns[c].role : CHOP_IGNORED;
    for (size_t p = 0; p < pairs->count; p++)
        plan->columns[pairs->columns[p]] =
            (chop_column_plan){.role = CHOP_OWN_TIME, .timebase = &pairs->timebases[p]};
    /* Between spaces, nothing shows which cells a short row lacks. */
    plan->rows_may_be_short = plan->dialect.separator != ' ';
    plan->keeps_text = true;
    chop_warn(input->log,
              "each signal's time is taken from the nearest of %zu time columns %s it, starting with %s, %s; "
              "else give --time",
              pairs->count, pairs->time_comes_last ? "after" : "before",
              chop_columns_quote(columns, pairs->columns[0]).text,
              chop_timebase_describe(pairs->timebases).text);
    return true;
}

static bool collect_row(const chop_pairs *pairs, const chop_row_plan *plan, const double *values,
                        uint64_t line, chop_merger *merger, const chop_input *input) {
    for (size_t c = 0, p = 0, series = 0; c < plan->cells; c++) {
        const chop_column_plan *column = &plan->columns[c];
        p += p + 1 < pairs->count &&
             c == (pairs->time_comes_last ? pairs->columns[p] + 1 : pairs->columns[p + 1]);
        double time = values[plan->columns[pairs->columns[p]].signal];
        for (size_t e = 0; column->role != CHOP_OWN_TIME && e < column->length; e++, series++) {
            double value = values[column->signal + e];
            if (isnan(time) && !isnan(value))
                return chop_fail(input->log, "line %" PRIu64 ": %s has a value, but no time", line,
                                 chop_quote_name(merger->signals.list[series].name).text);
            if (!isnan(time) && column->role != CHOP_LATE_TEXT &&
                !chop_merger_append(merger, series, (chop_timed_value){time, value, line}, input))
                return false;
        }
    }
    return true;
}

bool chop_pairs_collect(const chop_pairs *pairs, chop_row_reader *reader, chop_merger *merger,
                        chop_input *input) {
    const chop_row_plan *plan = &reader->plan;
    for (const chop_column_plan *column = plan->columns; column < plan->columns + plan->cells; column++)
        for (size_t e = 0; column->role != CHOP_OWN_TIME && e < column->length; e++) {
            const chop_named_signal *signal = &input->signals.list[column->signal + e];
            if (!chop_merger_add(merger, signal->name, signal->unit, input->log))
                return false;
        }
    for (chop_batch batch; chop_reader_read(reader, input, &batch);) {
        if (batch.count == 0)
            return true;
        for (size_t r = 0; r < batch.count; r++)
            if (!collect_row(pairs, plan, batch.values + r * plan->width, chop_batch_place(&batch, r), merger,
                             input))
                return false;
    }
    return false;
}

void chop_pairs_free(chop_pairs *pairs) {
    free(pairs->columns);
    free(pairs->timebases);
}
