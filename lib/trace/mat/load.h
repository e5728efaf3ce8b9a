/* Loads a MAT file of version 5 to 7.3 into memory, through matio. */
#ifndef CHOP_TRACE_MAT_LOAD_H
#define CHOP_TRACE_MAT_LOAD_H

#include "workspace.h"

/* Adds the file's variables to the workspace. The source must not be a stream. Version 7.3 is HDF5. */
bool chop_workspace_load(chop_mat_variable *workspace, const chop_source *source, bool is_hdf5,
                         chop_log *log);

#endif
