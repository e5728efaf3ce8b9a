"""The paper's open-loop experiments. It does not define its signals Out1 and Out2, so these are stand-ins."""

import csv
import math
import tempfile
from collections.abc import Callable
from pathlib import Path

from .bench import OMEGAS, Bench, Table, lines_of

# As in the paper, in seconds.
DURATION, ROW_SPACING, H, SHARP_CHANGE = 10, 10e-6, 100e-6, 8
PAPER_IMPROVEMENT = {
    "0": (64.34, 60.40),
    "1/8": (64.86, 60.65),
    "1/4": (65.38, 61.15),
    "1/2": (66.27, 61.65),
    "1": (68.18, 62.91),
    "2": (71.50, 64.91),
}
ROWS_PER_STEP = round(H / ROW_SPACING)


def wave(hertz: float, time: float) -> float:
    return math.sin(2 * math.pi * hertz * time)


def out1(time: float) -> float:
    """A slow swing, a ripple that swells and fades, and a rise of 1 within one step."""
    rise = min(max((time - SHARP_CHANGE) / H, 0), 1)
    return wave(0.2, time) + 0.2 * (1 + 0.5 * wave(0.5, time)) * wave(200, time) + rise


def out2(time: float) -> float:
    """A sweep from 50 to 350 Hz that swells until it saturates at ±1."""
    return min(max((0.4 + 0.08 * time) * wave(50 + 15 * time, time), -1), 1)


Signal = Callable[[float], float]
SIGNALS: dict[str, Signal] = {"Out1": out1, "Out2": out2}


def row_times(start: float, steps: int) -> list[float]:
    return [start + row * ROW_SPACING for row in range(steps * ROWS_PER_STEP + 1)]


def trace(signals: dict[str, Signal], start: float, steps: int) -> str:
    rows = ([time, *(signal(time) for signal in signals.values())] for time in row_times(start, steps))
    return ",".join(["time", *signals]) + "\n" + lines_of(rows, ",", ".12g")


def step_rows(bench: Bench, signal: Signal, method: str, start: float, steps: int) -> list[dict[str, str]]:
    """Rows of the per-step CSV. The replay starts earlier, so that the method has its history."""
    lead = 20
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "steps.csv"
        bench.chopreplay(
            trace({"u": signal}, start - lead * H, lead + steps), [method], f"--H={H}", f"--steps={path}"
        )
        return list(csv.DictReader(path.read_text("utf-8").splitlines()))[lead:]


def miss(row: dict[str, str]) -> float:
    return abs(float(row["predicted"]) - float(row["actual"]))


def cliff(bench: Bench) -> Table:
    before, steps = 8, 20
    start = SHARP_CHANGE - before * H
    methods = {
        "old": "choptrey:omega=0,cliff=off",
        "off": "choptrey:cliff=off",
        "new": "choptrey",
        "zoh": "zoh",
    }
    blocks = {"signal": [[1e3 * (time - SHARP_CHANGE), out1(time)] for time in row_times(start, steps)]}
    table = [
        [
            "Method",
            "Context of the step after the rise",
            "Error at its end",
            "Cumulative error from then on, × 1e-6",
        ]
    ]
    for name, method in methods.items():
        rows = step_rows(bench, out1, method, start, steps)
        blocks[name] = [
            [
                1e3 * (k + 1 - before) * H,
                float(row["predicted"]),
                float(row["actual"]),
                float(row["context"] == "cliff"),
            ]
            for k, row in enumerate(rows)
        ]
        after = rows[before + 1 :]
        total = sum(float(row["l1"]) for row in after)
        table.append([f"`{method}`", after[0]["context"], f"{miss(after[0]):.3f}", f"{1e6 * total:.1f}"])
    bench.draw("cliff", (900, 380), blocks)
    return table


def envelope(signal: Signal) -> list[list[float]]:
    """The least and greatest value in each of 500 stretches."""
    width = DURATION / 500
    stretches = [[signal((k + i / 400) * width) for i in range(400)] for k in range(500)]
    return [[(k + 0.5) * width, min(values), max(values)] for k, values in enumerate(stretches)]


def draw_omegas(bench: Bench, methods: list[str]) -> None:
    start, steps = 9.0, 50
    blocks = {}
    for name, signal in SIGNALS.items():
        misses = [[miss(row) for row in step_rows(bench, signal, method, start, steps)] for method in methods]
        blocks[f"{name}_whole"] = envelope(signal)
        blocks[f"{name}_close"] = [[1e3 * (time - start), signal(time)] for time in row_times(start, steps)]
        blocks[f"{name}_errors"] = [
            [1e3 * (k + 1) * H, *step] for k, step in enumerate(zip(*misses, strict=True))
        ]
    bench.draw("omegas", (900, 940), blocks)


def omegas(bench: Bench) -> Table:
    fixed = {f"choptrey:omega={omega}": PAPER_IMPROVEMENT[omega] for omega in OMEGAS}
    methods = ["zoh", *fixed, "choptrey", "foh", "adaptive"]
    (result,) = bench.chopreplay(trace(SIGNALS, 0, round(DURATION / H)), methods, f"--H={H}")
    errors = {method: [signal["methods"][method]["l1"] for signal in result["signals"]] for method in methods}
    table = [["Method", "Cumulative error of Out1, Out2", "Improvement on `zoh`, %", "In the paper, %"]]
    for method, pair in errors.items():
        gains = [
            100 * (1 - own / held) for own, held in zip(pair, errors["zoh"], strict=True) if method != "zoh"
        ]
        cells = [(pair, "#.3g"), (gains, ".1f"), (list(fixed.get(method, [])), ".1f")]
        table.append(
            [f"`{method}`", *(", ".join(f"{value:{form}}" for value in values) for values, form in cells)]
        )
    draw_omegas(bench, ["zoh", *fixed])
    return table
