"""bench/accuracy.py, on traces whose errors are known in closed form."""

import os
import subprocess
import sys
from pathlib import Path

SCRIPT = Path(os.environ["SOURCE_ROOT"]) / "bench/accuracy.py"


def accuracy(folder, *options):
    command = [sys.executable, SCRIPT, folder, "--chopreplay", os.environ["CHOPREPLAY"], *options]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def write(path, **signals):
    rows = [[i / 100, *(signal(i) for signal in signals.values())] for i in range(1001)]
    path.write_text("\n".join(",".join(map(str, row)) for row in [["time", *signals], *rows]) + "\n")


def test_traces_weigh_the_same_and_copies_and_constants_do_not_count(tmp_path):
    # FOH holds a ramp for the first of 100 steps. On a ramp one step long, it doubles the hold's error.
    write(tmp_path / "a.csv", up=lambda i: i, faster=lambda i: 2 * i, copy=lambda i: -i, flat=lambda i: 3)
    write(tmp_path / "b.csv", edge=lambda i: min(i, 10))
    for options, title in (["--rows", "10"], "10 rows"), (["--H", "100ms"], "100ms"):
        done = accuracy(tmp_path, "--method", "foh", *options)
        lines = done.stdout.splitlines()
        assert done.returncode == 0
        assert lines[0] == f"H = {title}: 3 signals in 2 traces"
        assert lines[2].split() == ["foh", f"{(0.01 * 2) ** 0.5:.4f}", "33.3", "%", "2.00"]
        assert lines[3:] == ["  foh loses, 2.00: 'edge' in 'b.csv'"]


def test_a_bad_trace_is_named_and_the_rest_are_scored(tmp_path):
    write(tmp_path / "good.csv", up=lambda i: i)
    (tmp_path / "bad.csv").write_text("time,x\n")
    for options in ["--rows", "10"], ["--H", "0.1"]:
        done = accuracy(tmp_path, *options)
        assert done.returncode == 1
        assert "left out" in done.stderr and "bad.csv" in done.stderr
        assert "1 signals in 1 traces" in done.stdout


def test_an_empty_folder_is_an_error(tmp_path):
    done = accuracy(tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "no trace" in done.stderr
