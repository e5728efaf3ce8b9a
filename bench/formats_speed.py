"""Times a replay of the same data from each format, and from arrays in Python, beside the command on CSV.

Usage: python3 bench/formats_speed.py BUILD. It needs NumPy, SciPy, and the commands gzip and zstd.
"""

import importlib
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
from numpy.typing import NDArray

SHAPES = [(1_000_000, 8), (5_000, 1_000)]  # rows and signals
H = "10ms"  # ten rows
ROUNDS = 15
Table = NDArray[np.float64]


def make_table(rows: int, signals: int) -> Table:
    """Values with the 9 digits that the CSV file will have, so that every format holds the same."""
    t = np.arange(rows) / 1000
    random = np.random.default_rng(1)
    waves = np.sin(np.outer(t, random.uniform(1, 40, signals)) + random.uniform(0, 6, signals))
    return np.round(np.column_stack([t, waves]), 9)


def write_modelica(path: Path, table: Table, layout: str) -> None:
    def matrix(name: str, kind: int, values: NDArray[Any], transposed: bool) -> bytes:
        values = values.T if transposed else values
        header = struct.pack("<5i", kind, *values.shape, 0, len(name) + 1)
        return header + name.encode() + b"\0" + values.tobytes("F")

    def texts(*lines: str) -> NDArray[np.uint8]:
        return np.array([list(line.ljust(12).encode()) for line in lines], np.uint8)

    count, transposed = table.shape[1], layout == "binTrans"
    places = np.array([(2, column + 1, 0, -1) for column in range(count)], "<i4")
    path.write_bytes(
        matrix("Aclass", 51, texts("Atrajectory", "1.1", "", layout), False)
        + matrix("name", 51, texts("Time", *(f"x{s}" for s in range(1, count))), transposed)
        + matrix("dataInfo", 20, places, transposed)
        + matrix("data_2", 0, table, transposed)
    )


def write_files(folder: Path, table: Table) -> dict[str, Path]:
    csv = folder / "run.csv"
    header = ",".join(["time", *(f"x{s}" for s in range(1, table.shape[1]))])
    np.savetxt(csv, table, "%.9f", ",", header=header, comments="")
    files = {"CSV": csv}
    for command, ending in (("gzip", ".gz"), ("zstd", ".zst")):
        subprocess.run([command, "-qk1", csv], check=True)
        files[f"CSV, {command}"] = csv.with_suffix(".csv" + ending)
    for layout in ("binTrans", "binNormal"):
        files[f"Modelica, {layout}"] = folder / f"{layout}.mat"
        write_modelica(folder / f"{layout}.mat", table, layout)
    for version in (6, 7):
        files[f"MATLAB, -v{version}"] = path = folder / f"v{version}.mat"
        scipy.io.savemat(path, {"tout": table[:, :1], "yout": table[:, 1:]}, do_compression=version == 7)
    return files


def fastest(jobs: dict[str, Callable[[], object]]) -> dict[str, float]:
    """The jobs take turns, so that they meet the same load."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def measure(build: Path, table: Table) -> dict[str, float]:
    def command(path: Path) -> None:
        chopreplay = build / "tools/chopreplay/chopreplay"
        subprocess.run([chopreplay, path, "--H", H, "--json"], stdout=subprocess.DEVNULL, check=True)

    replay = importlib.import_module("choptrey").replay
    with tempfile.TemporaryDirectory() as folder:
        files = write_files(Path(folder), table)
        jobs: dict[str, Callable[[], object]] = {name: partial(command, path) for name, path in files.items()}
        jobs["Python, one array"] = partial(replay, table[:, 0], table[:, 1:], H=H)
        columns = {f"x{s}": column.copy() for s, column in enumerate(table.T[1:])}
        jobs["Python, a dict of arrays"] = partial(replay, table[:, 0].copy(), columns, H=H)
        return fastest(jobs)


def main(build: Path) -> None:
    sys.path.insert(0, str(build / "python"))
    results = [measure(build, make_table(*shape)) for shape in SHAPES]
    print("| Source |", " | ".join(f"{rows:,} rows, {signals:,} signals" for rows, signals in SHAPES), "|")
    print("|---" * (len(SHAPES) + 1) + "|")
    for name in results[0]:
        cells = [f"{times[name] / times['CSV']:.2f} ({times[name] * 1000:.0f} ms)" for times in results]
        print(f"| {name} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) == 2 else sys.exit(__doc__))
