/* Lines among the rows, or after them, that are no data: the header once more, a comment, a closing line. */
#ifndef CHOP_TRACE_TEXT_ASIDES_H
#define CHOP_TRACE_TEXT_ASIDES_H

#include "faults.h"

enum { CHOP_HEADER_LINES = 64 };

/* The last lines above the first row. Start from {0}, and free `text`. */
typedef struct chop_preamble {
    char *text;
    chop_cell lines[CHOP_HEADER_LINES];
    size_t count;
    chop_cell names; /* the header's own line, or an empty cell */
} chop_preamble;

bool chop_preamble_keep(chop_preamble *preamble, const chop_columns *columns);

typedef enum chop_aside {
    CHOP_FAULTY_ROW,
    CHOP_FILLER, /* a comment, a rule, or a line that also stands above the first row */
    CHOP_HEADER_AGAIN,
    CHOP_PROSE /* it may close the file, or start a new title */
} chop_aside;

chop_aside chop_aside_of(const chop_preamble *preamble, const chop_row_plan *plan,
                         const chop_stopped_row *row);

#endif
