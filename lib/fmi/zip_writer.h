/* Builds a zip archive in memory. The same entries in the same order give the same bytes. */
#ifndef CHOP_FMI_ZIP_WRITER_H
#define CHOP_FMI_ZIP_WRITER_H

#include "xml.h"

typedef struct chop_bytes {
    char *data; /* from malloc */
    size_t size;
} chop_bytes;

/* The document as UTF-8. */
chop_bytes chop_xml_bytes(xmlDoc *document);

typedef struct chop_zip_writer chop_zip_writer;

/* Failures go to this log, and show when the archive is finished. */
chop_zip_writer *chop_zip_start(chop_log *log);
/* The data, and the archives that entries are copied from, must last until then. */
void chop_zip_add(chop_zip_writer *writer, const char *name, const void *data, size_t size);
/* Checks that the entry is whole, and copies it as it is compressed. A link becomes a plain file. */
void chop_zip_copy(chop_zip_writer *writer, const char *name, chop_archive *from, const chop_entry *entry);
/* Releases the writer. */
bool chop_zip_finish(chop_zip_writer *writer, chop_bytes *archive);

#endif
