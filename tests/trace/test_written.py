"""Generated tables read back equal, to the bit, from every layout."""

import csv
import math
import os
import random
import subprocess

import pytest
from writers import WRITERS, Table

NAMES = ["torque", "p_oil", "U1", "Drehzahl", "wheel.z", "Öldruck", "flow-in", "AI7"]


def generated(dice):
    count, spacing = dice.choice([8, 30, 70, 1200]), dice.choice([2, 5, 20, 250])
    signals = {}
    for name in dice.sample(NAMES, dice.randint(2, 5)):
        size, offset, phase = 10 ** dice.uniform(-4, 5), dice.choice([0, 0, 3]), dice.uniform(0, 6)
        signals[name] = [size * (offset + math.sin(row + phase)) for row in range(count)]
    separator = dice.choice(",;\t")
    comma = separator != "," and dice.random() < 0.5
    return Table(dice, [row * spacing for row in range(count)], signals, separator, comma)


@pytest.mark.parametrize("layout", WRITERS)
def test_a_table_reads_back_equal(layout, tmp_path):
    for seed in range(int(os.environ.get("SEEDS", "12"))):
        table = generated(random.Random(f"{layout} {seed}"))
        end = table.dice.choice(["\n", "\r\n"])
        (tmp_path / "table").write_bytes((end.join(WRITERS[layout](table)) + end).encode())
        step = f"--H={table.milliseconds[1]}ms"
        command = [os.environ["CHOPREPLAY"], "table", step, "--method=zoh", "--steps=steps.csv"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 0, (seed, done.stderr)

        # With H as the spacing, each row but the last is the sample of one step.
        read = {}
        for row in csv.DictReader((tmp_path / "steps.csv").read_text(encoding="utf-8").splitlines()):
            read.setdefault(row["signal"], []).append(float(row["sample"]))
        if layout == "counter_first":
            assert read.pop(next(iter(read))) == list(range(1, len(table.milliseconds))), seed
        assert read == {name: values[:-1] for name, values in table.signals.items()}, seed
