/* Each signal along a row. The whole file is read, turned, and then read again as an ordinary table.
 *
 *     time,0,0.005,0.01
 *     torque,12,12.463,12.915
 */
#include "base/allocate.h"
#include "layouts.h"
#include "trace/text/1_cells/course.h"
#include "trace/text/1_cells/kind.h"
#include "trace/text/1_cells/words.h"
#include "turn.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    EXAMINED_CELLS = 256,
    EXAMINED_LINES = 64,
    LEAST_NAMED_TIMES = 3,
    LEAST_BARE_TIMES = 5,
    MOST_LABELS = 2 /* a name and a unit */
};

/* The start of a line, seen as one signal. */
typedef struct signal_line {
    chop_cell name;
    size_t labels, values; /* cells before the first value, and from there on */
    bool is_sound;         /* it has numbers, and no words among them */
    chop_course course;
} signal_line;

static signal_line signal_line_of(const chop_sample *sample, size_t line, char separator) {
    chop_cell_cursor cursor = chop_sample_cursor(sample, line);
    signal_line found = {.name = {cursor.at, cursor.at, false}};
    while (!cursor.ended && found.labels + found.values < EXAMINED_CELLS) {
        chop_cell cell = chop_cell_next(&cursor, &(chop_dialect){.separator = separator});
        chop_number number;
        chop_cell_kind kind = chop_kind_of(cell, separator, &number);
        if (found.values == 0 && (kind == CHOP_WORD || cell.begin == cell.end) &&
            found.labels < MOST_LABELS) {
            found.name = found.labels++ ? found.name : cell;
        } else if (kind == CHOP_WORD || kind == CHOP_ARRAY) {
            return found;
        } else {
            found.values++;
            chop_course_add(&found.course, chop_cell_value(cell, separator));
        }
    }
    found.is_sound = found.course.count > 0;
    return found;
}

/* The sample's last lines, as far up as they are all signals with names, or all without. */
typedef struct signal_block {
    char separator;
    size_t first, lines, values;
    bool has_names, has_header;
    size_t time_line; /* one that is named as time and rises, or SIZE_MAX */
    signal_line top;
    chop_course first_column; /* from the last line upwards, and negated so that time would rise */
} signal_block;

static bool is_time_line(const signal_line *line, const chop_input *input) {
    chop_quote name = chop_quote_bytes(line->name.begin, chop_cell_length(line->name));
    name.text[strlen(name.text) - 1] = '\0';
    const char *label = name.text + 1, *wanted = input->options.time_name;
    return (wanted ? strncasecmp(label, wanted, strlen(wanted)) == 0 : chop_names_time(label)) &&
           line->course.count >= LEAST_NAMED_TIMES && chop_course_may_be_time(line->course);
}

static signal_block block_of(const chop_sample *sample, char separator, const chop_input *input) {
    signal_block block = {.separator = separator, .first = sample->count, .time_line = SIZE_MAX};
    for (size_t line = sample->count; line-- > 0;) {
        /* Of a long sample, only both ends are examined. */
        if (block.lines == EXAMINED_LINES && line > EXAMINED_LINES)
            line = EXAMINED_LINES;
        if (sample->lines[line].is_comment)
            continue;
        signal_line found = signal_line_of(sample, line, separator);
        bool has_name = found.name.begin < found.name.end;
        /* pandas leaves the corner empty, before the index that it has turned. */
        bool is_corner = block.has_names && !has_name && found.labels > 0;
        if (!found.is_sound || (block.lines > 0 && has_name != block.has_names && !is_corner) ||
            (block.lines > 0 && 2 * found.values < block.values)) {
            block.has_header = !found.is_sound && found.labels == MOST_LABELS && found.values == 0;
            break;
        }
        if (is_corner && block.time_line != SIZE_MAX)
            break;
        block.has_names = has_name || is_corner;
        block.first = line;
        block.values = block.lines++ == 0 ? found.values : block.values;
        block.top = found;
        chop_course_add(&block.first_column, -found.course.first);
        if (has_name ? is_time_line(&found, input)
                     : is_corner && found.course.count >= LEAST_NAMED_TIMES &&
                           chop_course_may_be_time(found.course) && !chop_course_counts(found.course))
            block.time_line = line;
    }
    return block;
}

/* Without a name of time, the shape is all that speaks for it. */
static bool may_be_transposed(const signal_block *block, const chop_input *input) {
    if (block->has_header || block->lines < 2 || block->values < LEAST_BARE_TIMES)
        return false;
    if (block->has_names)
        return block->values > 4 * block->lines;
    chop_course down = block->first_column, along = block->top.course;
    bool is_time_down = chop_course_is_even(down) && (down.count >= 4 || chop_course_counts(along));
    if (input->options.dt > 0 || input->options.time_name || is_time_down ||
        !chop_course_may_be_time(along) || 2 * along.repeats >= along.count)
        return false;
    return block->values > block->lines || (chop_course_is_even(along) && !chop_course_may_be_time(down));
}

/* Most files end with a row that starts with a number, below a first row that does not rise. */
static bool is_worth_a_look(const chop_sample *sample, char separator) {
    size_t last = sample->count - 1, first = chop_first_numbers(sample, 0);
    while (last > 0 && sample->lines[last].is_comment)
        last--;
    chop_cell text = chop_sample_line(sample, last);
    if (!memchr(text.begin, separator, chop_cell_length(text)))
        return false;
    return chop_first_numbers(sample, last) != last ||
           chop_course_may_be_time(signal_line_of(sample, first, separator).course);
}

bool chop_layout_transposed(chop_sample *sample, chop_decoder *decoder, chop_input *input) {
    chop_trace_layout wanted = input->options.layout;
    bool is_asked = wanted == CHOP_LAYOUT_TRANSPOSED;
    if (!is_asked && (wanted != CHOP_LAYOUT_AUTO || sample->starts_with_names || sample->has_blank_time ||
                      sample->is_modelica_table))
        return true;
    for (const char *separator = "\t;|, "; *separator; separator++) {
        if ((sample->separator && *separator != sample->separator) ||
            !(is_asked || is_worth_a_look(sample, *separator)))
            continue;
        signal_block block = block_of(sample, *separator, input);
        if (block.lines == 0 || block.values < 2)
            continue;
        bool is_named = block.time_line != SIZE_MAX && block.lines > 1 &&
                        !(block.has_header && block.values < block.lines);
        if (is_named && !is_asked)
            chop_warn(input->log, "the signals run along the rows, with time on line %" PRIu64,
                      sample->lines[block.time_line].number);
        if (is_named || is_asked) {
            input->place = "column";
            return chop_turn_table(sample, decoder, block.first, *separator, input->log);
        }
        return !may_be_transposed(&block, input) ||
               chop_fail(input->log,
                         "the table may be transposed, with each signal along a row from line %" PRIu64
                         " on; give --layout transposed if so, and else --layout wide",
                         sample->lines[block.first].number);
    }
    return !is_asked ||
           chop_fail(input->log, "--layout transposed: the file does not end with rows of numbers");
}
