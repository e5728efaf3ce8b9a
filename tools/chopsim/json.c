#include "json.h"
#include "base/json.h"

static void put_signals(chop_json *json, const study *s, const result *run) {
    chop_json_open(json, "signals", '[');
    for (size_t column = 0; column < s->plan->columns; column++) {
        const chop_outlet *outlet = plan_outlet(s->plan, column);
        chop_json_open(json, NULL, '{');
        chop_json_text(json, "name", outlet->name);
        chop_json_text(json, "unit", outlet->unit);
        chop_json_number(json, "max", run->scores[column].max);
        chop_json_number(json, "mean", run->scores[column].mean);
        chop_json_number(json, "er_percent", run->scores[column].er_percent);
        chop_json_number(json, "range", s->reference.scores[column].range);
        if (!s->plan->subject->model)
            chop_json_number(json, "reference_error", s->doubts[column]);
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
}

static void put_effort(chop_json *json, const study *s, const result *run) {
    const chop_run_outcome *outcome = &run->outcome;
    const result *unsplit = s->unsplit.method ? &s->unsplit : run == &s->reference ? run : NULL;
    chop_json_number(json, "seconds", outcome->seconds);
    chop_json_number(json, "unsplit_seconds",
                     unsplit && s->plan->subject->model ? unsplit->outcome.seconds : NAN);
    if (s->plan->asked->critical_path)
        chop_json_number(json, "critical_path_seconds", outcome->critical_path);
    chop_json_integer(json, "steps", (int64_t)outcome->steps);
    if (s->H == 0) {
        chop_json_number(json, "shortest_step", outcome->shortest);
        chop_json_number(json, "longest_step", outcome->longest);
    }
    chop_json_integer(json, "solver_steps", outcome->effort.steps);
    chop_json_integer(json, "evaluations", outcome->effort.evaluations);
    chop_json_integer(json, "events", outcome->effort.events);
    chop_json_integer(json, "restarts", outcome->effort.restarts);
}

static void put_ending(chop_json *json, const study *s, const result *run) {
    const chop_run_outcome *outcome = &run->outcome;
    bool early = outcome->failed || outcome->diverged || outcome->finished;
    chop_json_bool(json, "diverged", outcome->diverged);
    chop_json_number(json, "diverged_at", outcome->diverged ? outcome->diverged_at : NAN);
    chop_json_bool(json, "failed", outcome->failed);
    chop_json_number(json, "ended_at", early ? outcome->diverged_at : NAN);
    chop_json_text(json, "cause", early && *outcome->cause ? outcome->cause : NULL);
    if (s->plan->asked->tolerance > 0) {
        chop_json_number(json, "tolerance", s->plan->asked->tolerance);
        verdict v = verdict_on(s, run);
        if (v.kept && s->plan->asked->no_score)
            chop_json_text(json, "kept", NULL);
        else
            chop_json_bool(json, "kept", v.kept);
    }
}

static chop_json begin_line(const plan *p) {
    chop_json json = {.out = stdout};
    chop_json_open(&json, NULL, '{');
    chop_json_integer(&json, "schema", 1);
    chop_json_text(&json, "model", p->network->name);
    if (p->subject->cylinders)
        chop_json_integer(&json, "cylinders", p->subject->cylinders);
    return json;
}

void print_json(const study *s) {
    size_t count;
    const result *runs = study_results(s, &count);
    for (const result *run = runs; run < runs + count; run++) {
        chop_json json = begin_line(s->plan);
        chop_json_number(&json, "H", s->H > 0 ? s->H : NAN);
        chop_json_text(&json, "method", run->method);
        chop_json_text(&json, "solver", chop_scheme_name(run->integrator.scheme));
        chop_json_number(&json, "rtol", run->integrator.rtol);
        put_effort(&json, s, run);
        put_ending(&json, s, run);
        put_signals(&json, s, run);
        chop_json_close(&json, '}');
    }
}

void print_json_limits(const findings *all) {
    const options *asked = all->plan->asked;
    chop_json json = begin_line(all->plan);
    chop_json_number(&json, "tolerance", asked->tolerance);
    chop_json_open(&json, "largest_H", '{');
    for (size_t m = 0; m < asked->method_count; m++) {
        const study *kept = limit_of(all, m).kept;
        chop_json_number(&json, asked->methods[m].text, kept ? kept->H : NAN);
    }
    chop_json_close(&json, '}');
    chop_json_open(&json, "times_fewer_steps", '{');
    for (size_t m = 0; m < asked->method_count; m++)
        chop_json_number(&json, asked->methods[m].text, fewer_steps(all, m));
    chop_json_close(&json, '}');
    chop_json_close(&json, '}');
}
