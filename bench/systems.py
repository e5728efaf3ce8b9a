#!/usr/bin/env python3
"""Times chopsim on systems of FMUs beside libcosim and FMPy, loading included.

  systems.py CHOPSIM [SYSTEM.ssp]...

It needs the PyPI packages fmpy, libcosimpy and gemseo-fmu (with --no-deps). The other masters need a flat
system of FMI 2.0 FMUs, with a stop time. The mass-spring pair of gemseo-fmu is always run.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import masters
import numpy as np
from masters import Result

TOLERANCE = 1e-3
MOST_STEPS = 300_000
REPEATS = 5

Master = Callable[[float], Result]


def error(result: Result, reference: Result) -> float:
    """The worst signal's mean error, as a share of its range."""
    worst = 0.0
    for name, truth in reference.signals.items():
        if name in result.signals and np.ptp(truth) > 0:
            miss = result.signals[name] - np.interp(result.times, reference.times, truth)
            worst = max(worst, float(np.nan_to_num(np.abs(miss).mean() / np.ptp(truth), nan=np.inf)))
    return worst


def steps(stop: float) -> Iterator[float]:
    """From long to short, each dividing the duration into whole nanoseconds, as libcosim needs."""
    for decade in range(1, 7):
        for count in (10, 12.5, 16, 20, 25, 32, 40, 50, 62.5, 80):
            total = count * 10 ** (decade - 1)
            if total == int(total) and total <= MOST_STEPS:
                yield stop / total


def longest_step(master: Master, reference: Result, stop: float) -> tuple[float, float] | None:
    """With its error. Errors fall at most with the fourth power, so the search skips hopeless steps."""
    below = stop
    for step in steps(stop):
        if step > below:
            continue
        try:
            found = error(master(step), reference)
        except (RuntimeError, ValueError, subprocess.CalledProcessError):
            continue
        if found <= TOLERANCE:
            return step, found
        below = step * (TOLERANCE / min(found, 1)) ** 0.25
    return None


def least_times(runs: list[Callable[[], Result]]) -> list[float]:
    """In turns, so that a busy moment of the machine hits all alike."""
    rounds = [[run().seconds for run in runs] for _ in range(REPEATS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def compare(chopsim: str, ssp: Path, folder: Path) -> None:
    experiment = masters.structure(ssp).find("{*}DefaultExperiment")
    if experiment is None:
        sys.exit(f"{ssp} has no DefaultExperiment")
    stop = float(experiment.attrib["stopTime"])
    own_solvers = masters.as_co_simulation(ssp, folder / "co-simulation.ssp")
    reference = masters.run_chopsim(chopsim, ssp, stop / 20_000, stop, "--reference")

    def ours(system: Path, method: str) -> Master:
        return lambda step: masters.run_chopsim(chopsim, system, step, stop, "--no-score", "--method", method)

    contenders: dict[str, Master] = {
        "libcosim": partial(masters.run_libcosim, ssp, stop=stop),
        "FMPy": partial(masters.run_fmpy, ssp, stop=stop),
        "chopsim": ours(ssp, "adaptive+balance"),
        "chopsim, Co-Simulation": ours(own_solvers, "adaptive+balance"),
    }
    found = {name: longest_step(master, reference, stop) for name, master in contenders.items()}
    kept = {name: choice for name, choice in found.items() if choice}
    if "libcosim" in kept:
        name, step = "chopsim, Co-Simulation, zoh", kept["libcosim"][0]
        contenders[name] = ours(own_solvers, "zoh")
        kept[name] = step, error(contenders[name](step), reference)
    times = least_times([partial(contenders[name], step) for name, (step, _) in kept.items()])

    print(f"\n{ssp.stem}, {stop:g} s, to an error of {TOLERANCE:.1%}")
    print(f"{'master':28} {'H':>9} {'steps':>7} {'error':>7} {'ms':>8}  times faster than {next(iter(kept))}")
    for (name, (step, miss)), seconds in zip(kept.items(), times, strict=True):
        figures = f"{step:9.3g} {round(stop / step):7} {miss:7.3%} {1e3 * seconds:8.1f}"
        print(f"{name:28} {figures}  {times[0] / seconds:.1f}", flush=True)
    for name in found.keys() - kept.keys():
        print(f"{name:28} does not get there in {MOST_STEPS} steps")


def chains(chopsim: str, folder: Path) -> None:
    """Each mass is pulled by the one before it."""
    count, runs, sizes = 2000, [], (20, 200)
    for size in sizes:
        fmus = {f"m{i}": masters.gemseo_fmu("MassSpringSubSystem1") for i in range(size)}
        links = [(f"m{i}.x1", f"m{i + 1}.x2") for i in range(size - 1)]
        ssp = masters.write_ssp(folder / f"chain{size}.ssp", fmus, links, 20)
        for system in (ssp, masters.as_co_simulation(ssp, folder / f"own{size}.ssp")):
            options = ("--no-score", "--signal", f"m{size - 1}.x1")
            runs.append(partial(masters.run_chopsim, chopsim, system, 20 / count, 20, *options))
    times = least_times(list(runs))
    print(f"\nchains, in µs for each part and step\n{'':16} {'20 FMUs':>8} {'200 FMUs':>9}  ratio")
    for i, kind in enumerate(("Model Exchange", "Co-Simulation")):
        short, long = (1e6 * times[2 * j + i] / size / count for j, size in enumerate(sizes))
        print(f"{kind:16} {short:8.2f} {long:9.2f}  {long / short:.2f}")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for ssp in (masters.write_mass_spring(folder / "mass-spring.ssp", 20), *map(Path, sys.argv[2:])):
            compare(sys.argv[1], ssp, folder)
        chains(sys.argv[1], folder)


if __name__ == "__main__":
    main()
