#!/usr/bin/env python3
"""Repeats the paper's experiments, and ours. Prints Markdown tables, and draws figures in BUILD/paper.

bench/paper.py build                  all of them
bench/paper.py build speed-up cliff   only those
bench/paper.py build --update         and put the tables into docs/, and the figures into plots/paper/
"""

import argparse
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

from experiments import closed_loop, order, speed_up, stand_ins
from experiments.bench import ROOT, Bench, Table

EXPERIMENTS: dict[str, Callable[[Bench], Table]] = {
    "speed-up": speed_up.against_cylinders,
    "speed": speed_up.against_methods,
    "looser": speed_up.looser_tolerances,
    "shares": speed_up.shares,
    "cost": speed_up.cost,
    "sequential": lambda bench: closed_loop.accuracy(bench, "--sequential"),
    "side-by-side": closed_loop.accuracy,
    "longer-steps": closed_loop.longer_steps,
    "weights": closed_loop.weights,
    "tolerance": closed_loop.tolerance,
    "benchmarks": closed_loop.benchmarks,
    "cliff": stand_ins.cliff,
    "omegas": stand_ins.omegas,
    "order": order.slopes,
}
PAGES = [ROOT / "docs" / name for name in ["speed-up.md", "closed-loop.md", "test-signals.md"]]


def markdown(table: Table) -> str:
    lines = ["| " + " | ".join(row) + " |\n" for row in table]
    return "".join([lines[0], "|" + "---|" * len(table[0]) + "\n", *lines[1:]])


def update(name: str, text: str) -> None:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    for page in PAGES:
        changed, count = pattern.subn(
            lambda found: f"{found[1]}\n{text}\n{found[2]}", page.read_text("utf-8")
        )
        if count:
            page.write_text(changed, "utf-8")
            return
    sys.exit(f"paper.py: no page in docs/ has the table '{name}'")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("build", type=Path, help="the Meson build folder")
    parser.add_argument("tables", nargs="*", help=", ".join(EXPERIMENTS))
    parser.add_argument("--update", action="store_true", help="also rewrite the docs' tables and figures")
    asked = parser.parse_intermixed_args()
    if unknown := [name for name in asked.tables if name not in EXPERIMENTS]:
        parser.error(f"no table '{unknown[0]}'; the tables are {', '.join(EXPERIMENTS)}")
    bench = Bench(asked.build.resolve(), ROOT / "plots/paper" if asked.update else asked.build / "paper")
    started = time.monotonic()
    for name in asked.tables or EXPERIMENTS:
        text = markdown(EXPERIMENTS[name](bench))
        print(f"## {name}\n\n{text}", flush=True)
        if asked.update:
            update(name, text)
    print(f"paper.py: done in {time.monotonic() - started:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
