/* Fluent names the columns in a Lisp list, in a report file and in an XY plot:
 *
 *     ("Time Step" "torque" "flow-time")
 *     (labels "Time" "torque")
 */
#include "layouts.h"

/* Reduces the line to its names, if it is such a list. */
static bool take_list(chop_cell *line) {
    chop_cell text = chop_cell_trimmed(line->begin, line->end, false);
    if (chop_cell_length(text) < 4 || *text.begin != '(' || text.end[-1] != ')')
        return false;
    *line = chop_cell_trimmed(text.begin + 1, text.end - 1, false);
    chop_take_keyword(line, "labels ");
    return chop_cell_length(*line) >= 2 && *line->begin == '"' && line->end[-1] == '"';
}

void chop_layout_fluent(chop_sample *sample) {
    size_t first_row = chop_first_numbers(sample, 0);
    if (first_row == sample->count || first_row > CHOP_LAYOUT_REACH)
        return;
    for (size_t line = first_row; line-- > 0;) {
        chop_cell names = chop_sample_line(sample, line);
        if (sample->lines[line].is_comment || !take_list(&names))
            continue;
        sample->lines[0] = (chop_line){(size_t)(names.begin - sample->text),
                                       (size_t)(names.end - sample->text), sample->lines[line].number, false};
        sample->starts_with_names = true;
        chop_sample_drop(sample, 1, first_row);
        return;
    }
}
