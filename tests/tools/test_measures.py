"""chopreplay's numbers, against a worked example and a plain second implementation."""

import json
import math
import random
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data"


def test_every_measure_and_decision_of_the_walkthrough(tool, read_csv):
    due = json.loads((DATA / "walkthrough.json").read_text())
    methods = [word for method in due for word in ("--method", method)]
    [report] = tool.lines(DATA / "walkthrough.csv", "--H", "1", *methods, "--steps", "steps.csv")
    got = report["signals"][0]["methods"]
    for method, measures in due.items():
        assert {key: got[method][key] for key in measures} == pytest.approx(measures, rel=1e-9)

    steps = [row for row in read_csv("steps.csv") if row["method"] == "choptrey"]
    due_steps = read_csv(DATA / "walkthrough-steps.tsv", delimiter="\t")
    for step, row in zip(steps, due_steps, strict=True):
        for key, value in row.items():
            assert step[key] == value or float(step[key]) == pytest.approx(float(value), rel=1e-9)
    assert +Counter(got["choptrey"]["contexts"]) == Counter(row["context"] for row in due_steps)
    assert +Counter(got["choptrey"]["functional"]) == Counter(row["functional"] for row in due_steps)
    omegas = Counter({Fraction(key): count for key, count in got["choptrey"]["omegas"].items()})
    assert +omegas == Counter(Fraction(row["omega"]) for row in due_steps)


def first_order_hold(rows):
    """The measures of foh at H = 1, from rows of (time, value)."""
    points = list(rows)
    for (ta, va), (tb, vb) in zip(rows, rows[1:], strict=False):
        points += [
            (k, va + (vb - va) * (k - ta) / (tb - ta)) for k in range(math.floor(ta) + 1, math.ceil(tb))
        ]
    points.sort(key=lambda point: point[0])
    samples = {t: v for t, v in points if t == int(t)}
    l1 = squares = largest = drift = largest_drift = length = 0
    relative = []
    for (ta, va), (tb, vb) in zip(points, points[1:], strict=False):
        k = math.floor(ta)
        if tb == ta or k not in samples:
            continue
        slope = samples[k] - samples.get(k - 1, samples[k])
        ea, eb = samples[k] + slope * (ta - k) - va, samples[k] + slope * (tb - k) - vb
        length += tb - ta
        l1 += (tb - ta) * (abs(ea) + abs(eb)) / 2
        squares += (tb - ta) * (ea**2 + eb**2) / 2
        largest = max(largest, abs(ea), abs(eb))
        drift += (tb - ta) * (ea + eb) / 2
        if tb in (k + 1, points[-1][0]):
            largest_drift = max(largest_drift, abs(drift))
        relative += [abs(eb / vb)] if vb else []
    er = 100 * sum(relative) / len(relative)
    return {
        "l1": l1,
        "max": largest,
        "rms": math.sqrt(squares / length),
        "drift": largest_drift,
        "er_percent": er,
    }


@pytest.mark.parametrize("seed", range(25))
def test_events_gaps_and_uneven_rows(tool, write, seed):
    chance = random.Random(seed)
    names = [f"s{i}" for i in range(chance.choice([1, 3, 11, 70]))]
    gaps = [chance.choice([0, 0, 0.02, 0.6]) for _ in names]
    spacings = chance.choice([[0, 0.125, 0.25, 0.5, 1, 3.375], [0, 1 / 256, 1 / 256, 1 / 128]])
    time, rows = 0, []
    for _ in range(900):
        rows.append(
            [time] + ["" if chance.random() < gap else chance.randint(-50, 50) + 0.37 for gap in gaps]
        )
        time += chance.choice(spacings)
    [report] = tool.lines(write("t.csv", names, rows), "--H", "1", "--method", "foh")
    assert report["steps"] == math.ceil(rows[-1][0])
    for s, signal in zip(range(len(names)), report["signals"], strict=True):
        due = first_order_hold([(row[0], row[s + 1]) for row in rows if row[s + 1] != ""])
        assert signal["methods"]["foh"] == pytest.approx(due, rel=1e-9)


def test_er_is_null_for_a_signal_that_is_zero(tool, write):
    [report] = tool.lines(write("t.csv", ["z"], [[t, 0] for t in range(4)]), "--H", "1", "--method", "zoh")
    assert report["signals"][0]["methods"] == {
        "zoh": {"l1": 0, "max": 0, "rms": 0, "drift": 0, "er_percent": None}
    }


def test_bounds_clip_the_prediction_and_its_integral(tool, write, read_csv):
    trace = write("t.csv", ["x", "y"], [[0, 3, 3], [1, 1, 1], [2, 0, 0]])
    [report] = tool.lines(trace, "--H", "1", "--method", "foh", "--bounds", "x=0:", "--steps", "s.csv")
    assert [row["predicted"] for row in read_csv("s.csv")] == ["3", "3", "0", "-1"]
    assert [signal["methods"]["foh"]["l1"] for signal in report["signals"]] == [1, 1.5]
    trace = write("t.csv", ["x"], [[0, 3], [0.5, 4], [1, 1], [2, 0]])
    [report] = tool.lines(trace, "--H", "1", "--method", "foh", "--bounds", "x=0:")
    assert report["signals"][0]["methods"]["foh"]["drift"] == pytest.approx(0.25)
    assert "outside its bounds" in tool.ok(trace, "--H", "1", "--bounds", "*=:3").stderr


@pytest.mark.parametrize(
    "bounds, broken", [("0:", False), (":2e9", False), ("1000000001:", True), (":1000000001", True)]
)
def test_a_trace_outside_either_bound_gets_a_warning_with_its_range(tool, write, bounds, broken):
    trace = write("t.csv", ["x"], [[t, 1e9 + t + 0.5] for t in range(3)])
    warning = "runs from 1000000000.5 to 1000000002.5, outside its bounds"
    assert (warning in tool.ok(trace, "--H", "1", "--bounds", f"x={bounds}").stderr) == broken


@pytest.mark.parametrize(
    "bounds, low, high",
    [("-1:", -1, math.inf), (":1", -math.inf, 1), (":-1", -math.inf, -1), ("1:", 1, math.inf)],
)
def test_an_empty_side_of_the_bounds_is_open(tool, write, read_csv, bounds, low, high):
    trace = write("t.csv", ["x"], enumerate([0, 1e40, -1e40, 0]))
    tool.ok(trace, "--H", "1", "--method", "foh", "--bounds", f"x={bounds}", "--steps", "s.csv")
    due = [min(max(free, low), high) for free in (0, 2e40, -3e40)]
    assert [float(row["predicted"]) for row in read_csv("s.csv")] == pytest.approx(due)


def test_balance_lowers_drift(tool, waves):
    [report] = tool.lines(waves(), "--H", "10ms", "--method", "zoh", "--method", "zoh+balance")
    methods = report["signals"][0]["methods"]
    assert methods["zoh+balance"]["drift"] < methods["zoh"]["drift"] / 10


def test_adaptive_reports_a_predictor_for_each_step(tool, waves):
    [report] = tool.lines(waves(), "--H", "10ms")
    methods = report["signals"][0]["methods"]
    assert list(methods) == ["zoh", "foh", "choptrey", "adaptive"]
    assert sum(methods["adaptive"]["predictors"].values()) == report["steps"] == 100


def test_a_step_without_a_row_gives_a_warning(tool, waves):
    assert tool.ok(waves(), "--H", "0.5ms").stderr == ""
    [report] = tool.lines("waves.csv", "--H", "0.25ms")
    assert "too coarse" in report["warnings"][0] and "2000 of 4000 steps" in report["warnings"][0]


def test_too_few_or_too_many_steps_are_refused(tool, waves):
    assert "shorter" in tool.refusal(1, waves(), "--H", "1s")
    assert "shorter" in tool.refusal(1, "waves.csv", "--H", "10ms,1s")
    for H in ("1e-9", "1e-300"):
        assert "steps" in tool.refusal(1, "waves.csv", "--H", H)


def test_a_wide_trace_gives_each_signal_the_result_that_it_has_alone(tool, write):
    """All 600 signals take several batches of rows, and a few take one."""
    rows = [
        [t / 1000] + ["" if t % 1747 == s else t * (s + 3) % 101 for s in range(600)] for t in range(4000)
    ]
    trace = write("wide.csv", [f"s{s}" for s in range(600)], rows)
    (wide,) = tool.lines(trace, "--H", "7.3ms")
    (few,) = tool.lines(trace, "--H", "7.3ms", "--signal", "s0", "--signal", "s70", "--signal", "s599")
    assert few["signals"] == [wide["signals"][s] for s in (0, 70, 599)]
