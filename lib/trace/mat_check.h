/* Checks the headers of a version 4 MAT file against its length. matio does not: it reads a truncated file
 * with success and wrong numbers. */
#ifndef CHOP_TRACE_MAT_CHECK_H
#define CHOP_TRACE_MAT_CHECK_H

#include "source.h"

/* Whether the file starts with the header of a matrix. */
bool chop_mat_probe(const chop_source *source);

/* Whether it is a Modelica result whose matrices are real and all there. The source must not be a stream. */
bool chop_mat_check(const chop_source *source, chop_log *log);

#endif
