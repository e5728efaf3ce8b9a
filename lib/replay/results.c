/* Builds the results from the groups' sums. */
#include "results.h"
#include "base/allocate.h"
#include "row_kernel.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { NAMED_WARNINGS = 5 };

static void write_record(double *record, const chop_group *group, size_t slot) {
    const chop_method_set *methods = group->plan->methods;
    size_t width = group->plan->kernel->width;
    const double *tallies = group->tallies + chop_lane_at(slot, group->tally_count, width);
    double er_count = tallies[TALLY_ER_COUNT * width];
    record[RECORD_LOW] = tallies[TALLY_LOW * width];
    record[RECORD_HIGH] = tallies[TALLY_HIGH * width];
    record[RECORD_DURATION] = group->cursor.length * group->H;
    record += RECORD_SHARED;
    tallies += TALLY_SHARED * width;
    for (size_t m = 0; m < methods->count; m++, record += RECORD_OWN, tallies += TALLY_OWN * width) {
        record[RECORD_L1] = tallies[TALLY_L1 * width] * group->H;
        record[RECORD_MAX] = tallies[TALLY_MAX * width];
        record[RECORD_RMS] = sqrt(tallies[TALLY_SQUARES * width] / group->cursor.length);
        record[RECORD_DRIFT] = tallies[TALLY_MAX_DRIFT * width] * group->H;
        record[RECORD_ER_PERCENT] = er_count > 0 ? 100 * tallies[TALLY_ER * width] / er_count : NAN;
    }
    for (size_t bin = 0; bin < methods->bins; bin++)
        record[bin] = tallies[bin * width];
}

void chop_results_take(chop_replay *replay, size_t run, const chop_group *group, const chop_trace *trace) {
    chop_run_results *results = &replay->runs[run];
    const chop_step_cursor *cursor = &group->cursor;
    for (size_t slot = 0; slot < group->count; slot++) {
        write_record(chop_record_at(replay, run, group->signals[slot]), group, slot);
        if (chop_trace_left_out(trace, group->plan->signals[group->signals[slot]]))
            continue;
        if (cursor->empty_steps > results->empty_steps)
            results->empty_steps = cursor->empty_steps;
        results->info.too_coarse |= cursor->empty_steps > 0 || cursor->steps > cursor->intervals + 1;
    }
}

void chop_results_keep_runs(chop_replay *replay, size_t first, size_t end) {
    for (size_t i = 0; i < replay->info.run_count; i++) {
        if (i >= first && i < end) {
            replay->runs[i - first] = replay->runs[i];
        } else {
            free(replay->runs[i].records);
            free(replay->runs[i].warning);
        }
    }
    replay->info.run_count = end - first;
}

static bool has_steps(const chop_replay *replay, size_t position) {
    for (size_t run = 0; run < replay->info.run_count; run++)
        if (chop_record_at(replay, run, position)[RECORD_DURATION] == 0)
            return false;
    return true;
}

/* With every digit, since the last may be the one that is out of bounds. */
static void warn_of_bounds(const chop_signal_info *info, chop_log *log) {
    char low[CHOP_DECIMAL_SIZE], high[CHOP_DECIMAL_SIZE];
    chop_decimal_write(low, info->low);
    chop_decimal_write(high, info->high);
    chop_warn(log, "signal '%s' runs from %s to %s, outside its bounds, and that counts as error", info->name,
              low, high);
}

/* Drops the signals that have no result, and warns of bounds that the trace itself breaks. */
static bool settle_signals(chop_replay *replay, const chop_replay_plan *plan, const chop_trace *trace,
                           chop_log *log) {
    replay->signals = chop_try_alloc(plan->signal_count, sizeof *replay->signals, log);
    if (!replay->signals)
        return false;
    size_t odd = 0;
    for (size_t s = 0; s < plan->signal_count; s++) {
        const double *record = chop_record_at(replay, 0, s);
        chop_signal_info info = {.name = chop_trace_name(trace, plan->signals[s]),
                                 .unit = chop_trace_unit(trace, plan->signals[s]),
                                 .index = plan->signals[s],
                                 .position = s,
                                 .low = record[RECORD_LOW],
                                 .high = record[RECORD_HIGH]};
        if (chop_trace_left_out(trace, plan->signals[s]))
            continue;
        if (!has_steps(replay, s)) {
            if (odd++ < NAMED_WARNINGS)
                chop_warn(log, "signal '%s' is left out: its values reach into no step", info.name);
            continue;
        }
        if ((info.low < plan->limits[s].low || info.high > plan->limits[s].high) && odd++ < NAMED_WARNINGS)
            warn_of_bounds(&info, log);
        replay->signals[replay->info.signal_count++].info = info;
    }
    if (odd > NAMED_WARNINGS)
        chop_warn(log, "%zu more signals reach into no step or run outside their bounds",
                  odd - NAMED_WARNINGS);
    return replay->info.signal_count > 0 ||
           chop_fail(log, "no signal is left to replay: %s",
                     log->warning_count ? log->warnings[log->warning_count - 1] : "none has values");
}

static const char *move_text(char **to, const char *text) {
    const char *moved = *to;
    *to = stpcpy(*to, text) + 1;
    return moved;
}

static bool copy_names(chop_replay *replay, chop_log *log) {
    size_t bytes = 0;
    for (size_t s = 0; s < replay->info.signal_count; s++)
        bytes += strlen(replay->signals[s].info.name) + strlen(replay->signals[s].info.unit) + 2;
    char *next = replay->names = chop_try_alloc(bytes, 1, log);
    for (size_t s = 0; next && s < replay->info.signal_count; s++) {
        chop_signal_info *info = &replay->signals[s].info;
        info->name = move_text(&next, info->name);
        info->unit = move_text(&next, info->unit);
    }
    return next != NULL;
}

/* One allocation holds the list and its texts. */
static char **copy_list(const char *const *texts, size_t count, chop_log *log) {
    size_t bytes = (count + 1) * sizeof(char *);
    for (size_t i = 0; i < count; i++)
        bytes += strlen(texts[i]) + 1;
    char **list = chop_try_alloc(bytes, 1, log);
    if (!list)
        return NULL;
    char *next = (char *)(list + count + 1);
    for (size_t i = 0; i < count; i++) {
        list[i] = next;
        move_text(&next, texts[i]);
    }
    return list;
}

static bool warn_if_coarse(chop_run_results *run, chop_log *log) {
    char H[CHOP_DURATION_SIZE];
    if (run->empty_steps == 0)
        return true;
    run->info.warning = run->warning =
        chop_try_print(log,
                       "the trace is too coarse for H = %s: %" PRIu64 " of %" PRIu64
                       " steps hold no row, so their errors are "
                       "measured against a straight line, which flatters every predictor",
                       chop_duration_format(H, run->info.H), run->empty_steps, run->info.steps);
    return run->warning != NULL;
}

bool chop_results_complete(chop_replay *replay, const chop_replay_plan *plan, const chop_profiles *profiles,
                           const chop_trace *trace, chop_log *log) {
    if (!settle_signals(replay, plan, trace, log) || !copy_names(replay, log) ||
        !chop_natures_find(replay, profiles, log) || !chop_aliases_find(replay, plan, profiles, log))
        return false;
    for (size_t run = 0; run < replay->info.run_count; run++)
        if (!warn_if_coarse(&replay->runs[run], log))
            return false;
    size_t bounds = 0;
    while (plan->settings.bounds && plan->settings.bounds[bounds])
        bounds++;
    replay->bounds = copy_list(plan->settings.bounds, bounds, log);
    replay->warnings = copy_list((const char *const *)log->warnings, log->warning_count, log);

    chop_replay_info *info = &replay->info;
    info->methods = (const char *const *)replay->methods.texts;
    info->asked = replay->methods.asked;
    info->method_count = replay->methods.measured;
    info->candidate_count = replay->methods.count;
    info->baseline = replay->methods.baseline;
    info->tolerance = plan->settings.tolerance;
    info->focus = chop_focus_find(replay);
    return !log->error;
}

void chop_replay_destroy(chop_replay *replay) {
    if (!replay)
        return;
    chop_results_keep_runs(replay, 0, 0);
    chop_method_set_free(&replay->methods);
    free(replay->runs);
    free(replay->signals);
    free(replay->names);
    free(replay->bounds);
    free(replay->warnings);
    free(replay);
}
