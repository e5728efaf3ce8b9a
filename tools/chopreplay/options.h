/* chopreplay's command line. */
#ifndef CHOPREPLAY_OPTIONS_H
#define CHOPREPLAY_OPTIONS_H

#include "base/figure.h"
#include <choptrey/replay.h>

typedef struct replay_options {
    char **traces;
    size_t trace_count;
    chop_trace_options reading;
    chop_replay_settings settings;                         /* without a listener */
    const char **methods, **signals, **excluded, **bounds; /* its lists */
    size_t step_count;                                     /* of --H */
    bool json, list;
    bool detail; /* a campaign prints each trace's whole report */
    const char *steps, *plot, *report;
    chop_figure_format plot_format;
    int threads;
    char *command; /* as a shell would take it */
    bool is_done;  /* --help or --version has been answered */
} options;

/* False on bad usage. Free the options either way. */
bool options_parse(options *o, int argc, char **argv, chop_log *log);
void options_free(options *o);

#endif
