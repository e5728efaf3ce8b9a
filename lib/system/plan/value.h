/* Values of every FMI type, as numbers. A long double holds any 64-bit integer exactly. A string or a binary
 * value is the address of a blob, which is its ticket. */
#ifndef CHOP_SYSTEM_PLAN_VALUE_H
#define CHOP_SYSTEM_PLAN_VALUE_H

#include "fmi/variable.h"
#include "system/arena.h"

typedef struct chop_blob {
    struct chop_blob *older; /* its owner's to use, as is `age` */
    unsigned age;
    size_t size;
    unsigned char bytes[]; /* and a NUL */
} chop_blob;

/* The caller frees it. With `bytes` NULL it is zeroed. */
chop_blob *chop_blob_create(const void *bytes, size_t size);

/* Addresses are below 2^53. */
static inline double chop_ticket_of(const chop_blob *blob) {
    return (double)(uintptr_t)blob;
}

static inline chop_blob *chop_blob_of(double ticket) {
    return (chop_blob *)(uintptr_t)ticket;
}

static inline bool chop_is_blob(chop_fmi_type type) {
    return type == CHOP_STRING || type == CHOP_BINARY;
}

static inline bool chop_is_whole(chop_fmi_type type) {
    return (type >= CHOP_INT8 && type <= CHOP_UINT64) || type == CHOP_ENUMERATION;
}

/* Whether the type can hold the number. */
bool chop_value_fits(chop_fmi_type type, int version, long double number);
/* For an enumeration this reads a number, and not an item. The arena keeps any blob. */
bool chop_value_parse(chop_arena *arena, chop_fmi_type type, const char *word, long double *number);
/* The variable's start values, with 0 or an empty blob for any that it lacks. */
void chop_value_starts(chop_arena *arena, const chop_variable *variable, size_t count, long double *values);

/* Of an enumeration variable. They give false and NULL if there is no such item. */
bool chop_item_number(const chop_variable *variable, const char *item, long double *number);
const char *chop_item_name(const chop_variable *variable, long double number);

#endif
