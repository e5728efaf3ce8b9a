import csv
import json
import math
import os
import subprocess
from pathlib import Path

import pytest


class Tool:
    """Runs chopreplay in the test's own folder."""

    path = os.path.abspath(os.environ["CHOPREPLAY"])

    def run(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        return subprocess.run([self.path, *map(str, arguments)], timeout=300, **options)

    def ok(self, *arguments, **options):
        done = self.run(*arguments, **options)
        assert done.returncode == 0, done.stderr
        return done

    def lines(self, *arguments, **options):
        return [json.loads(line) for line in self.ok(*arguments, "--json", **options).stdout.splitlines()]

    def refusal(self, status, *arguments, **options):
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1), done.stderr
        return done.stderr


@pytest.fixture
def tool(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Tool()


@pytest.fixture
def write(tool):
    def write_trace(path, names, rows):
        with open(path, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([["time", *names], *rows])
        return Path(path)

    return write_trace


@pytest.fixture
def waves(write):
    """Sines sampled every millisecond."""

    def write_waves(path="waves.csv", names=("a", "b"), rows=1001):
        values = ([i / 1000] + [math.sin(i * (s + 1) / 100) for s in range(len(names))] for i in range(rows))
        return write(path, names, values)

    return write_waves


@pytest.fixture
def read_csv():
    def read(path, **dialect):
        with open(path, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file, **dialect))

    return read
