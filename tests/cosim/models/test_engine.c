/* The engine as physics. Everything is worked out from its recorded signals and the parameters in
 * docs/engine.md, and no state of the model is read. */
#include "../support.h"
#include "cosim/models/engine/gas.h"

static const double CYCLE_TIME = 120.0 / 2700;

static chop_record record;
static chop_outcome outcome;

static void run(double H, double duration) {
    record = record_all(&chop_engine, H, duration);
    outcome = chop_run_unsplit(&chop_engine, (chop_integrator){1e-7, CHOP_USUAL_SCHEME}, &record, 1);
    cr_assert_not(outcome.diverged);
}

static void release(void) {
    chop_record_destroy(&record);
}

TestSuite(engine, .fini = release);

/* `part` ends with its dot, or with the first word of the output. */
static double at(size_t row, const char *part, const char *output) {
    char name[80];
    snprintf(name, sizeof name, "%s%s", part, output);
    return value_of(&chop_engine, &record, row, name);
}

static const char *const cylinders[] = {"cyl1.", "cyl2.", "cyl3.", "cyl4."};

static double of_cylinders(size_t row, const char *output) {
    double sum = 0;
    for (size_t c = 0; c < CHOP_COUNT(cylinders); c++)
        sum += at(row, cylinders[c], output);
    return sum;
}

typedef struct amounts {
    double mass, energy;
} amounts;

static void add_gas(amounts *sum, size_t row, const char *part, double volume) {
    chop_gas gas = chop_gas_at(at(row, part, "pressure"), at(row, part, "temperature"),
                               at(row, part, "fuel_fraction"), at(row, part, "burned_fraction"));
    double mass = chop_gas_density(&gas) * volume;
    sum->mass += mass;
    sum->energy += mass * (gas.enthalpy + gas.fractions[CHOP_FUEL] * 44e6) - gas.pressure * volume;
}

static double port_fuel_energy(void) {
    return 44e6 + chop_gas_at(1e5, 360, 1, 0).enthalpy;
}

static amounts stored(size_t row) {
    double port = of_cylinders(row, "port_fuel");
    amounts sum = {port, port * port_fuel_energy()};
    add_gas(&sum, row, "airpath.boost_", 6e-3);
    add_gas(&sum, row, "airpath.intake_", 3e-3);
    add_gas(&sum, row, "airpath.exhaust_", 1.5e-3);
    for (size_t c = 0; c < CHOP_COUNT(cylinders); c++)
        add_gas(&sum, row, cylinders[c], at(row, cylinders[c], "volume"));
    sum.energy += 101325 * of_cylinders(row, "volume"); /* work done on the air under the pistons */
    sum.energy += 0.3 / 2 * pow(at(row, "airpath.", "speed"), 2) +
                  2e-5 / 2 * pow(at(row, "airpath.", "turbo_speed"), 2);
    return sum;
}

static amounts net_inflow(size_t row) {
    double fuel = of_cylinders(row, "injector_flow");
    double shaft = (at(row, "airpath.", "brake_torque") + 16) * at(row, "airpath.", "speed");
    double heat = of_cylinders(row, "wall_loss") + at(row, "airpath.", "heat_loss");
    return (amounts){at(row, "airpath.", "compressor_flow") + fuel - at(row, "airpath.", "tailpipe_flow"),
                     fuel * port_fuel_energy() - shaft - heat - at(row, "airpath.", "tailpipe_energy_flow")};
}

/* What is left is the error of the trapezoid rule on the injectors' square pulses. */
Test(engine, mass_and_energy_are_conserved_through_the_load_change) {
    run(1e-5, 0.3);
    amounts expected = stored(0), before = net_inflow(0), worst = {0, 0}, passed = {0, 0};
    for (size_t row = 1; row <= record.steps; row++) {
        amounts now = net_inflow(row), held = stored(row);
        expected.mass += (before.mass + now.mass) / 2 * record.H;
        expected.energy += (before.energy + now.energy) / 2 * record.H;
        worst.mass = fmax(worst.mass, fabs(held.mass - expected.mass));
        worst.energy = fmax(worst.energy, fabs(held.energy - expected.energy));
        passed.mass += at(row, "airpath.", "compressor_flow") * record.H;
        passed.energy += of_cylinders(row, "heat_release") * record.H;
        before = now;
    }
    cr_assert(isfinite(expected.mass) && isfinite(expected.energy));
    assert_between(worst.mass / passed.mass, 0, 2e-5);
    assert_between(worst.energy / passed.energy, 0, 3e-4);
}

typedef struct cycle {
    double torque, efficiency, lambda, peak_pressure, peak_temperature;
} cycle;

static cycle cycle_from(double start) {
    size_t first = (size_t)(start / record.H), rows = (size_t)round(CYCLE_TIME / record.H);
    double work = 0, fuel = 0, air = 0;
    cycle c = {0};
    for (size_t row = first; row < first + rows; row++) {
        c.torque += at(row, "airpath.", "brake_torque") / (double)rows;
        work += at(row, "airpath.", "brake_torque") * at(row, "airpath.", "speed");
        fuel += of_cylinders(row, "injector_flow");
        air += of_cylinders(row, "intake_air_flow");
        c.peak_pressure = fmax(c.peak_pressure, at(row, "cyl1.", "pressure"));
        c.peak_temperature = fmax(c.peak_temperature, at(row, "cyl1.", "temperature"));
    }
    c.efficiency = work / (fuel * 44e6);
    c.lambda = air / fuel / 14.7;
    return c;
}

Test(engine, part_load_and_full_load_are_those_of_a_real_engine) {
    run(5e-5, 1);
    cycle part = cycle_from(0.05), full = cycle_from(0.95);
    assert_between(part.torque, 35, 80);
    assert_between(part.efficiency, 0.2, 0.31);
    assert_between(part.peak_pressure, 15e5, 35e5);
    assert_between(full.torque, 240, 340);
    assert_between(full.efficiency, 0.3, 0.38);
    assert_between(full.peak_pressure, 55e5, 100e5);
    assert_between(full.peak_temperature, 2200, 2900);
    assert_between(full.lambda, 0.95, 1.05);
    assert_between(at(record.steps, "airpath.", "turbo_speed") * 30 / M_PI, 90e3, 180e3);
    /* Four mechanisms in each of four cylinders switch on and off in each of 22.5 cycles. */
    assert_between((double)outcome.effort.events, 716, 726);
}

Test(engine, it_displaces_two_litres_and_fires_1_3_4_2) {
    run(1e-5, CYCLE_TIME);
    double largest = 0, smallest = 1;
    size_t ignition[4] = {0};
    for (size_t row = 0; row <= record.steps; row++) {
        largest = fmax(largest, at(row, "cyl1.", "volume"));
        smallest = fmin(smallest, at(row, "cyl1.", "volume"));
        for (size_t c = 0; c < 4; c++)
            if (!ignition[c] && at(row, cylinders[c], "heat_release") > 0)
                ignition[c] = row;
    }
    assert_near(4 * (largest - smallest), 2e-3, 5e-6);
    assert_near(largest / smallest, 9.5, 1e-3);
    cr_assert(ignition[2] < ignition[3] && ignition[3] < ignition[1] && ignition[1] < ignition[0]);
}

/* Cylinder 3 starts 90 degrees before top dead centre with its valves shut, and sparks at 22 before. */
Test(engine, compression_is_polytropic_and_combustion_follows_wiebe) {
    run(CYCLE_TIME / 720, CYCLE_TIME / 4);
    double exponent = log(at(60, "cyl3.", "pressure") / at(0, "cyl3.", "pressure")) /
                      log(at(0, "cyl3.", "volume") / at(60, "cyl3.", "volume"));
    assert_between(exponent, 1.27, 1.36);
    for (size_t degrees = 0; degrees <= 50; degrees += 10)
        assert_near(at(68 + degrees, "cyl3.", "fuel_fraction") / at(0, "cyl3.", "fuel_fraction"),
                    exp(-5 * pow((double)degrees / 55, 3)), 0.01);
}
