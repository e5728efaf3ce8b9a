#ifndef CHOPWRAP_OPTIONS_H
#define CHOPWRAP_OPTIONS_H

#include "wrapper/packing/request.h"

typedef struct wrap_options {
    const char *input, *output;
    const char *method; /* as it was typed */
    chop_wrap_request request;
    bool is_done; /* after --help or --version */
} wrap_options;

/* False for bad usage. Free the options either way. */
bool wrap_options_parse(wrap_options *options, int argc, char **argv, chop_log *log);
void wrap_options_free(wrap_options *options);

#endif
