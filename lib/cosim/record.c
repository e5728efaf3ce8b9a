#include "cosim/record.h"
#include "base/memory.h"
#include <math.h>
#include <stdlib.h>

double chop_whole_steps(double duration, double H) {
    return floor(duration / H + 1e-6);
}

chop_record chop_record_create(double H, size_t steps, const size_t *signals, size_t columns) {
    size_t count = (steps + 1) * columns;
    chop_record record = {H, steps, signals, columns, chop_alloc(count, sizeof(double))};
    for (size_t i = 0; i < count; i++)
        record.values[i] = NAN;
    return record;
}

void chop_record_destroy(chop_record *record) {
    free(record->values);
    record->values = NULL;
}

void chop_record_store(chop_record *record, size_t row, const double *y, size_t first, size_t count) {
    for (size_t column = 0; column < record->columns; column++) {
        size_t signal = record->signals[column];
        if (signal >= first && signal < first + count)
            record->values[row * record->columns + column] = y[signal];
    }
}

chop_score chop_record_score(const chop_record *record, const chop_record *reference, size_t column) {
    double max = NAN, sum = 0, relative_sum = 0;
    size_t count = 0, relative_count = 0;
    for (size_t row = 0; row <= record->steps; row++) {
        size_t cell = row * record->columns + column;
        double truth = reference->values[cell], error = fabs(record->values[cell] - truth);
        if (isnan(error))
            continue;
        max = fmax(max, error);
        sum += error;
        count++;
        if (truth != 0) {
            relative_sum += error / fabs(truth);
            relative_count++;
        }
    }
    return (chop_score){max, count ? sum / (double)count : NAN,
                        relative_count ? 100 * relative_sum / (double)relative_count : NAN};
}
