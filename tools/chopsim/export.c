/* The results for programs: JSON lines, and the trace. */
#include "base/decimal.h"
#include "base/escape.h"
#include "base/json.h"
#include "study.h"
#include <stdlib.h>

static void put_signals(chop_json *json, const options *asked, const result *run) {
    chop_json_open(json, "signals", '[');
    for (size_t column = 0; column < asked->signal_count; column++) {
        char *name = chop_signal_name(asked->model, asked->signals[column]);
        chop_json_open(json, NULL, '{');
        chop_json_text(json, "name", name);
        chop_json_text(json, "unit", chop_signal_variable(asked->model, asked->signals[column])->unit);
        chop_json_number(json, "max", run->scores[column].max);
        chop_json_number(json, "mean", run->scores[column].mean);
        chop_json_number(json, "er_percent", run->scores[column].er_percent);
        chop_json_close(json, '}');
        free(name);
    }
    chop_json_close(json, ']');
}

void print_json(const study *s) {
    size_t count;
    const result *runs = study_results(s, &count);
    for (const result *run = runs; run < runs + count; run++) {
        chop_json json = {.out = stdout};
        chop_json_open(&json, NULL, '{');
        chop_json_integer(&json, "schema", 1);
        chop_json_text(&json, "model", s->asked->model->name);
        chop_json_number(&json, "H", s->reference->H);
        chop_json_text(&json, "method", run->method);
        chop_json_text(&json, "solver", chop_scheme_name(s->asked->integrator.scheme));
        chop_json_number(&json, "rtol", s->asked->integrator.rtol);
        chop_json_number(&json, "seconds", run->outcome.seconds);
        chop_json_number(&json, "unsplit_seconds", s->unsplit.outcome.seconds);
        chop_json_integer(&json, "solver_steps", run->outcome.effort.steps);
        chop_json_integer(&json, "events", run->outcome.effort.events);
        chop_json_integer(&json, "restarts", run->outcome.effort.restarts);
        chop_json_bool(&json, "diverged", run->outcome.diverged);
        chop_json_number(&json, "diverged_at", run->outcome.diverged ? run->outcome.diverged_at : NAN);
        put_signals(&json, s->asked, run);
        chop_json_close(&json, '}');
    }
}

static void put_header(const options *asked, const result *runs, size_t count, FILE *out) {
    fputs("time [s]", out);
    for (const result *run = runs; run < runs + count; run++)
        for (size_t column = 0; column < asked->signal_count; column++) {
            char *name = chop_signal_name(asked->model, asked->signals[column]);
            char *cell = chop_print("%s%s%s [%s]", count > 1 ? run->method : "", count > 1 ? "/" : "", name,
                                    chop_signal_variable(asked->model, asked->signals[column])->unit);
            fputc(',', out);
            chop_put_csv(out, cell);
            free(cell);
            free(name);
        }
    fputc('\n', out);
}

static bool has_value(const result *runs, size_t count, size_t row) {
    for (const result *run = runs; run < runs + count; run++)
        for (size_t column = 0; column < run->record.columns; column++)
            if (!isnan(chop_record_row(&run->record, row)[column]))
                return true;
    return false;
}

void write_trace(const study *s, FILE *out) {
    size_t count, columns = s->reference->columns;
    const result *runs = study_results(s, &count);
    put_header(s->asked, runs, count, out);
    for (size_t row = 0; row <= s->reference->steps && !ferror(out); row++) {
        if (!has_value(runs, count, row))
            continue;
        /* 15 digits drop the rounding of the product: 0.003, not 0.0030000000000000001. */
        fprintf(out, "%.15g", (double)row * s->reference->H);
        for (const result *run = runs; run < runs + count; run++)
            for (size_t column = 0; column < columns; column++) {
                double value = chop_record_row(&run->record, row)[column];
                char text[CHOP_DECIMAL_SIZE];
                fputc(',', out);
                /* Adding zero turns the -0 of a closed valve into 0. */
                if (!isnan(value))
                    fwrite(text, 1, chop_decimal_write(text, value + 0.0), out);
            }
        fputc('\n', out);
    }
}
