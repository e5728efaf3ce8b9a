#include "trial.h"
#include "base/method_text.h"
#include "cosim/models/models.h"
#include <stdlib.h>
#include <string.h>

static chop_scheme scheme_named(const char *name) {
    chop_scheme scheme = 0;
    while (scheme < CHOP_SCHEMES &&
           !(chop_scheme_built(scheme) && strcmp(name, chop_scheme_name(scheme)) == 0))
        scheme++;
    return scheme;
}

static void insist(bool right, const char *program) {
    if (right)
        return;
    fprintf(stderr, "usage: %s CYLINDERS SOLVER RTOL H METHOD side-by-side|sequential REPEATS\n", program);
    exit(2);
}

void trial_open(trial *t, int argc, char **argv) {
    insist(argc == 8, argv[0]);
    long cylinders = strtol(argv[1], NULL, 10), repeats = strtol(argv[7], NULL, 10);
    chop_integrator integrator = {strtod(argv[3], NULL), scheme_named(argv[2])};
    double H = strtod(argv[4], NULL);
    *t = (trial){.coupling = {.integrator = integrator,
                              .threads = 1,
                              .sequential = strcmp(argv[6], "sequential") == 0},
                 .repeats = (int)repeats};
    chop_log log = {0};
    insist(cylinders >= 1 && cylinders <= CHOP_MOST_CYLINDERS && integrator.scheme < CHOP_SCHEMES &&
               integrator.rtol > 0 && H >= 1e-6 && H < 1 && repeats >= 1 &&
               chop_method_parse(argv[5], &t->coupling.method, &log),
           argv[0]);
    t->engine = chop_engine_create((int)cylinders);
    t->signals[0] = chop_signal_index(t->engine, "cyl1.fuel_density");
    t->signals[1] = chop_signal_index(t->engine, "cyl1.burned_density");
    t->record = chop_record_create(H, (size_t)chop_whole_steps(t->engine->duration, H), t->signals, 2);
}

void trial_close(trial *t) {
    chop_record_destroy(&t->record);
    free(t->engine);
}

static chop_run_outcome sound(chop_run_outcome outcome) {
    if (outcome.diverged) {
        fprintf(stderr, "the engine diverged at %g s\n", outcome.diverged_at);
        exit(1);
    }
    return outcome;
}

chop_run_outcome trial_unsplit(trial *t) {
    return sound(chop_run_unsplit(t->engine, t->coupling.integrator, &t->record, 1));
}

chop_run_outcome trial_split(trial *t, int threads, bool timed) {
    chop_coupling coupling = t->coupling;
    coupling.threads = threads;
    coupling.timed = timed;
    return sound(chop_run_split(t->engine, &coupling, &t->record));
}
