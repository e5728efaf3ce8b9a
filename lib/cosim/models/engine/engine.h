/* What the parts of the engine share. docs/engine.md gives the equations. Units are SI, and angles are
 * radians of the crank after the cylinder's firing top dead centre. */
#ifndef CHOP_COSIM_ENGINE_H
#define CHOP_COSIM_ENGINE_H

#include "cosim/models/engine/gas.h"
#include "cosim/models/models.h"

#define CHOP_DEGREE (M_PI / 180)
#define CHOP_USUAL_CYLINDERS 4
#define CHOP_BORE 0.086
#define CHOP_STROKE 0.086
#define CHOP_PISTON_AREA (M_PI / 4 * CHOP_BORE * CHOP_BORE)
#define CHOP_SWEPT_VOLUME (CHOP_PISTON_AREA * CHOP_STROKE)
#define CHOP_SET_SPEED (2700 * M_PI / 30) /* rad/s, which the dynamometer holds */

/* The run starts at part load. */
#define CHOP_START_PRESSURE 0.5e5 /* Pa, in the intake manifold */
#define CHOP_START_THROTTLE 0.185
#define CHOP_START_FUEL 15e-6 /* kg for each cylinder and cycle */

/* Its parameter is its angle at time 0, in degrees from 0 to under 720, as a double. */
extern const chop_equations chop_cylinder;
extern const chop_equations chop_engine_control;
/* Its parameter is the count of cylinders, as an int. The first is the usual engine's. */
extern const chop_equations chop_air_path;
chop_equations chop_air_path_for(int cylinders);

#endif
