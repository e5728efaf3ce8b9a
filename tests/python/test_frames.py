"""Frames of pandas and polars."""

import os
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from choptrey import TraceWarning, replay

ENGINE = Path(os.environ["SOURCE_ROOT"]) / "data/traces/engine.csv"
T = np.arange(401) / 400
A = np.sin(9 * T)
STAMPS = pd.date_range("2026-03-29 00:59:59.5", periods=401, freq="2500us", tz="UTC")
pytestmark = pytest.mark.filterwarnings("error")


def test_a_frame_of_a_csv_file_gives_the_numbers_of_the_file(command):
    (due,) = command(ENGINE, "--H", "250us")
    for frame in (pd.read_csv(ENGINE), pl.read_csv(ENGINE, infer_schema_length=None)):
        assert replay(frame, H="250us")["signals"] == due["signals"]


@pytest.mark.parametrize(
    "arguments, options",
    [
        ((pd.DataFrame({"a": A}, pd.Index(T, name="time")),), {}),
        ((pd.DataFrame({"a": A}, pd.Index(T, name="x")),), {"time": "x"}),
        ((pd.DataFrame({"a": A}, STAMPS.tz_convert("Europe/Paris")),), {}),
        ((pd.DataFrame({"a": A}, STAMPS - STAMPS[0]),), {}),
        ((pd.DataFrame({"a": A, "when": STAMPS}),), {}),
        ((pd.DataFrame({"time": T, "a": A}, 3 * np.arange(401)).convert_dtypes(),), {}),
        ((pd.DataFrame({"time": T, "a": A}).convert_dtypes(dtype_backend="pyarrow"),), {}),
        ((pd.DataFrame({"time": T, "a": A}).set_index("time", drop=False),), {}),
        ((pd.Series(A, STAMPS, name="a"),), {}),
        ((pd.Series(T), pd.DataFrame({"a": A})), {}),
        ((pl.DataFrame({"a": A, "when": pl.from_pandas(STAMPS.to_series())}),), {}),
        ((pl.Series(T), pl.Series("a", A)), {}),
        ((pl.concat([pl.DataFrame({"t": T[:9], "a": A[:9]}), pl.DataFrame({"t": T[9:], "a": A[9:]})]),), {}),
    ],
)
def test_time_in_a_column_or_the_index(arguments, options):
    assert replay(*arguments, H=0.05, **options) == replay(T, {"a": A}, H=0.05)


def test_an_index_without_a_name_of_time():
    with pytest.warns(TraceWarning, match="took the index for time"):
        assert replay(pd.Series(A, T), H=0.05)["signals"] == replay(T, A, H=0.05)["signals"]
    with pytest.raises(ValueError, match="no column is named as time"):
        replay(pd.DataFrame({"a": A}), H=0.05)


@pytest.mark.parametrize("make", [lambda columns: pd.DataFrame(columns).convert_dtypes(), pl.DataFrame])
def test_nulls_and_text(make):
    gear, on = (
        [None if r == 5 else r // 50 for r in range(401)],
        [None if r == 9 else r > 99 for r in range(401)],
    )
    with pytest.warns(TraceWarning) as caught:
        result = replay(make({"t": T, "gear": gear, "on": on, "note": ["x"] * 401}), H=0.05)
    assert [signal["name"] for signal in result["signals"]] == ["gear", "on"]
    assert "'note'" in result["warnings"][0] and "bridged 2" in result["warnings"][1]
    assert [str(warning.message) for warning in caught] == result["warnings"]


def test_names_on_two_levels():
    frame = pd.DataFrame({("time", ""): T, ("motor", "speed"): A})
    assert replay(frame, H=0.05)["signals"][0]["name"] == "motor.speed"


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
def test_columns_are_not_copied(make):
    t = np.arange(500_000.0)
    frame = make({"t": t, "a": np.sin(t / 900)})
    tracemalloc.start()
    replay(frame, H=1000, methods="zoh")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < t.nbytes / 20
