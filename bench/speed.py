"""The measurements of bench/speed. Rivals take turns, and each figure is a median."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy
import pandas
import polars

TOOL = "tools/chopreplay/chopreplay"
ROWS, SIGNALS, WIDE_SIGNALS = 1_000_000, 16, 10_000
SWEEP = ["20us", "30us", "50us", "100us", "150us", "250us", "500us", "700us", "1ms", "2ms"]


def write_trace(path: Path, rows: int, signals: int) -> Path:
    """Rows 10 µs apart: plain, rectified, switched and noisy sines of many sizes, at full precision."""
    random = numpy.random.default_rng(1)
    with path.open("wb") as file:
        for first in range(0, rows, ROWS):
            t = numpy.arange(first, min(first + ROWS, rows)) * 1e-5
            columns = {"time": t}
            for s in range(signals):
                sine = numpy.sin(2 * numpy.pi * (11 + 7 * (s % 16)) * t + s)
                shapes = [sine, abs(sine), numpy.sign(sine) + sine / 3, sine + random.normal(0, 0.01, len(t))]
                columns[f"s{s}"] = shapes[s % 4] * 10.0 ** (s % 7 - 2)
            polars.DataFrame(columns).write_csv(file, include_header=first == 0)
    return path


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)


def processor_time() -> float:
    """Of the commands that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def medians(
    rounds: int, *rivals: Callable[[], object], clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    seconds: list[list[float]] = [[] for _ in rivals]
    for _ in range(rounds + 1):
        for own, rival in zip(seconds, rivals, strict=True):
            start = clock()
            result = rival()  # kept, so that freeing it is not timed
            own.append(clock() - start)
            del result
    return [statistics.median(own[1:]) for own in seconds]


def peak_megabytes(tool: Path, trace: Path, piped: bool) -> float:
    measured = '/usr/bin/time -f %M "$0" --H 250us --json'
    script = f'cat "$1" | {measured} -' if piped else f'{measured} "$1"'
    done = subprocess.run(["sh", "-c", script, tool, trace], check=True, capture_output=True, text=True)
    return int(done.stderr.split()[-1]) * 1024 / 1e6


def row(what: str, over: float, under: float, *, unit: str = "s") -> None:
    print(f"| {what} | {over:.3g} {unit} / {under:.3g} {unit} | {over / under:.2f} |", flush=True)


def beside_other_build(tool: Path, other: Path, trace: Path, wide: Path) -> None:
    """By processor time, which other work on the machine disturbs least."""
    short = write_trace(trace.with_name("short.csv"), ROWS // 10, SIGNALS)
    tiny = write_trace(trace.with_name("tiny.csv"), 1000, SIGNALS)
    jobs: dict[str, list[object]] = {
        "The job": [trace, "--H", "250us", "--threads", 2],
        "On one thread": [trace, "--H", "250us", "--threads", 1],
        "10,000 signals": [wide, "--H", "250us"],
        "A tenth of the rows, at two rows a step": [short, "--H", "20us"],
        "The same rows, at ten H": [short, "--H", ",".join(SWEEP)],
        "The same rows, with `--method foh`": [short, "--H", "250us", "--method", "foh"],
        "The same rows, with `--steps`": [short, "--H", "250us", "--steps", trace.with_name("steps.csv")],
        "1,000 rows": [tiny, "--H", "250us"],
    }
    print("| Job | This build over the other | Ratio |\n|---|---|--:|")
    for name, arguments in jobs.items():
        rivals = (partial(run, each, *arguments, "--json") for each in (tool, other))
        row(name, *medians(15, *rivals, clock=processor_time))


def beside_peers(build: Path, trace: Path, wide: Path) -> None:
    tool = build / TOOL

    def replay(path: Path = trace, H: str = "250us", threads: int = 2) -> None:
        run(tool, path, "--H", H, "--json", "--threads", threads)

    def separately() -> None:
        for H in SWEEP:
            replay(H=H)

    print(f"{trace.stat().st_size / 1e6:.0f} MB; polars {polars.__version__}, pandas {pandas.__version__}\n")
    print("| Comparison | Measured | Ratio |\n|---|---|--:|")
    row("The replay over polars' `read_csv`", *medians(15, replay, partial(polars.read_csv, trace)))
    row("The replay over pandas' `read_csv`", *medians(3, replay, partial(pandas.read_csv, trace)))
    row("The replay over `wc -l`", *medians(7, replay, partial(run, "wc", "-l", trace)))
    row("One thread over two", *medians(15, partial(replay, threads=1), replay))
    row("A sweep of ten H over ten runs", *medians(3, partial(replay, H=",".join(SWEEP)), separately))
    row("10,000 signals over 16, as many values", *medians(9, partial(replay, wide), replay))
    subprocess.run([build / "bench/steps-speed"], check=True)

    long = write_trace(trace.with_name("long.csv"), 10 * ROWS, SIGNALS)
    os.sync()
    row("Ten times the rows over the job", *medians(3, partial(replay, long), replay))
    for piped in (False, True):
        peaks = (peak_megabytes(tool, path, piped) for path in (long, trace))
        row(
            f"The same in peak memory, from a {'pipe' if piped else 'file'}",
            next(peaks),
            next(peaks),
            unit="MB",
        )
    print(flush=True)
    subprocess.run([build / "bench/core-speed"], check=True)


def main(folder: Path, build: Path, other: Path | None = None) -> None:
    trace = write_trace(folder / "job.csv", ROWS, SIGNALS)
    wide = write_trace(folder / "wide.csv", ROWS * SIGNALS // WIDE_SIGNALS, WIDE_SIGNALS)
    os.sync()
    if other:
        beside_other_build(build / TOOL, other, trace, wide)
    else:
        beside_peers(build, trace, wide)


if __name__ == "__main__":
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) > 2:  # polars sizes its pool on import, so start again on two cores
        os.sched_setaffinity(0, cores[:2])
        os.execv(sys.executable, [sys.executable, *sys.argv])
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *(Path(word).resolve() for word in sys.argv[1:]))
