/* Holds runs against the tolerance. */
#ifndef CHOPSIM_VERDICT_H
#define CHOPSIM_VERDICT_H

#include "study.h"

/* All that one command has run. */
typedef struct findings {
    const plan *plan;
    study *studies;
    size_t count;
} findings;

typedef struct verdict {
    /* The largest mean error of a signal that counts, as a share of its range. Infinite if the run ended
     * badly, and NaN if no signal counts. */
    double share;
    size_t column; /* that signal's */
    bool kept;     /* the tolerance was, as far as is known */
} verdict;

/* The reference's own mean error as a share of the range; NaN if it is not known. */
double doubt_share(const study *s, size_t column);
/* Whether a signal is shown, and its reference is good enough to judge by. */
bool signal_counts(const study *s, size_t column);
verdict verdict_on(const study *s, const result *run);

/* NULL if the study has none of this method. */
const result *run_of(const study *s, size_t method);

/* One method's answer to the tolerance, at even steps. */
typedef struct limit {
    const study *kept;   /* at the largest H that keeps it, as every shorter one tried does; or NULL */
    const study *missed; /* at the next H tried; or NULL */
} limit;

limit limit_of(const findings *all, size_t method);
/* How many times fewer steps than zoh the method needs; NaN if either has no answer. */
double fewer_steps(const findings *all, size_t method);
/* The index of zoh, or the count of methods. */
size_t baseline_of(const plan *p);

/* Of signals that were left out, and of a tolerance that --H auto did not keep. */
void warn_of_verdicts(const study *s);

#endif
