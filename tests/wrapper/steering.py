"""Runs a wrapped probe.c in master.c. With WINE set to that command, it runs their Windows builds."""

import itertools
import os
import shutil
import subprocess
from collections import namedtuple
from pathlib import Path
from urllib.parse import quote

import fmus

WINE = os.environ.get("WINE")
SYSTEM = "windows" if WINE else "linux"
BUILT = Path(os.environ["WRAPPER_TESTS"])

# What the probe had when it was asked for a step.
Step = namedtuple("Step", "time length no_rollback u slope bounded discrete single a0 a1 a2")


def native(path):
    return "Z:" + str(path).replace("/", "\\") if WINE else str(path)


def usual_location(version, resources):
    if version == 3:
        return native(f"{resources}/")
    return f"file://{'/Z:' if WINE else ''}{quote(str(resources))}"


def probe_fmu(version, **described):
    binary = (BUILT / f"probe-fmi{version}.{'dll' if WINE else 'so'}").read_bytes()
    return fmus.fmu(
        version, {fmus.binary_name(version): None, fmus.binary_name(version, SYSTEM): binary}, **described
    )


def unpack(entries, folder, version):
    for name, data in entries.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    if not WINE and fmus.SETTINGS in entries:
        shutil.copy(BUILT / f"checked-fmi{version}.so", folder / fmus.binary_name(version))


class Master:
    def __init__(self, version, binary, token, location, cwd):
        program = [WINE, BUILT / f"master-fmi{version}.exe"] if WINE else [BUILT / f"master-fmi{version}"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.process = subprocess.Popen(program, cwd=cwd, encoding="utf-8", **pipes)
        self.process.stdin.write(f"{native(binary)}\n{token}\n{location}\n")
        self.steps, self.messages = [], []

    def ask(self, command, *numbers):
        """The status, and any other numbers."""
        self.steps = []
        print(command, *numbers, file=self.process.stdin, flush=True)
        while (line := self.process.stdout.readline().rstrip("\n")).startswith("log "):
            if line.startswith("log step "):
                self.steps.append(Step(*map(float, line.split()[2:])))
            else:
                self.messages.append(line[4:])
        assert line.startswith("= "), "the master has died"
        return [float(word) for word in line.split()[1:]]

    def do(self, command, *numbers):
        status, *rest = self.ask(command, *numbers)
        assert status == 0, self.messages
        return rest

    def set(self, reference, *values):
        self.do("set", 1, reference, *values)

    def get(self, reference):
        return self.do("get", 1, reference, 0)[0]

    def initialise(self, time=0, u=None):
        self.do("enter", time)
        if u is not None:
            self.set(fmus.U, u)
        self.do("exit")

    def start(self, time=0, u=None, slot=0, events=False):
        self.do("new", slot, int(events))
        self.initialise(time, u)
        return self

    def run(self, signal, times, reference=fmus.U):
        """Sets the signal's value at the start of each step. Returns all that the probe saw."""
        seen = []
        for start, end in itertools.pairwise(times):
            self.set(reference, signal(start))
            self.do("step", start, end - start)
            seen += self.steps
        return seen

    def close(self):
        self.process.communicate(timeout=60)
        assert self.process.returncode == 0
