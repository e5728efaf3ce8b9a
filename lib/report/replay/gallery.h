/* The figures and the page of a replay. */
#ifndef CHOP_REPORT_GALLERY_H
#define CHOP_REPORT_GALLERY_H

#include "base/figure.h"
#include "report/text/report.h"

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
