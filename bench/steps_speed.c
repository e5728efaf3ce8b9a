/* The writer of --steps beside fprintf with %.17g, on the same rows. Both write to /dev/null. */
#include "base/clock.h"
#include "quantile.h"
#include "report/text/step_csv.h"
#include <math.h>

enum { METHODS = 4, VIEWS = 100000, ROUNDS = 7 };

static const char *const methods[METHODS] = {"zoh", "foh", "choptrey", "adaptive"};
static const chop_array pressure = {.name = "cyl1.pressure", .values = (const double[]){0}};

static void make_view(chop_step_view *view, chop_outcome *outcomes, int k) {
    *view = (chop_step_view){
        .step = k, .time = k * 250e-6, .sample = sin(k), .actual = sin(k + 1), .outcomes = outcomes};
    for (int m = 0; m < METHODS; m++) {
        chop_context context = m == 2 ? CHOP_TAKE : CHOP_NO_CONTEXT;
        outcomes[m] = (chop_outcome){.decision = {.context = context,
                                                  .functional = context,
                                                  .shape = {m, m + 1},
                                                  .omega = m == 2 ? 0.125 : NAN},
                                     .predicted = view->sample + m * cos(k),
                                     .l1 = 1e-4 * fabs(cos(k + m))};
    }
}

static void print_view(FILE *out, const chop_step_view *view) {
    for (int m = 0; m < METHODS; m++) {
        const chop_outcome *o = &view->outcomes[m];
        fprintf(out, "%d,%.17g,%s,%s,%.17g,%s,%s,%d,%d,", (int)view->step, view->time, pressure.name,
                methods[m], view->sample, chop_context_name(o->decision.context),
                chop_context_name(o->decision.functional), o->decision.shape.degree, o->decision.shape.frame);
        if (!isnan(o->decision.omega))
            fprintf(out, "%.17g", o->decision.omega);
        fprintf(out, ",%.17g,%.17g,%.17g\n", o->predicted, view->actual, o->l1);
    }
}

int main(void) {
    static chop_step_view views[VIEWS];
    static chop_outcome outcomes[VIEWS][METHODS];
    for (int k = 0; k < VIEWS; k++)
        make_view(&views[k], outcomes[k], k);
    chop_log log = {0};
    chop_arrays arrays = {.signals = &pressure, .signal_count = 1, .rows = 1};
    chop_trace *trace = chop_trace_from_arrays(&arrays, &(chop_trace_options){.dt = 1}, &log);
    chop_start_view begun = {
        .signals = (size_t[]){0}, .signal_count = 1, .methods = methods, .asked = METHODS};
    chop_step_csv *csv = trace ? chop_step_csv_open("/dev/null", trace, &begun, &log) : NULL;
    chop_trace_close(trace);
    FILE *out = csv ? fopen("/dev/null", "w") : NULL;
    if (!out)
        return 1;

    double ours[ROUNDS], theirs[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        double start = 1e9 * chop_clock();
        for (int k = 0; k < VIEWS; k++)
            chop_step_csv_write(csv, &views[k]);
        double middle = 1e9 * chop_clock();
        for (int k = 0; k < VIEWS; k++)
            print_view(out, &views[k]);
        ours[round] = (middle - start) / (VIEWS * METHODS);
        theirs[round] = (1e9 * chop_clock() - middle) / (VIEWS * METHODS);
    }
    double our_row = quantile(ours, ROUNDS, 0.5), their_row = quantile(theirs, ROUNDS, 0.5);
    printf("| `printf(\"%%.17g\")` over the `--steps` writer, a row | %.0f ns / %.0f ns | %.2f |\n",
           their_row, our_row, their_row / our_row);
    fclose(out);
    chop_step_csv_close(csv, NULL, &log);
    return 0;
}
