#include "histogram.h"
#include "core/adaptive_layout.h"
#include <math.h>
#include <string.h>

/* The last histogram is that of the choices; choptrey has these two before it. */
enum { CONTEXTS, FUNCTIONAL };

static chop_histogram *add(chop_histograms *histograms, const char *key, const char *title, size_t count) {
    chop_histogram *histogram = &histograms->each[histograms->count++];
    *histogram = (chop_histogram){.key = key, .title = title, .count = count};
    return histogram;
}

static void label_contexts(chop_histogram *histogram) {
    for (size_t i = 0; i < histogram->count; i++)
        snprintf(histogram->labels[i], CHOP_DECIMAL_SIZE, "%s", chop_context_name((chop_context)i));
}

/* "1/8" and "1/3", but "0.1". */
static void label_omega(char *label, double omega) {
    int divisor = omega >= 1.0 / 64 ? (int)lround(1 / omega) : 0;
    if (divisor > 1 && divisor % 5 != 0 && 1.0 / divisor == omega)
        snprintf(label, CHOP_DECIMAL_SIZE, "1/%d", divisor);
    else
        chop_decimal_write(label, omega);
}

void chop_histograms_init(chop_histograms *histograms, const chop_settings *settings) {
    histograms->count = 0;
    if (settings->kind == CHOP_CHOPTREY) {
        label_contexts(add(histograms, "contexts", "contexts", CHOP_NO_CONTEXT));
        label_contexts(add(histograms, "functional", NULL, CHOP_CLIFF));
        chop_histogram *omegas = add(histograms, "omegas", "weights \u03c9", settings->omega_count);
        for (size_t i = 0; i < omegas->count; i++)
            label_omega(omegas->labels[i], settings->omegas[i]);
    } else if (settings->kind == CHOP_ADAPTIVE) {
        chop_histogram *predictors = add(histograms, "predictors", "predictors", ADAPTIVE_CANDIDATES);
        for (int i = 0; i < ADAPTIVE_CANDIDATES; i++)
            snprintf(predictors->labels[i], CHOP_DECIMAL_SIZE, "%s", chop_candidate_name(i));
    }
}

void chop_histograms_clear(chop_histograms *histograms) {
    for (size_t h = 0; h < histograms->count; h++)
        memset(histograms->each[h].steps, 0, sizeof histograms->each[h].steps);
}

void chop_histograms_add(chop_histograms *histograms, const chop_score *score) {
    for (size_t h = 0; h < histograms->count; h++) {
        const uint64_t *steps = h + 1 == histograms->count ? score->choices
                                : h == CONTEXTS            ? score->contexts
                                                           : score->functional;
        for (size_t i = 0; i < histograms->each[h].count; i++)
            histograms->each[h].steps[i] += steps[i];
    }
}

double chop_histogram_share(const chop_histogram *histogram, size_t bin) {
    uint64_t total = 0;
    for (size_t i = 0; i < histogram->count; i++)
        total += histogram->steps[i];
    return total ? (double)histogram->steps[bin] / (double)total : 0;
}
