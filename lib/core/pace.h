/* Samples at their true times: what a predictor or block remembers of them, and what the times mean for one
 * push. All signals of a block share their times, so this is worked out once, in plain doubles.
 *
 * A method fits its polynomial in sigma, the time since the newest sample of its history in units of the
 * newest spacing. With even steps and no lag, sigma is tau. */
#ifndef CHOP_CORE_PACE_H
#define CHOP_CORE_PACE_H

#include "adaptive_layout.h"
#include "method.h"

/* Starts as zeros. */
typedef struct chop_sample_times {
    double start, step; /* of the current step */
    double newest;      /* the time of the newest sample in the history */
    int samples;        /* in the history, up to one more than method->spacings */
    int even_spacings;  /* how many of the newest are equal */
    int slivers;        /* samples passed over since the newest */
    double spacings[];  /* newest first */
} chop_sample_times;

typedef struct chop_pace {
    bool first;        /* the history starts with this sample */
    bool plain;        /* even steps and no lag: the step of chop_push */
    bool taken;        /* the sample enters the history; a sliver's only shifts the prediction */
    bool even;         /* the history is evenly spaced */
    bool interpolates; /* the step ends at the sample */
    int depth;         /* the newest samples that are far enough apart to serve this step */
    const double *spacings;

    double last_step, last_tau; /* the step before: its length, and the tau at which it was left */
    double step;
    double unit;                       /* of sigma */
    double from, span;                 /* the step, in sigma */
    double sample_at;                  /* in sigma */
    double stretches[ADAPTIVE_DEGREE]; /* bring each backward difference from the last spacing to this one */
} chop_pace;

static inline size_t chop_sample_times_size(const chop_method *method) {
    return sizeof(chop_sample_times) + method->spacings * sizeof(double);
}

/* Checks the arguments of a timed push, records its times and fills in `pace`. A refusal changes nothing. */
chop_status chop_pace_advance(const chop_method *method, chop_sample_times *times, const double *samples,
                              size_t signals, double time, double step, int lag, chop_pace *pace);

#endif
