/* The fast path: cells that each hold an ordinary number. It gives the same bits as chop_number_read, and
 * stops before any cell that holds something else. Each value is finite, and within CHOP_TRACE_LARGEST. */
#ifndef CHOP_TRACE_TEXT_FAST_H
#define CHOP_TRACE_TEXT_FAST_H

#include "cell.h"

/* So many bytes must be readable before and after the text, and the first after it must be a line end. */
enum { CHOP_FAST_MARGIN = 96 };

typedef struct chop_fast_kernel {
    /* Reads at most `count` cells of a row that has not ended, and returns how many. */
    size_t (*cells)(chop_cell_cursor *cursor, const chop_dialect *dialect, double *values, size_t count);
    /* Reads at most `rows` whole lines of `count` cells and perhaps a trailing separator, and returns how
     * many. It leaves the cursor at the start of a line. */
    size_t (*rows)(chop_cell_cursor *cursor, const chop_dialect *dialect, double *values, size_t count,
                   size_t rows);
} chop_fast_kernel;

const chop_fast_kernel *chop_fast_portable(void);
/* The AVX2 kernel where the processor has it, else the portable one. */
const chop_fast_kernel *chop_fast_best(void);

#endif
