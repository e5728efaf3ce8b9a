/* A turbocharged, port-injected spark-ignition engine on a dynamometer, with half a litre in each cylinder.
 */
#include "cosim/models/engine/engine.h"

static const int usual_cylinders = CHOP_USUAL_CYLINDERS;
/* In degrees. The firing order is 1-3-4-2. */
static const double usual_angles[CHOP_USUAL_CYLINDERS] = {90, 270, 630, 450};

static const chop_part parts[] = {
    {"control", &chop_engine_control, NULL, false},   {"cyl1", &chop_cylinder, &usual_angles[0], true},
    {"cyl2", &chop_cylinder, &usual_angles[1], true}, {"cyl3", &chop_cylinder, &usual_angles[2], true},
    {"cyl4", &chop_cylinder, &usual_angles[3], true}, {"airpath", &chop_air_path, &usual_cylinders, false},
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

/* A model and all that it points to. */
typedef struct sized_engine {
    chop_model model;
    chop_part parts[CHOP_MOST_CYLINDERS + 2];
    chop_equations air_path;
    int cylinders;
    double angles[CHOP_MOST_CYLINDERS];
    char names[CHOP_MOST_CYLINDERS][16];
} sized_engine;

/* Cylinder 1 starts alike in every engine. Where there are not four, the others fire in the order of their
 * numbers. */
static double start_angle(int cylinder, int count) {
    if (count == CHOP_USUAL_CYLINDERS)
        return usual_angles[cylinder];
    return fmod(usual_angles[0] + 720.0 * (count - cylinder) / count, 720);
}

chop_model *chop_engine_create(int cylinders) {
    sized_engine *engine = chop_alloc(1, sizeof *engine);
    engine->cylinders = cylinders;
    engine->air_path = chop_air_path_for(cylinders);
    chop_part *part = engine->parts;
    *part++ = parts[0];
    for (int c = 0; c < cylinders; c++) {
        snprintf(engine->names[c], sizeof engine->names[c], "cyl%d", c + 1);
        engine->angles[c] = start_angle(c, cylinders);
        *part++ = (chop_part){engine->names[c], &chop_cylinder, &engine->angles[c], true};
    }
    *part++ = (chop_part){"airpath", &engine->air_path, &engine->cylinders, false};
    engine->model = chop_engine;
    engine->model.parts = engine->parts;
    engine->model.part_count = (size_t)(part - engine->parts);
    return &engine->model;
}
