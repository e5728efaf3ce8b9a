/* Signals that are sampled together and predicted by one block of the real-time core. Parts that read the
 * same signals at the same times share a feed, since their predictions would be the same. */
#ifndef CHOP_COSIM_FEED_H
#define CHOP_COSIM_FEED_H

#include "cosim/model.h"
#include <choptrey/core.h>

typedef struct chop_timing {
    size_t period; /* between samples, in units of H */
    bool ahead;    /* the source steps first, so the newest sample lies at the end of the period */
} chop_timing;

typedef struct chop_feed {
    chop_timing timing;
    size_t count;
    size_t *signals;
    double *samples;
    chop_method *method;
    chop_block *block;
    double rate;   /* samples a second */
    double newest; /* the time of the newest sample */
} chop_feed;

/* Start from {0}. */
typedef struct chop_feeds {
    chop_feed **items;
    size_t count;
} chop_feeds;

/* The feed of these signals, which is added if there is none yet. */
const chop_feed *chop_feeds_obtain(chop_feeds *feeds, chop_timing timing, const size_t *signals,
                                   size_t count);
/* Makes the predictors, and gives them the outputs `y` at time 0. */
void chop_feeds_start(chop_feeds *feeds, const chop_model *model, const chop_settings *method, double H,
                      const double *y);
/* Samples the finite signals `y` for the feeds of this kind whose period starts at communication point
 * `tick`. */
void chop_feeds_sample(chop_feeds *feeds, bool ahead, size_t tick, double H, const double *y);
void chop_feeds_destroy(chop_feeds *feeds);

static inline void chop_feed_predict(const chop_feed *feed, double time, double *values) {
    chop_block_predict(feed->block, (time - feed->newest) * feed->rate, values);
}

#endif
