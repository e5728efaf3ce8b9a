/* Checks the length that a sound file's header declares against the file. libsndfile does not: it reads
 * what is there, and reports success. */
#ifndef CHOP_TRACE_SOUND_CHECK_H
#define CHOP_TRACE_SOUND_CHECK_H

#include "source.h"

/* Fails if the file is truncated, and warns if its header was never completed. A container that declares no
 * length passes. The source must not be a stream. */
bool chop_sound_check(const chop_source *source, chop_log *log);

#endif
