/* Two undamped masses, each on its own spring and joined by a third. Nothing dissipates the energy that a
 * coupling error adds. The parameters are those of fgonzalezLIM/cosim-benchmarks. */
#include "cosim/models/models.h"

static const double MASS = 1;                            /* kg, each */
static const double K1 = 10, K2 = 1000, K_COUPLER = 100; /* N/m */
static const double START_SPEED = 100;                   /* m/s, in opposite directions */

enum { X, V, FORCE };

static const chop_state states[] = {[X] = {1, 1e5}, [V] = {10, 1e7}};
static const chop_model_output mass1_outputs[] = {{"x", "m", CHOP_UNBOUNDED}, {"v", "m/s", CHOP_UNBOUNDED}};
static const chop_model_output mass2_outputs[] = {
    {"x", "m", CHOP_UNBOUNDED}, {"v", "m/s", CHOP_UNBOUNDED}, {"f", "N", CHOP_UNBOUNDED}};
static const char *const mass1_inputs[] = {"mass2.f"};
static const char *const mass2_inputs[] = {"mass1.x"};

static void start_mass1(const chop_instant *at) {
    at->x[V] = START_SPEED;
}

static void start_mass2(const chop_instant *at) {
    at->x[V] = -START_SPEED;
}

static void sense(const chop_instant *at, double *y) {
    y[X] = at->x[X];
    y[V] = at->x[V];
}

static void derive_mass1(const chop_instant *at, double *dx, double *y) {
    sense(at, y);
    dx[X] = at->x[V];
    dx[V] = (-K1 * at->x[X] - at->u[0]) / MASS;
}

static void derive_mass2(const chop_instant *at, double *dx, double *y) {
    sense(at, y);
    y[FORCE] = K_COUPLER * (at->u[0] - at->x[X]);
    dx[X] = at->x[V];
    dx[V] = (-K2 * at->x[X] + y[FORCE]) / MASS;
}

static const chop_equations mass1 = {
    CHOP_STATES(states), CHOP_INPUTS(mass1_inputs), CHOP_OUTPUTS(mass1_outputs), .start = start_mass1,
    .sense = sense,      .derive = derive_mass1,
};
static const chop_equations mass2 = {
    CHOP_STATES(states),  CHOP_INPUTS(mass2_inputs), CHOP_OUTPUTS(mass2_outputs),
    .start = start_mass2, .derive = derive_mass2,
};

static const chop_part parts[] = {{"mass2", &mass2, .follows = true}, {"mass1", &mass1, .follows = false}};
static const char *const scored[] = {"mass1.x"};

const chop_model chop_oscillator = {
    .name = "oscillator",
    CHOP_PARTS(parts),
    CHOP_SCORED(scored),
    .duration = 10,
    .row_spacing = 1e-3,
    .integrator = {1e-10, CHOP_USUAL_SCHEME},
    .reference = {1e-13, CHOP_USUAL_SCHEME},
};
