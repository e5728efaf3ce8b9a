"""replay gives the numbers of the command, from whatever holds the data."""

import csv
import os
import signal
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from choptrey import TraceWarning, replay

ENGINE = Path(os.environ["SOURCE_ROOT"]) / "data/traces/engine.csv"
T = np.arange(401) / 400
A, B = np.sin(9 * T), np.abs(np.cos(5 * T))
pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def same_csv(tmp_path):
    np.savetxt(
        tmp_path / "run.csv", np.column_stack([T, A, B]), "%.17g", ",", header="t,a [m],b", comments=""
    )
    return tmp_path / "run.csv"


def scores(result):
    return [signal["methods"] for signal in result["signals"]]


def test_a_path_gives_the_line_of_the_command(command):
    assert [replay(ENGINE, H="250us")] == command(ENGINE, "--H", "250us")


def test_arrays_give_it_too(command, same_csv):
    (due,) = command(same_csv, "--H", "0.05")
    assert replay(T, {"a [m]": A, "b": B}, H=0.05) == {**due, "trace": "arrays"}


@pytest.mark.parametrize(
    "arguments, options, names",
    [
        ((T, np.column_stack([A, B])), {}, ["x[0]", "x[1]"]),
        ((list(T), [A, B]), {}, ["x[0]", "x[1]"]),
        ((T, {"v": np.column_stack([A, B])}), {}, ["v[0]", "v[1]"]),
        ((T.astype(">f8"), {"a": A[::-1].copy()[::-1], 2: np.repeat(B, 2)[::2]}), {}, ["a", "2"]),
        (({"a": A, "Time": T, "b": B},), {}, ["a", "b"]),
        (({"a": A, "time_ms": np.arange(401) * 2.5, "b": B},), {}, ["a", "b"]),
        (({"a": A, "x": np.arange(401) * 2500, "b": B},), {"time": "x", "time_unit": "us"}, ["a", "b"]),
        (({"a": A, "b": B},), {"dt": timedelta(microseconds=2500)}, ["a", "b"]),
        ((np.rec.fromarrays([A > 0, T, A, B], names="on,time,a,b"),), {"exclude": "on"}, ["a", "b"]),
        ((np.datetime64("2026-01-01", "us") + np.arange(401) * 2500, {"a": A, "b": B}), {}, ["a", "b"]),
    ],
)
def test_every_form_of_the_data(arguments, options, names):
    result = replay(*arguments, H="50ms", **options)
    assert [signal["name"] for signal in result["signals"]] == names
    assert scores(result) == scores(replay(T, {"a": A, "b": B}, H="50ms"))


@pytest.mark.parametrize("H, text", [([0.01, "20ms"], "10ms,20ms"), ("5ms:0.1", "5ms:0.1"), (None, None)])
def test_sweeps_and_tolerances(command, same_csv, H, text):
    *runs, last = command(same_csv, "--tolerance", "1%", *(["--H", text] if text else []))
    assert replay(same_csv, H=H, tolerance=0.01) == {"runs": runs, **last}


def test_methods_signals_and_bounds(command, same_csv):
    options = ["--method", "poly:2,5,1/2", "--method", "soh", "--signal", "b*", "--bounds", "b=0:"]
    result = replay(same_csv, H=0.05, methods=["poly:2,5,1/2", "soh"], signals="b*", bounds={"b": (0, None)})
    assert [result] == command(same_csv, "--H", "0.05", *options)
    assert scores(result) != scores(replay(same_csv, H=0.05, methods=["poly:2,5,1/2", "soh"], signals="b"))


def test_per_step_is_the_csv_of_the_command(command, same_csv, tmp_path):
    command(same_csv, "--H", "0.07", "--steps", tmp_path / "steps.csv")
    rows = list(csv.DictReader((tmp_path / "steps.csv").read_text().splitlines()))
    with pytest.warns(TraceWarning, match="infinity"):
        sweep = replay(T, {"bad": T + np.inf, "a": A, "b": B}, H=[0.02, 0.07], per_step=True, threads=2)
    compared = 0
    for each in sweep["runs"][1]["signals"]:
        for method, score in each["methods"].items():
            own = [row for row in rows if (row["signal"], row["method"]) == (each["name"], method)]
            for name, values in score["per_step"].items():
                due = [row[name] if values.dtype == object else float(row[name] or "nan") for row in own]
                np.testing.assert_array_equal(values, np.array(due, values.dtype), strict=True)
                compared += len(due)
    assert compared == len(rows) * 11 > 0


def test_what_is_missing_is_a_gap_with_a_warning():
    holed = np.where(np.arange(401) == 7, np.nan, A)
    with pytest.warns(TraceWarning, match="bridged 1 empty or NaN value, the first at row 8"):
        results = [replay(T, values, H=0.05) for values in (holed, np.ma.masked_array(A, np.isnan(holed)))]
    assert results[0] == results[1]
    with pytest.warns(TraceWarning, match="not being real numbers: 'z', 'note'"):
        assert len(replay(T, {"z": 1j * A, "a": A, "note": ["x"] * 401}, H=0.05)["signals"]) == 1


def test_float32_times_still_meet_the_steps():
    ticks = np.repeat(1 + np.arange(200) * 0.001, 2)[1:]
    held = np.repeat(np.arange(200) % 7, 2)[:-1]
    assert scores(replay(ticks.astype("f4"), held, H="1ms", methods="zoh"))[0]["zoh"]["l1"] == 0


@pytest.mark.parametrize(
    "arguments, options, error, message",
    [
        ((T, A[1:]), {}, ValueError, "'x' has 400 values, and 'time' has 401"),
        ((T[::-1], A), {}, ValueError, "row 2: time runs backwards"),
        ((T, {}), {}, ValueError, "no signals"),
        (([], []), {}, ValueError, "no rows"),
        (({"a": A},), {}, ValueError, "no column is named as time"),
        (({"t": T, "zeit": 2 * T, "a": A},), {}, ValueError, "both 't' and 'zeit'"),
        (({"time [kg]": T, "a": A},), {}, ValueError, "not a unit of time"),
        ((T, {"speed": A}), {"signals": "sped"}, ValueError, "did you mean 'speed'"),
        ((T, {"a\0b": A}), {}, ValueError, "null character"),
        ((T, A), {"H": "1 parsec"}, ValueError, "parsec"),
        ((T, A), {"H": 0}, ValueError, "0"),
        ((T, A), {"methods": "fohh"}, ValueError, "fohh"),
        ((T, A), {"tolerance": 0}, ValueError, "0"),
        ((T, A), {"bounds": {"x": (1, 0)}}, ValueError, "bound"),
        ((object(),), {}, TypeError, "expected a path"),
        (("/no/such.csv",), {}, FileNotFoundError, "such.csv"),
        (("/",), {}, IsADirectoryError, "directory"),
        ((ENGINE, "1ms"), {}, TypeError, "by name"),
    ],
)
def test_bad_input(arguments, options, error, message):
    with pytest.raises(error, match=message):
        replay(*arguments, **{"H": 0.05, **options})


def test_float64_is_not_copied():
    t = np.arange(500_000.0)
    table = np.column_stack([np.sin(t / 900), np.cos(t / 700)])
    tracemalloc.start()
    replay(t, {"table": table, "own": t}, H=1000, methods="zoh")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < t.nbytes / 20


def test_python_runs_on_during_a_replay(same_csv, tmp_path):
    """The replay waits for a pipe that only Python fills."""
    os.mkfifo(tmp_path / "pipe")
    writer = threading.Timer(0.1, (tmp_path / "pipe").write_bytes, [same_csv.read_bytes()])
    writer.start()
    assert replay(tmp_path / "pipe", H=0.05)["signals"] == replay(same_csv, H=0.05)["signals"]


def test_threads_replay_side_by_side():
    steps = [0.01 * k for k in range(1, 9)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda H: replay(T, A, H=H), steps)) == [replay(T, A, H=H) for H in steps]


ENDLESS = """
import os, signal, threading, time
import choptrey, numpy

signal.signal(signal.SIGINT, signal.default_int_handler)
threads = len(os.listdir("/proc/self/task"))
try:
    threading.Timer(0.2, print, ["running"], {"flush": True}).start()
    choptrey.replay(numpy.broadcast_to(1.0, 10**13), dt=1, H=10)
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > threads:
        time.sleep(0.01)
    print("stopped")
"""


def test_ctrl_c_ends_a_replay():
    with subprocess.Popen([sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "stopped\n"
        finally:
            child.kill()
