#include "source.h"
#include "base/allocate.h"
#include "base/scratch.h"
#include "compressed.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_BYTES = 1 << 20 };

/* A negative offset reads on from where the descriptor stands. */
static int64_t read_fully(int descriptor, char *bytes, size_t count, int64_t offset) {
    size_t done = 0;
    while (done < count) {
        ssize_t got = offset < 0 ? read(descriptor, bytes + done, count - done)
                                 : pread(descriptor, bytes + done, count - done, offset + (int64_t)done);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return -1;
        done += got > 0 ? (size_t)got : 0;
    }
    return (int64_t)done;
}

static int64_t read_on(chop_source *source, char *bytes, size_t count) {
    return source->compressed ? chop_compressed_read(source->compressed, bytes, count)
                              : read_fully(source->descriptor, bytes, count, -1);
}

static bool read_head(chop_source *source, chop_log *log) {
    int64_t got = read_on(source, (char *)source->head, sizeof source->head);
    if (got < 0)
        return chop_source_fail(log, errno);
    source->head_length = (size_t)got;
    return true;
}

bool chop_source_open(chop_source *source, const char *path, chop_log *log) {
    source->compressed = NULL;
    source->descriptor =
        strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (source->descriptor < 0 || fstat(source->descriptor, &status) != 0)
        return chop_fail(log, "cannot open the file: %s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return chop_fail(log, "this is a folder; name the files in it");
    /* A shell may have read a part of standard input already. */
    bool whole = S_ISREG(status.st_mode) && status.st_size > 0 && lseek(source->descriptor, 0, SEEK_CUR) == 0;
    source->size = whole ? status.st_size : -1;
    source->position = 0;
    /* With room for a few chunks, the writer runs on while we parse. A refusal costs only speed. */
    if (S_ISFIFO(status.st_mode))
        (void)fcntl(source->descriptor, F_SETPIPE_SZ, PIPE_BYTES);
    if (!read_head(source, log))
        return false;
    if (!chop_compressed_probe(source->head, source->head_length))
        return true;
    source->packed_size = source->size;
    source->size = -1;
    source->compressed = chop_compressed_open(source->descriptor, source->head, source->head_length, log);
    return source->compressed && read_head(source, log);
}

void chop_source_close(chop_source *source) {
    chop_compressed_close(source->compressed);
    source->compressed = NULL;
    if (source->descriptor >= 0)
        close(source->descriptor);
    source->descriptor = -1;
}

int64_t chop_source_read(chop_source *source, void *bytes, size_t count) {
    size_t known = 0;
    if (source->position < (int64_t)source->head_length) {
        known = source->head_length - (size_t)source->position;
        known = known < count ? known : count;
        memcpy(bytes, source->head + source->position, known);
    }
    bool head_is_all = source->head_length < sizeof source->head;
    int64_t got = head_is_all ? 0 : read_on(source, (char *)bytes + known, count - known);
    if (got < 0)
        return -1;
    source->position += (int64_t)known + got;
    return (int64_t)known + got;
}

int64_t chop_source_read_at(const chop_source *source, void *bytes, size_t count, int64_t offset) {
    return read_fully(source->descriptor, bytes, count, offset);
}

bool chop_source_get(const chop_source *source, void *bytes, size_t count, int64_t offset) {
    return offset >= 0 && chop_source_read_at(source, bytes, count, offset) == (int64_t)count;
}

bool chop_source_has(const chop_source *source, size_t offset, const char *text) {
    size_t length = strlen(text);
    return offset + length <= source->head_length && memcmp(source->head + offset, text, length) == 0;
}

static bool write_fully(int descriptor, const char *bytes, size_t count) {
    while (count > 0) {
        ssize_t put = write(descriptor, bytes, count);
        if (put < 0 && errno != EINTR)
            return false;
        bytes += put > 0 ? put : 0;
        count -= put > 0 ? (size_t)put : 0;
    }
    return true;
}

static bool copy_all(chop_source *source, int file, char *bytes, chop_log *log) {
    for (int64_t got; (got = chop_source_read(source, bytes, PIPE_BYTES)) != 0;) {
        if (got < 0)
            return chop_source_fail(log, errno);
        if (!write_fully(file, bytes, (size_t)got))
            return chop_fail(log, "cannot keep a copy of the piped or unpacked file in TMPDIR: %s",
                             strerror(errno));
    }
    return true;
}

bool chop_source_spool(chop_source *source, chop_log *log) {
    if (source->size >= 0)
        return true;
    int file = chop_scratch_file(log);
    if (file < 0)
        return false;
    char *bytes = chop_try_resize(NULL, PIPE_BYTES, 1, log);
    bool copied = bytes && copy_all(source, file, bytes, log);
    free(bytes);
    chop_source_close(source);
    source->descriptor = file;
    source->size = source->position;
    return copied;
}

/* Returns 0, or the errno that ended it. */
static int unpack_rest(chop_source *source) {
    char unused[1 << 14];
    int64_t got = 1;
    while (got > 0)
        got = chop_compressed_read(source->compressed, unused, sizeof unused);
    return got < 0 ? errno : 0;
}

bool chop_source_finish(chop_source *source, chop_log *log) {
    int error = source->compressed ? unpack_rest(source) : 0;
    return !error || chop_source_fail(log, error);
}

void chop_source_blame(chop_source *source, chop_log *log) {
    /* A pipe may never end. */
    if (source->compressed && source->packed_size > 0 && unpack_rest(source) == CHOP_ERRNO_CORRUPT) {
        chop_log_clear(log);
        chop_source_report(log, CHOP_ERRNO_CORRUPT);
    }
}

double chop_source_unpacked_share(const chop_source *source) {
    int64_t at = source->packed_size > 0 ? lseek(source->descriptor, 0, SEEK_CUR) : -1;
    return at < 0 ? -1 : at < source->packed_size ? (double)at / (double)source->packed_size : 1;
}

void chop_source_report(chop_log *log, int number) {
    if (number == CHOP_ERRNO_CUT)
        chop_log_error(log, "the compressed file is truncated");
    else if (number == CHOP_ERRNO_CORRUPT)
        chop_log_error(log, "the compressed file is damaged");
    else if (number == CHOP_ERRNO_WINDOW)
        chop_log_error(
            log,
            "the zstd stream needs a window above the limit of 128 MiB; unpack it with zstdcat --long=31");
    else if (number == ENOMEM)
        chop_log_no_memory(log);
    else
        chop_log_error(log, "cannot read the file: %s", strerror(number));
}

uint64_t chop_unpack(const unsigned char *bytes, size_t size, bool big_endian) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    return value;
}
