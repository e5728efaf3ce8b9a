/* An array of doubles that takes flat memory however long it grows. A long one lies in a scratch file, of
 * which only the stretch last asked for is kept in memory. */
#ifndef CHOP_COSIM_STORE_H
#define CHOP_COSIM_STORE_H

#include <stddef.h>

typedef struct chop_store chop_store;

chop_store *chop_store_create(void);
/* `store` may be NULL. */
void chop_store_destroy(chop_store *store);

/* Makes room for `count` values in all, which may move them. Out of disk space, as out of memory, the process
 * says so and exits 1. */
void chop_store_reserve(chop_store *store, size_t count);
/* The values from `index` on. Pointers that it gave earlier stay valid. */
double *chop_store_at(chop_store *store, size_t index);

#endif
