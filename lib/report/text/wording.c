#include "wording.h"
#include "base/escape.h"
#include "replay/judge.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

char *chop_signal_label(const chop_signal *signal, size_t characters) {
    char *name = chop_shorten(signal->name, characters), *unit = chop_shorten(signal->unit, 20);
    char *label = *unit ? chop_print("%s [%s]", name, unit) : chop_copy(name);
    free(unit);
    free(name);
    return label;
}

char *chop_say_extent(const chop_report *report) {
    const chop_replay *replay = report->replay;
    char length[CHOP_DURATION_SIZE], low[CHOP_DURATION_SIZE], high[CHOP_DURATION_SIZE];
    chop_duration_format(length, replay->duration);
    chop_duration_format(low, replay->runs[0].H);
    chop_duration_format(high, replay->runs[replay->run_count - 1].H);
    char *signals = chop_counted(replay->signal_count, "signal");
    char *text = replay->run_count == 1 ? chop_print("%s, %s in %" PRIu64 " steps of H = %s", signals, length,
                                                     replay->runs[0].steps, low)
                                        : chop_print("%s, %s at %zu values of H from %s to %s", signals,
                                                     length, replay->run_count, low, high);
    free(signals);
    return text;
}

char *chop_say_winner(const chop_report *report, const chop_run *run) {
    const chop_replay *replay = report->replay;
    char H[CHOP_DURATION_SIZE];
    chop_duration_format(H, run->H);
    chop_standing best = chop_standing_of(replay, run, report->baseline, report->baseline);
    if (best.signals == 0)
        return chop_print("At H = %s, ZOH makes no error on these signals.", H);
    size_t winner = report->baseline;
    for (size_t m = 0; m < replay->method_count; m++) {
        chop_standing standing = chop_standing_of(replay, run, m, report->baseline);
        if (standing.log_sum < best.log_sum) {
            best = standing;
            winner = m;
        }
    }
    char *text = NULL, *share = NULL;
    if (winner != report->baseline) {
        share = chop_percent(chop_standing_share(best));
        text = chop_print("At H = %s, %s does best overall, with %s of ZOH's error.", H,
                          replay->methods[winner].text, share);
    } else {
        share =
            chop_percent(chop_relative_error(replay, run, chop_worst_signal(replay, run, winner), winner));
        text = chop_print("At H = %s, ZOH's mean error is at most %s of a signal's range%s.", H, share,
                          replay->method_count > 1 ? ", and no method does better overall" : "");
    }
    free(share);
    return text;
}

char *chop_say_tolerance(const chop_report *report) {
    return chop_print("To keep every signal's mean error within %g %% of its range:",
                      100 * report->tolerance);
}

static void say_gain(FILE *out, const chop_report *report, const chop_run *largest) {
    chop_verdict zoh = chop_verdict_of(report->replay, report->baseline, report->tolerance);
    if (!zoh.largest)
        fputs(", where ZOH allows none of those tried", out);
    else if (zoh.largest == largest)
        fputs(", the same as ZOH", out);
    else
        fprintf(out, ", %.3g times ZOH's", largest->H / zoh.largest->H);
}

char *chop_say_verdict(const chop_report *report, size_t method) {
    const chop_replay *replay = report->replay;
    const chop_run *last = &replay->runs[replay->run_count - 1];
    chop_verdict verdict = chop_verdict_of(replay, method, report->tolerance);
    char H[CHOP_DURATION_SIZE];
    chop_string sentence;
    FILE *out = chop_string_open(&sentence);
    fputs(replay->methods[method].text, out);
    if (verdict.largest) {
        fprintf(out, " allows H = %s", chop_duration_format(H, verdict.largest->H));
        if (method != report->baseline)
            say_gain(out, report, verdict.largest);
    } else {
        fputs(verdict.failing == replay->runs ? " allows none of the H tried"
                                              : " meets it only where the trace is too coarse to judge",
              out);
    }
    const chop_run *at = verdict.failing ? verdict.failing : last;
    char *name = chop_shorten(replay->signals[verdict.signal].name, 60);
    char *error = chop_percent(chop_relative_error(replay, at, verdict.signal, method));
    if (verdict.failing)
        fprintf(out, "; '%s' limits it, with %s at %s.", name, error, chop_duration_format(H, at->H));
    else if (verdict.largest == last)
        fprintf(out, "; no larger H was tried, and '%s' comes nearest, with %s.", name, error);
    else
        fputs(verdict.largest ? "; the trace is too coarse to judge the larger ones." : ".", out);
    free(error);
    free(name);
    return chop_string_close(&sentence);
}

char *chop_report_coarse(const chop_report *report) {
    const chop_run *largest = NULL;
    size_t count = 0;
    for (size_t i = 0; i < report->replay->run_count; i++)
        if (report->replay->runs[i].empty_steps > 0) {
            largest = &report->replay->runs[i];
            count++;
        }
    if (!largest)
        return NULL;
    char *warning = chop_coarse_warning(largest);
    char *text =
        count > 1 ? chop_print("%s; likewise for %zu smaller H", warning, count - 1) : chop_copy(warning);
    free(warning);
    return text;
}

const chop_run *chop_report_focus(const chop_report *report) {
    const chop_run *focus = NULL;
    for (size_t m = 0; report->tolerance > 0 && m < report->asked; m++) {
        const chop_run *largest = chop_verdict_of(report->replay, m, report->tolerance).largest;
        if (largest && (!focus || largest > focus))
            focus = largest;
    }
    return focus ? focus : &report->replay->runs[report->replay->run_count / 2];
}
