#include "../support.h"
#include "cosim/models/engine/gas.h"

Test(gas, air_has_its_tabulated_properties) {
    chop_gas cold = chop_gas_at(101325, 288.15, 0, 0), hot = chop_gas_at(101325, 1000, 0, 0);
    assert_near(chop_gas_density(&cold), 1.225, 0.001);
    assert_near(cold.cp, 1004, 5);
    assert_near(hot.cp, 1141, 25);
}

Test(gas, contents_give_back_the_gas_that_made_them) {
    chop_gas gas = chop_gas_at(42e5, 2300, 0.02, 0.6);
    double contents[CHOP_CONTENTS];
    chop_gas_fill(&gas, 7e-5, contents);
    chop_gas back = chop_gas_in(contents, 7e-5);
    assert_near(back.pressure, 42e5, 1e-6);
    assert_near(back.temperature, 2300, 1e-9);
    assert_near(back.fractions[CHOP_BURNED], 0.6, 1e-15);
}

Test(gas, cp_is_the_slope_of_the_enthalpy) {
    double rise = chop_gas_at(1e5, 1501, 0.03, 0.5).enthalpy - chop_gas_at(1e5, 1499, 0.03, 0.5).enthalpy;
    assert_near(chop_gas_at(1e5, 1500, 0.03, 0.5).cp, rise / 2, 1e-6);
}

static double air_flow(double from, double to) {
    chop_gas a = chop_gas_at(from, 300, 0, 0), b = chop_gas_at(to, 300, 0, 0);
    double flow[CHOP_CONTENTS];
    return chop_gas_nozzle(&a, &b, 1e-4, flow);
}

Test(gas, a_nozzle_chokes_at_fliegners_flow_and_is_bernoullis_at_a_small_drop) {
    double choked = 0.04042 * 1e-4 * 3e5 / sqrt(300);
    assert_near(air_flow(3e5, 1.5e5), choked, 1e-3 * choked);
    assert_near(air_flow(3e5, 0.1e5), choked, 1e-3 * choked);
    double bernoulli = 1e-4 * sqrt(2 * 1.161 * 2e3);
    assert_near(air_flow(1e5, 0.98e5), bernoulli, 0.02 * bernoulli);
    cr_assert_eq(air_flow(1e5, 1e5), 0);
}

Test(gas, backflow_carries_the_gas_of_the_far_side) {
    chop_gas air = chop_gas_at(0.5e5, 300, 0, 0), burned = chop_gas_at(1e5, 1000, 0, 1);
    double flow[CHOP_CONTENTS], rate = chop_gas_nozzle(&air, &burned, 1e-4, flow);
    cr_assert_lt(rate, 0);
    cr_assert_eq(flow[CHOP_AIR], 0);
    cr_assert_eq(flow[CHOP_BURNED], rate);
    cr_assert_eq(flow[CHOP_ENERGY], rate * burned.enthalpy);
}
