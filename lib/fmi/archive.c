#include "archive.h"
#include "base/output.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

struct chop_archive {
    zip_t *zip;
    chop_entry *entries;
    size_t count;
    int nesting;
    chop_archive *outermost;
    uint64_t total_bytes, total_entries; /* kept by the outermost */
};

char *chop_archive_plain_name(const char *name) {
    if (*name == '/' || *name == '\\' || (*name && name[1] == ':'))
        return NULL;
    char *plain = chop_alloc(strlen(name) + 1, 1), *end = plain;
    while (*name) {
        size_t length = strcspn(name, "/\\");
        if (length == 2 && name[0] == '.' && name[1] == '.') {
            free(plain);
            return NULL;
        }
        if (length > 1 || (length == 1 && *name != '.')) {
            end = mempcpy(end, name, length);
            if (name[length])
                *end++ = '/';
        }
        name += length + (name[length] != '\0');
    }
    return plain;
}

static size_t folder_count(const char *name) {
    size_t count = 0;
    for (; *name; name++)
        count += *name == '/';
    return count;
}

static int by_name_then_index(const void *left, const void *right) {
    const chop_entry *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static void drop_repeated_names(chop_archive *archive) {
    chop_entry *entries = archive->entries;
    qsort(entries, archive->count, sizeof *entries, by_name_then_index);
    size_t kept = 0;
    for (size_t i = 0; i < archive->count; i++)
        if (!*entries[i].name ||
            (i + 1 < archive->count && strcmp(entries[i].name, entries[i + 1].name) == 0))
            free(entries[i].name);
        else
            entries[kept++] = entries[i];
    archive->count = kept;
}

static bool list_entries(chop_archive *archive, chop_log *log) {
    chop_archive *totals = archive->outermost;
    uint64_t count = (uint64_t)zip_get_num_entries(archive->zip, 0);
    totals->total_entries += count;
    if (totals->total_entries > CHOP_ARCHIVE_MOST_ENTRIES)
        return chop_fail(log, "the archive is past the limit of %d entries", CHOP_ARCHIVE_MOST_ENTRIES);
    archive->entries = chop_alloc(count, sizeof *archive->entries);
    for (uint64_t i = 0; i < count; i++) {
        zip_stat_t status;
        if (zip_stat_index(archive->zip, i, 0, &status) != 0)
            return chop_fail(log, "the archive is damaged: %s", zip_strerror(archive->zip));
        char *name = chop_archive_plain_name(status.name);
        if (!name)
            return chop_fail(log, "the entry '%.200s' leads out of the archive's folder", status.name);
        archive->entries[archive->count++] = (chop_entry){name, status.size, i};
        if (folder_count(name) > CHOP_ARCHIVE_MOST_FOLDERS)
            return chop_fail(log, "the entry '%.60s...' is past the limit of %d nested folders", name,
                             CHOP_ARCHIVE_MOST_FOLDERS);
        if (status.size > ((uint64_t)CHOP_ARCHIVE_MOST_GIB << 30) - totals->total_bytes)
            return chop_fail(log, "the archive is past the limit of %d GiB unpacked", CHOP_ARCHIVE_MOST_GIB);
        totals->total_bytes += status.size;
    }
    drop_repeated_names(archive);
    return true;
}

/* Takes the descriptor over. */
static chop_archive *open_descriptor(int descriptor, chop_archive *outer, chop_log *log) {
    char magic[4] = "";
    bool starts_as_zip = pread(descriptor, magic, 4, 0) == 4 && memcmp(magic, "PK\3\4", 4) == 0;
    int code = 0;
    zip_t *zip = lseek(descriptor, 0, SEEK_END) > 0 ? zip_fdopen(descriptor, 0, &code) : NULL;
    if (!zip) {
        close(descriptor);
        chop_log_error(log, starts_as_zip ? "the zip archive is cut short or damaged" : "not a zip archive");
        return NULL;
    }
    chop_archive *archive = chop_alloc(1, sizeof *archive);
    *archive = (chop_archive){.zip = zip,
                              .nesting = outer ? outer->nesting + 1 : 1,
                              .outermost = outer ? outer->outermost : archive};
    if (list_entries(archive, log))
        return archive;
    chop_archive_close(archive);
    return NULL;
}

chop_archive *chop_archive_open(const char *path, chop_log *log) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); /* a pipe must not keep us waiting */
    if (descriptor < 0) {
        chop_log_error(log, "cannot open it: %s", strerror(errno));
        return NULL;
    }
    struct stat status = {0};
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        return open_descriptor(descriptor, NULL, log);
    close(descriptor);
    chop_log_error(log, "not a zip archive, but a %s", S_ISDIR(status.st_mode) ? "folder" : "pipe or device");
    return NULL;
}

chop_archive *chop_archive_open_inner(chop_archive *outer, const chop_entry *entry, chop_log *log) {
    if (outer->nesting == CHOP_ARCHIVE_MOST_NESTING) {
        chop_log_error(log, "past the limit of %d nested archives", CHOP_ARCHIVE_MOST_NESTING);
        return NULL;
    }
    int descriptor = chop_scratch_file(log);
    if (descriptor < 0)
        return NULL;
    if (chop_archive_extract(outer, entry, descriptor, log))
        return open_descriptor(descriptor, outer, log);
    close(descriptor);
    return NULL;
}

void chop_archive_close(chop_archive *archive) {
    if (!archive)
        return;
    zip_discard(archive->zip);
    for (size_t i = 0; i < archive->count; i++)
        free(archive->entries[i].name);
    free(archive->entries);
    free(archive);
}

void chop_archive_narrow(chop_archive *archive, const char *folder) {
    size_t length = strlen(folder), kept = 0;
    for (size_t i = 0; i < archive->count; i++) {
        char *name = archive->entries[i].name;
        if (strncmp(name, folder, length) == 0 && name[length]) {
            memmove(name, name + length, strlen(name + length) + 1);
            archive->entries[kept++] = archive->entries[i];
        } else {
            free(name);
        }
    }
    archive->count = kept;
}

const chop_entry *chop_archive_entries(const chop_archive *archive, size_t *count) {
    *count = archive->count;
    return archive->entries;
}

static int name_against_entry(const void *name, const void *entry) {
    return strcmp(name, ((const chop_entry *)entry)->name);
}

const chop_entry *chop_archive_find(const chop_archive *archive, const char *name) {
    return bsearch(name, archive->entries, archive->count, sizeof *archive->entries, name_against_entry);
}

struct zip *chop_archive_zip(const chop_archive *archive) {
    return archive->zip;
}

static bool write_all(int descriptor, const char *bytes, size_t size) {
    while (size) {
        ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno != EINTR)
            return false;
        bytes += written > 0 ? written : 0;
        size -= written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Into memory, a descriptor, or neither. The limits rest on the stated size, so the entry must keep to it. */
static bool inflate_entry(chop_archive *archive, const chop_entry *entry, char *memory, int descriptor,
                          chop_log *log) {
    zip_file_t *file = zip_fopen_index(archive->zip, entry->index, 0);
    if (!file)
        return chop_fail(log, "cannot read the entry '%s': %s", entry->name, zip_strerror(archive->zip));
    char piece[1 << 16];
    bool ok = true;
    for (uint64_t done = 0; ok;) {
        zip_int64_t got = zip_fread(file, piece, sizeof piece);
        if (got < 0)
            ok = chop_fail(log, "the entry '%s' is damaged: %s", entry->name, zip_file_strerror(file));
        else if ((uint64_t)got > entry->size - done || (got == 0 && done < entry->size))
            ok = chop_fail(log, "the entry '%s' is damaged: its size is not as stated", entry->name);
        else if (got == 0)
            break;
        else if (memory)
            memcpy(memory + done, piece, (size_t)got);
        else if (descriptor >= 0 && !write_all(descriptor, piece, (size_t)got))
            ok = chop_fail(log, "cannot unpack '%s': %s", entry->name, strerror(errno));
        done += (uint64_t)got;
    }
    zip_fclose(file);
    return ok;
}

char *chop_archive_read(chop_archive *archive, const chop_entry *entry, size_t most, chop_log *log) {
    if (entry->size > most) {
        chop_log_error(log, "%s is past the limit of %zu MiB", entry->name, most >> 20);
        return NULL;
    }
    char *bytes = chop_alloc(entry->size + 1, 1);
    if (inflate_entry(archive, entry, bytes, -1, log))
        return bytes;
    free(bytes);
    return NULL;
}

bool chop_archive_extract(chop_archive *archive, const chop_entry *entry, int descriptor, chop_log *log) {
    return inflate_entry(archive, entry, NULL, descriptor, log);
}

static bool unpack_entry(chop_archive *archive, const chop_entry *entry, const char *folder, chop_log *log) {
    char *path = chop_print("%s/%s", folder, entry->name);
    for (char *slash = strchr(path + strlen(folder) + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700); /* a failure that matters shows below */
        *slash = '/';
    }
    bool ok = true;
    if (path[strlen(path) - 1] != '/') {
        /* Executable, since some FMUs start a program of theirs, and archives from Windows do not say so. */
        int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0700);
        ok = descriptor >= 0 && chop_archive_extract(archive, entry, descriptor, log);
        if (descriptor < 0 || close(descriptor) != 0)
            ok = chop_fail(log, "cannot unpack '%s': %s", entry->name, strerror(errno));
    }
    free(path);
    return ok;
}

bool chop_archive_unpack(chop_archive *archive, const char *prefix, const char *folder, chop_log *log) {
    for (size_t i = 0; i < archive->count; i++)
        if (strncmp(archive->entries[i].name, prefix, strlen(prefix)) == 0 &&
            !unpack_entry(archive, &archive->entries[i], folder, log))
            return false;
    return true;
}
