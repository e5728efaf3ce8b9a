/* The engine as physics. Everything is worked out from its recorded signals and the parameters in
 * docs/engine.md, and no state of the model is read. */
#include "../support.h"
#include "cosim/models/engine/gas.h"

static const double CYCLE_TIME = 120.0 / 2700;

static chop_model *engine;
static int cylinder_count;
static chop_record record;
static chop_run_outcome outcome;

static void release(void) {
    chop_record_destroy(&record);
    free(engine);
}

static void run(int cylinders, double rtol, double H, double duration) {
    release();
    cylinder_count = cylinders;
    engine = chop_engine_create(cylinders);
    record = record_all(engine, H, duration);
    outcome = chop_run_unsplit(engine, (chop_integrator){rtol, CHOP_RK}, &record, 1);
    cr_assert_not(outcome.diverged, "%d cylinders", cylinders);
}

TestSuite(engine, .fini = release);

/* `part` ends with its dot, or with the first word of the output. */
static double at(size_t row, const char *part, const char *output) {
    char name[80];
    snprintf(name, sizeof name, "%s%s", part, output);
    return value_of(engine, &record, row, name);
}

static const char *const cylinders[] = {"cyl1.",  "cyl2.",  "cyl3.",  "cyl4.",  "cyl5.",  "cyl6.",
                                        "cyl7.",  "cyl8.",  "cyl9.",  "cyl10.", "cyl11.", "cyl12.",
                                        "cyl13.", "cyl14.", "cyl15.", "cyl16."};

static double of_cylinders(size_t row, const char *output) {
    double sum = 0;
    for (int c = 0; c < cylinder_count; c++)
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
    double size = cylinder_count / 4.0, manifold_size = fmax(size, 1);
    amounts sum = {port, port * port_fuel_energy()};
    add_gas(&sum, row, "airpath.boost_", size * 6e-3);
    add_gas(&sum, row, "airpath.intake_", manifold_size * 3e-3);
    add_gas(&sum, row, "airpath.exhaust_", manifold_size * 1.5e-3);
    for (int c = 0; c < cylinder_count; c++)
        add_gas(&sum, row, cylinders[c], at(row, cylinders[c], "volume"));
    sum.energy += 101325 * of_cylinders(row, "volume"); /* work done on the air under the pistons */
    sum.energy += size * 0.3 / 2 * pow(at(row, "airpath.", "speed"), 2) +
                  size * 2e-5 / 2 * pow(at(row, "airpath.", "turbo_speed"), 2);
    return sum;
}

static amounts net_inflow(size_t row) {
    double fuel = of_cylinders(row, "injector_flow");
    double shaft = (at(row, "airpath.", "brake_torque") + 4 * cylinder_count) * at(row, "airpath.", "speed");
    double heat = of_cylinders(row, "wall_loss") + at(row, "airpath.", "heat_loss");
    return (amounts){at(row, "airpath.", "compressor_flow") + fuel - at(row, "airpath.", "tailpipe_flow"),
                     fuel * port_fuel_energy() - shaft - heat - at(row, "airpath.", "tailpipe_energy_flow")};
}

/* What is left is the error of the trapezoid rule on the injectors' square pulses. */
static void check_conservation(int count, double duration, amounts allowed) {
    run(count, 1e-7, 1e-5, duration);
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
    assert_between(worst.mass / passed.mass, 0, allowed.mass);
    assert_between(worst.energy / passed.energy, 0, allowed.energy);
}

Test(engine, mass_and_energy_are_conserved_through_the_load_change) {
    check_conservation(4, 0.3, (amounts){2e-5, 3e-4});
}

Test(engine, mass_and_energy_are_conserved_in_a_smaller_and_a_larger_engine) {
    check_conservation(1, 0.15, (amounts){2e-4, 2e-3});
    check_conservation(7, 0.05, (amounts){2e-4, 2e-3});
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

/* A single cylinder runs a little rich at full load, and gives less torque. */
static void check_loads(int count) {
    run(count, 1e-4, 2e-4, 1);
    cycle part = cycle_from(0.05), full = cycle_from(0.95);
    assert_between(part.torque / count, 9, 20);
    assert_between(part.efficiency, 0.2, 0.31);
    assert_between(part.peak_pressure, 15e5, 35e5);
    assert_between(full.torque / count, count == 1 ? 50 : 60, 85);
    assert_between(full.efficiency, 0.3, 0.38);
    assert_between(full.peak_pressure, 55e5, 100e5);
    assert_between(full.peak_temperature, 2200, 2900);
    assert_between(full.lambda, count == 1 ? 0.9 : 0.95, 1.05);
    assert_between(at(record.steps, "airpath.", "turbo_speed") * 30 / M_PI, 90e3, 180e3);
    /* Four mechanisms in each cylinder switch on and off in each of 22.5 cycles. */
    assert_between((double)outcome.effort.events / count, 177, 183);
}

Test(engine, part_load_and_full_load_are_those_of_a_real_engine_of_any_size) {
    check_loads(4);
    check_loads(1);
    check_loads(6);
}

Test(engine, four_cylinders_are_the_usual_engine) {
    run(4, 1e-4, 1e-3, 0.05);
    chop_record usual = record_all(&chop_engine, 1e-3, 0.05);
    chop_run_unsplit(&chop_engine, (chop_integrator){1e-4, CHOP_RK}, &usual, 1);
    cr_assert_eq(usual.columns, record.columns);
    cr_assert_arr_eq(chop_record_row(&usual, 0), chop_record_row(&record, 0),
                     (usual.steps + 1) * usual.columns * sizeof(double));
    chop_record_destroy(&usual);
}

/* The row of the first spark after the start, where one that is overdue comes at once. */
static double late_ignition(int cylinder) {
    for (size_t row = (size_t)(0.1 * CYCLE_TIME / record.H); row < record.steps; row++)
        if (at(row, cylinders[cylinder], "heat_release") == 0 &&
            at(row + 1, cylinders[cylinder], "heat_release") > 0)
            return (double)row;
    return NAN;
}

Test(engine, every_size_starts_and_fires_evenly_in_the_order_of_the_numbers) {
    for (int count = 1; count <= CHOP_MOST_CYLINDERS; count += count == 3 ? 2 : 1) {
        run(count, 1e-4, CYCLE_TIME / 360, 1.2 * CYCLE_TIME);
        cr_assert_eq(engine->part_count, (size_t)count + 2);
        for (int c = 0; c < count; c++) {
            double gap = late_ignition((c + 1) % count) - late_ignition(c);
            assert_near(remainder(gap - 360.0 / count, 360), 0, 3);
        }
    }
}

Test(engine, it_displaces_two_litres_and_fires_1_3_4_2) {
    run(4, 1e-7, 1e-5, CYCLE_TIME);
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
    run(4, 1e-7, CYCLE_TIME / 720, CYCLE_TIME / 4);
    double exponent = log(at(60, "cyl3.", "pressure") / at(0, "cyl3.", "pressure")) /
                      log(at(0, "cyl3.", "volume") / at(60, "cyl3.", "volume"));
    assert_between(exponent, 1.27, 1.36);
    for (size_t degrees = 0; degrees <= 50; degrees += 10)
        assert_near(at(68 + degrees, "cyl3.", "fuel_fraction") / at(0, "cyl3.", "fuel_fraction"),
                    exp(-5 * pow((double)degrees / 55, 3)), 0.01);
}
