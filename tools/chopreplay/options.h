/* chopreplay's command line. */
#ifndef CHOPREPLAY_OPTIONS_H
#define CHOPREPLAY_OPTIONS_H

#include "base/figure.h"
#include "replay/select.h"

typedef struct options {
    char **traces;
    size_t trace_count;
    chop_sweep sweep;
    chop_contender *methods; /* those asked for, then ZOH if it is not among them */
    size_t method_count, asked, baseline;
    chop_selection selection;
    chop_trace_options reading;
    double tolerance;
    bool json;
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
