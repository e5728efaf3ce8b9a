/* Chooses a file's reader by its content. */
#ifndef CHOP_TRACE_CHOOSE_H
#define CHOP_TRACE_CHOOSE_H

#include "format.h"

/* NULL, with a message, if the file is empty or of a kind that this build does not read. */
const chop_format *chop_format_choose(chop_source *source, chop_log *log);

#endif
