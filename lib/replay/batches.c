#include "batches.h"
#include "base/allocate.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1 << 20, FEWEST_ROWS = 16, MOST_ROWS = 1 << 16, WIDE_SIGNALS = 512 };

chop_batches chop_batches_of(chop_trace *trace, size_t signals, chop_log *log) {
    size_t room = MOST_VALUES / signals;
    room = room < FEWEST_ROWS ? FEWEST_ROWS : room > MOST_ROWS ? MOST_ROWS : room;
    return (chop_batches){.trace = trace,
                          .signals = signals,
                          .room = room,
                          .memory = chop_try_resize(NULL, room * (signals + 1), sizeof(double), log)};
}

void chop_batches_free(chop_batches *batches) {
    free(batches->memory);
    batches->memory = NULL;
}

/* Leaves no rows in `rest` only at the end of the trace. */
static bool refill(chop_batches *batches) {
    if (batches->rest.count > 0 || batches->ended)
        return true;
    bool read = chop_trace_read(batches->trace, &batches->rest);
    batches->ended = batches->rest.count == 0;
    return read;
}

static bool gather(chop_batches *batches, chop_rows *rows) {
    size_t signals = batches->signals;
    double *time = batches->memory, *values = time + batches->room;
    chop_rows *rest = &batches->rest;
    *rows = (chop_rows){.time = time, .values = values, .stride = signals};
    for (; rows->count < batches->room; rest->count--, rows->count++) {
        if (!refill(batches))
            return false;
        if (batches->ended)
            break;
        rows->has_gaps |= rest->has_gaps;
        time[rows->count] = *rest->time++;
        memcpy(values + rows->count * signals, rest->values, signals * sizeof *values);
        rest->values += rest->stride;
    }
    return true;
}

bool chop_batches_read(chop_batches *batches, chop_rows *rows) {
    if (batches->started && batches->signals < WIDE_SIGNALS)
        chop_batches_free(batches);
    batches->started = true;
    if (batches->memory)
        return gather(batches, rows);
    bool read = refill(batches);
    *rows = batches->rest;
    batches->rest.count = 0;
    return read;
}
