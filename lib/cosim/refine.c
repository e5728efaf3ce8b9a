#include "cosim/refine.h"
#include <stdlib.h>

/* What the last change may be: as a share of the best run's error, and of the range in any case. */
static const double ERROR_SHARE = CHOP_TRUSTED_DOUBT / 2, RANGE_SHARE = 1e-8, RANGE_SHARE_ALONE = 1e-6;
/* Two runs can agree by chance, so a change is not believed to have fallen faster than this. */
static const double FASTEST_FALL = 8;
static const double WILD_SHARE = 1e-3; /* of the range */
static const double FIRST_RTOL = 1e-7, TIGHTEST_RTOL = 1e-11;
/* The steps are enough to show a switch's delay, or too many to go on, once both of a pair are reached. */
enum { ENOUGH_PIECES = 63, ENOUGH_STEPS = 20000, MOST_PIECES = 31, MOST_STEPS = 1000000 };
enum { MOST_BAD_RUNS = 2 };

/* How one column has changed from each run to the next. */
typedef struct trend {
    double changes[3]; /* mean; the newest first, and NaN before there were so many */
    bool settled;
} trend;

typedef struct refiner {
    const chop_network *network;
    const chop_record *const *runs;
    size_t run_count;
    chop_record *reference;
    trend *trends;
    chop_log *log;
} refiner;

/* Neighbouring counts share no factor, so that two runs are not late for a switch by the same time. Where an
 * FMU has a step of its own, only whole multiples of that will do. Returns 0 if there is no finer step. */
static size_t next_pieces(const refiner *r, size_t pieces) {
    const chop_record *rows = r->reference;
    double grain = r->network->grain, longest = rows->H;
    for (size_t row = 0; rows->H == 0 && row < rows->steps; row++)
        longest = fmax(longest, chop_record_time(rows, row + 1) - chop_record_time(rows, row));
    size_t next = 2 * pieces + 1;
    if (grain == 0 || longest / grain > MOST_STEPS)
        return next;
    size_t grains = (size_t)chop_whole_steps(longest, grain);
    while (rows->H > 0 && next < grains && grains % next != 0)
        next++;
    return pieces >= grains ? 0 : next < grains ? next : grains;
}

static double doubt_of(const trend *t) {
    return fmax(t->changes[0], t->changes[1] / FASTEST_FALL);
}

/* The least errors of any run, against this reference. */
static chop_signal_errors *find_best(const refiner *r, const chop_record *reference) {
    size_t columns = reference->columns;
    chop_signal_errors *best = chop_alloc(2 * columns, sizeof *best), *own = best + columns;
    for (size_t i = 0; i < r->run_count; i++) {
        chop_record_scores(r->runs[i], reference, own);
        for (size_t c = 0; c < columns; c++) {
            best[c].mean = i == 0 ? own[c].mean : fmin(best[c].mean, own[c].mean);
            best[c].max = i == 0 ? own[c].max : fmin(best[c].max, own[c].max);
        }
    }
    return best;
}

static void note_changes(const refiner *r, const chop_record *finer) {
    chop_signal_errors *changes = chop_alloc(finer->columns, sizeof *changes), *best = find_best(r, finer);
    chop_record_scores(r->reference, finer, changes);
    for (size_t c = 0; c < finer->columns; c++) {
        trend *t = &r->trends[c];
        *t = (trend){{changes[c].mean, t->changes[0], t->changes[1]}, false};
        double slight = (r->run_count ? RANGE_SHARE : RANGE_SHARE_ALONE) * changes[c].scale;
        t->settled = !(doubt_of(t) > fmax(ERROR_SHARE * best[c].mean, slight)) &&
                     !(changes[c].max > fmax(ERROR_SHARE * best[c].max, slight));
    }
    free(best);
    free(changes);
}

/* As noise, chaos and a count of the steps are. */
static bool is_stuck(const trend *t) {
    return t->changes[0] >= t->changes[2] / 2 && t->changes[0] >= t->changes[1] * 0.7;
}

static bool is_done(const refiner *r, size_t pieces) {
    size_t steps = pieces * r->reference->steps;
    if (pieces >= MOST_PIECES && steps >= MOST_STEPS)
        return true;
    bool done = pieces >= ENOUGH_PIECES || steps >= ENOUGH_STEPS;
    for (const trend *t = r->trends; t < r->trends + r->reference->columns; t++)
        done &= t->settled || (steps >= ENOUGH_STEPS && is_stuck(t));
    return done;
}

/* A long step may well diverge, so only the bad endings at short ones count. */
static chop_refinement refine_with(const refiner *r, chop_coupling coupling) {
    chop_refinement kept = {.outcome.failed = true};
    for (size_t c = 0; c < r->reference->columns; c++)
        r->trends[c] = (trend){{NAN, NAN, NAN}, false};
    double tightest = fmin(TIGHTEST_RTOL, coupling.integrator.rtol);
    coupling.integrator.rtol = fmin(FIRST_RTOL, coupling.integrator.rtol);
    int bad_runs = 0;
    for (size_t pieces = 1; pieces > 0 && bad_runs < MOST_BAD_RUNS; pieces = next_pieces(r, pieces)) {
        coupling.integrator.rtol = fmax(coupling.integrator.rtol / 4, tightest);
        chop_record finer = chop_record_blank(r->reference);
        chop_row_times course = chop_row_times_of(r->reference);
        chop_sink sink = chop_sink_of(&finer);
        course.pieces = pieces;
        chop_refinement tried = {chop_run(r->network, &coupling, &course, &sink, r->log), coupling.integrator,
                                 pieces};
        if (!chop_outcome_sound(&tried.outcome)) {
            bad_runs += pieces >= ENOUGH_PIECES || pieces * finer.steps >= ENOUGH_STEPS;
            kept = chop_outcome_sound(&kept.outcome) ? kept : tried;
            chop_record_destroy(&finer);
            continue;
        }
        if (chop_outcome_sound(&kept.outcome))
            note_changes(r, &finer);
        chop_record_destroy(r->reference);
        *r->reference = finer;
        kept = tried;
        if (is_done(r, pieces))
            break;
    }
    return kept;
}

/* Whether most signals still change much from run to run. */
static bool is_wild(const refiner *r) {
    chop_signal_errors *own = chop_alloc(r->reference->columns, sizeof *own);
    chop_record_scores(r->reference, r->reference, own);
    size_t wild = 0, calm = 0;
    for (size_t c = 0; c < r->reference->columns; c++) {
        wild += doubt_of(&r->trends[c]) > WILD_SHARE * own[c].scale;
        calm += doubt_of(&r->trends[c]) < WILD_SHARE * own[c].scale;
    }
    free(own);
    return wild > calm;
}

chop_refinement chop_refine(const chop_network *network, const chop_coupling *coupling,
                            const chop_record *const *runs, size_t run_count, chop_record *reference,
                            double *doubts, chop_log *log) {
    refiner r = {network, runs, run_count, reference, chop_alloc(reference->columns, sizeof(trend)), log};
    chop_coupling finest = {.method = chop_defaults(CHOP_ADAPTIVE),
                            .integrator = coupling->integrator,
                            .rtol_asked = true,
                            .threads = coupling->threads,
                            .sequential = coupling->sequential};
    finest.method.balance = true;
    chop_refinement made = refine_with(&r, finest);
    /* Prediction around an algebraic loop can be unstable at every step, and a hold less often is. */
    if (!chop_outcome_sound(&made.outcome) || is_wild(&r)) {
        finest.method = chop_defaults(CHOP_ZOH);
        made = refine_with(&r, finest);
    }
    for (size_t c = 0; c < reference->columns; c++)
        doubts[c] = doubt_of(&r.trends[c]);
    free(r.trends);
    return made;
}
