"""FMUs that we did not write, in chopsim and in other masters. The CI stage `masters` installs them."""

import os

import masters
import numpy as np
import pytest
from fmpy import simulate_fmu
from fmpy.ssp.ssd import Parameter, ParameterSet

H, STOP = 0.02, 5


@pytest.fixture
def pair(tmp_path):
    return masters.write_mass_spring(tmp_path / "mass spring.ssp", STOP)


@pytest.fixture
def own_solvers(pair):
    return masters.as_co_simulation(pair, pair.with_name("own.ssp"))


def in_chopsim(ssp, method, *options):
    return masters.run_chopsim(
        os.environ["CHOPSIM"], ssp, H, STOP, "--no-score", "--method", method, *options
    )


def check_same(ours, theirs):
    for name in ("left.x1", "right.x2"):
        assert np.ptp(theirs.signals[name]) > 0.1
        assert ours.signals[name][1:] == pytest.approx(theirs.signals[name], rel=0, abs=1e-12)


def test_a_hold_gives_the_numbers_of_libcosim(pair, own_solvers):
    check_same(in_chopsim(own_solvers, "zoh"), masters.run_libcosim(pair, H, STOP))


def test_a_hold_gives_the_numbers_of_fmpy(pair, own_solvers):
    """FMPy starts every input at 0, so the second mass must start there too."""
    name = "right._D_outputAlias_x2"
    at_rest = ParameterSet(parameters=[Parameter(name=name, type="Real", value="0")])
    check_same(in_chopsim(own_solvers, "zoh", f"--set={name}=0"), masters.run_fmpy(pair, H, STOP, at_rest))


def test_model_exchange_with_prediction_comes_near_the_unsplit_model(pair):
    whole = simulate_fmu(
        masters.gemseo_fmu("MassSpringSystem"),
        fmi_type="ModelExchange",
        stop_time=STOP,
        output_interval=H,
        relative_tolerance=1e-10,
    )

    def error(method):
        result = in_chopsim(pair, method, "--rtol=1e-9")
        return abs(result.signals["left.x1"] - np.interp(result.times, whole["time"], whole["x1"])).mean()

    assert error("adaptive+balance") < error("zoh") / 20
