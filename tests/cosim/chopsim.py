"""Runs the built chopsim."""

import csv
import json
import os
import subprocess


def run(*arguments, **options):
    command = [os.environ["CHOPSIM"], *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=500, **options)


def results(*arguments):
    done = run(*arguments, "--json")
    assert (done.returncode, done.stderr) == (0, "")
    return [json.loads(line) for line in done.stdout.splitlines()]


def read_trace(path):
    """Each column by its name without the unit; None for an empty cell."""
    with open(path) as file:
        header, *rows = csv.reader(file)
    names = [name.split(" [")[0] for name in header]
    return {name: [float(row[i]) if row[i] else None for row in rows] for i, name in enumerate(names)}


def mean_error(trace, name, truth):
    """Over time, against a function of time."""
    times = trace["time"]
    errors = [abs(value - truth(time)) for time, value in zip(times, trace[name], strict=True)]
    spans = zip(times, times[1:], errors, errors[1:], strict=False)
    return sum((end - start) * (first + last) / 2 for start, end, first, last in spans) / (
        times[-1] - times[0]
    )
