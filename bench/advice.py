#!/usr/bin/env python3
"""How often chopreplay's advice is right in closed loop. It prints the tables of docs/advice.md.

    bench/advice.py BUILD                   the built-in models
    bench/advice.py BUILD CHECKER [SEED]    random systems of two wrapped FMUs

CHECKER is the folder of the independent checker, whose systems.py draws the systems and solves them exactly,
and whose loops.py is their master. That needs numpy, scipy and a C compiler.
"""

import importlib
import json
import math
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

METHODS = ["zoh", "foh", "choptrey", "adaptive", "adaptive+balance"]
SYSTEMS, SYSTEM_STEPS = 100, [0.1, 0.2, 0.5]
MODELS = {  # the signals that score each, and its steps
    "quarter-car": (["chassis.z"], "500us:20ms"),
    "quarter-car-stiff": (["chassis.z"], "500us:20ms"),
    "oscillator": (["mass1.x"], "2ms:30ms"),
    "engine": (["cyl1.burned_density", "cyl1.fuel_density"], "100us,250us,500us"),
}


@dataclass
class Case:
    """One system at one H."""

    H: float
    errors: dict[str, float]  # in closed loop
    advised: str
    least_l1: str

    def share_of_best(self, method: str) -> float:
        return self.errors[method] / min(self.errors.values())

    def loses_to_zoh(self, method: str) -> bool:
        return self.errors[method] > self.errors["zoh"]


def output(build: Path, tool: str, *arguments: object) -> str:
    command = [str(word) for word in (build / "tools" / tool / tool, *arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def json_lines(build: Path, tool: str, *arguments: object) -> list[Any]:
    return [json.loads(line) for line in output(build, tool, *arguments, "--json").splitlines()]


def case_of(line: Any, errors: dict[str, float]) -> Case:
    """From a line of chopreplay with its default methods."""
    varying = [s["methods"] for s in line["signals"] if s["methods"]["zoh"]["l1"] > 0]

    def log_share(method: str) -> float:
        return sum(math.log(max(s[method]["l1"] / s["zoh"]["l1"], 1e-3)) for s in varying)

    return Case(line["H"], errors, line["advice"]["method"], min(varying[0], key=log_share))


def system_cases(build: Path, checker: Path, seed: int, folder: Path) -> list[Case]:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(checker))
    numpy, systems, loops = (importlib.import_module(name) for name in ("numpy", "systems", "loops"))
    source = systems.write_fmu(folder / "Linear.fmu")
    fmus = {"zoh": loops.Fmu(source)}
    for number, method in enumerate(METHODS[1:]):
        output(build, "chopwrap", source, "-o", folder / f"{number}.fmu", "--method", method)
        fmus[method] = loops.Fmu(folder / f"{number}.fmu")

    cases, times, trace = [], loops.grid("jacobi", min(SYSTEM_STEPS) / 10), folder / "exact.csv"
    for system in systems.systems(seed, SYSTEMS):
        rows = numpy.column_stack([times, systems.exact(system, times)])
        numpy.savetxt(trace, rows, delimiter=",", header="time,a.y,b.y", comments="")
        for line in json_lines(build, "chopreplay", trace, "--H", ",".join(map(str, SYSTEM_STEPS))):
            points = loops.grid("jacobi", line["H"])
            errors = {m: loops.run([fmu, fmu], system, "jacobi", points)[0] for m, fmu in fmus.items()}
            cases.append(case_of(line, errors))
    return cases


def print_systems(cases: list[Case]) -> None:
    print("| H | Cases | Advice within twice the best | Least `l1` likewise | Advice worse than ZOH |")
    print("|---|--:|--:|--:|--:|")
    for H in [*SYSTEM_STEPS, "all"]:
        some = [case for case in cases if H in (case.H, "all")]
        advice = sum(case.share_of_best(case.advised) <= 2 for case in some) / len(some)
        l1 = sum(case.share_of_best(case.least_l1) <= 2 for case in some) / len(some)
        worse = sum(case.loses_to_zoh(case.advised) for case in some)
        print(f"| {H} | {len(some)} | {100 * advice:.1f} % | {100 * l1:.1f} % | {worse} |")


def model_cases(build: Path, model: str, folder: Path) -> list[Case]:
    scored, steps = MODELS[model]
    trace = folder / "unsplit.csv"
    output(build, "chopsim", model, "--reference", "--out", trace)
    runs = json_lines(build, "chopsim", model, "--H", steps, *(f"--method={method}" for method in METHODS))

    def error(run: Any) -> float:
        if run["diverged"]:
            return math.inf
        return max(float(signal["mean"]) for signal in run["signals"] if signal["name"] in scored)

    return [
        case_of(line, {run["method"]: error(run) for run in runs if run["H"] == line["H"]})
        for line in json_lines(build, "chopreplay", trace, "--H", steps)
    ]


def print_models(build: Path, folder: Path) -> None:
    print("| Model | H | Advice | Its error over ZOH's | Over the best method's | Least `l1`'s over ZOH's |")
    print("|---|--:|---|--:|--:|--:|")
    for model in MODELS:
        for case in model_cases(build, model, folder):
            advised, least_l1 = (case.errors[m] / case.errors["zoh"] for m in (case.advised, case.least_l1))
            print(
                f"| `{model}` | {1000 * case.H:g} ms | `{case.advised}` | {advised:.2g} "
                f"| {case.share_of_best(case.advised):.2g} | {least_l1:.2g} |",
                flush=True,
            )


def main(arguments: list[str]) -> None:
    if not 1 <= len(arguments) <= 3:
        sys.exit(__doc__)
    build = Path(arguments[0]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        if len(arguments) == 1:
            print_models(build, Path(folder))
        else:
            seed = int(arguments[2]) if len(arguments) == 3 else 1
            print_systems(system_cases(build, Path(arguments[1]), seed, Path(folder)))


if __name__ == "__main__":
    main(sys.argv[1:])
