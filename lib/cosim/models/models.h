/* The models that ship. Each also stands in chop_models. */
#ifndef CHOP_COSIM_MODELS_H
#define CHOP_COSIM_MODELS_H

#include "base/memory.h"
#include "cosim/model.h"

/* For the initialisers of chop_equations and chop_model: an array and its length. */
#define CHOP_STATES(array) .states = (array), .state_count = CHOP_COUNT(array)
#define CHOP_INPUTS(array) .inputs = (array), .input_count = CHOP_COUNT(array)
#define CHOP_OUTPUTS(array) .outputs = (array), .output_count = CHOP_COUNT(array)
#define CHOP_PARTS(array) .parts = (array), .part_count = CHOP_COUNT(array)
#define CHOP_SCORED(array) .scored = (array), .scored_count = CHOP_COUNT(array)

/* The scheme of every model, unless another is asked for. */
#ifdef CHOP_HAVE_CVODE
#define CHOP_USUAL_SCHEME CHOP_ADAMS
#else
#define CHOP_USUAL_SCHEME CHOP_RK
#endif

extern const chop_model chop_engine, chop_quarter_car, chop_quarter_car_stiff, chop_oscillator;

enum { CHOP_MOST_CYLINDERS = 16 };

/* The engine with 1 to CHOP_MOST_CYLINDERS cylinders, which the caller frees. With 4 it is chop_engine. */
chop_model *chop_engine_create(int cylinders);

#endif
