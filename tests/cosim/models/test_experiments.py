"""The quick experiments of bench/paper.py, and the work that splitting saves, counted and not timed."""

import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

BUILD = Path(os.environ["BUILD_ROOT"])
sys.path.insert(0, str(Path(os.environ["SOURCE_ROOT"]) / "bench"))

from experiments import order, speed_up, stand_ins  # noqa: E402
from experiments.bench import Bench  # noqa: E402


def rows_of(table):
    return {row[0].strip("`"): row[1:] for row in table[1:]}


def text_of(figure):
    return " ".join(ElementTree.parse(figure).getroot().itertext())


def test_the_cliff_stops_the_overshoot_after_a_sharp_rise(tmp_path):
    rows = rows_of(stand_ins.cliff(Bench(BUILD, tmp_path)))
    assert rows["choptrey"][0] == "cliff" and rows["choptrey"][1] == rows["zoh"][1]
    assert float(rows["choptrey:cliff=off"][1]) > 10 * float(rows["choptrey"][1])
    assert "With the cliff" in text_of(tmp_path / "cliff.svg")


def test_the_order_in_a_replay_is_one_more_than_the_degree(tmp_path):
    degrees = order.METHODS | order.FITTED
    for method, errors in order.replay_errors(Bench(BUILD, tmp_path), list(degrees)).items():
        assert order.slope(order.REPLAY_STEPS, errors) == pytest.approx(degrees[method] + 1, abs=0.05)


def engine(*options):
    usual = ["engine", "--solver=rk", "--rtol=1e-4", "--H=250us", "--duration=45ms", "--threads=1", "--json"]
    signals = ["--signal=cyl1.burned_density", "--signal=cyl1.fuel_density"]
    return json.loads(subprocess.check_output([BUILD / "tools/chopsim/chopsim", *usual, *signals, *options]))


@pytest.mark.parametrize("cylinders, saving", [(4, 1.4), (16, 2.2)])
def test_splitting_saves_more_evaluations_the_more_cylinders_there_are(cylinders, saving):
    whole = engine(f"--cylinders={cylinders}", "--reference")
    split = engine(f"--cylinders={cylinders}", "--method=foh")
    assert whole["evaluations"] * (cylinders + 2) > saving * split["evaluations"]
    assert all(signal["er_percent"] < 0.5 for signal in split["signals"])


def test_a_missed_target_is_named():
    def verdict(one_core, er):
        errors = {"signals": [{"name": name, "er_percent": er} for name in speed_up.DENSITIES]}
        return speed_up.verdict(4, {"one_core": one_core, "critical_path": 3.1}, errors)

    assert verdict(1.3, 0.4) == "1.25 and 3: met"
    assert verdict(1.2, 0.4).endswith("**missed** for one core")
    assert verdict(1.3, 0.6).endswith("for Er") and verdict(1.3, None).endswith("for Er")
