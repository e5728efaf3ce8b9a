/* What chopwrap decided, as the wrapper reads it from the settings file. */
#ifndef CHOP_WRAPPER_SETTINGS_H
#define CHOP_WRAPPER_SETTINGS_H

#include "wrapper/delivery.h"
#include <choptrey/core.h>

typedef struct chop_wrapped_dimension {
    uint64_t size; /* at the start */
    bool linked;   /* to the structural parameter with this reference */
    uint32_t reference;
} chop_wrapped_dimension;

/* A predicted input, or another real array, whose size is needed to find the values after it in a call. */
typedef struct chop_wrapped_variable {
    uint32_t reference;
    size_t first_dimension, dimension_count;
    bool predicted; /* the rest is only for those that are */
    bool single;    /* Float32 */
    bool is_output; /* an output has the same reference, so reading it gives the prediction */
    int lag;
    double low, high;
    const char *name;
} chop_wrapped_variable;

typedef struct chop_wrapper_settings {
    char *text; /* the other texts point into it */
    const char *token, *original_token;
    const char *binary; /* the original's, for this platform, as its archive names it; or NULL */
    chop_settings method;
    chop_stepping stepping;
    chop_wrapped_variable *variables; /* by rising reference */
    chop_wrapped_dimension *dimensions;
    size_t variable_count, dimension_count;
} chop_wrapper_settings;

/* Takes over the text, which came from malloc. Returns NULL, or what is wrong. Clear the settings either way.
 */
const char *chop_wrapper_settings_read(chop_wrapper_settings *settings, char *text, const char *platform);
void chop_wrapper_settings_clear(chop_wrapper_settings *settings);

/* Replaces each %XX by its byte. */
void chop_percent_decode(char *text);

#endif
