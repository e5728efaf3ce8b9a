/* Holds the fast kernels against the plain path. The tests and the fuzz targets share it. */
#ifndef CHOP_TESTS_TRACE_KERNELS_H
#define CHOP_TESTS_TRACE_KERNELS_H

#include "trace/text/1_cells/fast.h"

/* Returns how many cells the kernel took from the start of the line, or -1 if the plain path gives other bits
 * for one of them or ends up elsewhere. */
int cells_agreed(const chop_fast_kernel *kernel, const char *line, size_t length, chop_dialect dialect);

#endif
