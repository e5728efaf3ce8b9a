/* Finds what is time among a MATLAB file's variables: what --time names, or else each vector with a name of
 * time, or else the only vector or the edges of matrices that rise. */
#ifndef CHOP_TRACE_MAT_FIND_TIME_H
#define CHOP_TRACE_MAT_FIND_TIME_H

#include "trace/format.h"
#include "workspace.h"

/* Sets `time_field` in those variables, and turns them so that their records are the times. It warns of a
 * guess, and fails where there are two readings, or none and no --dt. */
bool chop_workspace_find_time(chop_mat_variable *workspace, chop_input *input);

/* Whether two fields hold the same times. A failure to read is left in the log. */
bool chop_same_times(chop_matrix *a, size_t field_of_a, chop_matrix *b, size_t field_of_b, chop_log *log);

#endif
