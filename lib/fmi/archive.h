/* Reads zip archives that others wrote: FMUs and SSP files. Messages leave the archive's name to the caller.
 *
 * Opening checks every name and the limits, before anything is unpacked. Names are then plain: parts
 * joined by slashes, none of them empty, "." or "..". A folder's name ends in a slash. Of two entries with
 * one name the later counts. An archive is for one thread at a time. */
#ifndef CHOP_FMI_ARCHIVE_H
#define CHOP_FMI_ARCHIVE_H

#include "base/log.h"
#include <stdint.h>

/* For an archive together with all that are opened inside it. */
#define CHOP_ARCHIVE_MOST_GIB 4
#define CHOP_ARCHIVE_MOST_ENTRIES 200000
#define CHOP_ARCHIVE_MOST_NESTING 4
/* For one entry's name. */
#define CHOP_ARCHIVE_MOST_FOLDERS 64

typedef struct chop_archive chop_archive;

typedef struct chop_entry {
    char *name;
    uint64_t size;  /* unpacked, in bytes */
    uint64_t index; /* libzip's */
} chop_entry;

/* Both give NULL on failure. An inner archive must be closed before the outer one. */
chop_archive *chop_archive_open(const char *path, chop_log *log);
chop_archive *chop_archive_open_inner(chop_archive *outer, const chop_entry *entry, chop_log *log);
void chop_archive_close(chop_archive *archive);

/* From now on the archive is this folder of it, whose name ends in a slash. Earlier entries are void. */
void chop_archive_narrow(chop_archive *archive, const char *folder);

/* In the order of their names. */
const chop_entry *chop_archive_entries(const chop_archive *archive, size_t *count);
/* NULL if there is none. */
const chop_entry *chop_archive_find(const chop_archive *archive, const char *name);

/* The entry's bytes and a NUL, which the caller frees. NULL if it is damaged, or larger than `most`. */
char *chop_archive_read(chop_archive *archive, const chop_entry *entry, size_t most, chop_log *log);
/* Writes the entry to a descriptor, or with -1 only checks that it is whole. */
bool chop_archive_extract(chop_archive *archive, const chop_entry *entry, int descriptor, chop_log *log);
/* Writes the entries whose names start with `prefix` below a folder that the caller has made, and has put no
 * link into. Each becomes a plain file or folder that only the user can reach, and never a link. */
bool chop_archive_unpack(chop_archive *archive, const char *prefix, const char *folder, chop_log *log);

/* The plain form of a name, which the caller frees. NULL if it would lead out of its folder. */
char *chop_archive_plain_name(const char *name);

/* libzip's handle, to copy entries without unpacking them. */
struct zip *chop_archive_zip(const chop_archive *archive);

#endif
