#include "comparison.h"
#include "base/memory.h"
#include <math.h>
#include <stdlib.h>

double chop_compared_error(const chop_comparison *comparison, size_t step, size_t signal, size_t method) {
    return comparison->errors[(step * comparison->signal_count + signal) * comparison->method_count + method];
}

double chop_compared_share(const chop_comparison *comparison, size_t step, size_t signal, size_t method) {
    double range = comparison->signals[signal].range;
    return range > 0 ? chop_compared_error(comparison, step, signal, method) / range : NAN;
}

double chop_compared_worst(const chop_comparison *comparison, size_t step, size_t method) {
    double worst = NAN;
    for (size_t s = 0; s < comparison->signal_count; s++)
        worst = fmax(worst, chop_compared_share(comparison, step, s, method));
    return worst;
}

static int by_falling_share(const void *a, const void *b, void *shares) {
    size_t i = *(const size_t *)a, j = *(const size_t *)b;
    double x = ((const double *)shares)[i], y = ((const double *)shares)[j];
    return x != y ? (x < y) - (x > y) : (i > j) - (i < j);
}

size_t *chop_compared_ranking(const chop_comparison *comparison) {
    size_t count = comparison->signal_count, *order = chop_alloc(count, sizeof *order);
    size_t method = comparison->baseline == CHOP_NONE ? 0 : comparison->baseline;
    double *shares = chop_alloc(count, sizeof *shares);
    for (size_t s = 0; s < count; s++) {
        order[s] = s;
        shares[s] = fmax(chop_compared_share(comparison, comparison->focus, s, method), -1); /* NaN last */
    }
    qsort_r(order, count, sizeof *order, by_falling_share, shares);
    free(shares);
    return order;
}

bool chop_curves_get(chop_curves *curves, const chop_comparison *comparison, size_t step, size_t signal,
                     size_t most) {
    const chop_series empty = {.most = most};
    *curves = (chop_curves){.most = most, .truth = empty, .method_count = comparison->method_count};
    curves->methods = chop_alloc(curves->method_count, sizeof *curves->methods);
    for (chop_method_curves *m = curves->methods; m < curves->methods + curves->method_count; m++)
        m->value = m->error = m->cumulative = m->step = empty;
    return comparison->fill_curves(comparison->source, step, signal, curves);
}

void chop_curves_free(chop_curves *curves) {
    for (chop_method_curves *m = curves->methods; m < curves->methods + curves->method_count; m++) {
        chop_series_free(&m->value);
        chop_series_free(&m->error);
        chop_series_free(&m->cumulative);
        chop_series_free(&m->step);
    }
    chop_series_free(&curves->truth);
    free(curves->methods);
}
