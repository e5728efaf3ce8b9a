/* The fast path: runs of cells that each hold an ordinary number. It gives the same bits as
 * chop_number_read, and stops before any cell of which it is not certain. */
#ifndef CHOP_TRACE_TEXT_FAST_H
#define CHOP_TRACE_TEXT_FAST_H

#include "cell.h"

/* So many bytes must be readable before and after the text, and the first one after it must be a line end. */
enum { CHOP_FAST_MARGIN = 64 };

/* Reads at most `count` cells of a row that has not ended, into values[0], values[step], ...
 * Returns how many it read. Each is finite, and within CHOP_TRACE_LARGEST. */
typedef size_t chop_fast_kernel(chop_cursor *cursor, const chop_dialect *dialect, double *values, size_t step,
                                size_t count);

chop_fast_kernel *chop_fast_portable(void);
/* The AVX2 kernel where the processor has it, else the portable one. */
chop_fast_kernel *chop_fast_best(void);

#endif
