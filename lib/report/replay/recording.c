#include "recording.h"
#include "base/memory.h"
#include "kept_steps.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_TRACE_POINTS = 128, MOST_TRACE_POINTS = 16384 };

struct chop_recording {
    size_t bytes;
    size_t recorded; /* the first so many signals */
    double *H;
    size_t run_count;
    double start; /* the time of the first row; NaN before it */
    chop_step_limits limits;
    chop_series *traces;     /* by signal */
    chop_kept_steps **steps; /* by signal, then run */
};

chop_recording *chop_recording_create(size_t bytes) {
    chop_recording *recording = chop_alloc(1, sizeof *recording);
    *recording = (chop_recording){.bytes = bytes, .start = NAN};
    return recording;
}

void chop_recording_destroy(chop_recording *recording) {
    if (!recording)
        return;
    for (size_t s = 0; s < recording->recorded; s++)
        chop_series_free(&recording->traces[s]);
    for (size_t i = 0; i < recording->recorded * recording->run_count; i++)
        chop_kept_steps_destroy(recording->steps[i]);
    free(recording->steps);
    free(recording->traces);
    free(recording->H);
    free(recording);
}

/* An eighth of a signal's bytes go to its trace, and the rest to its steps. */
void chop_recording_start(chop_recording *recording, const chop_start_view *start) {
    size_t runs = start->run_count, each = recording->bytes / start->signal_count;
    size_t points = each / 8 / sizeof(chop_mark);
    points = points < FEWEST_TRACE_POINTS ? FEWEST_TRACE_POINTS
             : points > MOST_TRACE_POINTS ? MOST_TRACE_POINTS
                                          : points;
    recording->H = memcpy(chop_alloc(runs, sizeof *start->H), start->H, runs * sizeof *start->H);
    recording->limits = chop_step_limits_for(start->method_count, recording->H, runs, each / 8 * 7);
    size_t room =
        recording->bytes / (points * sizeof(chop_mark) + chop_step_limits_bytes(&recording->limits));

    recording->recorded = room < start->signal_count ? room : start->signal_count;
    recording->run_count = runs;
    recording->traces = chop_alloc(recording->recorded, sizeof *recording->traces);
    recording->steps = chop_alloc(recording->recorded * runs, sizeof(chop_kept_steps *));
    for (size_t s = 0; s < recording->recorded; s++) {
        recording->traces[s].most = points;
        for (size_t run = 0; run < runs; run++)
            recording->steps[s * runs + run] = chop_kept_steps_create(&recording->limits, start->H[run]);
    }
}

bool chop_recording_has(const chop_recording *recording, size_t signal) {
    return signal < recording->recorded;
}

void chop_recording_add_step(chop_recording *recording, const chop_step_view *step) {
    if (chop_recording_has(recording, step->signal))
        chop_kept_steps_add(recording->steps[step->signal * recording->run_count + step->run], step);
}

void chop_recording_add_rows(chop_recording *recording, const chop_rows *rows, size_t first, size_t count) {
    if (isnan(recording->start) && rows->count > 0)
        recording->start = rows->time[0];
    for (size_t column = 0; column < count && chop_recording_has(recording, first + column); column++) {
        size_t signal = first + column;
        for (size_t r = 0; r < rows->count; r++)
            chop_series_add(&recording->traces[signal], rows->time[r] - recording->start,
                            rows->values[r * rows->stride + column]);
        for (size_t run = 0; run < recording->run_count; run++)
            chop_kept_steps_add_rows(recording->steps[signal * recording->run_count + run], rows, column,
                                     recording->start);
    }
}

bool chop_recording_fill(const chop_recording *recording, double H, size_t signal, chop_curves *curves) {
    for (size_t run = 0; run < recording->run_count && chop_recording_has(recording, signal); run++)
        if (recording->H[run] == H)
            return chop_kept_steps_fill(recording->steps[signal * recording->run_count + run],
                                        &recording->traces[signal], curves);
    return false;
}
