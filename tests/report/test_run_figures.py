"""What chopsim's figures show."""

import json
import os
import subprocess

from picture import Picture
from pytest import approx


def chopsim(*arguments):
    command = [os.environ["CHOPSIM"], *arguments, "--json", "--plot", "p"]
    return [
        json.loads(line)
        for line in subprocess.run(command, capture_output=True, timeout=300).stdout.splitlines()
    ]


def chassis(run):
    return next(signal for signal in run["signals"] if signal["name"] == "chassis.z")


def test_a_sweep_shows_each_mean_error_in_the_colours_of_a_replay(tool, waves):
    runs = chopsim("quarter-car-stiff", "--H", "1ms,2.5ms,20ms", "--method", "foh,zoh")
    picture = Picture("p/quarter-car-stiff-chassis.z-sweep.svg")
    tool.ok(waves(names="a"), "--H", "10ms,20ms", "--plot", "replay")
    [panel], replayed = picture.panels, Picture("replay/sweep.svg").panels[0]
    for method in ("zoh", "foh"):
        stable = [run for run in runs if run["method"] == method and not run["diverged"]]
        curve = panel.curve(method)
        assert [panel.x.reading(x, log=True) for x, _ in curve.marks] == approx(
            [run["H"] for run in stable], rel=0.005
        )
        errors = [chassis(run)["mean"] for run in stable]
        assert [panel.y.reading(y, log=True) for _, y in curve.marks] == approx(errors, rel=0.005)
        assert curve.colour == replayed.curve(method).colour
    assert "foh (diverges at 20 ms)" in picture.text


def test_a_run_shows_its_largest_error_and_its_steps(tool):
    [run] = chopsim("quarter-car", "--H", "auto", "--tolerance", "0.1%")
    values, errors, steps = Picture("p/quarter-car-chassis.z-auto.svg").panels
    assert values.y.reading(values.curve("reference").line[-1][1]) == approx(0.1, abs=0.002)
    peak = max(errors.y.reading(y, log=True) for _, y in errors.curves[0].line)
    assert peak == approx(chassis(run)["max"], rel=0.005)
    # Each step is a level line as long as it is high.
    line = steps.curves[0].line
    levels = [
        (a[0], b[0], a[1]) for a, b in zip(line, line[1:], strict=False) if a[1] == b[1] and b[0] > a[0]
    ]
    assert steps.y.title == "H [ms]" and len(levels) > 20
    for start, end, height in levels[-10:]:
        count = (steps.x.seconds(end) - steps.x.seconds(start)) / (steps.y.reading(height) / 1000)
        assert count == approx(max(round(count), 1), abs=0.05)
