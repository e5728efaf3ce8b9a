/* MATLAB keeps the content of an object, such as a timeseries, in a form that only it can read. */
#ifndef CHOP_TRACE_MAT_OBJECTS_H
#define CHOP_TRACE_MAT_OBJECTS_H

#include "workspace.h"

/* The first object that is likely to hold signals or else, with `any_class`, the first at all. NULL if there
 * is none. Where several timeseries stand side by side, it is the structure or workspace that holds them. */
const chop_mat_variable *chop_object_find(const chop_mat_variable *workspace, bool any_class);

/* Gives the line of MATLAB that saves the object's signals so that they can be read: as the error, or else as
 * a warning. */
void chop_object_report(const chop_mat_variable *object, bool is_error, chop_log *log);

#endif
