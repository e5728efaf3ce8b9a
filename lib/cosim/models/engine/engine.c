/* A 2.0-litre, four-cylinder, turbocharged, port-injected spark-ignition engine on a dynamometer. */
#include "cosim/models/engine/engine.h"

/* Half-way through expansion, exhaust, compression and intake, which makes the firing order 1-3-4-2. */
static const chop_cylinder_start starts[CHOP_CYLINDERS] = {
    {90 * CHOP_DEGREE, 3.9e5, 1800, 0.0005, 0.99, 0.5},
    {270 * CHOP_DEGREE, 1.1e5, 1250, 0.0005, 0.99, 1},
    {630 * CHOP_DEGREE, 0.95e5, 480, 0.055, 0.13, 0.1},
    {450 * CHOP_DEGREE, 0.47e5, 480, 0.06, 0.25, 0.4},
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
    .rtol = 1e-4,
    .reference_rtol = 1e-9,
    .stiff = true,
    .worth_threads = true,
};
