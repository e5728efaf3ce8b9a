#include "cosim/models/engine/gas.h"
#include <math.h>
#include <stdbool.h>

/* cv = cv0 + slope (T - ambient), in J/(kg K). The fuel is iso-octane vapour. */
static const struct {
    double R, cv0, slope;
} species[CHOP_ENERGY] = {
    [CHOP_AIR] = {287, 718, 0.17},
    [CHOP_FUEL] = {73, 1600, 2.5},
    [CHOP_BURNED] = {290, 790, 0.25},
};

/* Nozzle flow goes with the root of the pressure drop, whose slope is infinite at zero. Below about this
 * relative drop it is made linear. */
static const double LINEAR_DROP = 0.002;

typedef struct mixture {
    double R, cv0, slope;
} mixture;

static mixture mix(const double *fractions) {
    mixture sum = {0, 0, 0};
    for (int i = 0; i < CHOP_ENERGY; i++) {
        sum.R += fractions[i] * species[i].R;
        sum.cv0 += fractions[i] * species[i].cv0;
        sum.slope += fractions[i] * species[i].slope;
    }
    return sum;
}

static void set_temperature(chop_gas *gas, mixture m, double rise) {
    gas->temperature = CHOP_AMBIENT_TEMPERATURE + rise;
    gas->R = m.R;
    gas->cp = m.cv0 + m.R + m.slope * rise;
    gas->enthalpy = (m.cv0 + m.R + m.slope / 2 * rise) * rise;
}

chop_gas chop_gas_at(double pressure, double temperature, double fuel, double burned) {
    chop_gas gas = {.pressure = pressure, .fractions = {1 - fuel - burned, fuel, burned}};
    set_temperature(&gas, mix(gas.fractions), temperature - CHOP_AMBIENT_TEMPERATURE);
    return gas;
}

chop_gas chop_gas_in(const double contents[CHOP_CONTENTS], double volume) {
    double mass = contents[CHOP_AIR] + contents[CHOP_FUEL] + contents[CHOP_BURNED];
    chop_gas gas;
    for (int i = 0; i < CHOP_ENERGY; i++)
        gas.fractions[i] = contents[i] / mass;
    mixture m = mix(gas.fractions);
    /* Solves heat = cv0 rise + slope rise² / 2, in the form that does not cancel. */
    double heat = contents[CHOP_ENERGY] / mass + m.R * CHOP_AMBIENT_TEMPERATURE;
    set_temperature(&gas, m, 2 * heat / (m.cv0 + sqrt(m.cv0 * m.cv0 + 2 * m.slope * heat)));
    gas.pressure = mass > 0 && gas.temperature > 0 ? mass * m.R * gas.temperature / volume : NAN;
    return gas;
}

void chop_gas_fill(const chop_gas *gas, double volume, double contents[CHOP_CONTENTS]) {
    chop_gas_carry(gas, chop_gas_density(gas) * volume, contents);
    contents[CHOP_ENERGY] -= gas->pressure * volume;
}

double chop_gas_density(const chop_gas *gas) {
    return gas->pressure / (gas->R * gas->temperature);
}

double chop_gas_isentropic_work(const chop_gas *gas, double pressure) {
    return gas->cp * gas->temperature * (pow(pressure / gas->pressure, gas->R / gas->cp) - 1);
}

void chop_gas_carry(const chop_gas *gas, double rate, double flow[CHOP_CONTENTS]) {
    for (int i = 0; i < CHOP_ENERGY; i++)
        flow[i] = rate * gas->fractions[i];
    flow[CHOP_ENERGY] = rate * gas->enthalpy;
}

/* In kg/(s m²), from `gas` to a pressure that is no higher. */
static double mass_flux(const chop_gas *gas, double pressure) {
    double k = gas->R / gas->cp, ratio = pressure / gas->pressure, drop = 1 - ratio;
    /* The temperature in the throat over that upstream, which stops falling once the flow is sonic. */
    double cooling = fmax(pow(ratio, k), 2 * (1 - k) / (2 - k));
    double density = chop_gas_density(gas) * pow(cooling, 1 / k - 1);
    double speed_squared = 2 * gas->cp * gas->temperature * (1 - cooling);
    return density * sqrt(speed_squared * drop / sqrt(drop * drop + LINEAR_DROP * LINEAR_DROP));
}

double chop_gas_nozzle(const chop_gas *a, const chop_gas *b, double area, double flow[CHOP_CONTENTS]) {
    bool forward = a->pressure >= b->pressure;
    double rate = 0;
    if (area > 0)
        rate = forward ? area * mass_flux(a, b->pressure) : -area * mass_flux(b, a->pressure);
    chop_gas_carry(forward ? a : b, rate, flow);
    return rate;
}
