/* The results of one trace, as text, JSON, figures or a page. */
#ifndef CHOP_REPORT_REPORT_H
#define CHOP_REPORT_REPORT_H

#include "base/figure.h"
#include "replay/replay.h"

typedef struct chop_report {
    const char *trace; /* its name, as given */
    const chop_replay *replay;
    size_t asked;     /* the first so many methods were asked for; one more is ZOH, added as the baseline */
    size_t baseline;  /* which method is ZOH */
    double tolerance; /* a share of each signal's range; 0 for none */
    bool by_name;     /* the user chose the signals, so the table shows them all */
    const chop_log *log;
} chop_report;

void chop_report_text(FILE *out, const chop_report *report);
void chop_report_json(FILE *out, const chop_report *report);

/* The one warning that covers every H for which the trace is too coarse, which the caller frees; or NULL. */
char *chop_report_coarse(const chop_report *report);

/* The H to show in detail: the largest that some method is allowed, else the middle one. */
const chop_run *chop_report_focus(const chop_report *report);

typedef struct chop_plate {
    char *stem, *caption;
    chop_figure *figure;
    bool is_detail; /* a page starts with it folded */
} chop_plate;

typedef struct chop_gallery {
    chop_plate *plates;
    size_t count, signals;
} chop_gallery;

/* The figures of the signals that matter most. It reads the trace at `path` twice more, since only a finished
 * replay knows which those are. Free the gallery after a failure too. */
bool chop_gallery_make(chop_gallery *gallery, const chop_report *report, const char *path,
                       const chop_trace_options *options, chop_log *log);
void chop_gallery_free(chop_gallery *gallery);

/* One self-contained page. If a figure cannot be drawn, the page says so and `log` has the error. */
void chop_report_html(FILE *out, const chop_report *report, const chop_gallery *gallery, const char *command,
                      chop_log *log);

#endif
