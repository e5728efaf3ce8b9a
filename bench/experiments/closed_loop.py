"""Errors of coupled runs: the tables of docs/closed-loop.md."""

from .bench import BEST, DENSITIES, OMEGAS, Bench, Run, Table, density_cells, error, shown

FRACTIONS = ["cyl1.air_fraction", "cyl1.fuel_fraction", "cyl1.burned_fraction"]
# The paper's changes in Er for the two densities, by H and method.
PAPER_ER = {(250, "zoh"): "+7 %, +341 %", (250, "choptrey"): "-26 %, +21 %"}


def change(run: Run, base: Run, signal: str, measure: str) -> str:
    return shown(100 * (error(run, signal, measure) / error(base, signal, measure) - 1), "+.0f", " %")


def key(run: Run) -> tuple[int, str]:
    return round(run["H"] * 1e6), run["method"]


def label(run: Run) -> list[str]:
    return [f"{key(run)[0]} µs", f"`{run['method']}`"]


def against_zoh_100(bench: Bench, methods: list[str], *options: str) -> list[Run]:
    """ZOH at 100 µs, and then the methods at 250 µs."""
    return bench.engine(["zoh"], "--H=100us", *options) + bench.engine(methods, "--H=250us", *options)


def accuracy(bench: Bench, *order: str) -> Table:
    methods = ["zoh", "choptrey", "choptrey+balance", "foh", "adaptive", BEST]
    runs = against_zoh_100(bench, methods, *order)
    table = [["H", "Method", "Er, %", "Mean error, kg/m³", "Change in Er", "In the paper"]]
    for run in runs:
        changes = (
            "" if run is runs[0] else ", ".join(change(run, runs[0], s, "er_percent") for s in DENSITIES)
        )
        errors = [density_cells(run, "er_percent", ".2f"), density_cells(run, "mean", ".1e")]
        table.append([*label(run), *errors, changes, PAPER_ER.get(key(run), "")])
    return table if order else [row[:-1] for row in table]


def longer_steps(bench: Bench) -> Table:
    methods = ["zoh", "foh", "choptrey", BEST]
    table = [["Order", "H", *(f"`{method}`" for method in methods)]]
    orders: dict[str, list[str]] = {"The paper's": ["--sequential"], "Side by side": []}
    for name, order in orders.items():
        runs = bench.engine(methods, "--H=500us,1ms,2ms", *order)
        for step in sorted({run["H"] for run in runs}):
            cells = [density_cells(run, "er_percent", ".2f") for run in runs if run["H"] == step]
            table.append([name, f"{step * 1e3:g} ms", *cells])
    return table


def weights(bench: Bench) -> Table:
    fixed = [f"choptrey:omega={omega}" for omega in OMEGAS]
    methods = ["zoh", *fixed, "choptrey", "choptrey:cliff=off", "choptrey:omega=0,cliff=off"]
    options = ["--H=250us", "--sequential"]
    usual = bench.chopsim("engine", methods, *options)
    tight = bench.chopsim("engine", methods, *options, "--rtol=1e-6")
    heading = "Air, fuel and burned fractions against `zoh`"
    table = [["Method", "Er of the densities, %", heading, "The same at tolerance 1e-6"]]
    for pair in zip(usual, tight, strict=True):
        changes = [
            "" if run is base else ", ".join(change(run, base, signal, "mean") for signal in FRACTIONS)
            for run, base in zip(pair, (usual[0], tight[0]), strict=True)
        ]
        table.append([f"`{pair[0]['method']}`", density_cells(pair[0], "er_percent", ".2f"), *changes])
    return table


def tolerance(bench: Bench) -> Table:
    table = [["Solver", "Tolerance", "Er, %", "Solver steps"]]
    for solver, rtol in [
        ("adams", "1e-4"),
        ("adams", "1e-7"),
        ("adams", "1e-12"),
        ("bdf", "1e-4"),
        ("bdf", "1e-11"),
        ("rk", "1e-4"),
        ("rk", "1e-11"),
    ]:
        (run,) = bench.engine([], "--reference", "--H=250us", f"--solver={solver}", f"--rtol={rtol}")
        table.append(
            [f"`{solver}`", rtol, density_cells(run, "er_percent", ".2g"), f"{run['solver_steps']:,}"]
        )
    return table


def benchmarks(bench: Bench) -> Table:
    methods = ["zoh", "foh", "choptrey", "adaptive", BEST]
    scored = {"quarter-car": "chassis.z", "quarter-car-stiff": "chassis.z", "oscillator": "mass1.x"}
    table = [["Model", "H", *(f"`{method}`" for method in methods)]]
    for model, signal in scored.items():
        runs = bench.chopsim(model, methods, "--H=1ms,5ms,10ms", f"--signal={signal}")
        for step in sorted({run["H"] for run in runs}):
            cells = [shown(error(run, signal, "mean"), ".2e") for run in runs if run["H"] == step]
            table.append([f"`{model}`", f"{step * 1e3:g} ms", *cells])
    return table
