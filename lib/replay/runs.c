#include "runs.h"
#include "base/allocate.h"

enum { FEWEST_AUTO_STEPS = 10 }; /* an automatic sweep stops at a tenth of the trace */

/* More steps than rows can justify are a mistake in a unit, unless they take only a second or two. */
#define STEPS_PER_ROW 10
#define FREE_STEPS 1e6
#define FREE_SIGNAL_STEPS 16e6

/* Round values of H over four decades, from the rows' mean spacing. */
static bool choose_sweep(chop_sweep *sweep, const chop_rows *rows, chop_log *log) {
    size_t intervals = 0;
    for (size_t r = 1; r < rows->count; r++)
        intervals += rows->time[r] > rows->time[r - 1];
    double spacing = intervals ? (rows->time[rows->count - 1] - rows->time[0]) / (double)intervals : 0;
    if (!isnormal(spacing) || !isnormal(spacing * 1e4))
        return chop_fail(log, "time does not advance in the first rows, so they suggest no H: give --H");
    return chop_sweep_add_round(sweep, spacing * 0.999, spacing * 1.001e4, log);
}

bool chop_runs_create(chop_replay *replay, chop_replay_plan *plan, const chop_rows *first_rows,
                      chop_log *log) {
    if (plan->is_automatic && !choose_sweep(&plan->sweep, first_rows, log))
        return false;
    replay->runs = chop_try_alloc(plan->sweep.count, sizeof *replay->runs, log);
    for (size_t i = 0; replay->runs && i < plan->sweep.count; i++)
        replay->runs[replay->info.run_count++].info.H = plan->sweep.values[i];
    return replay->runs != NULL;
}

bool chop_runs_admit(chop_replay *replay, const chop_replay_plan *plan, const chop_rows *rows,
                     chop_log *log) {
    double free_steps = fmin(FREE_STEPS, FREE_SIGNAL_STEPS / (double)plan->signal_count);
    const chop_run_info *finest = &replay->runs[0].info;
    uint64_t before = replay->info.rows;
    if (rows->time[rows->count - 1] - plan->time.first <=
        (free_steps + STEPS_PER_ROW * (double)before) * finest->H)
        return true;
    /* The first batch is judged as a whole, since a solver may start with long steps. */
    for (size_t r = before == 0 ? rows->count - 1 : 0; r < rows->count; r++) {
        double span = rows->time[r] - plan->time.first, seen = (double)(before + r + 1);
        while (span > (free_steps + STEPS_PER_ROW * seen) * finest->H) {
            char H[CHOP_DURATION_SIZE], length[CHOP_DURATION_SIZE];
            if (!plan->is_automatic || replay->info.run_count == 1)
                return chop_fail(
                    log,
                    "H = %s would cut the first %.0f rows (%s) into %.3g steps: check the unit of --H, "
                    "or give that of time with --time-unit",
                    chop_duration_format(H, finest->H), seen, chop_duration_format(length, span),
                    span / finest->H);
            chop_results_keep_runs(replay, 1, replay->info.run_count);
        }
    }
    return true;
}

/* An H that the user named must give two steps. The ends of a range only have to be useful. */
bool chop_runs_drop_long(chop_replay *replay, const chop_replay_plan *plan, double last_time, chop_log *log) {
    size_t count = replay->info.run_count, end = 0;
    replay->info.duration = last_time - plan->time.first;
    for (chop_run_results *run = replay->runs; run < replay->runs + count; run++)
        run->info.steps =
            (uint64_t)ceil(chop_position(chop_step_grid_of(&plan->time, run->info.H), last_time));
    while (end < count && replay->runs[end].info.steps >= (plan->is_automatic && end ? FEWEST_AUTO_STEPS : 2))
        end++;
    if (end < count && (end == 0 || !plan->is_automatic)) {
        char H[CHOP_DURATION_SIZE], length[CHOP_DURATION_SIZE];
        chop_duration_format(H, replay->runs[end].info.H);
        chop_duration_format(length, replay->info.duration);
        if (end == 0 || !plan->sweep.is_range)
            return chop_fail(log,
                             "the trace lasts %s, which is not longer than one step of H = %s: use a shorter "
                             "H, or check the unit of time",
                             length, H);
        chop_warn(log, "the sweep stops before H = %s, since the trace lasts only %s", H, length);
    }
    chop_results_keep_runs(replay, 0, end);
    return true;
}

void chop_runs_drop_coarse(chop_replay *replay, const chop_replay_plan *plan) {
    size_t first = 0;
    while (plan->is_automatic && first + 1 < replay->info.run_count && replay->runs[first].info.too_coarse)
        first++;
    chop_results_keep_runs(replay, first, replay->info.run_count);
}
