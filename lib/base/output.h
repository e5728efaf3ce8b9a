/* Output files that appear whole or not at all. */
#ifndef CHOP_BASE_OUTPUT_H
#define CHOP_BASE_OUTPUT_H

#include "base/log.h"
#include "base/scratch.h"

typedef struct chop_output chop_output;

/* Call first in main. From then on a fatal signal or an exit removes unfinished files, and a closed pipe, a
 * closed standard output or a size limit is a failed write. */
void chop_output_setup(void);

/* No later output may replace this file, under any of its names. "-" is standard input. */
void chop_output_protect(const char *path);

/* Writes beside `path` under a temporary name. A device or a pipe is written directly. NULL on failure. */
chop_output *chop_output_open(const char *path, chop_log *log);
FILE *chop_output_stream(chop_output *output);
/* The temporary name, to read back what has been flushed; NULL for a device or a pipe. */
const char *chop_output_draft(const chop_output *output);
/* Flushes, and fails if any write so far did. */
bool chop_output_check(chop_output *output, chop_log *log);

/* Puts the file in place if every write succeeded, else removes it. Either way `output` is released. */
bool chop_output_commit(chop_output *output, chop_log *log);
/* Removes the file and releases `output`, which may be NULL. */
void chop_output_discard(chop_output *output);

/* Makes a folder and its parents, where they are missing. */
bool chop_output_folder(const char *path, chop_log *log);

/* Flushes standard output, and fails if any write to it did. */
bool chop_stdout_finish(chop_log *log);

#endif
