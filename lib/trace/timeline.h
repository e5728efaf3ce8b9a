/* Keeps time from falling, whatever the format: by an error, or by dropping the rows that were redone. */
#ifndef CHOP_TRACE_TIMELINE_H
#define CHOP_TRACE_TIMELINE_H

#include "format.h"

/* Rewinding reaches back this many rows, or fewer where they would hold more values than this. */
enum { CHOP_REWIND_ROWS = 100000, CHOP_REWIND_VALUES = 2000000 };

typedef struct chop_timeline chop_timeline;

/* `place` is the word for what messages count. NULL if memory runs out. */
chop_timeline *chop_timeline_create(const chop_input *input, const char *place);
/* Accepts NULL. */
void chop_timeline_destroy(chop_timeline *timeline);

/* Replaces the batch by the rows that are now certain, which may be none. Once the file has ended, pass
 * empty batches until one comes back empty. */
bool chop_timeline_pass(chop_timeline *timeline, chop_batch *batch);

/* Gives the warnings. */
void chop_timeline_finish(chop_timeline *timeline);

#endif
