/* Makes the rows of a table its columns. */
#ifndef CHOP_TRACE_TEXT_TURN_H
#define CHOP_TRACE_TEXT_TURN_H

#include "trace/text/2_lines/sample.h"

enum { CHOP_LARGEST_TURNED = 1 << 30 /* bytes */ };

/* Reads the rest of the file, whose table starts at the sample's line `first`. Afterwards the decoder gives
 * the turned table, and the sample is of that. */
bool chop_turn_table(chop_sample *sample, chop_decoder *decoder, size_t first, char separator, chop_log *log);

#endif
