/* Names on several levels, as pandas writes a MultiIndex and as people merge cells in a spreadsheet:
 *
 *     Variables,torque,speed          time,motor,,pump,
 *     Tags,raw,raw                    ,torque,speed,torque,speed
 *     Time,,
 */
#ifndef CHOP_TRACE_TEXT_LEVELS_H
#define CHOP_TRACE_TEXT_LEVELS_H

#include "header.h"

/* Where the header's labels do not tell the signals apart, but do so with the lines around it, replaces them.
 * Returns the last line of names. */
size_t chop_levels_merge(chop_header *header, const chop_text_table *table);

#endif
