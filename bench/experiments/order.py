"""The order of the error: its slope against H on logarithmic axes, in a replay and in a coupled run."""

import math
import statistics

from .bench import Bench, Table, error, lines_of

# Each method with its degree. The figure shows those that come before the fitted ones.
METHODS = {"zoh": 0, "foh": 1, "soh": 2, "poly:3,4": 3, "poly:4,5": 4, "poly:5,6": 5}
FITTED = {"poly:0,2": 0, "poly:1,3": 1, "poly:2,5": 2}
REPLAY_STEPS = [4e-3, 8e-3, 16e-3, 32e-3]
COUPLED_STEPS = [0.5e-3, 1e-3, 2e-3]


def slope(steps: list[float], errors: list[float]) -> float:
    return statistics.linear_regression(list(map(math.log, steps)), list(map(math.log, errors))).slope


def option(steps: list[float]) -> str:
    return "--H=" + ",".join(map(str, steps))


def replay_errors(bench: Bench, methods: list[str]) -> dict[str, list[float]]:
    """On a wave packet. It starts at rest, so the first steps, which lack samples, add no error."""
    times = (row * 2e-4 for row in range(64_001))
    rows = ([t, math.exp(-((t - 6.4) ** 2)) * math.sin(2 * math.pi * t)] for t in times)
    results = bench.chopreplay("time,u\n" + lines_of(rows, ","), methods, option(REPLAY_STEPS))
    return {method: [each["signals"][0]["methods"][method]["l1"] for each in results] for method in methods}


def coupled_errors(bench: Bench, methods: list[str]) -> dict[str, list[float]]:
    options = [option(COUPLED_STEPS), "--signal=mass1.x", "--duration=1", "--solver=rk", "--rtol=1e-12"]
    runs = bench.chopsim("oscillator", methods, *options)
    return {
        method: [error(run, "mass1.x", "mean") for run in runs if run["method"] == method]
        for method in methods
    }


def slopes(bench: Bench) -> Table:
    degrees = METHODS | FITTED
    methods = [*degrees, "choptrey", "adaptive"]
    replayed, coupled = replay_errors(bench, methods), coupled_errors(bench, methods)
    table = [["Method", "Degree + 1", "Slope in the replay", "Slope in the coupled run"]]
    for method in methods:
        measured = [slope(REPLAY_STEPS, replayed[method]), slope(COUPLED_STEPS, coupled[method])]
        expected = str(degrees[method] + 1) if method in degrees else ""
        table.append([f"`{method}`", expected, *(f"{value:.2f}" for value in measured)])
    points = [[1e3 * H, *(replayed[method][i] for method in METHODS)] for i, H in enumerate(REPLAY_STEPS)]
    fits = [[slope(REPLAY_STEPS, replayed[method]) for method in METHODS]]
    bench.draw("order", (760, 460), {"errors": points, "slopes": fits})
    return table
