/* The report: one HTML file that works offline, in which any signal can be picked, zoomed and read. */
#ifndef CHOP_REPORT_PAGE_H
#define CHOP_REPORT_PAGE_H

#include "answer.h"
#include "base/log.h"
#include "comparison.h"
#include "grid.h"

/* What the sections of a page may take together, which keeps the whole under 10 MB. */
enum { CHOP_PAGE_BYTES = 9000000 };

/* The part of a page about one trace or system. */
typedef struct chop_section {
    const char *title;  /* its name */
    const char *extent; /* "8 signals, 60 ms in 240 steps of H = 250 µs" */
    const chop_comparison *comparison;
    const chop_answer *answer; /* NULL if it is the page's only section */
    const chop_grid *table;    /* the totals, as the command prints them; or NULL */
    const char *const *warnings;
    size_t warning_count;
} chop_section;

/* The section in the form that the page holds, with its curves thinned to fit in `bytes`. NULL if not even
 * one signal fits. The caller frees it. */
char *chop_section_pack(const chop_section *section, size_t bytes);

/* In place of the section of a trace that failed. */
char *chop_section_pack_failure(const char *message);

typedef struct chop_page {
    const char *title, *program; /* "Replay of run.csv", "chopreplay" */
    const char *command;         /* that made the page */
    const chop_answer *answer;
    char *const *sections; /* packed; one that is NULL is left out */
    size_t section_count;
    const chop_grid *overview; /* of several sections, with a row for each; else NULL */
    const chop_grid *totals;   /* over them; or NULL */
} chop_page;

/* It warns if this build has no plotting library, in which case the page has its tables but no plots. */
void chop_page_write(FILE *out, const chop_page *page, chop_log *log);

#endif
