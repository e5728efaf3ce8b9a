import json
import os
import subprocess

import numpy as np
import pytest


class Command:
    """chopreplay, run in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder

    def run(self, trace, *options, piped=None):
        command = [os.environ["CHOPREPLAY"], trace, "--H", "0.1", "--method", "foh", "--json", *options]
        return subprocess.run(command, cwd=self.folder, input=piped, capture_output=True, timeout=120)

    def result(self, trace, *options, piped=None):
        done = self.run(trace, *options, piped=piped)
        assert done.returncode == 0, done.stderr.decode()
        return json.loads(done.stdout)

    def refusal(self, trace, *options, piped=None):
        done = self.run(trace, *options, piped=piped)
        assert (done.returncode, done.stdout) == (1, b""), done.stderr.decode()
        assert done.stderr.count(b"\n") == 1, "no library prints for itself"
        return done.stderr.decode()

    def expect(self, trace, time, signals, *options, says=None):
        """The trace must give the very numbers of these signals as CSV."""
        header = ",".join(["time"] + [f"c{c}" for c in range(len(signals))])
        table = np.column_stack([time, *signals.values()])
        np.savetxt(self.folder / "same.csv", table, "%.17g", ",", header=header, comments="")
        due = dict(zip(signals, self.result("same.csv")["signals"], strict=True))
        got = self.result(trace, *options)
        assert {s["name"]: s["methods"] for s in got["signals"]} == {n: s["methods"] for n, s in due.items()}
        assert says in " ".join(got["warnings"]) if says else got["warnings"] == []


@pytest.fixture
def command(tmp_path):
    return Command(tmp_path)
