"""Events, direct feedthrough and algebraic loops."""

import json

import pytest
import ssp
from chopsim import read_trace, run
from ssp import component, connection, system


def height(time):
    """The ball lands at t = 1, and next at t = 2."""
    return 1 - time**2 if time <= 1 else (time - 1) * (2 - time)


def chain(implementation):
    """The ball's height goes through three mirrors, which are listed against the flow."""
    elements = "".join(component(name, implementation=implementation) for name in "cba") + component("ball")
    ends = [("ball.height", "a.real"), ("a.real_out", "b.real"), ("b.real_out", "c.real")]
    return system("root", elements, "".join(connection(*pair) for pair in ends))


def test_a_state_event_is_located_between_communication_points(run_fmus):
    trace = run_fmus("--H=0.3", "--duration=1.8", "--rtol=1e-10").trace
    assert trace["a.height"] == pytest.approx([height(time) for time in trace["time"]], abs=1e-8)


def test_the_component_chooses_the_interface(run_ssp):
    elements = component("any") + component("own", implementation="CoSimulation")
    trace = run_ssp(system("root", elements)).trace
    assert trace["any.height"][2] == pytest.approx(0.75) and trace["own.height"][2] == 1


@pytest.mark.parametrize(
    ("implementation", "options", "delay"),
    [("ModelExchange", [], 0), ("CoSimulation", [], 3), ("CoSimulation", ["--sequential"], 0)],
)
def test_a_chain_of_feedthrough_starts_consistent_and_is_late_only_side_by_side(
    run_ssp, implementation, options, delay
):
    trace = run_ssp(chain(implementation), *options).trace
    assert trace["c.real_out"] == ([1] * delay + trace["ball.height"])[:5]


@pytest.mark.parametrize(("options", "due"), [([], 2 * 0.75 - 0.9375), (["--hold=a.r*"], 0.75)])
def test_a_held_input_is_not_predicted(run_ssp, options, due):
    trace = run_ssp(chain("CoSimulation"), "--method=foh", *options).trace
    assert trace["a.real_out"][3] == pytest.approx(due)


def test_an_automatic_step_is_a_multiple_of_every_fixed_internal_step(tmp_path):
    for name, step in (("a", 0.02), ("b", 0.03)):
        described = {"interfaces": ["CoSimulation"], "flags": f'fixedInternalStepSize="{step}"'}
        (tmp_path / f"{name}.fmu").write_bytes(ssp.fmu(**described))
    options = ["--connect=a.height=b.real", "--duration=3", "--H=auto", "--tolerance=1%", "--no-score"]
    done = run("a.fmu", "b.fmu", *options, "--out=t.csv", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    counts = [time / 0.06 for time in read_trace(tmp_path / "t.csv")["time"]]
    assert len(counts) > 3 and counts == pytest.approx([round(count) for count in counts])


def loop(implementation, factor):
    """y = factor y + 6"""
    elements = "".join(component(name, implementation=implementation) for name in "ab")
    linear = f'<LinearTransformation factor="{factor}" offset="6"/>'
    return system(
        "root", elements, connection("a.real_out", "b.real", linear) + connection("b.real_out", "a.real")
    )


@pytest.mark.parametrize("factor", [0.5, -5])
def test_an_algebraic_loop_is_named_and_solved(run_ssp, factor):
    run = run_ssp(loop("ModelExchange", factor))
    assert "an algebraic loop runs through a.real_out, b.real_out" in run.done.stderr
    assert run.trace["a.real_out"] == pytest.approx([6 / (1 - factor)] * 5)


def test_a_loop_of_co_simulation_fmus_is_said_to_be_delayed(run_ssp):
    assert "delay it by a step" in run_ssp(loop("CoSimulation", 0.5)).done.stderr


def test_a_loop_without_a_solution_ends_the_run(run_ssp):
    done = run_ssp(loop("ModelExchange", 1)).done
    assert done.returncode == 1 and "no solution was found for the algebraic loop" in done.stderr


def test_a_value_that_its_input_cannot_hold_ends_the_run(run_fmus):
    done = run_fmus("--set=a.whole=256", "--connect=a.whole_out=b.byte").done
    assert done.returncode == 1 and "'byte' is UInt8, and cannot take 256" in done.stderr


def test_a_constant_signal_has_a_range_of_zero(tmp_path):
    (tmp_path / "a.fmu").write_bytes(ssp.fmu())
    done = ssp.run(
        "a.fmu", "--set=a.real=500", "--H=0.25", "--duration=1", "--method=zoh", "--json", cwd=tmp_path
    )
    ranges = {signal["name"]: signal["range"] for signal in json.loads(done.stdout)["signals"]}
    assert ranges["a.real_out"] == 0 and ranges["a.height"] == pytest.approx(1)
