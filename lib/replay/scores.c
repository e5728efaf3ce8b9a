/* Turns a finished replay's sums into its results. */
#include "track.h"
#include <inttypes.h>
#include <math.h>

/* Reads `count` tallies, and returns the one after them. */
static const double *read_counts(uint64_t *counts, int count, const double *tally, size_t width) {
    for (int i = 0; i < count; i++, tally += width)
        counts[i] = (uint64_t)*tally;
    return tally;
}

chop_score chop_replay_score(const chop_replay *replay, const chop_run *run, size_t signal, size_t method) {
    chop_place place = run->places[signal];
    size_t width = replay->plan->width;
    const double *shared = chop_track_tallies(place.track, place.slot);
    const double *own = shared + replay->plan->tally_at[method] * width;
    double er_count = shared[TALLY_ER_COUNT * width];
    chop_score score = {.l1 = own[TALLY_L1 * width] * run->H,
                        .max = own[TALLY_MAX * width],
                        .rms = sqrt(own[TALLY_SQUARES * width] / place.track->cursor.length),
                        .drift = own[TALLY_MAX_DRIFT * width] * run->H,
                        .er_percent = er_count > 0 ? 100 * own[TALLY_ER * width] / er_count : NAN};

    const chop_settings *settings = &replay->methods[method].settings;
    own = read_counts(score.choices, chop_choice_count(settings), own + TALLY_CHOICES * width, width);
    if (settings->kind == CHOP_CHOPTREY)
        read_counts(score.functional, CHOP_CLIFF, read_counts(score.contexts, CHOP_NO_CONTEXT, own, width),
                    width);
    return score;
}

double chop_replay_l1(const chop_replay *replay, const chop_run *run, size_t signal, size_t method) {
    const double *tallies = chop_track_tallies(run->places[signal].track, run->places[signal].slot);
    return tallies[(replay->plan->tally_at[method] + TALLY_L1) * replay->plan->width] * run->H;
}

chop_extent chop_replay_extent(const chop_run *run, size_t signal) {
    const chop_track *track = run->places[signal].track;
    const double *tallies = chop_track_tallies(track, run->places[signal].slot);
    return (chop_extent){tallies[TALLY_LOW * track->plan->width], tallies[TALLY_HIGH * track->plan->width],
                         track->cursor.length * run->H};
}

char *chop_coarse_warning(const chop_run *run) {
    char H[CHOP_DURATION_SIZE];
    if (run->empty_steps == 0)
        return NULL;
    return chop_print("the trace is too coarse for H = %s: %" PRIu64 " of %" PRIu64
                      " steps hold no row, so their errors are "
                      "measured against a straight line, which flatters every predictor",
                      chop_duration_format(H, run->H), run->empty_steps, run->steps);
}
