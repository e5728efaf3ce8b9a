/* A piston pump on an elastic shaft. Its load rises with its speed, and swells once in each turn. */
#include "model.h"
#include <math.h>

/* clang-format off */
enum {
    SPEED, TWIST, ANGLE,                /* states */
    SPEED_RATE, TWIST_RATE, ANGLE_RATE,
    DRIVE_SPEED,                        /* input */
    TORQUE,                             /* output */
    STIFFNESS, INERTIA,                 /* parameters */
    COUNT
};
/* clang-format on */

static const double drag = 0.08;  /* N m s/rad */
static const double ripple = 0.6; /* of the load */

static void compute(double *v, double time) {
    (void)time;
    v[TORQUE] = v[STIFFNESS] * v[TWIST];
    v[SPEED_RATE] = (v[TORQUE] - drag * v[SPEED] * (1 + ripple * sin(v[ANGLE]))) / v[INERTIA];
    v[TWIST_RATE] = v[DRIVE_SPEED] - v[SPEED];
    v[ANGLE_RATE] = v[SPEED];
}

const model the_model = {.guid = "{choptrey-example-pump}",
                         .state_count = SPEED_RATE,
                         .variable_count = COUNT,
                         .start_values = {[STIFFNESS] = 20, [INERTIA] = 0.02},
                         .compute = compute};
