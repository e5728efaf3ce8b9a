/* Dates without a year, as EnergyPlus writes them. Each is first read in a leap year; the order of the rows
 * then shows whether February had a 29th, and where a new year begins. */
#ifndef CHOP_TRACE_TEXT_YEARLESS_H
#define CHOP_TRACE_TEXT_YEARLESS_H

#include "trace/format.h"
#include "trace/text/5_columns/timebase.h"

/* Start from {0}. */
typedef struct chop_yearless {
    double last, last_step, shift; /* seconds */
} chop_yearless;

/* Corrects the times. Where the dates jump, as from one design day to the next, it stops the batch before
 * that row, and returns the row's place. Else 0. */
uint64_t chop_yearless_mend(chop_yearless *state, const chop_timebase *base, chop_batch *batch);

#endif
