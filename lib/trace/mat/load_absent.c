/* Stands in for load.c in a build without matio. */
#include "load.h"

bool chop_workspace_load(chop_mat_variable *workspace, const chop_source *source, bool is_hdf5,
                         chop_log *log) {
    (void)workspace, (void)source, (void)is_hdf5;
    return chop_fail(log,
                     "this is a MATLAB file, and matio was missing when CHOPtrey was built; install "
                     "libmatio-dev and pkgconf and build again, or save the file with -v4");
}
