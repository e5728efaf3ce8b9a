"""Runs each snippet of docs/python.md. Text that follows one after "This prints" must be what it prints."""

import os
import re
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from asammdf import MDF, Signal
from choptrey import replay
from nptdms import ChannelObject, TdmsWriter

ROOT = Path(os.environ["SOURCE_ROOT"])
PAGE = (ROOT / "docs/python.md").read_text()
SNIPPETS = re.findall(r"```python\n(.*?)```(?:\s*This prints[^`]*```text\n(.*?)```)?", PAGE, re.S)
T = np.arange(2001) / 1000
SPEED, TORQUE = np.sin(7 * T), np.cos(3 * T)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data").symlink_to(ROOT / "data")
    with MDF(version="4.10") as mdf:
        mdf.append([Signal(SPEED, T, name="speed", unit="rpm")])
        mdf.append([Signal(TORQUE[::2], T[::2], name="torque", unit="Nm")])
        mdf.save("run.mf4")
    with TdmsWriter("run.tdms") as writer:
        waveform = {"wf_start_offset": 0.0, "wf_increment": 0.001}
        channels = {"speed": SPEED, "torque": TORQUE}
        writer.write_segment([ChannelObject("Rig", name, data, waveform) for name, data in channels.items()])
    pl.DataFrame({"time": T, "speed": SPEED, "torque": TORQUE}).write_parquet("run.parquet")


@pytest.mark.parametrize("code, printed", SNIPPETS, ids=range(len(SNIPPETS)))
def test_snippet(files, capsys, code, printed):
    names = {}
    exec(code, names)
    assert capsys.readouterr().out == printed
    if reads := re.search(r"run\.(mf4|tdms|parquet)", code):
        every = 2 if reads[1] == "mf4" else 1
        due = [replay(T, SPEED, H="10ms"), replay(T[::every], TORQUE[::every], H="10ms")]
        for signal, alone in zip(names["result"]["signals"], due, strict=True):
            assert signal["methods"]["zoh"]["drift"] == pytest.approx(
                alone["signals"][0]["methods"]["zoh"]["drift"]
            )


def test_the_three_readers_are_shown():
    assert all(any(file in code for code, _ in SNIPPETS) for file in ("run.mf4", "run.tdms", "run.parquet"))
