#!/usr/bin/env python3
"""Compare the methods' errors with ZOH's over a folder of traces, by running chopreplay on each."""

import argparse
import csv
import itertools
import json
import math
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

DEFAULT_METHODS = ["foh", "soh", "choptrey", "adaptive"]
DEFAULT_ROWS = [10, 25]
SUFFIXES = {".csv", ".tsv", ".txt", ".dat", ".mat", ".wav", ".flac"}
FLOOR = 1e-3  # of a ratio in the mean, so that a few exact predictions cannot carry it
HARMED = 1.05
ROUNDING_PERCENT = 1e-9  # a hold with less relative error than this is holding a constant

EXAMPLES = """examples:
  bench/accuracy.py traces/
  bench/accuracy.py traces/ --rows 6 --rows 40 --method adaptive --losses 10
  bench/accuracy.py results/ --H 250us --chopreplay build/tools/chopreplay/chopreplay
"""


class TraceError(Exception):
    """A trace that cannot be scored."""


@dataclass(frozen=True)
class Signal:
    trace: Path
    name: str
    ratios: dict[str, float]  # by method: its l1 error over ZOH's


def row_spacing(trace: Path) -> float:
    """The median time between rows, in a comma-separated file whose first column is seconds."""
    try:
        with trace.open(newline="", encoding="utf-8-sig") as file:
            times = [float(row[0]) for row in itertools.islice(csv.reader(file), 1, None) if row]
        spacing = statistics.median(b - a for a, b in itertools.pairwise(times) if b > a)
    except (ValueError, csv.Error) as error:
        raise TraceError("--rows needs a CSV file with seconds in its first column: use --H") from error
    return float(f"{spacing:.3g}")  # times are often printed with few digits


def replay(command: str, trace: Path, step: str, methods: list[str]) -> list[Signal]:
    """The signals on which ZOH errs. Those with the same errors are copies, and count once."""
    options = [word for method in dict.fromkeys(["zoh", *methods]) for word in ("--method", method)]
    done = subprocess.run(
        [command, trace.absolute(), "--H", step, "--json", *options],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise TraceError(done.stderr.strip() or f"chopreplay ended with status {done.returncode}")
    signals: dict[str, Signal] = {}
    for signal in json.loads(done.stdout)["signals"]:
        hold = signal["methods"]["zoh"]
        if hold["l1"] and (hold["er_percent"] or math.inf) > ROUNDING_PERCENT:
            errors = {method: signal["methods"][method]["l1"] for method in methods}
            ratios = {method: math.inf if l1 is None else l1 / hold["l1"] for method, l1 in errors.items()}
            signals.setdefault(f"{hold['l1']:.9g} {hold['max']:.9g}", Signal(trace, signal["name"], ratios))
    return list(signals.values())


def mean_ratio(traces: list[list[Signal]], method: str) -> float:
    """The geometric mean, in which each trace weighs the same however many signals it has."""
    return statistics.geometric_mean(
        statistics.geometric_mean(max(signal.ratios[method], FLOOR) for signal in trace) for trace in traces
    )


def report(title: str, traces: list[list[Signal]], methods: list[str], losses: int) -> None:
    signals = [signal for trace in traces for signal in trace]
    width = max(len(method) for method in [*methods, "method"])
    print(f"H = {title}: {len(signals)} signals in {len(traces)} traces")
    print(f"  {'method':{width}}  error/ZOH  harmed     worst")
    for method in methods:
        ratios = [signal.ratios[method] for signal in signals]
        harmed = 100 * sum(ratio > HARMED for ratio in ratios) / len(ratios)
        print(f"  {method:{width}}  {mean_ratio(traces, method):9.4f}  {harmed:4.1f} %  {max(ratios):8.2f}")
    last = methods[-1]
    for signal in sorted(signals, key=lambda signal: -signal.ratios[last])[:losses]:
        if signal.ratios[last] >= 1.005:
            print(f"  {last} loses, {signal.ratios[last]:.2f}: {signal.name!r} in {signal.trace.name!r}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=EXAMPLES, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, help="searched for traces, with its subfolders")
    steps = parser.add_mutually_exclusive_group()
    steps.add_argument("--rows", type=int, action="append", help="H in rows of each trace (default: 10, 25)")
    steps.add_argument("--H", action="append", metavar="DURATION", help="one H for all traces, of any format")
    parser.add_argument("--method", action="append", help=f"default: {', '.join(DEFAULT_METHODS)}")
    parser.add_argument("--losses", type=int, default=5, metavar="N", help="list the last method's N worst")
    parser.add_argument("--chopreplay", default="chopreplay", metavar="PATH", help="default: the one on PATH")
    arguments = parser.parse_args()
    if min(arguments.rows or [1]) < 1 or arguments.losses < 0:
        parser.error("--rows must be positive, and --losses not negative")
    if any(mark in step for step in arguments.H or [] for mark in ",:"):
        parser.error("--H takes one duration: repeat it for more")
    return arguments


def main() -> int:
    """A trace that fails is named and left out, and the status is then 1."""
    arguments = parse_arguments()
    methods = arguments.method or DEFAULT_METHODS
    paths = sorted(p for p in arguments.folder.rglob("*") if p.suffix.lower() in SUFFIXES and p.is_file())
    status = 0
    for step in arguments.H or arguments.rows or DEFAULT_ROWS:
        traces = []
        for path in paths:
            try:
                duration = str(step) if arguments.H else f"{step * row_spacing(path):.12g}"
                traces.append(replay(arguments.chopreplay, path, duration, methods))
            except TraceError as error:
                print(f"accuracy: left out {path}: {error}", file=sys.stderr)
                status = 1
        if not any(traces):
            sys.exit(f"accuracy: no trace in {arguments.folder} has a signal to score")
        title = str(step) if arguments.H else f"{step} rows"
        report(title, [trace for trace in traces if trace], methods, arguments.losses)
    return status


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as failure:
        sys.exit(f"accuracy: {failure}")
