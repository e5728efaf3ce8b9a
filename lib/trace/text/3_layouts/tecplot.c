/* Tecplot's text format. The names may run over several lines, and so may the record of the zone:
 *
 *     VARIABLES = "time", "torque"
 *     "speed"
 *     ZONE T="run", I=33, DATAPACKING=POINT
 */
#include "layouts.h"
#include <inttypes.h>

static bool take_variables(chop_cell *line) {
    if (!chop_take_keyword(line, "variables ") || line->begin == line->end || *line->begin != '=')
        return false;
    line->begin++;
    return true;
}

static bool goes_on_with_names(chop_cell line) {
    chop_cell text = chop_cell_trimmed(line.begin, line.end, false);
    return text.begin < text.end &&
           (chop_is_one_of(*text.begin, "\",") ||
            (!memchr(text.begin, '=', chop_cell_length(text)) && !chop_take_keyword(&text, "zone ")));
}

/* Whether it has F=BLOCK or DATAPACKING=BLOCK. */
static bool declares_blocks(chop_cell line) {
    for (const char *at = line.begin; (at = memchr(at, '=', (size_t)(line.end - at)));)
        if (chop_take_keyword(&(chop_cell){++at, line.end, false}, "block "))
            return true;
    return false;
}

bool chop_layout_tecplot(chop_sample *sample, chop_log *log) {
    size_t first_row = chop_first_numbers(sample, 0), line = 0;
    chop_cell names = {0};
    for (; line < first_row && line < CHOP_LAYOUT_REACH; line++)
        if (names = chop_sample_line(sample, line), take_variables(&names))
            break;
    if (line == first_row || line == CHOP_LAYOUT_REACH || first_row == sample->count ||
        sample->lines[line].is_comment)
        return true;
    chop_line list = sample->lines[line];
    list.begin = (size_t)(names.begin - sample->text);
    while (++line < first_row && !sample->lines[line].is_comment &&
           goes_on_with_names(chop_sample_line(sample, line)))
        list.end = sample->lines[line].end;
    for (; line < first_row; line++)
        if (declares_blocks(chop_sample_line(sample, line)))
            return chop_fail(
                log,
                "line %" PRIu64
                ": this Tecplot zone holds one variable after another; save it with DATAPACKING=POINT",
                sample->lines[line].number);
    sample->lines[0] = list;
    sample->starts_with_names = true;
    chop_sample_drop(sample, 1, first_row);
    return true;
}
