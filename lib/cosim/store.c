#include "cosim/store.h"
#include "base/output.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* In values: 1 MiB, a multiple of every page size. */
enum { STRETCH = 1 << 17 };

struct chop_store {
    double *values;
    size_t capacity;
    int file;       /* -1 while the values are on the heap */
    size_t stretch; /* the one last asked for */
};

chop_store *chop_store_create(void) {
    chop_store *store = chop_alloc(1, sizeof *store);
    store->file = -1;
    return store;
}

static void let_go(chop_store *store) {
    if (store->file < 0)
        free(store->values);
    else
        munmap(store->values, store->capacity * sizeof(double));
}

void chop_store_destroy(chop_store *store) {
    if (!store)
        return;
    let_go(store);
    if (store->file >= 0)
        close(store->file);
    free(store);
}

static _Noreturn void give_up(const char *cause) {
    fprintf(stderr, "cannot keep a run's rows in a scratch file: %s; set TMPDIR to a folder with more room\n",
            cause);
    exit(1);
}

static void grow_file(chop_store *store, size_t capacity) {
    chop_log log = {0};
    int file = store->file >= 0 ? store->file : chop_scratch_file(&log);
    if (file < 0)
        give_up(log.error);
    /* A mapped file that cannot grow raises SIGBUS, so its blocks are claimed first. */
    int cause = posix_fallocate(file, 0, (off_t)(capacity * sizeof(double)));
    if (cause)
        give_up(strerror(cause));
    double *values = mmap(NULL, capacity * sizeof(double), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (values == MAP_FAILED)
        give_up(strerror(errno));
    if (store->file < 0 && store->capacity > 0)
        memcpy(values, store->values, store->capacity * sizeof(double));
    let_go(store);
    *store = (chop_store){.values = values, .capacity = capacity, .file = file};
}

void chop_store_reserve(chop_store *store, size_t count) {
    if (count <= store->capacity)
        return;
    size_t capacity = count > 2 * store->capacity ? count : 2 * store->capacity;
    if (capacity > STRETCH) {
        grow_file(store, (capacity + STRETCH - 1) / STRETCH * STRETCH);
        return;
    }
    store->values = chop_resize(store->values, capacity, sizeof(double));
    store->capacity = capacity;
}

double *chop_store_at(chop_store *store, size_t index) {
    size_t stretch = index / STRETCH;
    if (stretch != store->stretch) {
        /* The pages of a shared mapping keep their contents, and come back when they are touched. The stretch
         * before is dropped again, since a page fault also maps its neighbours. */
        size_t first = store->stretch > 0 ? store->stretch - 1 : 0;
        madvise(store->values + first * STRETCH, (store->stretch + 1 - first) * STRETCH * sizeof(double),
                MADV_DONTNEED);
        store->stretch = stretch;
    }
    return store->values + index;
}
