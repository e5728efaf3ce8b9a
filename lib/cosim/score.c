#include "cosim/score.h"
#include "base/memory.h"
#include <math.h>
#include <stdlib.h>

typedef struct tally {
    double max, sum, weight;
    double relative_sum, relative_weight;
    double low, high;
} tally;

static double weight_of(const chop_record *record, size_t row) {
    if (record->H > 0 || record->steps == 0)
        return 1;
    return chop_record_time(record, row < record->steps ? row + 1 : row) -
           chop_record_time(record, row > 0 ? row - 1 : row);
}

static void count(tally *t, double value, double truth, double weight) {
    double error = fabs(value - truth);
    if (isnan(error))
        return;
    t->max = error > t->max ? error : t->max;
    t->low = truth < t->low ? truth : t->low;
    t->high = truth > t->high ? truth : t->high;
    t->sum += weight * error;
    t->weight += weight;
    if (truth != 0) {
        t->relative_sum += weight * error / fabs(truth);
        t->relative_weight += weight;
    }
}

static chop_signal_errors sum_up(const tally *t) {
    if (t->weight == 0)
        return (chop_signal_errors){NAN, NAN, NAN, NAN, NAN};
    return (chop_signal_errors){t->max, t->sum / t->weight,
                                t->relative_weight > 0 ? 100 * t->relative_sum / t->relative_weight : NAN,
                                t->high - t->low, chop_error_scale(t->low, t->high)};
}

void chop_record_scores(const chop_record *record, const chop_record *reference, chop_signal_errors *scores) {
    tally *tallies = chop_alloc(record->columns, sizeof *tallies);
    for (size_t column = 0; column < record->columns; column++)
        tallies[column] = (tally){.low = INFINITY, .high = -INFINITY};
    for (size_t row = 0; row <= record->steps; row++) {
        const double *values = chop_record_row(record, row), *truths = chop_record_row(reference, row);
        double weight = weight_of(record, row);
        for (size_t column = 0; column < record->columns; column++)
            count(&tallies[column], values[column], truths[column], weight);
    }
    for (size_t column = 0; column < record->columns; column++)
        scores[column] = sum_up(&tallies[column]);
    free(tallies);
}

double chop_score_share(chop_signal_errors score) {
    return score.mean == 0 ? 0 : score.mean / score.scale;
}
