/* The names and patterns of one option, such as --hold, tried on variables. A name that is exactly some
 * variable's is never read as a pattern. */
#ifndef CHOP_SYSTEM_PLAN_PICK_H
#define CHOP_SYSTEM_PLAN_PICK_H

#include "route.h"
#include "system/system.h"

typedef struct chop_picker {
    const chop_arguments *texts;
    bool *exact, *used;
    bool *retired; /* no longer tried */
} chop_picker;

chop_picker chop_picker_create(chop_layout *layout, const chop_arguments *texts, chop_log *log);
typedef enum chop_pick { CHOP_NOT_PICKED, CHOP_BY_PATTERN, CHOP_BY_NAME } chop_pick;

/* How closely the texts fit the name. Those that fit count as used. */
chop_pick chop_picks(chop_picker *picker, const char *name);
/* The first text that has fitted nothing, or NULL. */
const char *chop_picker_unused(const chop_picker *picker);

/* COMPONENT.VARIABLE, and for an array's element its indices from 1, as in "a.x[2,1]". The caller frees it.
 */
char *chop_element_name(const chop_element *component, const chop_variable *variable,
                        const chop_extent *extent, size_t element);

#endif
