/* What the replay may ask of a trace, beyond the public header. docs/formats.md gives the rules of reading.
 */
#ifndef CHOP_TRACE_TRACE_H
#define CHOP_TRACE_TRACE_H

#include "base/log.h"
#include "base/pool.h"
#include <choptrey/trace.h>

/* A larger magnitude is left out like an infinity: errors are squared, and some tools write 1e308 for one. */
#define CHOP_TRACE_LARGEST 1e150

/* Those that the trace was opened with. */
chop_log *chop_trace_log(const chop_trace *trace);
chop_pool *chop_trace_pool(const chop_trace *trace);

/* Sets the marks of the signals that a name or pattern finds, and changes no others. If it finds none, the
 * error starts with `option` and offers the nearest names. */
bool chop_trace_mark(const chop_trace *trace, const char *option, const char *name, bool *marks);

/* The share of its own magnitude by which the file's storage may have moved a time: 2^-24 for float32. It is
 * 0 where times have the digits of a double. */
double chop_trace_time_rounding(const chop_trace *trace);

/* The share of the file read so far, from 0 to 1; negative when its length is unknown. */
double chop_trace_progress(const chop_trace *trace);

#endif
