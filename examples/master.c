/* The core inside a small master. Two models exchange their outputs every H, and predict them in between.
 *
 * The models are the halves of a swinging mass: x' = v, and v' = -x. Its exact position is cos(t), so the
 * program can print what each method costs in accuracy. */
#include <choptrey/core.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { POSITION, SPEED, SIGNALS };
enum { STEPS = 200, SUBSTEPS = 10 };
static const double H = 0.05;

/* Returns the largest error of the position. Nothing in this loop allocates. */
static double simulate(chop_block *inputs) {
    double outputs[SIGNALS] = {[POSITION] = 1, [SPEED] = 0}, worst = 0;
    for (int step = 1; step <= STEPS; step++) {
        /* The communication point. It fails only if a model has produced a value that is not finite. */
        if (chop_block_push(inputs, outputs) != CHOP_OK)
            return INFINITY;

        /* Each model now runs alone, and asks for its input wherever its solver needs it. */
        for (int substep = 0; substep < SUBSTEPS; substep++) {
            double predicted[SIGNALS];
            chop_block_predict(inputs, (substep + 0.5) / SUBSTEPS, predicted);
            outputs[POSITION] += predicted[SPEED] * H / SUBSTEPS;
            outputs[SPEED] -= predicted[POSITION] * H / SUBSTEPS;
        }
        worst = fmax(worst, fabs(outputs[POSITION] - cos(step * H)));
    }
    return worst;
}

static bool try_method(const char *name, chop_kind kind, bool balance) {
    chop_settings settings = chop_defaults(kind);
    settings.balance = balance;

    /* The caller provides the memory: first for the method's tables, then for the state of the signals. */
    size_t size = chop_method_size(&settings);
    chop_method *method = malloc(size);
    chop_block *inputs = NULL;
    chop_status status = chop_method_init(method, size, &settings);
    if (status == CHOP_OK) {
        size = chop_block_size(method, SIGNALS);
        inputs = malloc(size);
        status = chop_block_init(inputs, size, method, SIGNALS);
    }

    if (status == CHOP_OK)
        printf("%-17s largest error %.2g\n", name, simulate(inputs));
    else
        fprintf(stderr, "%s: %s\n", name, chop_status_message(status));
    free(inputs);
    free(method);
    return status == CHOP_OK;
}

int main(void) {
    bool done = try_method("zoh", CHOP_ZOH, false) && try_method("foh", CHOP_FOH, false) &&
                try_method("adaptive+balance", CHOP_ADAPTIVE, true);
    return done ? 0 : 1;
}
