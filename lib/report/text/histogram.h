/* What a method chose, step by step, under the names that reports use. */
#ifndef CHOP_REPORT_HISTOGRAM_H
#define CHOP_REPORT_HISTOGRAM_H

#include "base/decimal.h"
#include "replay/replay.h"

enum { CHOP_MOST_HISTOGRAMS = 3 };

typedef struct chop_histogram {
    const char *key;   /* in JSON */
    const char *title; /* for people; NULL if it is only for JSON */
    size_t count;
    char labels[CHOP_MOST_CHOICES][CHOP_DECIMAL_SIZE];
    uint64_t steps[CHOP_MOST_CHOICES];
} chop_histogram;

typedef struct chop_histograms {
    chop_histogram each[CHOP_MOST_HISTOGRAMS];
    size_t count;
} chop_histograms;

/* The empty histograms of a method, of which the holds and fixed predictors have none. */
void chop_histograms_init(chop_histograms *histograms, const chop_settings *settings);
void chop_histograms_clear(chop_histograms *histograms);
void chop_histograms_add(chop_histograms *histograms, const chop_score *score);
double chop_histogram_share(const chop_histogram *histogram, size_t bin);

#endif
