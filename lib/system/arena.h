/* Memory that is released all at once. A loaded system is many small pieces that point at each other. */
#ifndef CHOP_SYSTEM_ARENA_H
#define CHOP_SYSTEM_ARENA_H

#include "base/memory.h"

/* Start from {0}. */
typedef struct chop_arena {
    struct arena_piece *pieces;
    size_t count;
} chop_arena;

/* Takes `memory` over and returns it. Pieces are released from the last to the first; NULL is ignored. */
void *chop_arena_keep(chop_arena *arena, void *memory, void (*release)(void *memory));
/* Zeroed. */
CHOP_NOT_NULL void *chop_arena_alloc(chop_arena *arena, size_t count, size_t size);
CHOP_NOT_NULL CHOP_PRINTF(2, 3) char *chop_arena_print(chop_arena *arena, const char *format, ...);
void chop_arena_clear(chop_arena *arena);

/* Resizes an array from malloc, which has only ever grown by this call, to hold one more than `count`. */
CHOP_NOT_NULL void *chop_room_for_one(void *items, size_t count, size_t size);

#endif
