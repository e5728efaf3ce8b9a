/* A header with a name for each element of the rows' vectors:
 *
 *     # Time  (total_x total_y total_z)
 *     0.005   (12.4 699.9 -1.0)
 */
#ifndef CHOP_TRACE_TEXT_ELEMENT_NAMES_H
#define CHOP_TRACE_TEXT_ELEMENT_NAMES_H

#include "names.h"

/* What stands between such names. */
#define CHOP_NAME_DIVIDERS " \t,;()\""

/* If the line is one, gives each vector a cell that spans its elements' names. */
bool chop_names_split_elements(chop_names *names, const chop_text_table *table, size_t line);

#endif
