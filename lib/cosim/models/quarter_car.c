/* A quarter of a car, at rest until the road rises at time 0, cut in two ways: with the suspension on the
 * wheel, and with it on the chassis. The second cut feeds a predicted force to the light wheel, which makes
 * the coupling stiff. The parameters are those of the quarter truck in open-simulation-platform/libcosim. */
#include "cosim/models/models.h"

static const double CHASSIS_MASS = 400, WHEEL_MASS = 40; /* kg */
static const double SPRING = 15e3, TYRE = 150e3;         /* N/m */
static const double DAMPER = 1e3;                        /* N s/m */
static const double ROAD = 0.1;                          /* m */

/* The part that holds the suspension integrates the other's speed for its own copy of the other's height. */
enum { Z, V, OTHER_Z };
enum { FORCE = V + 1 };

static const chop_state body_states[] = {[Z] = {0.01, 100}, [V] = {0.1, 1e4}};
static const chop_state holder_states[] = {[Z] = {0.01, 100}, [V] = {0.1, 1e4}, [OTHER_Z] = {0.01, 100}};
static const chop_model_output body_outputs[] = {{"z", "m", CHOP_UNBOUNDED}, {"v", "m/s", CHOP_UNBOUNDED}};
static const chop_model_output holder_outputs[] = {
    {"z", "m", CHOP_UNBOUNDED}, {"v", "m/s", CHOP_UNBOUNDED}, {"F", "N", CHOP_UNBOUNDED}};

static void sense(const chop_instant *at, double *y) {
    y[Z] = at->x[Z];
    y[V] = at->x[V];
}

/* Upwards on the chassis. */
static double suspension_force(double wheel_z, double wheel_v, double chassis_z, double chassis_v) {
    return SPRING * (wheel_z - chassis_z) + DAMPER * (wheel_v - chassis_v);
}

static void move_chassis(const chop_instant *at, double force, double *dx, double *y) {
    sense(at, y);
    dx[Z] = at->x[V];
    dx[V] = force / CHASSIS_MASS;
}

static void move_wheel(const chop_instant *at, double force, double *dx, double *y) {
    sense(at, y);
    dx[Z] = at->x[V];
    dx[V] = (-force - TYRE * (at->x[Z] - ROAD)) / WHEEL_MASS;
}

static void derive_chassis(const chop_instant *at, double *dx, double *y) {
    move_chassis(at, at->u[0], dx, y);
}

static void derive_wheel(const chop_instant *at, double *dx, double *y) {
    move_wheel(at, at->u[0], dx, y);
}

static void derive_sprung_chassis(const chop_instant *at, double *dx, double *y) {
    y[FORCE] = suspension_force(at->x[OTHER_Z], at->u[0], at->x[Z], at->x[V]);
    dx[OTHER_Z] = at->u[0];
    move_chassis(at, y[FORCE], dx, y);
}

static void derive_sprung_wheel(const chop_instant *at, double *dx, double *y) {
    y[FORCE] = suspension_force(at->x[Z], at->x[V], at->x[OTHER_Z], at->u[0]);
    dx[OTHER_Z] = at->u[0];
    move_wheel(at, y[FORCE], dx, y);
}

static const char *const wheel_force[] = {"wheel.F"}, *const wheel_speed[] = {"wheel.v"};
static const char *const chassis_force[] = {"chassis.F"}, *const chassis_speed[] = {"chassis.v"};

static const chop_equations chassis = {CHOP_STATES(body_states), CHOP_INPUTS(wheel_force),
                                       CHOP_OUTPUTS(body_outputs), .sense = sense, .derive = derive_chassis};
static const chop_equations wheel = {CHOP_STATES(body_states), CHOP_INPUTS(chassis_force),
                                     CHOP_OUTPUTS(body_outputs), .sense = sense, .derive = derive_wheel};
static const chop_equations sprung_chassis = {CHOP_STATES(holder_states), CHOP_INPUTS(wheel_speed),
                                              CHOP_OUTPUTS(holder_outputs), .derive = derive_sprung_chassis};
static const chop_equations sprung_wheel = {CHOP_STATES(holder_states), CHOP_INPUTS(chassis_speed),
                                            CHOP_OUTPUTS(holder_outputs), .derive = derive_sprung_wheel};

static const chop_part parts[] = {{"wheel", &sprung_wheel, .follows = true},
                                  {"chassis", &chassis, .follows = false}};
static const chop_part stiff_parts[] = {{"chassis", &sprung_chassis, .follows = true},
                                        {"wheel", &wheel, .follows = false}};
static const char *const scored[] = {"chassis.z"};

#define SETTINGS                                                                                             \
    CHOP_SCORED(scored), .duration = 4, .row_spacing = 1e-4, .integrator = {1e-10, CHOP_USUAL_SCHEME},       \
                         .reference = {1e-13, CHOP_USUAL_SCHEME}

const chop_model chop_quarter_car = {.name = "quarter-car", CHOP_PARTS(parts), SETTINGS};
const chop_model chop_quarter_car_stiff = {.name = "quarter-car-stiff", CHOP_PARTS(stiff_parts), SETTINGS};
