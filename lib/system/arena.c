#include "arena.h"
#include <stdlib.h>

typedef struct arena_piece {
    void *memory;
    void (*release)(void *memory);
} arena_piece;

void *chop_room_for_one(void *items, size_t count, size_t size) {
    return count & (count - 1) ? items : chop_resize(items, count ? 2 * count : 1, size);
}

void *chop_arena_keep(chop_arena *arena, void *memory, void (*release)(void *memory)) {
    if (memory) {
        arena->pieces = chop_room_for_one(arena->pieces, arena->count, sizeof *arena->pieces);
        arena->pieces[arena->count++] = (arena_piece){memory, release};
    }
    return memory;
}

void *chop_arena_alloc(chop_arena *arena, size_t count, size_t size) {
    return chop_arena_keep(arena, chop_alloc(count, size), free);
}

char *chop_arena_print(chop_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = chop_vprint(format, arguments);
    va_end(arguments);
    return chop_arena_keep(arena, text, free);
}

void chop_arena_clear(chop_arena *arena) {
    while (arena->count) {
        const arena_piece *piece = &arena->pieces[--arena->count];
        piece->release(piece->memory);
    }
    free(arena->pieces);
    *arena = (chop_arena){0};
}
