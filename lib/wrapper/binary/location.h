/* Finds the wrapped FMU's unpacked resources, whatever the master says of them. */
#ifndef CHOP_WRAPPER_LOCATION_H
#define CHOP_WRAPPER_LOCATION_H

#include <stdbool.h>

/* The texts come from malloc. */
typedef struct chop_location {
    char *settings;  /* the file's text */
    char *original;  /* the path of the original's folder, with a last separator */
    char *resources; /* what to tell the original, written the way that the master wrote its own */
} chop_location;

/* `given` is FMI 2's URI or FMI 3's path. If it is NULL or leads nowhere, the wrapper looks beside its own
 * binary. After a failure the texts are NULL. */
bool chop_location_find(chop_location *location, const char *given, bool is_uri);

/* NULL if either is, or out of memory. */
char *chop_joined(const char *first, const char *second);

#endif
