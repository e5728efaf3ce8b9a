"""Runs the built chopsim."""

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
