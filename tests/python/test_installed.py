"""What the steps of examples/README.md left in INSTALLED_ROOT. The CI stage `installed` follows them."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from choptrey import replay

ROOT = Path(os.environ["INSTALLED_ROOT"])
SOURCE = ROOT / "source"
ENGINE = SOURCE / "data/traces/engine.csv"


def run(*command):
    return subprocess.run(command, capture_output=True, text=True)


def test_the_replay_example_prints_the_mean_errors():
    rows = [line.rsplit(maxsplit=4) for line in (ROOT / "printed-1").read_text().splitlines()]
    result = replay(ENGINE, H="250us")
    for signal in result["signals"]:
        (row,) = [row for row in rows if row[:1] == [signal["name"]]]
        due = [score["l1"] / (result["steps"] * result["H"]) for score in signal["methods"].values()]
        assert [float(cell) for cell in row[1:]] == pytest.approx(due, rel=0.01)


@pytest.mark.parametrize(
    "arguments, message", [(["no.csv", "1s"], "No such file"), ([ENGINE, "soon"], "soon")]
)
def test_the_replay_example_reports_errors(arguments, message):
    done = run(SOURCE / "replay", *arguments)
    assert done.returncode == 1 and message in done.stderr


def test_the_master_example_gains_by_predicting():
    zoh, foh, adaptive = map(float, re.findall(r"largest error (\S+)", (ROOT / "printed-1").read_text()))
    assert 0.2 < zoh < 0.4 and foh < zoh / 10 and adaptive < zoh / 10


def test_the_python_example_without_any_library():
    printed = (ROOT / "printed-2").read_text()
    for method, H in replay(ENGINE, tolerance="1%")["largest_H"].items():
        assert f"{method:9} H up to {H:g} s" in printed


def test_pip_pulled_in_numpy_alone():
    installed = run(SOURCE / "venv/bin/pip", "freeze").stdout
    assert re.findall(r"^\w+", installed, re.M) == ["choptrey", "numpy"]


@pytest.mark.parametrize(
    "content, library",
    [
        (b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + bytes(64), "matio"),
        ((SOURCE / "tests/trace/inputs/stereo.wav").read_bytes(), "libsndfile"),
        (b"\x28\xb5\x2f\xfd" + bytes(16), "libzstd"),
    ],
    ids=["mat", "wav", "zstd"],
)
def test_a_missing_library_is_named(tmp_path, content, library):
    (tmp_path / "trace").write_bytes(content)
    done = run(SOURCE / "venv/bin/python", SOURCE / "examples/choose_step.py", tmp_path / "trace", "1%")
    assert done.returncode == 1 and f"{library} was missing when CHOPtrey was built" in done.stderr
