/* The driver's load change, and a simple controller: the throttle sets the intake pressure, the waste gate
 * limits the boost, and fuel and spark follow the intake pressure. */
#include "cosim/models/engine/engine.h"

static const double TIP_IN_TIME = 0.1;                                /* s */
static const double FULL_LOAD_PRESSURE = 1.6e5, BOOST_LIMIT = 1.65e5; /* Pa */
static const double DEMAND_TIME = 0.08, SENSOR_TIME = 0.005;          /* s, of first-order lags */

static const double THROTTLE_GAIN = 0.4e-5; /* 1/Pa */
static const double THROTTLE_RESET = 0.1;   /* s, the integral time */
static const double WASTE_GATE_GAIN = 4e-5; /* 1/Pa */

/* The air that a cylinder draws is its swept volume at FILLING × (intake pressure - RESIDUAL_PRESSURE). */
static const double FILLING = 0.98, RESIDUAL_PRESSURE = 0.08e5;
static const double PART_LOAD_ADVANCE = 22 * CHOP_DEGREE, FULL_LOAD_ADVANCE = 10 * CHOP_DEGREE;

enum { DEMAND, SENSED_PRESSURE, THROTTLE_BIAS };
static const chop_state states[] = {
    [DEMAND] = {1e4, 1e8}, [SENSED_PRESSURE] = {1e4, 1e8}, [THROTTLE_BIAS] = {0.1, 10}};

enum { PRESSURE, TEMPERATURE, BOOST };
static const char *const inputs[] = {[PRESSURE] = "airpath.intake_pressure",
                                     [TEMPERATURE] = "airpath.intake_temperature",
                                     [BOOST] = "airpath.boost_pressure"};

enum { THROTTLE, WASTE_GATE, FUEL_MASS, ADVANCE };
static const chop_model_output outputs[] = {
    [THROTTLE] = {"throttle", "1", CHOP_FRACTION},
    [WASTE_GATE] = {"waste_gate", "1", CHOP_FRACTION},
    [FUEL_MASS] = {"fuel_mass", "kg", CHOP_NOT_NEGATIVE},
    [ADVANCE] = {"spark_advance", "rad", CHOP_UNBOUNDED},
};

typedef struct control_mode {
    bool full_load;
} control_mode;

static double saturate(double command) {
    return fmin(fmax(command, 0), 1);
}

static void cue(const chop_instant *at, double *y) {
    double load = (at->x[SENSED_PRESSURE] - CHOP_START_PRESSURE) / (FULL_LOAD_PRESSURE - CHOP_START_PRESSURE);
    y[ADVANCE] = PART_LOAD_ADVANCE + load * (FULL_LOAD_ADVANCE - PART_LOAD_ADVANCE);
}

static void derive(const chop_instant *at, double *dx, double *y) {
    const control_mode *m = at->mode;
    double pressure = at->x[SENSED_PRESSURE];
    dx[DEMAND] = ((m->full_load ? FULL_LOAD_PRESSURE : CHOP_START_PRESSURE) - at->x[DEMAND]) / DEMAND_TIME;
    dx[SENSED_PRESSURE] = (at->u[PRESSURE] - pressure) / SENSOR_TIME;

    /* A PI law whose integral follows the saturated command, so that it cannot wind up. */
    y[THROTTLE] = saturate(at->x[THROTTLE_BIAS] + THROTTLE_GAIN * (at->x[DEMAND] - pressure));
    dx[THROTTLE_BIAS] = (y[THROTTLE] - at->x[THROTTLE_BIAS]) / THROTTLE_RESET;
    y[WASTE_GATE] = saturate(WASTE_GATE_GAIN * (at->u[BOOST] - BOOST_LIMIT));

    chop_gas charge = chop_gas_at(FILLING * fmax(pressure - RESIDUAL_PRESSURE, 0), at->u[TEMPERATURE], 0, 0);
    y[FUEL_MASS] = chop_gas_density(&charge) * CHOP_SWEPT_VOLUME / CHOP_AIR_PER_FUEL;
    cue(at, y);
}

static void indicate(const chop_instant *at, double *g) {
    const control_mode *m = at->mode;
    g[0] = m->full_load ? -1 : at->time - TIP_IN_TIME;
}

static void fire(const chop_instant *at, size_t event) {
    (void)event;
    ((control_mode *)at->mode)->full_load = true;
}

static void start(const chop_instant *at) {
    at->x[DEMAND] = at->x[SENSED_PRESSURE] = CHOP_START_PRESSURE;
    at->x[THROTTLE_BIAS] = CHOP_START_THROTTLE;
}

const chop_equations chop_engine_control = {
    CHOP_STATES(states),
    CHOP_INPUTS(inputs),
    CHOP_OUTPUTS(outputs),
    .event_count = 1,
    .mode_size = sizeof(control_mode),
    .start = start,
    .cue = cue,
    .derive = derive,
    .indicate = indicate,
    .fire = fire,
};
