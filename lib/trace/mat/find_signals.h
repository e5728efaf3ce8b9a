/* Finds the signals among a MATLAB file's variables: the arrays that are as long as a time beside them, or in
 * a structure around them. */
#ifndef CHOP_TRACE_MAT_FIND_SIGNALS_H
#define CHOP_TRACE_MAT_FIND_SIGNALS_H

#include "axes.h"
#include "workspace.h"

/* The times must have been found. The workspace must outlive the axes. Fails if there is no signal. */
bool chop_workspace_find_signals(chop_mat_variable *workspace, chop_axes *axes, chop_input *input);

#endif
