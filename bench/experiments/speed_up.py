"""How much faster the split engine is than the whole one: the tables of docs/speed-up.md."""

from typing import NamedTuple

from .bench import BEST, DENSITIES, Bench, Run, Table, density_cells, error

CYLINDERS = [1, 2, 4, 6, 8, 12, 16]
WAYS = {"one_core": "One core", "two_threads": "Two threads", "critical_path": "Critical path (projected)"}
# By the count of cylinders: the speed-ups to reach, with Er at most TARGET_ER per cent on both densities.
TARGETS = {4: {"one_core": 1.25, "critical_path": 3.0}, 16: {"one_core": 2.0, "critical_path": 9.0}}
TARGET_ER = 0.5
PAPER_SPEED_UP = {(100e-6, "zoh"): 8.9, (250e-6, "zoh"): 10.01, (250e-6, "choptrey"): 10.07}
LOOKS = 20  # thousands, which puts a share within 0.7 points of the truth 95 times in 100


class Trial(NamedTuple):
    """In the order of the arguments that trial.c reads. Split and unsplit runs share solver and tolerance."""

    cylinders: int = 4
    solver: str = "rk"
    rtol: float = 1e-4
    H: float = 250e-6
    method: str = "foh"
    order: str = "side-by-side"

    def measure(self, bench: Bench, program: str, repeats: int) -> Run:
        return bench.json_lines(f"bench/experiments/{program}", *map(str, self), str(repeats))[0]

    def times(self, bench: Bench) -> Run:
        return self.measure(bench, "paper-times", 11 if self.solver == "rk" else 3)

    def shares(self, bench: Bench) -> Run:
        return self.measure(bench, "paper-shares", LOOKS)

    def errors(self, bench: Bench, split: bool = True) -> Run:
        options = [f"--{name}={getattr(self, name)}" for name in ["cylinders", "solver", "rtol", "H"]]
        if not split:
            return bench.engine([], "--reference", *options)[0]
        return bench.engine(
            [self.method], *options, *(["--sequential"] if self.order == "sequential" else [])
        )[0]


def gains(times: Run) -> dict[str, float]:
    return {way: times["unsplit"] / times[way] for way in WAYS}


def milliseconds(seconds: float) -> str:
    return f"{1e3 * seconds:.0f} ms"


def verdict(cylinders: int, gain: dict[str, float], errors: Run) -> str:
    if cylinders not in TARGETS:
        return ""
    targets = TARGETS[cylinders]
    missed = [WAYS[way].lower() for way, least in targets.items() if gain[way] < least]
    if not all(error(errors, signal, "er_percent") <= TARGET_ER for signal in DENSITIES):
        missed.append("Er")
    aims = " and ".join(f"{least:g}" for least in targets.values())
    return f"{aims}: " + (f"**missed** for {', '.join(missed)}" if missed else "met")


def against_cylinders(bench: Bench) -> Table:
    table = [["Cylinders", "Unsplit", *WAYS.values(), "Er, %", "Targets"]]
    points = []
    for cylinders in CYLINDERS:
        times, errors = Trial(cylinders).times(bench), Trial(cylinders).errors(bench)
        gain = gains(times)
        cells = [milliseconds(times["unsplit"]), *(f"{value:.2f}" for value in gain.values())]
        table.append(
            [
                str(cylinders),
                *cells,
                density_cells(errors, "er_percent", ".2f"),
                verdict(cylinders, gain, errors),
            ]
        )
        points.append([cylinders, *gain.values()])
    targets = [[cylinders, *aims.values()] for cylinders, aims in TARGETS.items()]
    paper = [[4, PAPER_SPEED_UP[250e-6, "choptrey"]]]
    bench.draw("speed-up", (760, 460), {"measured": points, "targets": targets, "paper": paper})
    return table


def against_methods(bench: Bench) -> Table:
    rows = [Trial(H=H, method=method, order="sequential") for H, method in PAPER_SPEED_UP]
    rows += [Trial(method=method) for method in ["zoh", "foh", "choptrey", BEST]]
    rows += [Trial(solver="adams"), Trial(solver="bdf")]
    table = [["Solver", "Order", "H", "Method", "Unsplit", *WAYS.values(), "In the paper"]]
    for trial in rows:
        times = trial.times(bench)
        paper = f"{PAPER_SPEED_UP[trial.H, trial.method]:g}" if trial.order == "sequential" else ""
        setup = [
            f"`{trial.solver}`",
            trial.order.replace("-", " "),
            f"{trial.H * 1e6:g} µs",
            f"`{trial.method}`",
        ]
        table.append(
            [
                *setup,
                milliseconds(times["unsplit"]),
                *(f"{gain:.2f}" for gain in gains(times).values()),
                paper,
            ]
        )
    return table


def looser_tolerances(bench: Bench) -> Table:
    table = [["Cylinders", "Tolerance", "Unsplit", "Its Er, %", "Split, one core", "Its Er, %"]]
    for cylinders in TARGETS:
        for rtol in ["1e-4", "3e-4", "1e-3"]:
            trial = Trial(cylinders, rtol=float(rtol))
            times, row = trial.times(bench), [str(cylinders), rtol]
            for way, split in [("unsplit", False), ("one_core", True)]:
                row += [
                    milliseconds(times[way]),
                    density_cells(trial.errors(bench, split), "er_percent", ".2f"),
                ]
            table.append(row)
    return table


def percent(share: float) -> str:
    return f"{100 * share:.0f} %"


def shares(bench: Bench) -> Table:
    table = [["Cylinders", "Run", "Evaluations of a part", "Equations", "Prediction", "Solver and master"]]
    for cylinders in TARGETS:
        for name, run in Trial(cylinders).shares(bench).items():
            evaluations = run["evaluations"] * (cylinders + 2 if name == "unsplit" else 1)
            places = [run["equations"], run["core"], 1 - run["equations"] - run["core"]]
            table.append([str(cylinders), name, f"{evaluations:,}", *map(percent, places)])
    return table


def cost(bench: Bench) -> Table:
    solvers = ["rk", "adams", "bdf"]
    table = [["Method", *(f"Share with `{solver}`" for solver in solvers)]]
    for method in ["foh", "choptrey", BEST]:
        runs = [Trial(solver=solver, method=method).shares(bench)["split"] for solver in solvers]
        table.append([f"`{method}`", *(f"{100 * run['core']:.1f} %" for run in runs)])
    return table
