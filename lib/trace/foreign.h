/* Kinds of file that users may well try, and that we do not read. */
#ifndef CHOP_TRACE_FOREIGN_H
#define CHOP_TRACE_FOREIGN_H

#include "source.h"

/* Fails, with a way to get a trace out of the file, if it is of such a kind. */
bool chop_refuse_foreign(const chop_source *source, chop_log *log);

#endif
