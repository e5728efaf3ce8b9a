#include "zip_writer.h"
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

enum { FIRST_OF_1980 = 1 << 5 | 1, NOON = 12 << 11 }; /* as MS-DOS writes them */
enum { DEFLATE_LEVEL = 6 };                           /* libzip's own 9 takes far longer on XML */

struct chop_zip_writer {
    zip_source_t *memory;
    zip_t *zip;
    chop_log *log;
    bool failed;
};

chop_bytes chop_xml_bytes(xmlDoc *document) {
    xmlChar *text = NULL;
    int size = 0;
    xmlDocDumpMemoryEnc(document, &text, &size, "UTF-8");
    if (!text)
        chop_exit_no_memory();
    chop_bytes bytes = {memcpy(chop_alloc((size_t)size, 1), text, (size_t)size), (size_t)size};
    xmlFree(text);
    return bytes;
}

chop_zip_writer *chop_zip_start(chop_log *log) {
    chop_zip_writer *writer = chop_alloc(1, sizeof *writer);
    writer->log = log;
    writer->memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    writer->zip = writer->memory ? zip_open_from_source(writer->memory, ZIP_TRUNCATE, NULL) : NULL;
    if (!writer->zip)
        chop_exit_no_memory();
    zip_source_keep(writer->memory);
    return writer;
}

static void fail(chop_zip_writer *writer) {
    chop_log_error(writer->log, "cannot make the new archive: %s", zip_strerror(writer->zip));
    writer->failed = true;
}

/* Returns the entry's index, or -1. */
static zip_int64_t add_source(chop_zip_writer *writer, const char *name, zip_source_t *source, bool program) {
    zip_int64_t index = source ? zip_file_add(writer->zip, name, source, ZIP_FL_ENC_UTF_8) : -1;
    zip_uint32_t mode = name[strlen(name) - 1] == '/' ? S_IFDIR | 0755 : S_IFREG | (program ? 0755 : 0644);
    if (index < 0)
        zip_source_free(source);
    if (index < 0 || zip_file_set_dostime(writer->zip, index, NOON, FIRST_OF_1980, 0) != 0 ||
        zip_file_set_external_attributes(writer->zip, index, 0, ZIP_OPSYS_UNIX, mode << 16) != 0)
        fail(writer);
    return index;
}

void chop_zip_add(chop_zip_writer *writer, const char *name, const void *data, size_t size) {
    zip_int64_t index = add_source(writer, name, zip_source_buffer(writer->zip, data, size, 0), false);
    if (index >= 0 && zip_set_file_compression(writer->zip, index, size ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                               size ? DEFLATE_LEVEL : 0) != 0)
        fail(writer);
}

static zip_source_t *as_compressed(zip_t *to, zip_t *from, zip_uint64_t index) {
#if LIBZIP_VERSION_MAJOR > 1 || LIBZIP_VERSION_MINOR >= 10
    return zip_source_zip_file(to, from, index, ZIP_FL_COMPRESSED, 0, -1, NULL);
#else
    return zip_source_zip(to, from, index, 0, 0, -1);
#endif
}

void chop_zip_copy(chop_zip_writer *writer, const char *name, chop_archive *from, const chop_entry *entry) {
    if (writer->failed || !chop_archive_extract(from, entry, -1, writer->log)) {
        writer->failed = true;
        return;
    }
    zip_t *zip = chop_archive_zip(from);
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(zip, entry->index, 0, &system, &attributes);
    bool program = system == ZIP_OPSYS_UNIX && (attributes >> 16 & S_IXUSR);
    if (entry->size == 0)
        chop_zip_add(writer, name, "", 0);
    else
        add_source(writer, name, as_compressed(writer->zip, zip, entry->index), program);
}

static bool read_back(zip_source_t *memory, chop_bytes *archive) {
    zip_stat_t status;
    if (zip_source_stat(memory, &status) != 0 || zip_source_open(memory) != 0)
        return false;
    *archive = (chop_bytes){chop_alloc(status.size, 1), status.size};
    bool ok = zip_source_read(memory, archive->data, status.size) == (zip_int64_t)status.size;
    zip_source_close(memory);
    return ok;
}

bool chop_zip_finish(chop_zip_writer *writer, chop_bytes *archive) {
    *archive = (chop_bytes){0};
    if (!writer->failed && zip_close(writer->zip) != 0)
        fail(writer);
    if (writer->failed)
        zip_discard(writer->zip);
    bool ok = !writer->failed && (read_back(writer->memory, archive) || chop_fail_no_memory(writer->log));
    if (!ok) {
        free(archive->data);
        *archive = (chop_bytes){0};
    }
    zip_source_free(writer->memory);
    free(writer);
    return ok;
}
