"""What the experiments share: running the built programs, and drawing figures."""

import json
import math
import subprocess
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Run = dict[str, Any]
Table = list[list[str]]
Rows = Iterable[Iterable[float]]

ROOT = Path(__file__).resolve().parents[2]
DENSITIES = ["cyl1.burned_density", "cyl1.fuel_density"]
OMEGAS = ["0", "1/8", "1/4", "1/2", "1", "2"]
BEST = "adaptive+balance"


def output_of(program: Path | str, *arguments: str, given: str = "") -> str:
    try:
        done = subprocess.run([program, *arguments], input=given, stdout=subprocess.PIPE, encoding="utf-8")
    except FileNotFoundError:
        sys.exit(f"paper.py: there is no {program}; tools/test installs and builds all that this needs")
    if done.returncode:
        sys.exit(f"paper.py: {Path(program).name} {' '.join(arguments)} failed")
    return done.stdout


def lines_of(rows: Rows, separator: str, form: str = "") -> str:
    return "".join(separator.join(f"{value:{form}}" for value in row) + "\n" for row in rows)


@dataclass(frozen=True)
class Bench:
    build: Path
    figures: Path

    def json_lines(self, program: str, *arguments: str, given: str = "") -> list[Run]:
        text = output_of(self.build / program, *arguments, given=given)
        return [json.loads(line) for line in text.splitlines()]

    def chopsim(self, model: str, methods: list[str], *options: str) -> list[Run]:
        chosen = [f"--method={method}" for method in methods]
        return self.json_lines("tools/chopsim/chopsim", model, "--json", "--threads=1", *chosen, *options)

    def engine(self, methods: list[str], *options: str) -> list[Run]:
        """Scores the paper's two signals."""
        return self.chopsim("engine", methods, *(f"--signal={name}" for name in DENSITIES), *options)

    def chopreplay(self, trace: str, methods: list[str], *options: str) -> list[Run]:
        chosen = [f"--method={method}" for method in methods]
        return self.json_lines("tools/chopreplay/chopreplay", "-", "--json", *chosen, *options, given=trace)

    def draw(self, name: str, size: tuple[int, int], blocks: Mapping[str, Rows]) -> None:
        """Runs plots/paper/NAME.gp on these data blocks."""
        script = [
            "set encoding utf8\n",
            f"set terminal svg size {size[0]},{size[1]} font 'sans-serif,12' noenhanced background 'white'\n",
            *(f"${block} << END\n{lines_of(rows, ' ', '.8g')}END\n" for block, rows in blocks.items()),
            (ROOT / "plots/style.gp").read_text("utf-8"),
            (ROOT / f"plots/paper/{name}.gp").read_text("utf-8"),
        ]
        picture = output_of("gnuplot", "/dev/stdin", given="".join(script))
        self.figures.mkdir(parents=True, exist_ok=True)
        (self.figures / f"{name}.svg").write_text(picture, "utf-8")
        print(f"paper.py: drew {self.figures / name}.svg", file=sys.stderr)


def error(run: Run, signal: str, measure: str) -> float:
    """Of a run of chopsim. NaN if it diverged."""
    value = next(each[measure] for each in run["signals"] if each["name"] == signal)
    return math.nan if value is None else float(value)


def shown(value: float, form: str, unit: str = "") -> str:
    return "diverged" if math.isnan(value) else f"{value:{form}}{unit}"


def density_cells(run: Run, measure: str, form: str) -> str:
    return ", ".join(shown(error(run, signal, measure), form) for signal in DENSITIES)
