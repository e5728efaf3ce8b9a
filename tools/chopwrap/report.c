#include "report.h"
#include "base/duration.h"
#include "base/names.h"
#include <float.h>
#include <math.h>

enum { WIDEST_NAME = 40 };

/* The first input with this reason, or NULL. */
static const chop_input_choice *find_input(const chop_wrap_report *report, chop_input_reason reason) {
    for (size_t o = 0; o < report->count; o++)
        for (size_t i = 0; i < report->outcomes[o].input_count; i++)
            if (report->outcomes[o].inputs[i].reason == reason)
                return &report->outcomes[o].inputs[i];
    return NULL;
}

static bool fail_unmatched(const chop_wrap_report *report, const chop_wrap_rule *rule, chop_log *log) {
    static const char *const options[] = {"--hold", "--predict", "--lag", "--bounds"};
    bool needs_real = rule->kind != CHOP_RULE_HOLD;
    chop_near_names near = {.typed = rule->pattern};
    for (size_t o = 0; o < report->count; o++)
        for (size_t i = 0; i < report->outcomes[o].input_count; i++)
            if (!needs_real || report->outcomes[o].inputs[i].reason != CHOP_HELD_NOT_REAL)
                chop_near_add(&near, report->outcomes[o].inputs[i].name);
    return chop_fail(log, "%s '%s' matches no %sinput; %s", options[rule->kind], rule->pattern,
                     needs_real ? "real " : "", near.seen ? chop_near_hint(&near, "it has") : "it has none");
}

/* The first FMU that was left alone for another reason than its inputs, or NULL. */
static const chop_wrap_outcome *find_unfit(const chop_wrap_report *report) {
    for (size_t o = 0; o < report->count; o++)
        if (report->outcomes[o].left_alone && !report->outcomes[o].nothing_to_predict)
            return &report->outcomes[o];
    return NULL;
}

static bool fail_nothing_to_predict(const chop_wrap_report *report, chop_log *log) {
    const chop_input_choice *discrete = find_input(report, CHOP_HELD_DISCRETE);
    if (find_input(report, CHOP_HELD_AS_ASKED))
        return chop_fail(log, "nothing to predict: --hold leaves no input; hold fewer, or use the original");
    if (discrete)
        return chop_fail(log,
                         "nothing to predict: the real inputs are declared discrete; if one is in truth "
                         "continuous, name it, as in --predict '%s'",
                         discrete->name);
    return chop_fail(log,
                     "nothing to predict: there is no continuous real input; use it as it is, and wrap the "
                     "FMUs that take its outputs");
}

bool wrap_report_check(const chop_wrap_report *report, const chop_wrap_request *request, chop_log *log) {
    bool wrapped = false;
    for (size_t o = 0; o < report->count; o++)
        wrapped = wrapped || !report->outcomes[o].left_alone;
    const chop_wrap_outcome *unfit = find_unfit(report);
    if (!wrapped && unfit && unfit->component)
        return chop_fail(log, "no component can be wrapped; %s: %s", unfit->component, unfit->left_alone);
    if (!wrapped && unfit)
        return chop_fail(log, "%s", unfit->left_alone);
    for (size_t r = 0; r < request->rule_count; r++)
        if (!request->rules[r].matched)
            return fail_unmatched(report, &request->rules[r], log);
    if (!wrapped)
        return fail_nothing_to_predict(report, log);
    for (size_t o = 0; o < report->count; o++)
        if (report->outcomes[o].left_alone && !report->outcomes[o].nothing_to_predict)
            chop_warn(log, "%s is not wrapped: %s", report->outcomes[o].component,
                      report->outcomes[o].left_alone);
    return true;
}

/* Exporters write the largest number for "no limit". */
static void put_bound(FILE *out, const char *words, double bound) {
    if (fabs(bound) < FLT_MAX)
        fprintf(out, ", %s %.9g", words, bound);
}

static void put_reason(FILE *out, const chop_input_choice *input) {
    static const char *const reasons[] = {
        [CHOP_PREDICTED_CONTINUOUS] = "continuous",
        [CHOP_PREDICTED_AS_ASKED] = "named by --predict",
        [CHOP_HELD_AS_ASKED] = "named by --hold",
        [CHOP_HELD_NOT_REAL] = "its type is ",
        [CHOP_HELD_DISCRETE] = "declared discrete; --predict overrides that",
        [CHOP_HELD_CLOCKED] = "it belongs to a clock",
        [CHOP_HELD_WITH_ALIAS] = "it is an alias of a held input",
    };
    fprintf(out, "%s%s", reasons[input->reason], input->reason == CHOP_HELD_NOT_REAL ? input->type : "");
    if (!chop_is_predicted(input->reason))
        return;
    fprintf(out, "%s, lag %d", input->is_array ? ", element by element" : "", input->lag);
    put_bound(out, "at least", input->low);
    put_bound(out, "at most", input->high);
}

static void put_inputs(FILE *out, const chop_wrap_outcome *outcome) {
    size_t widest = 0;
    for (size_t i = 0; i < outcome->input_count; i++) {
        size_t width = chop_terminal_width(outcome->inputs[i].name);
        widest = width > widest && width <= WIDEST_NAME ? width : widest;
    }
    for (size_t i = 0; i < outcome->input_count; i++) {
        const chop_input_choice *input = &outcome->inputs[i];
        size_t width = chop_terminal_width(input->name);
        fputs(chop_is_predicted(input->reason) ? "  predicts  " : "  holds     ", out);
        chop_put_terminal(out, input->name);
        fprintf(out, "%*s", (int)(width < widest ? widest - width : 0) + 2, "");
        put_reason(out, input);
        fputc('\n', out);
    }
}

static void put_stepping(FILE *out, const chop_wrap_outcome *outcome) {
    char step[CHOP_DURATION_SIZE];
    bool whole = outcome->only_holds || outcome->takes_slopes;
    fputs(outcome->only_holds     ? "It takes the master's steps, and gives the original's results"
          : outcome->takes_slopes ? "It takes the master's steps, with input derivatives"
          : outcome->varies_step  ? "It takes each of the master's steps in two parts"
                                  : "It takes each of the master's steps in up to three equal parts",
          out);
    if (!whole && outcome->inner_step > 0)
        fprintf(out, ", whole multiples of %s", chop_duration_format(step, outcome->inner_step));
    else if (!whole && !outcome->varies_step)
        fputs(". If its solver has a fixed step, give that with --inner-step", out);
    fputs(".\n", out);
}

static void put_outcome(FILE *out, const chop_wrap_outcome *outcome, const char *file) {
    chop_put_terminal(out, outcome->component ? outcome->component : file);
    if (outcome->left_alone) {
        fprintf(out, ": %s, since %s.\n", outcome->was_wrapped ? "unwrapped" : "not wrapped",
                outcome->left_alone);
    } else {
        const char *on_linux = outcome->platforms[CHOP_LINUX64], *on_windows = outcome->platforms[CHOP_WIN64];
        fprintf(out, ": FMI %d.0 for %s%s%s%s. ", outcome->version, on_linux ? on_linux : "",
                on_linux && on_windows ? " and " : "", on_windows ? on_windows : "",
                outcome->was_wrapped ? ", whose earlier wrapper is replaced" : "");
        put_stepping(out, outcome);
    }
    if (!outcome->left_alone || outcome->nothing_to_predict)
        put_inputs(out, outcome);
}

void wrap_report_print(FILE *out, const chop_wrap_report *report, const wrap_options *options) {
    for (size_t o = 0; o < report->count; o++)
        put_outcome(out, &report->outcomes[o], options->input);
    fputs("Wrote ", out);
    chop_put_terminal(out, options->output);
    fputs(" with the method ", out);
    chop_put_terminal(out, options->method);
    fputs(".\n", out);
}
