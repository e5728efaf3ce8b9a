/* A file of a system, which lies on the disk or in an archive. */
#ifndef CHOP_SYSTEM_READ_FILE_H
#define CHOP_SYSTEM_READ_FILE_H

#include "fmi/xml.h"
#include "system/arena.h"

typedef struct chop_file {
    chop_archive *archive; /* NULL on the disk */
    const char *path;      /* on the disk, or the entry's name */
    const char *label;     /* for messages, as in "car.ssp: resources/wheel.fmu" */
} chop_file;

chop_file chop_file_on_disk(const char *path);
/* An entry of the archive that `outer` has been opened as. */
chop_file chop_file_within(chop_arena *arena, const chop_file *outer, chop_archive *archive,
                           const char *name);
/* The file that the `source` of an element in `base` names. It fails if there is none. */
bool chop_file_follow(chop_arena *arena, const chop_file *base, const xmlNode *element, chop_file *file,
                      chop_log *log);

/* Both give NULL on failure. The caller closes the archive, and the arena frees the document. */
chop_archive *chop_file_open_archive(const chop_file *file, chop_log *log);
const xmlNode *chop_file_read_xml(chop_arena *arena, const chop_file *file, const char *root, chop_log *log);

/* Moves the error of `inner`, if any, to `log`, after the label. Clears `inner`, and is false. */
bool chop_fail_within(chop_log *log, const char *label, chop_log *inner);
/* "FILE, line N, <Element>", as messages about an element start. */
const char *chop_where(chop_arena *arena, const xmlNode *element);
/* Fails by the name of the first child that is not among `known`, a list that ends in NULL. Annotations, meta
 * data, signatures and geometry change no result, and pass. */
bool chop_refuse_others(const xmlNode *element, const char *const *known, chop_log *log);

#endif
