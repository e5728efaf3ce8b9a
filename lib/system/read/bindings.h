/* Reads SSP's parameter bindings: values inline or in an SSV file, under names that an SSM mapping may
 * change.
 */
#ifndef CHOP_SYSTEM_READ_BINDINGS_H
#define CHOP_SYSTEM_READ_BINDINGS_H

#include "layout.h"

/* Those of a <System> or <Component> in the file `ssd`, which has been read as `scope`. `source` is the
 * component's own file, or NULL. */
bool chop_bindings_read(chop_layout *layout, const xmlNode *node, chop_element *scope, const chop_file *ssd,
                        const chop_file *source, chop_log *log);

#endif
