/* Fortran fills a field to its edge, so that numbers may touch: 1.00E+00-2.50E+01. */
#ifndef CHOP_TRACE_TEXT_TOUCHING_H
#define CHOP_TRACE_TEXT_TOUCHING_H

/* The end of the number at `at` if another starts right there, else NULL. */
const char *chop_touching_end(const char *at, const char *end);

#endif
