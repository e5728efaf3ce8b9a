"""Closed-loop errors: against an independent implementation, and the floors that the docs promise."""

import csv
from functools import cache
from pathlib import Path

import pytest
from chopsim import results

SCORED = {"quarter-car": "chassis.z", "quarter-car-stiff": "chassis.z", "oscillator": "mass1.x"}
# The file's `adaptive` is an earlier design, so only the published methods are held to it.
PUBLISHED = ["zoh", "foh", "choptrey"]
BEST = "adaptive+balance"

with open(Path(__file__).with_name("closed-loop.tsv")) as table:
    EXPECTED = [row for row in csv.DictReader(table, delimiter="\t") if row["method"] in PUBLISHED]


@cache
def errors(model):
    methods = [f"--method={method}" for method in [*PUBLISHED, BEST]]
    lines = results(model, "--H", "1ms,5ms,10ms", "--signal", SCORED[model], *methods)
    return {(line["method"], line["H"]): line["signals"][0] for line in lines}


def mean(model, method, H):
    return errors(model)[method, H]["mean"]


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: f"{row['model']}-{row['H']}-{row['method']}")
def test_errors_match_the_independent_implementation(row):
    got = errors(row["model"])[row["method"], float(row["H"])]
    assert got["max"] == pytest.approx(float(row["max"]), rel=0.005)
    assert got["mean"] == pytest.approx(float(row["mean"]), rel=0.005)


@pytest.mark.parametrize("model", ["quarter-car", "oscillator"])
def test_adaptive_allows_ten_times_the_step_or_a_hundredth_of_the_error(model):
    assert mean(model, BEST, 0.01) < mean(model, "zoh", 0.001)
    assert mean(model, BEST, 0.001) < mean(model, "zoh", 0.001) / 100


@pytest.mark.parametrize("H", [0.001, 0.005, 0.01])
def test_adaptive_does_no_harm_on_the_stiff_cut(H):
    assert mean("quarter-car-stiff", BEST, H) <= mean("quarter-car-stiff", "zoh", H)


@pytest.mark.parametrize("order", [[], ["--sequential"]])
def test_on_the_engine_adaptive_at_250us_beats_zoh_at_100us(order):
    common = ["engine", "--threads=1", "--signal=cyl1.burned_density", "--signal=cyl1.fuel_density", *order]
    (hold,) = results(*common, "--H=100us", "--method=zoh")
    (best,) = results(*common, "--H=250us", f"--method={BEST}")
    assert len(best["signals"]) == 2
    for ours, bar in zip(best["signals"], hold["signals"], strict=True):
        assert ours["er_percent"] <= bar["er_percent"]
        assert ours["mean"] <= bar["mean"]


def test_the_split_engine_converges_to_the_unsplit_one():
    lines = results(
        "engine", "--H=20us,40us", "--method=foh", "--duration=50ms", "--rtol=1e-8", "--threads=1"
    )
    fine, coarse = ({s["name"]: s for s in line["signals"]}["cyl1.pressure"] for line in lines)
    assert fine["er_percent"] < 0.005
    assert coarse["mean"] > 3 * fine["mean"]
