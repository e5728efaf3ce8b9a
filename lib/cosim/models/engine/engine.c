/* A 2.0-litre, four-cylinder, turbocharged, port-injected spark-ignition engine on a dynamometer. */
#include "cosim/models/engine/engine.h"

/* Half-way through expansion, exhaust, compression and intake, which makes the firing order 1-3-4-2. */
static const chop_cylinder_start starts[CHOP_CYLINDERS] = {
    {90 * CHOP_DEGREE, 3.8e5, 1700, 0.0004, 0.93, 0.9},
    {270 * CHOP_DEGREE, 1.1e5, 1200, 0.0004, 0.93, 1.2},
    {630 * CHOP_DEGREE, 0.93e5, 445, 0.055, 0.1, 0.1},
    {450 * CHOP_DEGREE, 0.48e5, 400, 0.078, 0.13, 0.25},
};

static const chop_part parts[] = {
    {"control", &chop_engine_control, NULL, false}, {"cyl1", &chop_cylinder, &starts[0], true},
    {"cyl2", &chop_cylinder, &starts[1], true},     {"cyl3", &chop_cylinder, &starts[2], true},
    {"cyl4", &chop_cylinder, &starts[3], true},     {"airpath", &chop_air_path, NULL, false},
};

static const char *const scored[] = {"cyl1.burned_density", "cyl1.fuel_density", "cyl1.pressure",
                                     "airpath.intake_pressure"};

const chop_model chop_engine = {
    .name = "engine",
    CHOP_PARTS(parts),
    CHOP_SCORED(scored),
    .duration = 1,
    .row_spacing = 1e-5,
    .integrator = {1e-4, CHOP_USUAL_SCHEME},
    .reference = {1e-10, CHOP_USUAL_SCHEME},
    .worth_threads = true,
};
