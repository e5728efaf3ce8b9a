/* A DC motor under PI speed control. It starts smoothly to its target speed, against the shaft's torque. */
#include "model.h"
#include <math.h>

/* clang-format off */
enum {
    SPEED, CURRENT, LAG,                /* states; the lag is the integral of the speed's error */
    SPEED_RATE, CURRENT_RATE, LAG_RATE,
    TORQUE,                             /* input */
    TARGET, INERTIA,                    /* parameters */
    COUNT
};
/* clang-format on */

static const double resistance = 0.5;    /* ohm */
static const double inductance = 0.005;  /* H */
static const double motor_factor = 0.25; /* N m/A, and V s/rad */
static const double gain = 0.6;          /* V s/rad */
static const double reset_time = 0.15;   /* s */
static const double rise_time = 0.25;    /* s */

static void compute(double *v, double time) {
    double demand = v[TARGET] * (1 - exp(-pow(time / rise_time, 2)));
    double voltage = gain * (demand - v[SPEED] + v[LAG] / reset_time);
    v[SPEED_RATE] = (motor_factor * v[CURRENT] - v[TORQUE]) / v[INERTIA];
    v[CURRENT_RATE] = (voltage - resistance * v[CURRENT] - motor_factor * v[SPEED]) / inductance;
    v[LAG_RATE] = demand - v[SPEED];
}

const model the_model = {.guid = "{choptrey-example-motor}",
                         .state_count = SPEED_RATE,
                         .variable_count = COUNT,
                         .start_values = {[TARGET] = 50, [INERTIA] = 0.02},
                         .compute = compute};
