"""The errors that chopsim reports for systems, against exact solutions, and the largest H."""

import json
import math

import pytest
from chopsim import read_trace, results, run
from gadget import pair, pair_motion, system

MASSES = ["--signal=?.x"]


def true_errors(trace, column, truth):
    errors = [abs(x - truth(t)) for t, x in zip(trace["time"], trace[column], strict=True) if x is not None]
    return sum(errors) / len(errors), max(errors)


@pytest.mark.parametrize("scheme", [[], ["--sequential"], ["--multirate=b=2"]])
@pytest.mark.parametrize("kind", ["cs", "me"])
def test_reported_errors_are_within_a_tenth_of_the_true_ones(kind, scheme, tmp_path):
    lines = results(*pair(tmp_path, kind), *MASSES, *scheme, "--H=0.2", "--out", tmp_path / "run.csv")
    trace = read_trace(tmp_path / "run.csv")
    assert len(lines) == 4
    for line in lines:
        for s in line["signals"]:
            truth = true_errors(
                trace, f"{line['method']}/{s['name']}", lambda t, s=s: pair_motion(t)[s["name"]]
            )
            assert (s["mean"], s["max"]) == pytest.approx(truth, rel=0.1)
            assert s["reference_error"] < 0.1 * s["mean"]


@pytest.mark.parametrize("start", [3.05, 3.33, 3.4])
def test_the_delay_of_one_switch_is_scored(start, tmp_path):
    switched = system(tmp_path, "cs", "a.gate=b.on", a={"start": start, "period": 100}, b={"stiffness": 1})
    (line,) = results(*switched, "--signal=b.x", "--H=0.5", "--method=zoh", "--out", tmp_path / "run.csv")
    truth = true_errors(read_trace(tmp_path / "run.csv"), "b.x", lambda t: 1 - math.cos(max(t - start, 0)))
    assert line["signals"][0]["mean"] == pytest.approx(truth[0], rel=0.1)


def test_the_reference_alone_can_be_written(tmp_path):
    (line,) = results(
        *pair(tmp_path, "cs"), *MASSES, "--reference", "--H=0.5", "--out", tmp_path / "truth.csv"
    )
    mean, _ = true_errors(read_trace(tmp_path / "truth.csv"), "b.x", lambda t: pair_motion(t)["b.x"])
    assert line["method"] == "reference" and mean <= line["signals"][1]["reference_error"] < 1e-5


def test_a_loop_that_prediction_upsets_at_every_step_still_gets_a_reference(tmp_path):
    loop = system(tmp_path, "cs", "a.y=b.u b.y=a.u", a={"through": -0.9, "wave": 1}, b={"through": 1})
    done = run(*loop, "--signal=a.y", "--H=0.05", "--method=zoh", "--json", "--out", tmp_path / "run.csv")
    truth = true_errors(read_trace(tmp_path / "run.csv"), "a.y", lambda t: math.sin(t) / 1.9)
    assert json.loads(done.stdout)["signals"][0]["mean"] == pytest.approx(truth[0], rel=0.1)


def test_a_signal_that_never_settles_is_named_and_left_out(tmp_path):
    done = run(
        *pair(tmp_path, "cs"), *MASSES, "--signal=a.calls", "--H=0.1", "--method=foh", "--tolerance=1%"
    )
    assert done.returncode == 0 and "a.calls did not settle" in done.stderr
    assert "\nfoh " in done.stdout and "none" not in done.stdout and "~" in done.stdout


def worst_share(line):
    return max(s["mean"] / s["range"] for s in line["signals"])


def test_the_search_finds_what_a_whole_sweep_finds(tmp_path):
    masses = [*pair(tmp_path, "cs"), *MASSES, "--method=foh", "--tolerance=0.5%"]
    *tried, found = results(*masses)
    *swept, answer = results(*masses, "--H=5ms:1s")
    assert found == answer and len(tried) < len(swept) / 3
    for method, H in found["largest_H"].items():
        shares = {line["H"]: worst_share(line) for line in swept if line["method"] == method}
        assert shares[H] <= 0.005 < shares[min(longer for longer in shares if longer > H)]
    assert found["times_fewer_steps"]["foh"] == found["largest_H"]["foh"] / found["largest_H"]["zoh"] > 5


def test_a_tolerance_that_no_step_keeps_has_no_answer(tmp_path):
    *_, answer = results(*pair(tmp_path, "cs"), *MASSES, "--H=0.5,1", "--method=foh", "--tolerance=1e-6")
    assert answer["largest_H"] == answer["times_fewer_steps"] == {"zoh": None, "foh": None}


def test_sequential_steps_interpolate_an_input_that_is_known(tmp_path):
    chain = system(tmp_path, "cs", "a.y=b.u b.y=c.u", c={"through": 1}, b={"through": 2}, a={"wave": 1})
    for order, lag in ([], 0.4), (["--sequential"], 0):
        results(*chain, *order, "--H=0.2", "--method=zoh", "--no-score", "--out", tmp_path / "run.csv")
        trace = read_trace(tmp_path / "run.csv")
        assert trace["c.y"][5:] == pytest.approx(
            [2 * math.sin(t - lag) for t in trace["time"][5:]], abs=1e-12
        )
    driven = system(tmp_path, "cs", "a.y=b.u", b={"gain": 1, "stiffness": 4}, a={"wave": 1})
    side_by_side, in_turn = (
        results(*driven, *order, "--signal=b.x", "--H=0.2", "--method=adaptive+balance")[0]
        for order in ([], ["--sequential"])
    )
    assert worst_share(in_turn) < worst_share(side_by_side) / 2


@pytest.mark.parametrize(
    "scheme", [["--H=0.1"], ["--H=0.1", "--sequential", "--multirate=a=3"], ["--H=auto"]]
)
@pytest.mark.parametrize("kind", ["cs", "me"])
def test_threads_change_no_digit_of_a_system(kind, scheme, tmp_path):
    traces = set()
    for threads in (1, 2, 5):
        results(
            *pair(tmp_path, kind),
            *scheme,
            "--no-score",
            f"--threads={threads}",
            "--out",
            tmp_path / "run.csv",
        )
        traces.add((tmp_path / "run.csv").read_text())
    assert len(traces) == 1
