/* One JSON object a line, for each H. docs/output.md lists the fields. */
#include "base/json.h"
#include "histogram.h"
#include "replay/judge.h"
#include "report.h"
#include <math.h>
#include <stdlib.h>

static void begin_line(chop_json *json, const chop_report *report) {
    chop_json_open(json, NULL, '{');
    chop_json_integer(json, "schema", 1);
    chop_json_text(json, "trace", report->trace);
}

static void put_method(chop_json *json, const char *name, const chop_score *score,
                       chop_histograms *histograms) {
    chop_json_open(json, name, '{');
    chop_json_number(json, "l1", score->l1);
    chop_json_number(json, "max", score->max);
    chop_json_number(json, "rms", score->rms);
    chop_json_number(json, "drift", score->drift);
    chop_json_number(json, "er_percent", score->er_percent);
    chop_histograms_clear(histograms);
    chop_histograms_add(histograms, score);
    for (const chop_histogram *h = histograms->each; h < histograms->each + histograms->count; h++) {
        chop_json_open(json, h->key, '{');
        for (size_t i = 0; i < h->count; i++)
            chop_json_integer(json, h->labels[i], (int64_t)h->steps[i]);
        chop_json_close(json, '}');
    }
    chop_json_close(json, '}');
}

static void put_warnings(chop_json *json, const chop_report *report, const chop_run *run) {
    chop_json_open(json, "warnings", '[');
    for (size_t i = 0; i < report->log->warning_count; i++)
        chop_json_text(json, NULL, report->log->warnings[i]);
    char *coarse = chop_coarse_warning(run);
    if (coarse)
        chop_json_text(json, NULL, coarse);
    free(coarse);
    chop_json_close(json, ']');
}

static void put_run(chop_json *json, const chop_report *report, const chop_run *run,
                    chop_histograms *histograms) {
    const chop_replay *replay = report->replay;
    begin_line(json, report);
    chop_json_number(json, "H", run->H);
    chop_json_integer(json, "steps", (int64_t)run->steps);
    put_warnings(json, report, run);
    chop_json_open(json, "signals", '[');
    for (size_t s = 0; s < replay->signal_count; s++) {
        chop_json_open(json, NULL, '{');
        chop_json_text(json, "name", replay->signals[s].name);
        chop_json_text(json, "unit", replay->signals[s].unit);
        chop_json_open(json, "methods", '{');
        for (size_t m = 0; m < report->asked; m++) {
            chop_score score = chop_replay_score(replay, run, s, m);
            put_method(json, replay->methods[m].text, &score, &histograms[m]);
        }
        chop_json_close(json, '}');
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
    chop_json_close(json, '}');
}

static void put_tolerance(chop_json *json, const chop_report *report) {
    begin_line(json, report);
    chop_json_number(json, "tolerance", report->tolerance);
    chop_json_open(json, "largest_H", '{');
    for (size_t m = 0; m < report->asked; m++) {
        const chop_run *largest = chop_verdict_of(report->replay, m, report->tolerance).largest;
        chop_json_number(json, report->replay->methods[m].text, largest ? largest->H : NAN);
    }
    chop_json_close(json, '}');
    chop_json_close(json, '}');
}

void chop_report_json(FILE *out, const chop_report *report) {
    chop_json json = {.out = out};
    chop_histograms *histograms = chop_alloc(report->asked, sizeof *histograms);
    for (size_t m = 0; m < report->asked; m++)
        chop_histograms_init(&histograms[m], &report->replay->methods[m].settings);
    for (size_t i = 0; i < report->replay->run_count; i++)
        put_run(&json, report, &report->replay->runs[i], histograms);
    if (report->tolerance > 0)
        put_tolerance(&json, report);
    free(histograms);
}
