"""--H auto, against exact solutions."""

import json
import math
from itertools import pairwise

import pytest
from chopsim import mean_error, read_trace, results, run
from gadget import pair, pair_motion, system


def paced(folder, parts, *options):
    (line,) = results(*parts, "--H=auto", "--no-score", *options, "--out", folder / "run.csv")
    trace = read_trace(folder / "run.csv")
    assert line["steps"] == len(trace["time"]) - 1 and trace["time"][-1] == 20
    return trace


def share(trace, name, truth):
    values = [truth(time) for time in trace["time"]]
    return mean_error(trace, name, truth) / (max(values) - min(values))


@pytest.mark.parametrize(("tolerance", "most_steps"), [(1e-2, 120), (1e-3, 220), (1e-5, 900)])
@pytest.mark.parametrize("kind", ["cs", "me"])
def test_smooth_signals_keep_the_tolerance_in_few_steps(kind, tolerance, most_steps, tmp_path):
    trace = paced(tmp_path, pair(tmp_path, kind), f"--tolerance={tolerance}", "--rtol=1e-9")
    assert share(trace, "b.x", lambda t: pair_motion(t)["b.x"]) < tolerance
    assert len(trace["time"]) < most_steps


@pytest.mark.parametrize("method", ["zoh", "foh", "choptrey", "soh+balance"])
def test_every_method_keeps_it(method, tmp_path):
    trace = paced(tmp_path, pair(tmp_path, "cs"), "--tolerance=0.5%", f"--method={method}")
    assert 0.0001 < share(trace, "b.x", lambda t: pair_motion(t)["b.x"]) < 0.005


@pytest.mark.parametrize("start", [0.7, 7.123, 15.31])
def test_a_signal_that_rests_at_first_is_met_in_time(start, tmp_path):
    parts = system(tmp_path, "cs", "a.y=b.u", a={"wave": 1, "start": start}, b={"gain": 1, "stiffness": 4})
    trace = paced(tmp_path, parts)

    def truth(time):
        since = max(time - start, 0)
        return (math.sin(since) - math.sin(2 * since) / 2) / 3

    assert share(trace, "b.x", truth) < 1e-3 and len(trace["time"]) < 1500


def square_wave_response(start, period):
    """Of x'' = -x + gate."""
    return lambda t: sum(
        (-1) ** k * (1 - math.cos(t - start - k * period))
        for k in range(max(math.ceil((t - start) / period), 0))
    )


@pytest.mark.parametrize(("start", "period"), [(3.21, 100), (0.37, 1.9), (11.03, 0.77)])
@pytest.mark.parametrize("connection", ["a.gate=b.on", "a.y=b.u"])
@pytest.mark.parametrize(("kind", "most_steps"), [("cs", 30000), ("me", 1500)])
def test_switches_are_followed_without_endless_shrinking(
    kind, most_steps, connection, start, period, tmp_path
):
    source = {"jump": 1, "start": start, "period": period}
    trace = paced(tmp_path, system(tmp_path, kind, connection, a=source, b={"gain": 1, "stiffness": 1}))
    assert share(trace, "b.x", square_wave_response(start, period)) < 1e-3
    assert len(trace["time"]) < most_steps


@pytest.mark.parametrize("order", [[], ["--sequential"]])
@pytest.mark.parametrize("period", [1.9, 0.05])
def test_a_jump_at_a_known_time_costs_no_accuracy_and_few_steps(period, order, tmp_path):
    source = {"jump": 1, "start": 0.37, "period": period}
    parts = system(tmp_path, "me", "a.y=b.u", a=source, b={"gain": 1, "stiffness": 1})
    trace = paced(tmp_path, parts, *order)
    assert share(trace, "b.x", square_wave_response(0.37, period)) < 3e-4
    assert len(trace["time"]) < 200 + 5 * 20 / period


def test_no_step_passes_a_known_event(tmp_path):
    parts = system(tmp_path, "me", "a.gate=b.on", a={"start": 0.37, "period": 1.9}, b={"stiffness": 1})
    assert {0.37 + k * 1.9 for k in range(11)} <= set(paced(tmp_path, parts)["time"])


@pytest.mark.parametrize("least", ["2us", "0.1ms"])
@pytest.mark.parametrize("method", ["foh", "adaptive+balance"])
@pytest.mark.parametrize(("wave", "noise", "named"), [(1, 0.02, True), (0, 1, True), (1, 1e-5, False)])
def test_noise_does_not_shrink_the_step_for_ever(wave, noise, named, method, least, tmp_path):
    parts = system(tmp_path, "cs", "a.y=b.u", a={"wave": wave, "noise": noise}, b={"gain": 1, "stiffness": 4})
    done = run(*parts, "--H=auto", f"--method={method}", f"--min-step={least}", "--no-score", "--json")
    assert json.loads(done.stdout)["steps"] < 20000
    assert ("a.y is noisy" in done.stderr) == named


def test_the_steps_keep_within_their_limits(tmp_path):
    trace = paced(tmp_path, pair(tmp_path, "cs"), "--min-step=10ms", "--max-step=50ms")
    steps = [end - start for start, end in pairwise(trace["time"])]
    assert (min(steps[:-1]), max(steps)) == pytest.approx((0.01, 0.05))


@pytest.mark.parametrize(
    ("scoring", "warning"), [([], "did not keep"), (["--no-score"], "probably not kept")]
)
def test_a_tolerance_that_was_not_kept_is_said(scoring, warning, tmp_path):
    done = run(*pair(tmp_path, "cs"), "--H=auto", "--tolerance=0.01%", "--min-step=0.5", *scoring, "--json")
    assert done.returncode == 0 and warning in done.stderr and json.loads(done.stdout)["kept"] is False


def test_a_scored_run_reports_its_true_error(tmp_path):
    (line,) = results(*pair(tmp_path, "cs"), "--H=auto", "--signal=b.x", "--out", tmp_path / "run.csv")
    truth = mean_error(read_trace(tmp_path / "run.csv"), "b.x", lambda t: pair_motion(t)["b.x"])
    assert line["kept"] and line["H"] is None and line["signals"][0]["mean"] == pytest.approx(truth, rel=0.1)


def test_an_fmu_that_cannot_vary_its_step_is_named(tmp_path):
    done = run(*pair(tmp_path, "rigid"), "--H=auto")
    assert done.returncode == 2 and "a cannot vary its step" in done.stderr
