/* Everything that the cylinders share: compressor, cooler, throttle, both manifolds, turbine and waste gate,
 * and the crankshaft on its dynamometer.
 *
 * The parameters and states are those for four cylinders. Another engine has N / 4 such air paths abreast,
 * all in one state: each gets its share of what the cylinders send, and the outputs sum their flows. */
#include "cosim/models/engine/engine.h"

static const double BOOST_VOLUME = 6e-3, INTAKE_VOLUME = 3e-3, EXHAUST_VOLUME = 1.5e-3; /* m³ */

static const double COMPRESSOR_DIAMETER = 0.052;     /* m */
static const double WORK_FACTOR = 0.68;              /* the work for each kg, over the tip speed squared */
static const double MAX_HEAD = 1.05, MAX_FLOW = 0.2; /* coefficients, at no flow and at no head */
static const double SHUT_OFF_WIDTH = 0.01;           /* of the head, over which the flow fades to zero */
static const double COOLER_EFFECTIVENESS = 0.8;

static const double THROTTLE_AREA = 1.6e-3, THROTTLE_LEAK = 1e-5, WASTE_GATE_AREA = 3e-4; /* m², effective */
static const double THROTTLE_TIME = 0.02, WASTE_GATE_TIME = 0.05;                         /* s */

static const double TURBINE_DIAMETER = 0.046, TURBINE_AREA = 3.9e-4; /* m, m² */
static const double TURBINE_EFFICIENCY = 0.68, BEST_SPEED_RATIO = 0.68;
static const double TURBO_INERTIA = 2e-5;                                   /* kg m² */
static const double TAILPIPE_PRESSURE = 1.05e5, TAILPIPE_TEMPERATURE = 900; /* Pa, K */
static const double MANIFOLD_CONDUCTANCE = 10, MANIFOLD_TEMPERATURE = 800;  /* W/K, K */

static const double CRANK_INERTIA = 0.3;                      /* kg m², with the dynamometer's rotor */
static const double FRICTION_TORQUE = 16;                     /* N m: a mean effective pressure of 1 bar */
static const double DYNO_GAIN = 18, DYNO_INTEGRAL_GAIN = 270; /* critically damped at 30 rad/s */

enum { BOOST = 0, INTAKE = 4, EXHAUST = 8, TURBO = 12, THROTTLE, WASTE_GATE, SLIP, DYNO };
#define VOLUME_STATES                                                                                        \
    {1e-4, 10}, {1e-6, 10}, {1e-5, 10}, {                                                                    \
        100, 1e7                                                                                             \
    }
/* The slip is the crank's speed less the set speed. DYNO is the integral term of the brake torque. */
static const chop_state states[] = {
    [BOOST] = VOLUME_STATES, [INTAKE] = VOLUME_STATES, [EXHAUST] = VOLUME_STATES, [TURBO] = {1e3, 1e6},
    [THROTTLE] = {0.1, 10},  [WASTE_GATE] = {0.1, 10}, [SLIP] = {1, 1e4},         [DYNO] = {10, 1e6},
};

enum { THROTTLE_COMMAND, WASTE_GATE_COMMAND, FIRST_CYLINDER };
enum { FROM_INTAKE = 0, TO_EXHAUST = 4, TORQUE = 8, PER_CYLINDER };
#define FLOWS(port) port "_air_flow", port "_fuel_flow", port "_burned_flow", port "_enthalpy_flow"
#define CYLINDER(number)                                                                                     \
    FLOWS("cyl" #number ".intake"), FLOWS("cyl" #number ".exhaust"), "cyl" #number ".torque"
/* An engine takes as many of these as it has. */
static const char *const inputs[FIRST_CYLINDER + CHOP_MOST_CYLINDERS * PER_CYLINDER] = {
    "control.throttle", "control.waste_gate", CYLINDER(1),  CYLINDER(2),  CYLINDER(3),  CYLINDER(4),
    CYLINDER(5),        CYLINDER(6),          CYLINDER(7),  CYLINDER(8),  CYLINDER(9),  CYLINDER(10),
    CYLINDER(11),       CYLINDER(12),         CYLINDER(13), CYLINDER(14), CYLINDER(15), CYLINDER(16)};

enum { BOOST_GAS = 0, INTAKE_GAS = 4, EXHAUST_GAS = 8, SPEED = 12, TURBO_SPEED, BRAKE_TORQUE };
enum { COMPRESSOR_FLOW = BRAKE_TORQUE + 1, THROTTLE_FLOW, TAILPIPE_FLOW, TAILPIPE_ENERGY, HEAT_LOSS };
#define GAS_OUTPUTS(place)                                                                                   \
    {place "_pressure", "Pa", CHOP_NOT_NEGATIVE}, {place "_temperature", "K", CHOP_NOT_NEGATIVE},            \
        {place "_fuel_fraction", "1", CHOP_FRACTION}, {                                                      \
        place "_burned_fraction", "1", CHOP_FRACTION                                                         \
    }
static const chop_model_output outputs[] = {
    [BOOST_GAS] = GAS_OUTPUTS("boost"),
    [INTAKE_GAS] = GAS_OUTPUTS("intake"),
    [EXHAUST_GAS] = GAS_OUTPUTS("exhaust"),
    [SPEED] = {"speed", "rad/s", CHOP_NOT_NEGATIVE},
    [TURBO_SPEED] = {"turbo_speed", "rad/s", CHOP_NOT_NEGATIVE},
    [BRAKE_TORQUE] = {"brake_torque", "N.m", CHOP_UNBOUNDED},
    [COMPRESSOR_FLOW] = {"compressor_flow", "kg/s", CHOP_NOT_NEGATIVE},
    [THROTTLE_FLOW] = {"throttle_flow", "kg/s", CHOP_UNBOUNDED},
    [TAILPIPE_FLOW] = {"tailpipe_flow", "kg/s", CHOP_UNBOUNDED},
    [TAILPIPE_ENERGY] = {"tailpipe_energy_flow", "W", CHOP_UNBOUNDED},
    [HEAT_LOSS] = {"heat_loss", "W", CHOP_UNBOUNDED},
};

typedef struct volumes {
    chop_gas boost, intake, exhaust;
} volumes;

static void describe(const chop_gas *gas, double *y) {
    y[0] = gas->pressure;
    y[1] = gas->temperature;
    y[2] = gas->fractions[CHOP_FUEL];
    y[3] = gas->fractions[CHOP_BURNED];
}

static int cylinder_count(const chop_instant *at) {
    return *(const int *)at->parameters;
}

/* A manifold has to take a whole cylinder's pulse, so a smaller engine keeps the manifolds of the usual one.
 */
static double manifold_factor(const chop_instant *at) {
    return cylinder_count(at) < CHOP_USUAL_CYLINDERS ? (double)CHOP_USUAL_CYLINDERS / cylinder_count(at) : 1;
}

/* Leaves the gases in the mode. */
static void sense(const chop_instant *at, double *y) {
    const double *x = at->x, factor = manifold_factor(at);
    volumes *in = at->mode;
    in->boost = chop_gas_in(x + BOOST, BOOST_VOLUME);
    in->intake = chop_gas_in(x + INTAKE, factor * INTAKE_VOLUME);
    in->exhaust = chop_gas_in(x + EXHAUST, factor * EXHAUST_VOLUME);
    describe(&in->boost, y + BOOST_GAS);
    describe(&in->intake, y + INTAKE_GAS);
    describe(&in->exhaust, y + EXHAUST_GAS);
    y[SPEED] = CHOP_SET_SPEED + x[SLIP];
    y[TURBO_SPEED] = x[TURBO];
}

/* Writes the flow that leaves the cooler, and returns the W that the wheel takes from the shaft. */
static double compress(const chop_gas *boost, double turbo_speed, double *flow, double *y) {
    chop_gas ambient = chop_gas_at(CHOP_AMBIENT_PRESSURE, CHOP_AMBIENT_TEMPERATURE, 0, 0);
    double tip = turbo_speed * COMPRESSOR_DIAMETER / 2, work = WORK_FACTOR * tip * tip;
    double margin = 1 - 2 * chop_gas_isentropic_work(&ambient, boost->pressure) / (MAX_HEAD * tip * tip);
    double positive_margin = (margin + sqrt(margin * margin + SHUT_OFF_WIDTH * SHUT_OFF_WIDTH)) / 2;
    double rate = chop_gas_density(&ambient) * COMPRESSOR_DIAMETER * COMPRESSOR_DIAMETER * tip * MAX_FLOW *
                  sqrt(positive_margin);
    chop_gas_carry(&ambient, rate, flow);
    flow[CHOP_ENERGY] += (1 - COOLER_EFFECTIVENESS) * rate * work;
    y[COMPRESSOR_FLOW] = rate;
    y[HEAT_LOSS] = COOLER_EFFECTIVENESS * rate * work;
    return rate * work;
}

/* Writes the flow through turbine and waste gate, and returns the W that the wheel gives to the shaft. */
static double expand(const chop_gas *exhaust, const double *x, double *flow, double *y) {
    chop_gas tailpipe = chop_gas_at(TAILPIPE_PRESSURE, TAILPIPE_TEMPERATURE, 0, 1);
    double area = TURBINE_AREA + WASTE_GATE_AREA * x[WASTE_GATE];
    double rate = chop_gas_nozzle(exhaust, &tailpipe, area, flow), power = 0;
    if (rate > 0) {
        /* The efficiency is a parabola in the tip speed over the speed of a loss-free jet. */
        double jet = sqrt(-2 * chop_gas_isentropic_work(exhaust, TAILPIPE_PRESSURE));
        double best_jet = x[TURBO] * TURBINE_DIAMETER / 2 / BEST_SPEED_RATIO;
        power = rate * TURBINE_AREA / area * TURBINE_EFFICIENCY * best_jet * (jet - best_jet / 2);
    }
    y[TAILPIPE_FLOW] = rate;
    y[TAILPIPE_ENERGY] = flow[CHOP_ENERGY] - power + flow[CHOP_FUEL] * CHOP_HEATING_VALUE;
    return power;
}

static void derive_crank(const chop_instant *at, double gas_torque, double *dx, double *y) {
    y[BRAKE_TORQUE] = at->x[DYNO] + DYNO_GAIN * at->x[SLIP];
    dx[SLIP] = (gas_torque - FRICTION_TORQUE - y[BRAKE_TORQUE]) / CRANK_INERTIA;
    dx[DYNO] = DYNO_INTEGRAL_GAIN * at->x[SLIP];
}

static void derive(const chop_instant *at, double *dx, double *y) {
    const double *x = at->x;
    if (!at->revisited)
        sense(at, y);
    const volumes *in = at->mode;
    int count = cylinder_count(at);
    double abreast = (double)count / CHOP_USUAL_CYLINDERS, share = 1 / abreast;
    double cylinders[PER_CYLINDER] = {0};
    for (int c = 0; c < count; c++)
        for (int i = 0; i < PER_CYLINDER; i++)
            cylinders[i] += at->u[FIRST_CYLINDER + c * PER_CYLINDER + i];
    for (int i = 0; i < PER_CYLINDER; i++)
        cylinders[i] *= share;

    double cooled[CHOP_CONTENTS], throttled[CHOP_CONTENTS], expelled[CHOP_CONTENTS];
    double compressor_power = compress(&in->boost, x[TURBO], cooled, y);
    double turbine_power = expand(&in->exhaust, x, expelled, y);
    double throttle_area = THROTTLE_LEAK + THROTTLE_AREA * (1 - cos(M_PI / 2 * x[THROTTLE]));
    y[THROTTLE_FLOW] = chop_gas_nozzle(&in->boost, &in->intake, throttle_area, throttled);
    for (int i = 0; i < CHOP_CONTENTS; i++) {
        dx[BOOST + i] = cooled[i] - throttled[i];
        dx[INTAKE + i] = throttled[i] - cylinders[FROM_INTAKE + i];
        dx[EXHAUST + i] = cylinders[TO_EXHAUST + i] - expelled[i];
    }
    double manifold_loss = MANIFOLD_CONDUCTANCE * (in->exhaust.temperature - MANIFOLD_TEMPERATURE);
    dx[EXHAUST + CHOP_ENERGY] -= manifold_loss;
    y[HEAT_LOSS] += manifold_loss;

    dx[TURBO] = (turbine_power - compressor_power) / (TURBO_INERTIA * x[TURBO]);
    dx[THROTTLE] = (at->u[THROTTLE_COMMAND] - x[THROTTLE]) / THROTTLE_TIME;
    dx[WASTE_GATE] = (at->u[WASTE_GATE_COMMAND] - x[WASTE_GATE]) / WASTE_GATE_TIME;
    derive_crank(at, cylinders[TORQUE], dx, y);
    for (int i = BRAKE_TORQUE; i <= HEAT_LOSS; i++)
        y[i] *= abreast;
}

/* Close to the steady state at part load. */
static void start(const chop_instant *at) {
    chop_gas boost = chop_gas_at(1.1e5, 300, 0, 0);
    chop_gas intake = chop_gas_at(CHOP_START_PRESSURE, 345, 0.001, 0.05);
    chop_gas exhaust = chop_gas_at(1.1e5, 1130, 0.0004, 0.93);
    chop_gas_fill(&boost, BOOST_VOLUME, at->x + BOOST);
    chop_gas_fill(&intake, manifold_factor(at) * INTAKE_VOLUME, at->x + INTAKE);
    chop_gas_fill(&exhaust, manifold_factor(at) * EXHAUST_VOLUME, at->x + EXHAUST);
    at->x[TURBO] = 5000;
    at->x[THROTTLE] = CHOP_START_THROTTLE;
    at->x[DYNO] = 55;
}

const chop_equations chop_air_path = {
    CHOP_STATES(states),
    .inputs = inputs,
    .input_count = FIRST_CYLINDER + CHOP_USUAL_CYLINDERS * PER_CYLINDER,
    CHOP_OUTPUTS(outputs),
    .mode_size = sizeof(volumes),
    .start = start,
    .sense = sense,
    .derive = derive,
};

chop_equations chop_air_path_for(int cylinders) {
    chop_equations equations = chop_air_path;
    equations.input_count = FIRST_CYLINDER + (size_t)cylinders * PER_CYLINDER;
    return equations;
}
