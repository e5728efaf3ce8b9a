#include "time_guess.h"
#include "trace/text/1_cells/words.h"

/* In fewer rows, a signal may well rise evenly by chance. */
enum { TELLING_ROWS = 5 };

chop_time_hint chop_time_hint_of(const chop_columns *columns, size_t column) {
    const char *label = columns->labels[column];
    chop_cell_kind kind = columns->statistics[column].kind;
    if (kind != CHOP_NUMBER)
        return kind == CHOP_STAMP ? CHOP_CLEAR_HINT : CHOP_NO_HINT;
    double seconds = chop_stated_seconds(columns, column);
    if (seconds < 0 || (chop_label_has_word(label, "dt delta ") && column > 0))
        return CHOP_NO_HINT;
    if (!chop_names_time(label))
        return seconds > 0 || (*label == 't' && chop_words_of(label).list[0].end == label + 1) ||
                       chop_label_has_word(label, "elapsed ")
                   ? CHOP_FAINT_HINT
                   : CHOP_NO_HINT;
    if (chop_label_has_word(label, "cpu cputime wall walltime execution solver compute computation "))
        return CHOP_FAINT_HINT;
    return chop_label_has_word(label, "physical flow flowtime sim simulation simulated solution model ")
               ? CHOP_SIMULATED_TIME
               : CHOP_CLEAR_HINT;
}

bool chop_is_counter(const chop_columns *columns, size_t column) {
    chop_course course = chop_columns_course(columns, column);
    return columns->statistics[column].kind == CHOP_NUMBER && !course.has_fraction &&
           (chop_course_counts(course) ||
            chop_label_has_word(columns->labels[column],
                                "step timestep steps iter iteration it sample samples index idx count "
                                "counter cycle frame scan record row line seq sequence no nr number n i k "));
}

static size_t refuse(const chop_columns *columns, size_t one, size_t other) {
    chop_log_error(columns->table->log,
                   "either %s or %s could be time; name it with --time, or give the rows' spacing with --dt",
                   chop_columns_quote(columns, one).text, chop_columns_quote(columns, other).text);
    return CHOP_NO_COLUMN;
}

/* With no label to go by, another column is a rival if it runs more like time than the first does. */
static size_t unless_rivalled(const chop_row_plan *plan, const chop_columns *columns, size_t first) {
    bool is_counter = chop_is_counter(columns, first);
    if (columns->statistics[first].kind != CHOP_NUMBER ||
        (!is_counter && chop_course_is_even(chop_columns_course(columns, first))))
        return first;
    for (size_t c = first + 1; c < columns->count; c++) {
        if (plan->columns[c].role != CHOP_VALUES || columns->statistics[c].kind != CHOP_NUMBER ||
            columns->statistics[c].latest <= columns->statistics[c].start ||
            chop_stated_seconds(columns, c) < 0)
            continue;
        chop_course course = chop_columns_course(columns, c);
        /* A solver that varies its step writes the step's number, and then a time that starts near zero. */
        bool follows_counter = is_counter && c == first + 1 && chop_course_rises(course) &&
                               course.first >= 0 && 2 * course.first < course.last;
        if (course.count >= TELLING_ROWS && !chop_course_counts(course) &&
            (chop_course_is_even(course) || follows_counter))
            return refuse(columns, first, c);
    }
    return first;
}

size_t chop_time_guess(const chop_row_plan *plan, const chop_columns *columns, size_t first) {
    size_t best = CHOP_NO_COLUMN, equal = CHOP_NO_COLUMN;
    chop_time_hint best_hint = CHOP_NO_HINT, own_hint = chop_time_hint_of(columns, first);
    for (size_t c = first + 1; c < columns->count; c++) {
        chop_time_hint hint =
            plan->columns[c].role == CHOP_VALUES ? chop_time_hint_of(columns, c) : CHOP_NO_HINT;
        if (hint == CHOP_NO_HINT || hint < best_hint ||
            !chop_course_may_be_time(chop_columns_course(columns, c)))
            continue;
        equal = hint == best_hint ? c : CHOP_NO_COLUMN;
        best = hint == best_hint ? best : c;
        best_hint = hint;
    }
    chop_course own = chop_columns_course(columns, first);
    bool is_plausible = chop_course_may_be_time(own) && chop_stated_seconds(columns, first) >= 0;
    if (best == CHOP_NO_COLUMN)
        return own_hint ? first : unless_rivalled(plan, columns, first);
    if (is_plausible && own_hint >= best_hint)
        return first;
    if (is_plausible && (own_hint || !chop_is_counter(columns, first))) {
        bool is_named = best_hint > CHOP_FAINT_HINT && chop_names_time(columns->labels[best]);
        bool is_steady = own_hint || chop_course_is_even(own);
        if (!is_named)
            return is_steady ? first : refuse(columns, first, best);
        if (is_steady && best_hint != CHOP_SIMULATED_TIME &&
            (own_hint || !chop_course_is_even(chop_columns_course(columns, best))))
            return refuse(columns, first, best);
    }
    return equal == CHOP_NO_COLUMN ? best : refuse(columns, best, equal);
}
