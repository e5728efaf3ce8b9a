/* Which method to use in closed loop. A coupled model integrates its inputs, so what it keeps of an error is
 * the drift. docs/advice.md gives the rule and how well it does. */
#include "base/escape.h"
#include "results.h"
#include <string.h>

#define HARM 1.05        /* times ZOH's l1 */
#define LEAST_SHARE 1e-3 /* of ZOH's error, so that one exact signal does not decide a mean */
#define WORTH_IT 0.8     /* of ZOH's drift */

enum { SMOOTH_TICKS = 4 }; /* with more than these in a step, a staircase is a curve to the receiver */

bool chop_replay_holds(const chop_replay *replay, size_t run, size_t signal) {
    if (run >= replay->info.run_count || signal >= replay->info.signal_count)
        return false;
    const chop_signal_results *s = &replay->signals[signal];
    double steps = chop_record_of(replay, run, signal)[RECORD_DURATION] / replay->runs[run].info.H;
    return s->info.nature == CHOP_FEW_VALUES ||
           (s->info.nature == CHOP_CLOCKED && s->changes <= SMOOTH_TICKS * steps);
}

/* NaN if ZOH has no such error. */
static double share_of_zoh(const chop_replay *replay, size_t run, size_t signal, size_t method, int measure) {
    double zoh = chop_measure_of(replay, run, signal, replay->info.baseline, measure);
    return zoh > 0 ? chop_measure_of(replay, run, signal, method, measure) / zoh : NAN;
}

chop_standing chop_replay_standing(const chop_replay *replay, size_t run, size_t method) {
    chop_standing standing = {0};
    if (run >= replay->info.run_count || method >= replay->info.candidate_count)
        return standing;
    for (size_t s = 0; s < replay->info.signal_count; s++) {
        double l1 = share_of_zoh(replay, run, s, method, RECORD_L1);
        double drift = share_of_zoh(replay, run, s, method, RECORD_DRIFT);
        if (!replay->signals[s].info.counts || isnan(l1))
            continue;
        if (method < replay->info.method_count) {
            standing.signals++;
            standing.harmed += l1 > HARM;
            standing.log_l1 += log(fmax(l1, LEAST_SHARE));
        }
        if (!chop_replay_holds(replay, run, s) && !isnan(drift)) {
            standing.predicted++;
            standing.log_drift += log(fmax(drift, LEAST_SHARE));
        }
    }
    return standing;
}

/* The search for the best of the candidates. */
typedef struct best_so_far {
    size_t method, baseline;
    chop_standing standing;
} best_so_far;

static void consider(best_so_far *best, size_t method, const char *text, chop_standing standing) {
    if (strcmp(text, "zoh") == 0)
        best->baseline = method;
    if (method == 0 || standing.log_drift <= best->standing.log_drift) {
        best->method = method;
        best->standing = standing;
    }
}

static chop_advice conclude(best_so_far best) {
    chop_advice advice = {.method = best.baseline};
    size_t signals = best.standing.predicted;
    double share = signals ? exp(best.standing.log_drift / (double)signals) : 1;
    if (signals == 0) {
        strcpy(advice.reason, "No method would help: a hold already suits every signal.");
    } else if (share > WORTH_IT) {
        strcpy(advice.reason, "No method would help: none has clearly less drift than a hold at this step.");
    } else {
        advice.method = best.method;
        snprintf(advice.reason, sizeof advice.reason,
                 "It has the least drift, %s%.2g %% of ZOH's, and drift is the error that a coupled model "
                 "accumulates.",
                 share < 1.001 * LEAST_SHARE ? "under " : "", 100 * share);
    }
    return advice;
}

chop_advice chop_advise(const char *const *methods, const chop_standing *standings, size_t count) {
    best_so_far best = {0};
    for (size_t m = 0; m < count; m++)
        consider(&best, m, methods[m], standings[m]);
    return conclude(best);
}

chop_advice chop_replay_advice(const chop_replay *replay, size_t run) {
    best_so_far best = {0};
    if (run >= replay->info.run_count)
        return (chop_advice){0};
    for (size_t m = 0; m < replay->info.candidate_count; m++)
        consider(&best, m, replay->info.methods[m], chop_replay_standing(replay, run, m));
    return conclude(best);
}

static void put_options(FILE *out, const char *option, const char *const *values) {
    for (; values && *values; values++) {
        fprintf(out, " %s ", option);
        chop_put_shell(out, *values);
    }
}

void chop_advice_command(FILE *out, const char *method, const char *const *held, const char *const *bounds) {
    fputs("chopwrap IN.fmu -o OUT.fmu", out);
    put_options(out, "--method", (const char *const[]){method, NULL});
    put_options(out, "--hold", held);
    put_options(out, "--bounds", bounds);
}
