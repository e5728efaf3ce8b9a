/* LabVIEW's measurement files. Unless it is told otherwise, it leaves the time column blank, and gives the
 * spacing of each channel in the header:
 *
 *     X0        0.000000E+0  0.000000E+0
 *     Delta_X   0.005000     0.005000
 *     X_Value   torque       speed
 *               12.000000    700.000000
 */
#include "layouts.h"
#include "trace/text/1_cells/kind.h"
#include <math.h>

static size_t find_key(const chop_sample *sample, size_t before, const char *key) {
    size_t line = 0;
    for (chop_cell text; line < before; line++)
        if (text = chop_sample_line(sample, line), chop_take_keyword(&text, key))
            break;
    return line;
}

/* The cell that all channels have after this key. Empty if there is none, or if they differ. */
static chop_cell shared_cell(const chop_sample *sample, size_t names, const char *key) {
    size_t line = find_key(sample, names, key);
    chop_cell none = {sample->text, sample->text, false}, shared = none;
    if (line == names)
        return none;
    chop_dialect dialect = {.separator = sample->separator};
    chop_cell_cursor cursor = chop_sample_cursor(sample, line);
    for (chop_cell_next(&cursor, &dialect); !cursor.ended;) {
        chop_cell cell = chop_cell_next(&cursor, &dialect);
        if (shared.begin == shared.end)
            shared = cell;
        else if (cell.begin < cell.end && !chop_cells_equal(cell, shared))
            return none;
    }
    return shared;
}

static bool read_spacing(chop_sample *sample, size_t names, chop_log *log) {
    chop_cell dimension = shared_cell(sample, names, "x_dimension ");
    if (dimension.begin < dimension.end && !chop_cell_is_among(dimension, "time zeit temps "))
        return chop_fail(
            log, "the X_Dimension of this LabVIEW file is %s, and not time; give --dt to replay it anyway",
            chop_quote_bytes(dimension.begin, chop_cell_length(dimension)).text);
    sample->spacing = chop_cell_value(shared_cell(sample, names, "delta_x "), sample->separator);
    sample->start = chop_cell_value(shared_cell(sample, names, "x0 "), sample->separator);
    sample->start = isfinite(sample->start) ? sample->start : 0;
    return (sample->spacing > 0 && isfinite(sample->spacing)) ||
           chop_fail(log,
                     "this LabVIEW file has no times, and no Delta_X that all its channels share; give --dt, "
                     "or save it with a time column for each channel");
}

bool chop_layout_labview(chop_sample *sample, const chop_input *input) {
    size_t reach = sample->count < CHOP_LAYOUT_REACH ? sample->count : CHOP_LAYOUT_REACH;
    size_t names = find_key(sample, reach, "x_value ");
    if (names == reach || names + 1 == sample->count ||
        find_key(sample, names, "***end_of_header*** ") == names)
        return true;
    chop_cell header = chop_sample_line(sample, names);
    const char *after = header.begin + strlen("X_Value");
    if (after == header.end || !chop_is_one_of(*after, "\t,;"))
        return true;
    sample->separator = *after;
    sample->has_blank_time = *chop_sample_line(sample, names + 1).begin == sample->separator;
    bool needs_spacing = sample->has_blank_time && input->options.dt <= 0 && !input->options.time_name;
    if (needs_spacing && !read_spacing(sample, names, input->log))
        return false;
    chop_sample_drop(sample, 0, names);
    return true;
}
