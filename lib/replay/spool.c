#include "spool.h"
#include "base/allocate.h"
#include "base/scratch.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct chop_spooled_batch {
    uint64_t rows_before;
    size_t count;
    bool has_gaps;
} chop_spooled_batch;

static bool fail(chop_log *log) {
    if (errno == ENOMEM)
        return chop_fail_no_memory(log);
    return chop_fail(log,
                     "a sweep of so many signals keeps the rows in a temporary file, which failed: %s. Set "
                     "TMPDIR to a folder with room, or choose fewer signals with --signal",
                     strerror(errno));
}

bool chop_spool_open(chop_spool *spool, size_t signals, size_t slice, chop_log *log) {
    *spool = (chop_spool){.signals = signals, .slice = slice};
    int descriptor = chop_scratch_file(log);
    if (descriptor < 0)
        return false;
    spool->file = fdopen(descriptor, "w+");
    if (spool->file)
        return true;
    close(descriptor);
    return chop_fail_no_memory(log);
}

void chop_spool_close(chop_spool *spool) {
    if (spool->file)
        fclose(spool->file);
    free(spool->batches);
    free(spool->buffer);
}

static bool put(chop_spool *spool, const double *values, size_t count) {
    return fwrite(values, sizeof *values, count, spool->file) == count;
}

bool chop_spool_write(chop_spool *spool, const chop_rows *rows, chop_log *log) {
    if (!chop_try_grow(&spool->batches, spool->batch_count + 1, sizeof *spool->batches, log))
        return false;
    spool->batches[spool->batch_count++] = (chop_spooled_batch){spool->rows, rows->count, rows->has_gaps};
    spool->rows += rows->count;
    spool->most_rows = rows->count > spool->most_rows ? rows->count : spool->most_rows;
    bool ok = put(spool, rows->time, rows->count);
    for (size_t first = 0; ok && first < spool->signals; first += spool->slice)
        for (size_t r = 0; ok && r < rows->count; r++)
            ok = put(spool, rows->values + r * rows->stride + first, chop_spool_slice(spool, first));
    return ok || fail(log);
}

/* `at` counts doubles. */
static bool get(chop_spool *spool, uint64_t at, double *values, size_t count) {
    errno = EIO;
    return fseeko(spool->file, (off_t)(at * sizeof *values), SEEK_SET) == 0 &&
           fread(values, sizeof *values, count, spool->file) == count;
}

bool chop_spool_read(chop_spool *spool, size_t batch, size_t first, chop_rows *rows, chop_log *log) {
    if (!spool->buffer)
        spool->buffer = chop_try_alloc(spool->most_rows, (spool->slice + 1) * sizeof(double), log);
    if (!spool->buffer)
        return false;
    chop_spooled_batch kept = spool->batches[batch];
    double *time = spool->buffer, *values = time + kept.count;
    *rows = (chop_rows){.count = kept.count,
                        .time = time,
                        .values = values,
                        .stride = chop_spool_slice(spool, first),
                        .has_gaps = kept.has_gaps};
    uint64_t start = kept.rows_before * (spool->signals + 1);
    return (get(spool, start, time, kept.count) &&
            get(spool, start + kept.count * (first + 1), values, kept.count * rows->stride)) ||
           fail(log);
}
