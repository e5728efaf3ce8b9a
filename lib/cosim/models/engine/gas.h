/* Mixtures of three ideal gases whose heat capacities rise linearly with temperature, and their flow through
 * a restriction. Energies are sensible ones: every gas has zero enthalpy at CHOP_AMBIENT_TEMPERATURE. */
#ifndef CHOP_COSIM_ENGINE_GAS_H
#define CHOP_COSIM_ENGINE_GAS_H

#define CHOP_AMBIENT_TEMPERATURE 298.15 /* K */
#define CHOP_AMBIENT_PRESSURE 101325.0  /* Pa */
#define CHOP_HEATING_VALUE 44e6         /* J/kg of fuel vapour */
#define CHOP_AIR_PER_FUEL 14.7          /* kg/kg, stoichiometric */

/* The contents of a volume (kg and J) and a flow (kg/s and W) both have these four elements. */
enum { CHOP_AIR, CHOP_FUEL, CHOP_BURNED, CHOP_ENERGY, CHOP_CONTENTS };

typedef struct chop_gas {
    double pressure, temperature;  /* Pa, K */
    double fractions[CHOP_ENERGY]; /* by mass */
    double R, cp;                  /* J/(kg K) */
    double enthalpy;               /* J/kg */
} chop_gas;

/* `fuel` and `burned` are mass fractions, and the rest is air. */
chop_gas chop_gas_at(double pressure, double temperature, double fuel, double burned);
/* The gas that these contents make in this volume, and the reverse. */
chop_gas chop_gas_in(const double contents[CHOP_CONTENTS], double volume);
void chop_gas_fill(const chop_gas *gas, double volume, double contents[CHOP_CONTENTS]);

double chop_gas_density(const chop_gas *gas);
/* The enthalpy gained, in J/kg, when the pressure changes without loss to `pressure`. */
double chop_gas_isentropic_work(const chop_gas *gas, double pressure);

/* Writes the flow of `rate` kg/s of this gas. */
void chop_gas_carry(const chop_gas *gas, double rate, double flow[CHOP_CONTENTS]);
/* Writes the flow from a to b through an effective area in m², and returns it in kg/s. It may be negative. */
double chop_gas_nozzle(const chop_gas *a, const chop_gas *b, double area, double flow[CHOP_CONTENTS]);

#endif
