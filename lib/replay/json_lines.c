/* One JSON object a line, for each H. docs/output.md lists the fields. */
#include "base/allocate.h"
#include "base/json.h"
#include "results.h"
#include <stdlib.h>

static void begin_line(chop_json *json, const char *name) {
    chop_json_open(json, NULL, '{');
    chop_json_integer(json, "schema", 1);
    chop_json_text(json, "trace", name);
}

static void put_method(chop_json *json, const chop_replay *replay, size_t run, size_t signal, size_t method) {
    static const char *const keys[CHOP_CHOICE_KINDS] = {"contexts", "functional", "omegas", "predictors"};
    chop_score score = chop_replay_score(replay, run, signal, method);
    chop_json_open(json, replay->info.methods[method], '{');
    chop_json_number(json, "l1", score.l1);
    chop_json_number(json, "max", score.max);
    chop_json_number(json, "rms", score.rms);
    chop_json_number(json, "drift", score.drift);
    chop_json_number(json, "er_percent", score.er_percent);
    for (int choice = 0; choice < CHOP_CHOICE_KINDS; choice++) {
        const chop_replayed_method *m = &replay->methods.each[method];
        if (m->bins[choice] == 0)
            continue;
        const double *bins = chop_bins_of(replay, run, signal) + m->first_bin[choice];
        chop_json_open(json, keys[choice], '{');
        for (size_t i = 0; i < m->bins[choice]; i++)
            chop_json_integer(json, m->labels[choice][i], (int64_t)bins[i]);
        chop_json_close(json, '}');
    }
    chop_json_close(json, '}');
}

static void put_signal(chop_json *json, const chop_replay *replay, size_t run, size_t signal) {
    static const char *const natures[] = {"continuous", "clocked", "few values", "constant", "noise"};
    const chop_signal_info *info = &replay->signals[signal].info;
    chop_json_open(json, NULL, '{');
    chop_json_text(json, "name", info->name);
    chop_json_text(json, "unit", info->unit);
    chop_json_text(json, "nature", natures[info->nature]);
    if (info->original != signal) {
        chop_json_text(json, "alias_of", replay->signals[info->original].info.name);
        chop_json_bool(json, "negated", info->negated);
    }
    chop_json_open(json, "methods", '{');
    for (size_t m = 0; m < replay->info.asked; m++)
        put_method(json, replay, run, signal, m);
    chop_json_close(json, '}');
    chop_json_close(json, '}');
}

static bool put_command(chop_json *json, const chop_replay *replay, size_t method, const char *const *held) {
    chop_string command;
    if (method == replay->info.baseline) {
        chop_json_text(json, "command", NULL);
        return true;
    }
    if (!chop_try_string_open(&command, NULL))
        return false;
    chop_advice_command(command.stream, replay->info.methods[method], held,
                        (const char *const *)replay->bounds);
    char *text = chop_try_string_close(&command, NULL);
    bool ok = text != NULL;
    chop_json_text(json, "command", text);
    free(text);
    return ok;
}

static bool put_advice(chop_json *json, const chop_replay *replay, size_t run) {
    const char **held = chop_try_alloc(replay->info.signal_count + 1, sizeof *held, NULL);
    if (!held)
        return false;
    chop_advice advice = chop_replay_advice(replay, run);
    chop_json_open(json, "advice", '{');
    chop_json_text(json, "method", replay->info.methods[advice.method]);
    chop_json_open(json, "hold", '[');
    for (size_t s = 0, count = 0; s < replay->info.signal_count; s++)
        if (chop_replay_holds(replay, run, s))
            chop_json_text(json, NULL, held[count++] = replay->signals[s].info.name);
    chop_json_close(json, ']');
    chop_json_text(json, "reason", advice.reason);
    bool ok = put_command(json, replay, advice.method, held);
    chop_json_close(json, '}');
    free(held);
    return ok;
}

static bool put_run(chop_json *json, const chop_replay *replay, const char *name, size_t run) {
    const chop_run_info *info = &replay->runs[run].info;
    begin_line(json, name);
    chop_json_number(json, "H", info->H);
    chop_json_integer(json, "steps", (int64_t)info->steps);
    chop_json_open(json, "warnings", '[');
    for (char **warning = replay->warnings; *warning; warning++)
        chop_json_text(json, NULL, *warning);
    if (info->warning)
        chop_json_text(json, NULL, info->warning);
    chop_json_close(json, ']');
    chop_json_open(json, "signals", '[');
    for (size_t s = 0; s < replay->info.signal_count; s++)
        put_signal(json, replay, run, s);
    chop_json_close(json, ']');
    bool ok = put_advice(json, replay, run);
    chop_json_close(json, '}');
    return ok;
}

static void put_largest_H(chop_json *json, const char *key, const chop_replay *replay, size_t signal) {
    chop_json_open(json, key, '{');
    for (size_t m = 0; m < replay->info.asked; m++) {
        double H = chop_replay_largest_H(replay, signal, m);
        chop_json_number(json, replay->info.methods[m], H > 0 ? H : NAN);
    }
    chop_json_close(json, '}');
}

static bool put_tolerance(chop_json *json, const chop_replay *replay, const char *name) {
    begin_line(json, name);
    chop_json_number(json, "tolerance", replay->info.tolerance);
    put_largest_H(json, "largest_H", replay, CHOP_ALL_SIGNALS);
    chop_json_open(json, "largest_H_by_signal", '{');
    for (size_t s = 0; s < replay->info.signal_count; s++)
        put_largest_H(json, replay->signals[s].info.name, replay, s);
    chop_json_close(json, '}');
    bool ok = put_advice(json, replay, replay->info.focus);
    chop_json_close(json, '}');
    return ok;
}

bool chop_replay_json(FILE *out, const chop_replay *replay, const char *name) {
    chop_json json = {.out = out};
    bool ok = true;
    for (size_t run = 0; ok && run < replay->info.run_count; run++)
        ok = put_run(&json, replay, name, run);
    if (ok && replay->info.tolerance > 0)
        ok = put_tolerance(&json, replay, name);
    return ok && fflush(out) == 0 && !ferror(out);
}
