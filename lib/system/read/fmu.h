/* The FMU files of a system. Each is read and unpacked once, however many components it serves. */
#ifndef CHOP_SYSTEM_READ_FMU_H
#define CHOP_SYSTEM_READ_FMU_H

#include "file.h"
#include "fmi/description.h"

typedef struct chop_fmu {
    const char *label;
    const chop_description *description;
    const chop_fmi_interface *interface; /* the one in use */
    bool model_exchange;
    bool wrapped;       /* by chopwrap, so it predicts its own inputs */
    const char *folder; /* absolute */
    const char *binary; /* within the folder */
} chop_fmu;

typedef struct chop_shelf chop_shelf;

/* The arena frees the shelf and its FMUs. */
chop_shelf *chop_shelf_create(chop_arena *arena);
/* `implementation` is SSP's attribute, or NULL for any. Messages start with `where`, unless that is NULL.
 * NULL on failure. */
const chop_fmu *chop_shelf_take(chop_shelf *shelf, const chop_file *file, const char *implementation,
                                const char *where, chop_log *log);
/* Waits until every FMU is unpacked, and ends the threads that did it. Call it after a failure too. */
bool chop_shelf_finish(chop_shelf *shelf, chop_log *log);

#endif
