/* What the user asked of chopsim. */
#ifndef CHOPSIM_OPTIONS_H
#define CHOPSIM_OPTIONS_H

#include "base/duration.h"
#include "base/figure.h"
#include "cosim/run.h"

typedef struct named_method {
    const char *text; /* as typed */
    chop_settings settings;
} named_method;

typedef struct options {
    bool help, version;
    const chop_model *model;
    chop_sweep H;
    double duration;
    bool reference; /* run the unsplit model alone */
    named_method *methods;
    size_t method_count;
    chop_integrator integrator;
    int threads;
    bool sequential;
    size_t *multiples; /* of each part */

    size_t *signals; /* the ones to record, in the model's order */
    bool *shown;     /* of each of those: whether the table and the figures have it */
    size_t signal_count;

    bool json;
    const char *out, *plot;
    chop_figure_format plot_format;
} options;

/* False on bad usage. Either way the caller destroys the options. */
bool options_parse(int argc, char **argv, options *o, chop_log *log);
void options_destroy(options *o);
void options_print_help(void);

#endif
