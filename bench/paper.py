#!/usr/bin/env python3
"""Repeats the paper's experiments on our engine, and runs the coupled benchmarks. Prints Markdown tables.

bench/paper.py build                 all tables
bench/paper.py build speed cost      only those
bench/paper.py build --update        and put them into docs/closed-loop.md, between their markers
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Run = dict[str, Any]
Table = list[list[str]]

DOC = Path(__file__).resolve().parent.parent / "docs/closed-loop.md"
DENSITIES = ["cyl1.burned_density", "cyl1.fuel_density"]
FRACTIONS = ["cyl1.air_fraction", "cyl1.fuel_fraction", "cyl1.burned_fraction"]
OMEGAS = ["0", "1/8", "1/4", "1/2", "1", "2"]
BEST = "adaptive+balance"
TIMING_ROUNDS = 3

# The paper's own results, by H and method: the changes in Er for the two densities, and the speed-up.
PAPER_ER = {(250, "zoh"): "+7 %, +341 %", (250, "choptrey"): "-26 %, +21 %"}
PAPER_SPEED_UP = {(100, "zoh"): "8.9", (250, "zoh"): "10.01", (250, "choptrey"): "10.07"}


def output_of(program: Path, *arguments: str) -> str:
    done = subprocess.run([program, *arguments], stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"paper.py: {program.name} {' '.join(arguments)} failed")
    return done.stdout


def chopsim(tools: Path, model: str, methods: list[str], *options: str) -> list[Run]:
    chosen = [f"--method={method}" for method in methods]
    text = output_of(tools / "chopsim", model, "--json", *chosen, *options)
    return [json.loads(line) for line in text.splitlines()]


def against_zoh_100(tools: Path, methods: list[str], *options: str) -> list[Run]:
    """ZOH at 100 µs, and then the methods at 250 µs."""
    signals = [f"--signal={name}" for name in DENSITIES]
    first = chopsim(tools, "engine", ["zoh"], "--H=100us", *signals, *options)
    return first + chopsim(tools, "engine", methods, "--H=250us", *signals, *options)


def error(run: Run, signal: str, measure: str) -> float:
    """NaN if the run diverged."""
    value = next(each[measure] for each in run["signals"] if each["name"] == signal)
    return math.nan if value is None else float(value)


def shown(value: float, form: str, unit: str = "") -> str:
    return "diverged" if math.isnan(value) else f"{value:{form}}{unit}"


def change(run: Run, base: Run, signal: str, measure: str) -> str:
    return shown(100 * (error(run, signal, measure) / error(base, signal, measure) - 1), "+.0f", " %")


def key(run: Run) -> tuple[int, str]:
    return round(run["H"] * 1e6), run["method"]


def label(run: Run) -> list[str]:
    return [f"{key(run)[0]} µs", f"`{run['method']}`"]


def density_cells(run: Run, measure: str, form: str) -> str:
    return ", ".join(shown(error(run, signal, measure), form) for signal in DENSITIES)


def accuracy(tools: Path, *order: str) -> Table:
    methods = ["zoh", "choptrey", "choptrey+balance", "foh", "adaptive", BEST]
    runs = against_zoh_100(tools, methods, "--threads=1", *order)
    table = [["H", "Method", "Er, %", "Mean error, kg/m³", "Change in Er", "In the paper"]]
    for run in runs:
        changes = (
            "" if run is runs[0] else ", ".join(change(run, runs[0], s, "er_percent") for s in DENSITIES)
        )
        errors = [density_cells(run, "er_percent", ".2f"), density_cells(run, "mean", ".1e")]
        table.append([*label(run), *errors, changes, PAPER_ER.get(key(run), "")])
    return table if order else [row[:-1] for row in table]


def longer_steps(tools: Path) -> Table:
    methods = ["zoh", "foh", "choptrey", BEST]
    table = [["Order", "H", *(f"`{method}`" for method in methods)]]
    orders: dict[str, list[str]] = {"The paper's": ["--sequential"], "Side by side": []}
    for name, order in orders.items():
        runs = chopsim(tools, "engine", methods, "--H=500us,1ms,2ms", "--threads=1", *order)
        for step in sorted({run["H"] for run in runs}):
            cells = [density_cells(run, "er_percent", ".2f") for run in runs if run["H"] == step]
            table.append([name, f"{step * 1e3:g} ms", *cells])
    return table


def weights(tools: Path) -> Table:
    fixed = [f"choptrey:omega={omega}" for omega in OMEGAS]
    methods = ["zoh", *fixed, "choptrey", "choptrey:cliff=off", "choptrey:omega=0,cliff=off"]
    options = ["--H=250us", "--sequential", "--threads=1"]
    usual = chopsim(tools, "engine", methods, *options)
    tight = chopsim(tools, "engine", methods, *options, "--rtol=1e-6")
    heading = "Air, fuel and burned fractions against `zoh`"
    table = [["Method", "Er of the densities, %", heading, "The same at tolerance 1e-6"]]
    for pair in zip(usual, tight, strict=True):
        changes = [
            "" if run is base else ", ".join(change(run, base, signal, "mean") for signal in FRACTIONS)
            for run, base in zip(pair, (usual[0], tight[0]), strict=True)
        ]
        table.append([f"`{pair[0]['method']}`", density_cells(pair[0], "er_percent", ".2f"), *changes])
    return table


def speed(tools: Path) -> Table:
    """Each time is the least of several rounds, since other work on the machine only ever adds to it."""
    many = min(len(os.sched_getaffinity(0)), 6)
    setups = {
        "1 thread": ["--sequential", "--threads=1"],
        f"{many} threads": ["--sequential", f"--threads={many}"],
        f"Side by side, {many} threads": [f"--threads={many}"],
        f"BDF, {many} threads": ["--sequential", f"--threads={many}", "--solver=bdf"],
    }
    runs: dict[str, list[Run]] = {name: [] for name in setups}
    for _ in range(TIMING_ROUNDS):
        for name, options in setups.items():
            runs[name] += against_zoh_100(tools, ["zoh", "choptrey", BEST], *options)
    everything = [run for each in runs.values() for run in each]
    bases = {
        name: min(run["unsplit_seconds"] for run in everything if run["solver"] == each[0]["solver"])
        for name, each in runs.items()
    }
    table = [["H", "Method", *setups, "In the paper"]]
    table.append(["", "unsplit", *(f"{base:.2f} s" for base in bases.values()), ""])
    for row in {key(run): run for run in everything}.values():
        cells = []
        for name, each in runs.items():
            times = [run["seconds"] for run in each if key(run) == key(row) and not run["diverged"]]
            cells.append(shown(bases[name] / min(times, default=math.nan), ".2f"))
        table.append([*label(row), *cells, PAPER_SPEED_UP.get(key(row), "")])
    return table


def cost(tools: Path) -> Table:
    table = [["Method", "Share with Adams", "Share with BDF", "For each communication step"]]
    for method in ["zoh", "foh", "choptrey", BEST]:
        shares, seconds = [], []
        for solver in ["adams", "bdf"]:
            inside, total, run_time = map(float, output_of(tools / "paper-share", solver, method).split())
            share = inside / total
            margin = 1.96 * math.sqrt(share * (1 - share) / total)
            shares.append(f"{100 * share:.1f} ± {100 * margin:.1f} %")
            seconds.append(share * run_time)
        table.append([f"`{method}`", *shares, f"{seconds[0] / 4000 * 1e6:.1f} µs"])
    return table


def tolerance(tools: Path) -> Table:
    table = [["Solver", "Tolerance", "Er, %", "Solver steps"]]
    for solver, rtol in [
        ("adams", "1e-4"),
        ("adams", "1e-7"),
        ("adams", "1e-12"),
        ("bdf", "1e-4"),
        ("bdf", "1e-11"),
    ]:
        (run,) = chopsim(
            tools, "engine", [], "--reference", "--H=250us", f"--solver={solver}", f"--rtol={rtol}"
        )
        table.append(
            [f"`{solver}`", rtol, density_cells(run, "er_percent", ".2g"), f"{run['solver_steps']:,}"]
        )
    return table


def benchmarks(tools: Path) -> Table:
    methods = ["zoh", "foh", "choptrey", "adaptive", BEST]
    scored = {"quarter-car": "chassis.z", "quarter-car-stiff": "chassis.z", "oscillator": "mass1.x"}
    table = [["Model", "H", *(f"`{method}`" for method in methods)]]
    for model, signal in scored.items():
        runs = chopsim(tools, model, methods, "--H=1ms,5ms,10ms", f"--signal={signal}")
        for step in sorted({run["H"] for run in runs}):
            cells = [shown(error(run, signal, "mean"), ".2e") for run in runs if run["H"] == step]
            table.append([f"`{model}`", f"{step * 1e3:g} ms", *cells])
    return table


TABLES: dict[str, Callable[[Path], Table]] = {
    "sequential": lambda tools: accuracy(tools, "--sequential"),
    "side-by-side": accuracy,
    "longer-steps": longer_steps,
    "weights": weights,
    "speed": speed,
    "cost": cost,
    "tolerance": tolerance,
    "benchmarks": benchmarks,
}


def markdown(table: Table) -> str:
    lines = ["| " + " | ".join(row) + " |\n" for row in table]
    return "".join([lines[0], "|" + "---|" * len(table[0]) + "\n", *lines[1:]])


def update(name: str, text: str) -> None:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    page, count = pattern.subn(lambda found: f"{found[1]}\n{text}\n{found[2]}", DOC.read_text("utf-8"))
    if count != 1:
        sys.exit(f"paper.py: {DOC} has no single table '{name}'")
    DOC.write_text(page, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("build", type=Path, help="the Meson build folder")
    parser.add_argument("tables", nargs="*", help=", ".join(TABLES))
    parser.add_argument("--update", action="store_true", help="also rewrite the tables in the docs")
    asked = parser.parse_intermixed_args()
    tools = asked.build.resolve() / "tools/chopsim"
    if unknown := [name for name in asked.tables if name not in TABLES]:
        parser.error(f"no table '{unknown[0]}'; the tables are {', '.join(TABLES)}")
    if not all((tools / program).is_file() for program in ["chopsim", "paper-share"]):
        sys.exit(f"paper.py: {tools} is not built; install SUNDIALS, and build with -Dcosim=enabled")
    started = time.monotonic()
    for name in asked.tables or TABLES:
        text = markdown(TABLES[name](tools))
        print(f"## {name}\n\n{text}", flush=True)
        if asked.update:
            update(name, text)
    print(f"paper.py: done in {time.monotonic() - started:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
