/* The first lines of a text file, from which its layout is worked out. They are the same for a file and for
 * a pipe. */
#ifndef CHOP_TRACE_TEXT_SAMPLE_H
#define CHOP_TRACE_TEXT_SAMPLE_H

#include "decoder.h"
#include "trace/text/1_cells/cell.h"

typedef struct chop_line {
    size_t begin, end; /* offsets in the text; a comment begins after its marker */
    uint64_t number;
    bool is_comment;
} chop_line;

/* Start from {0}. */
typedef struct chop_sample {
    char *text; /* it may run on after the last line */
    size_t length;
    chop_line *lines; /* without blank lines, rules of dashes and the two declarations below */
    size_t count;
    char separator;         /* from a line "sep=;", or 0 */
    bool is_modelica_table; /* there is a line "double NAME(ROWS,COLUMNS)" */
    bool is_whole;          /* the file has no further lines */

    /* What a layout has found out. */
    bool starts_with_names; /* the first line is a list of the columns' names, whatever separates the rows */
    bool has_blank_time;    /* the first column is time in name only, and the rows are evenly spaced */
    double start, spacing;  /* of such rows, in seconds */
} chop_sample;

bool chop_sample_read(chop_sample *sample, chop_decoder *decoder, chop_log *log);
void chop_sample_free(chop_sample *sample);

/* Removes the lines from `first` up to `after`. */
void chop_sample_drop(chop_sample *sample, size_t first, size_t after);

/* A blank line, a row of empty cells, or a rule such as ------. */
static inline bool chop_is_rule(const char *at, const char *end) {
    return chop_consists_of(at, end, " \t\f,;\"-=_*+|");
}

static inline chop_cell chop_sample_line(const chop_sample *sample, size_t line) {
    return (chop_cell){sample->text + sample->lines[line].begin, sample->text + sample->lines[line].end,
                       false};
}

static inline chop_cell_cursor chop_sample_cursor(const chop_sample *sample, size_t line) {
    return (chop_cell_cursor){.at = sample->text + sample->lines[line].begin,
                              .end = sample->text + sample->lines[line].end};
}

/* Reports a line beyond CHOP_LONGEST_LINE. */
void chop_report_long_line(uint64_t number, chop_log *log);

#endif
