#include "cosim/record.h"
#include "base/memory.h"
#include <math.h>
#include <string.h>

enum { ROWS_PER_PROGRESS = 64 };

double chop_whole_steps(double duration, double H) {
    return floor(duration / H + 1e-6);
}

static void make_room(chop_record *record) {
    chop_store_reserve(record->cells, (record->steps + 1) * record->columns + 1);
    if (record->times)
        chop_store_reserve(record->times, record->steps + 1);
}

chop_record chop_record_create(double H, size_t steps, const size_t *signals, size_t columns) {
    chop_record record = {.H = H,
                          .steps = steps,
                          .signals = signals,
                          .columns = columns,
                          .cells = chop_store_create(),
                          .times = H > 0 ? NULL : chop_store_create()};
    make_room(&record);
    for (size_t row = 0; row <= steps; row++) {
        double *cells = chop_record_row(&record, row);
        for (size_t column = 0; column < columns; column++)
            cells[column] = NAN;
        if (record.times)
            *chop_store_at(record.times, row) = 0;
    }
    return record;
}

chop_record chop_record_blank(const chop_record *like) {
    chop_record record = chop_record_create(like->H, like->steps, like->signals, like->columns);
    record.start = like->start;
    record.progress = like->progress;
    for (size_t row = 0; record.times && row <= like->steps; row++)
        *chop_store_at(record.times, row) = chop_record_time(like, row);
    return record;
}

void chop_record_destroy(chop_record *record) {
    chop_store_destroy(record->cells);
    chop_store_destroy(record->times);
    record->cells = record->times = NULL;
}

double chop_record_time(const chop_record *record, size_t row) {
    return record->times ? *chop_store_at(record->times, row) : record->start + (double)row * record->H;
}

double *chop_record_row(const chop_record *record, size_t row) {
    return chop_store_at(record->cells, row * record->columns);
}

void chop_record_store(chop_record *record, size_t row, const double *y, size_t first, size_t count) {
    if (record->progress && row % ROWS_PER_PROGRESS == 0)
        record->progress(chop_record_time(record, row));
    double *cells = chop_record_row(record, row);
    for (size_t column = 0; column < record->columns; column++) {
        size_t signal = record->signals[column];
        if (signal >= first && signal < first + count)
            cells[column] = y[signal];
    }
}

void chop_record_put(chop_record *record, size_t row, double time, const double *values) {
    if (row > record->steps) {
        record->steps = row;
        make_room(record);
    }
    if (record->times)
        *chop_store_at(record->times, row) = time;
    memcpy(chop_record_row(record, row), values, record->columns * sizeof *values);
}
