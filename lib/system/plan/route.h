/* Follows the links that end at an FMU's variable back to where its value comes from, through the connectors
 * of any systems, and finds what happens to the value on the way. */
#ifndef CHOP_SYSTEM_PLAN_ROUTE_H
#define CHOP_SYSTEM_PLAN_ROUTE_H

#include "system/read/layout.h"
#include "value.h"

/* The sizes of a variable's dimensions, as structural parameters have set them. */
typedef struct chop_extent {
    size_t rank, sizes[CHOP_MOST_DIMENSIONS];
    size_t count;
} chop_extent;

bool chop_extent_of(const chop_layout *layout, const chop_element *component, const chop_variable *variable,
                    chop_extent *extent, chop_log *log);

/* Pairs of a source's value and what the sink gets for it. Any other value passes unchanged. */
typedef struct chop_value_map {
    double (*pairs)[2];
    size_t count;
} chop_value_map;

typedef struct chop_origin {
    enum { CHOP_UNSET, CHOP_GIVEN, CHOP_CONNECTED } kind;
    long double value; /* if it is given, as the sink takes it */

    const chop_port *source; /* if it is connected, an FMU's variable */
    size_t element;
    chop_affine conversion;
    chop_value_map map;
    const char *where; /* the last connection on the way */
} chop_origin;

/* For one element of the sink, which has `count`. */
bool chop_route(chop_layout *layout, const chop_port *sink, size_t element, size_t count, chop_origin *origin,
                chop_log *log);

#endif
