/* One cylinder with its valves, its injector and its intake port. The gas in it is one well-mixed zone. */
#include "cosim/models/engine/engine.h"

#define CYCLE (720 * CHOP_DEGREE)

static const double ROD = 0.143; /* m */
static const double CLEARANCE_VOLUME = CHOP_SWEPT_VOLUME / (9.5 - 1);
static const double WALL_TEMPERATURE = 430; /* K */

static const double BURN_ANGLE = 55 * CHOP_DEGREE;
static const double WIEBE_A = 5; /* exp(-a) of the fuel stays unburned; the form factor m is 2 */

static const double INJECTION_ANGLE = 60 * CHOP_DEGREE;
static const double INJECTOR_FLOW = 4e-3;   /* kg/s */
static const double FILM_SHARE = 0.3;       /* of the spray, which wets the port's wall */
static const double FILM_TIME = 0.06;       /* s, in which the film evaporates */
static const double PORT_VOLUME = 0.15e-3;  /* m³ */
static const double PORT_TEMPERATURE = 360; /* K, of the fuel in the port */

/* Each mechanism switches on and off once in a cycle, and each switch is an event. */
enum { INTAKE_VALVE, EXHAUST_VALVE, INJECTOR, FLAME, MECHANISMS };

static const struct {
    double opens, lasts;
    double area; /* m² at full lift: discharge coefficient × two valves × circumference × lift */
} valves[] = {
    [INTAKE_VALVE] = {340 * CHOP_DEGREE, 255 * CHOP_DEGREE, 0.55 * 2 * M_PI * 0.033 * 0.009},
    [EXHAUST_VALVE] = {125 * CHOP_DEGREE, 255 * CHOP_DEGREE, 0.55 * 2 * M_PI * 0.028 * 0.0085},
};

/* What the time and the states decide, whatever the inputs. */
typedef struct chamber {
    double angle, volume, slope; /* rad, m³, m³/rad */
    chop_gas gas;
    double valve_areas[2]; /* m² */
    double wall_factor;    /* of Hohenberg's correlation, all but the term with the speed */
} chamber;

typedef struct cylinder_mode {
    bool on[MECHANISMS];
    double due[MECHANISMS]; /* the angle at which it switches on, or did; for the flame, before the advance */
    double spark;           /* the angle of the last one */
    double injection_end;   /* s */
    chamber chamber;
} cylinder_mode;

/* The phase is the crank angle less that of a crank at the set speed, so that it stays small. */
enum { PHASE = CHOP_CONTENTS, FILM, VAPOUR };
static const chop_state states[] = {
    [CHOP_AIR] = {1e-5, 1}, [CHOP_FUEL] = {1e-7, 1}, [CHOP_BURNED] = {1e-5, 1}, [CHOP_ENERGY] = {10, 1e6},
    [PHASE] = {0.1, 1e3},   [FILM] = {1e-6, 1},      [VAPOUR] = {1e-6, 1},
};

enum { INTAKE_GAS = 0, EXHAUST_GAS = 4, SPEED = 8, FUEL_COMMAND, ADVANCE };
static const char *const inputs[] = {
    [INTAKE_GAS] = "airpath.intake_pressure",
    "airpath.intake_temperature",
    "airpath.intake_fuel_fraction",
    "airpath.intake_burned_fraction",
    [EXHAUST_GAS] = "airpath.exhaust_pressure",
    "airpath.exhaust_temperature",
    "airpath.exhaust_fuel_fraction",
    "airpath.exhaust_burned_fraction",
    [SPEED] = "airpath.speed",
    [FUEL_COMMAND] = "control.fuel_mass",
    [ADVANCE] = "control.spark_advance",
};

enum { INTAKE_FLOW = 0, EXHAUST_FLOW = 4, DENSITIES = 8, FRACTIONS = 11 };
enum { TORQUE = 14, PRESSURE, TEMPERATURE, VOLUME, INJECTION, PORT_FUEL, HEAT_RELEASE, WALL_LOSS };
static const chop_model_output outputs[] = {
    [INTAKE_FLOW] = {"intake_air_flow", "kg/s", CHOP_UNBOUNDED},
    {"intake_fuel_flow", "kg/s", CHOP_UNBOUNDED},
    {"intake_burned_flow", "kg/s", CHOP_UNBOUNDED},
    {"intake_enthalpy_flow", "W", CHOP_UNBOUNDED},
    [EXHAUST_FLOW] = {"exhaust_air_flow", "kg/s", CHOP_UNBOUNDED},
    {"exhaust_fuel_flow", "kg/s", CHOP_UNBOUNDED},
    {"exhaust_burned_flow", "kg/s", CHOP_UNBOUNDED},
    {"exhaust_enthalpy_flow", "W", CHOP_UNBOUNDED},
    [DENSITIES] = {"air_density", "kg/m3", CHOP_NOT_NEGATIVE},
    {"fuel_density", "kg/m3", CHOP_NOT_NEGATIVE},
    {"burned_density", "kg/m3", CHOP_NOT_NEGATIVE},
    [FRACTIONS] = {"air_fraction", "1", CHOP_FRACTION},
    {"fuel_fraction", "1", CHOP_FRACTION},
    {"burned_fraction", "1", CHOP_FRACTION},
    [TORQUE] = {"torque", "N.m", CHOP_UNBOUNDED},
    [PRESSURE] = {"pressure", "Pa", CHOP_NOT_NEGATIVE},
    [TEMPERATURE] = {"temperature", "K", CHOP_NOT_NEGATIVE},
    [VOLUME] = {"volume", "m3", CHOP_NOT_NEGATIVE},
    [INJECTION] = {"injector_flow", "kg/s", CHOP_NOT_NEGATIVE},
    [PORT_FUEL] = {"port_fuel", "kg", CHOP_NOT_NEGATIVE},
    [HEAT_RELEASE] = {"heat_release", "W", CHOP_NOT_NEGATIVE},
    [WALL_LOSS] = {"wall_loss", "W", CHOP_UNBOUNDED},
};

static double start_angle(const chop_instant *at) {
    return *(const double *)at->parameters * CHOP_DEGREE;
}

static double crank_angle(const chop_instant *at) {
    return start_angle(at) + CHOP_SET_SPEED * at->time + at->x[PHASE];
}

/* The slider-crank. `slope` is in m³/rad. */
static double volume_at(double angle, double *slope) {
    double radius = CHOP_STROKE / 2, across = radius * sin(angle), along = radius * cos(angle);
    double rod_along = sqrt(ROD * ROD - across * across);
    *slope = CHOP_PISTON_AREA * across * (1 + along / rod_along);
    return CLEARANCE_VOLUME + CHOP_PISTON_AREA * (ROD + radius - along - rod_along);
}

static double valve_area(const cylinder_mode *m, int valve, double angle) {
    if (!m->on[valve])
        return 0;
    double lift = sin(M_PI * (angle - m->due[valve]) / valves[valve].lasts);
    return valves[valve].area * lift * lift;
}

/* In kg/s of fuel. Wiebe's law, written as the share of what can still burn that burns in each radian. */
static double burn_rate(const chop_instant *at, double angle) {
    const cylinder_mode *m = at->mode;
    if (!m->on[FLAME])
        return 0;
    double progress = (angle - m->spark) / BURN_ANGLE;
    double burnable = fmin(at->x[CHOP_FUEL], at->x[CHOP_AIR] / CHOP_AIR_PER_FUEL);
    return burnable * 3 * WIEBE_A * progress * progress / BURN_ANGLE * at->u[SPEED];
}

/* In W, by Hohenberg's correlation. */
static double wall_loss(const chamber *c, double speed) {
    double piston_speed = CHOP_STROKE * speed / M_PI;
    double coefficient = c->wall_factor * pow(c->gas.pressure / 1e5 * (piston_speed + 1.4), 0.8);
    double area = 2 * CHOP_PISTON_AREA + 4 * c->volume / CHOP_BORE;
    return coefficient * area * (c->gas.temperature - WALL_TEMPERATURE);
}

static const chamber *survey(const chop_instant *at) {
    cylinder_mode *m = at->mode;
    chamber *c = &m->chamber;
    if (at->revisited)
        return c;
    c->angle = crank_angle(at);
    c->volume = volume_at(c->angle, &c->slope);
    c->gas = chop_gas_in(at->x, c->volume);
    for (int valve = INTAKE_VALVE; valve <= EXHAUST_VALVE; valve++)
        c->valve_areas[valve] = valve_area(m, valve, c->angle);
    c->wall_factor = 130 * pow(c->volume, -0.06) * pow(c->gas.temperature, -0.4);
    return c;
}

/* Moves the fuel in the port, and returns the kg/s of vapour that the intake flow sweeps into the cylinder.
 */
static double derive_port(const chop_instant *at, const chop_gas *intake, double inflow, double *dx,
                          double *y) {
    const cylinder_mode *m = at->mode;
    double spray = m->on[INJECTOR] ? INJECTOR_FLOW : 0, evaporation = at->x[FILM] / FILM_TIME;
    double swept = inflow > 0 ? at->x[VAPOUR] * inflow / (chop_gas_density(intake) * PORT_VOLUME) : 0;
    dx[FILM] = FILM_SHARE * spray - evaporation;
    dx[VAPOUR] = (1 - FILM_SHARE) * spray + evaporation - swept;
    y[INJECTION] = spray;
    y[PORT_FUEL] = at->x[FILM] + at->x[VAPOUR];
    return swept;
}

static chop_gas manifold(const double *u) {
    return chop_gas_at(u[0], u[1], u[2], u[3]);
}

static void derive(const chop_instant *at, double *dx, double *y) {
    const chamber *c = survey(at);
    const chop_gas *gas = &c->gas;
    double speed = at->u[SPEED];
    chop_gas intake = manifold(at->u + INTAKE_GAS), exhaust = manifold(at->u + EXHAUST_GAS);
    chop_gas vapour = chop_gas_at(intake.pressure, PORT_TEMPERATURE, 1, 0);

    double inflow = chop_gas_nozzle(&intake, gas, c->valve_areas[INTAKE_VALVE], y + INTAKE_FLOW);
    chop_gas_nozzle(gas, &exhaust, c->valve_areas[EXHAUST_VALVE], y + EXHAUST_FLOW);
    chop_gas_carry(&vapour, derive_port(at, &intake, inflow, dx, y), dx);
    for (int i = 0; i < CHOP_CONTENTS; i++)
        dx[i] += y[INTAKE_FLOW + i] - y[EXHAUST_FLOW + i];

    double burning = burn_rate(at, c->angle);
    y[HEAT_RELEASE] = burning * CHOP_HEATING_VALUE;
    y[WALL_LOSS] = wall_loss(c, speed);
    dx[CHOP_AIR] -= burning * CHOP_AIR_PER_FUEL;
    dx[CHOP_FUEL] -= burning;
    dx[CHOP_BURNED] += burning * (1 + CHOP_AIR_PER_FUEL);
    dx[CHOP_ENERGY] += y[HEAT_RELEASE] - y[WALL_LOSS] - gas->pressure * c->slope * speed;
    dx[PHASE] = speed - CHOP_SET_SPEED;

    for (int i = 0; i < CHOP_ENERGY; i++) {
        y[DENSITIES + i] = at->x[i] / c->volume;
        y[FRACTIONS + i] = gas->fractions[i];
    }
    y[TORQUE] = (gas->pressure - CHOP_AMBIENT_PRESSURE) * c->slope;
    y[PRESSURE] = gas->pressure;
    y[TEMPERATURE] = gas->temperature;
    y[VOLUME] = c->volume;
}

static void indicate(const chop_instant *at, double *g) {
    const cylinder_mode *m = at->mode;
    double angle = crank_angle(at);
    for (int valve = INTAKE_VALVE; valve <= EXHAUST_VALVE; valve++)
        g[valve] = angle - m->due[valve] - (m->on[valve] ? valves[valve].lasts : 0);
    g[INJECTOR] = m->on[INJECTOR] ? at->time - m->injection_end : angle - m->due[INJECTOR];
    g[FLAME] = m->on[FLAME] ? angle - m->spark - BURN_ANGLE : angle - m->due[FLAME] + at->u[ADVANCE];
}

static void fire(const chop_instant *at, size_t mechanism) {
    cylinder_mode *m = at->mode;
    m->on[mechanism] = !m->on[mechanism];
    if (!m->on[mechanism])
        m->due[mechanism] += CYCLE;
    else if (mechanism == INJECTOR)
        m->injection_end = at->time + at->u[FUEL_COMMAND] / INJECTOR_FLOW;
    else if (mechanism == FLAME)
        m->spark = crank_angle(at);
}

/* The cylinder at part load, half-way through expansion, exhaust, intake and compression. */
static const struct stroke {
    double middle, pressure, temperature;
    double fuel, burned; /* mass fractions */
    double vapour;       /* waiting in the port, as a share of CHOP_START_FUEL */
    bool closed;
} strokes[] = {
    {90 * CHOP_DEGREE, 3.8e5, 1700, 0.0004, 0.93, 0.9, true},
    {270 * CHOP_DEGREE, 1.1e5, 1200, 0.0004, 0.93, 1.2, false},
    {450 * CHOP_DEGREE, 0.48e5, 400, 0.078, 0.13, 0.25, false},
    {630 * CHOP_DEGREE, 0.93e5, 445, 0.055, 0.1, 0.1, true},
};

/* Elsewhere in a closed stroke, the gas has followed a polytropic law from the middle. */
static void start_contents(const chop_instant *at, double angle) {
    const double exponent = 1.3;
    const struct stroke *stroke = &strokes[(int)(*(const double *)at->parameters / 180)];
    double slope, volume = volume_at(angle, &slope);
    double squeeze = stroke->closed ? volume_at(stroke->middle, &slope) / volume : 1;
    chop_gas gas =
        chop_gas_at(stroke->pressure * pow(squeeze, exponent),
                    stroke->temperature * pow(squeeze, exponent - 1), stroke->fuel, stroke->burned);
    chop_gas_fill(&gas, volume, at->x);
    at->x[FILM] = FILM_SHARE * CHOP_START_FUEL * FILM_TIME * CHOP_SET_SPEED / CYCLE;
    double still_to_spray = angle < INJECTION_ANGLE ? 1 - FILM_SHARE : 0;
    at->x[VAPOUR] = (stroke->vapour - still_to_spray) * CHOP_START_FUEL;
}

static void start(const chop_instant *at) {
    double angle = start_angle(at);
    start_contents(at, angle);
    cylinder_mode *m = at->mode;
    for (int valve = INTAKE_VALVE; valve <= EXHAUST_VALVE; valve++) {
        bool has_closed = angle >= valves[valve].opens + valves[valve].lasts;
        m->due[valve] = valves[valve].opens + (has_closed ? CYCLE : 0);
        m->on[valve] = angle >= m->due[valve];
    }
    m->due[INJECTOR] = INJECTION_ANGLE + (angle >= INJECTION_ANGLE ? CYCLE : 0);
    m->due[FLAME] = CYCLE;
}

const chop_equations chop_cylinder = {
    CHOP_STATES(states),
    CHOP_INPUTS(inputs),
    CHOP_OUTPUTS(outputs),
    .event_count = MECHANISMS,
    .mode_size = sizeof(cylinder_mode),
    .start = start,
    .derive = derive,
    .indicate = indicate,
    .fire = fire,
};
