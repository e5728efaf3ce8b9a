/* Cuts the rows' text into chunks of whole lines, and has them parsed ahead on a pool of threads. */
#ifndef CHOP_TRACE_TEXT_CHUNKS_H
#define CHOP_TRACE_TEXT_CHUNKS_H

#include "parse.h"

typedef struct chop_chunk {
    chop_parse parse;
    int error;        /* an errno, if the text could not be read */
    bool is_overlong; /* the line after its text is beyond CHOP_LONGEST_LINE */
    double progress;
} chop_chunk;

typedef struct chop_chunks chop_chunks;

/* The rows begin at the sample's line `first_row`. Takes over the sample, and leaves it empty. NULL if memory
 * runs out. */
chop_chunks *chop_chunks_create(chop_sample *sample, size_t first_row, chop_decoder *decoder,
                                const chop_row_plan *plan, const chop_trace_options *options);
/* Accepts NULL. */
void chop_chunks_destroy(chop_chunks *chunks);

/* The next chunk, parsed as far as it can be, or NULL at the end. The one before is no longer valid.
 * If that one stopped as CHOP_STARVED, its remaining text now starts this one. If memory runs out, a chunk
 * has the error ENOMEM. */
chop_chunk *chop_chunks_next(chop_chunks *chunks);

/* Waits until no thread is parsing. */
void chop_chunks_settle(chop_chunks *chunks);

#endif
