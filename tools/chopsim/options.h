/* The command line, as far as it can be read without knowing the model. */
#ifndef CHOPSIM_OPTIONS_H
#define CHOPSIM_OPTIONS_H

#include "base/duration.h"
#include "base/figure.h"
#include "cosim/run.h"

typedef struct named_method {
    char *text; /* as typed */
    chop_settings settings;
} named_method;

/* The values of a repeatable option. */
typedef struct words {
    const char **items;
    size_t count;
} words;

/* A number that was not given is 0. */
typedef struct options {
    char **argv;
    int argc;
    bool help, version;

    words subjects; /* a model's name, or files */
    words connect, set, hold, predict;
    words multirates, signals;
    named_method *methods;
    size_t method_count;

    chop_sweep H; /* empty with `automatic`, and where the tolerance is to find it */
    double duration, tolerance, least_step, greatest_step, rtol;
    chop_scheme scheme; /* CHOP_SCHEMES if not given */
    int cylinders, threads;
    bool automatic, sequential, no_score;
    bool reference; /* make the reference alone */

    const char *out, *plot, *report;
    chop_figure_format plot_format;
    bool has_plot_format, json, critical_path;
} options;

/* False on bad usage. Either way the caller destroys the options. */
bool options_parse(int argc, char **argv, options *o, chop_log *log);
/* Refuses options that do not go together, and chooses the methods. */
bool options_complete(options *o, chop_log *log);
void options_destroy(options *o);
void options_print_help(void);

/* Whether the steps are to be searched for the largest that keeps the tolerance. */
bool options_search(const options *o);
/* A whole number from 1 to `most`. */
bool read_count(const char *text, int most, int *count);

#endif
