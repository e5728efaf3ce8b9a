"""Files of MATLAB and Simulink give the numbers of the same data as CSV."""

import gzip

import h5py
import numpy as np
import pytest
from matlab_files import header, object_of, save, variables_of

T = np.arange(41) / 32
A, B, C = np.sin(3 * T), np.cos(5 * T), T * (1 - T)
EVERY_VERSION = pytest.mark.parametrize("version", ["4", "6", "7", "7.3"])
WITH_STRUCTURES = pytest.mark.parametrize("version", ["6", "7", "7.3"])


@pytest.fixture
def saved(tmp_path):
    def write(variables, version="7"):
        save(tmp_path / "run.mat", variables, version)
        return "run.mat"

    return write


@EVERY_VERSION
def test_tout_with_yout(command, saved, version):
    file = saved({"tout": T, "yout": np.column_stack([A, B]), "gain": 3.0, "title": "run 1"}, version)
    command.expect(file, T, {"yout[1]": A, "yout[2]": B})


@EVERY_VERSION
def test_vectors_of_any_type_and_direction(command, saved, version):
    gear, narrow = (T * 4).astype("i2"), B.astype("f4")
    file = saved(
        {"a": A[None, :], "gear": gear, "narrow": narrow, "t": T[None, :], "x": np.stack([B, C])}, version
    )
    command.expect(file, T, {"a": A, "gear": gear, "narrow": narrow, "x[1]": B, "x[2]": C})


@WITH_STRUCTURES
def test_logical_wide_and_three_dimensional(command, saved, version):
    wide = (A * 2**40).astype("i8")
    file = saved({"time": T, "on": A > 0, "wide": wide, "m": np.array([[A, B], [C, -A]])}, version)
    command.expect(file, T, {"on": A > 0, "wide": wide, "m[1]": A, "m[2]": C, "m[3]": B, "m[4]": -A})


@EVERY_VERSION
def test_time_along_an_edge_of_a_matrix(command, saved, version):
    command.expect(
        saved({"ans": np.stack([T, A, B])}, version), T, {"ans[2]": A, "ans[3]": B}, says='"ans(1,:)"'
    )
    command.expect(saved({"u": np.column_stack([T, A])}, version), T, {"u[2]": A}, says='"u(:,1)" for time')


def test_a_short_row_that_rises_by_chance_is_not_time(command, saved):
    file = saved({"y": np.column_stack([A, A + 0.5, A + 2])})
    assert "no variable is time" in command.refusal(file)
    command.expect(file, T, {"y[1]": A, "y[2]": A + 0.5, "y[3]": A + 2}, "--dt", "0.03125")


def test_time_may_be_named_as_a_row_that_exists(command, saved):
    file = saved({"log": np.stack([A, T, B])})
    command.expect(file, T, {"log[1]": A, "log[3]": B}, "--time", "log(2,:)")
    for missing in ("log(0,:)", "log(4,:)", "log(:,0)", f"log(:,{len(T) + 1})", "log"):
        assert "no vector is named" in command.refusal(file, "--time", missing)


def test_two_readings_are_refused_until_time_is_named(command, saved):
    count = np.arange(len(T)) + 1.0
    file = saved({"log": np.column_stack([count, T, A])})
    assert '"log(:,1)", "log(:,2)"; choose with --time' in command.refusal(file)
    command.expect(file, T, {"log[1]": count, "log[3]": A}, "--time", "log(:,2)")
    file = saved({"x": T, "distance": T * T, "a": A})
    assert '"x", "distance"; choose with --time' in command.refusal(file)
    command.expect(file, T, {"distance": T * T, "a": A}, "--time", "x")
    assert "no vector is named" in command.refusal(file, "--time", "y")
    assert 'both "t" and "tout"' in command.refusal(saved({"t": 2 * T, "tout": T, "a": A}))
    command.expect(saved({"t": T, "tout": T, "a": A}), T, {"a": A})


def test_the_only_rising_vector_is_time_but_a_counter_is_not(command, saved):
    count, switch = np.arange(len(T)), T > 0.5
    file = saved({"k": count, "tt": T, "on": switch, "a": A})
    command.expect(file, T, {"k": count, "on": switch, "a": A}, says='took "tt" for time, in seconds')
    assert "no variable is time" in command.refusal(saved({"k": count, "a": A}))


def test_the_unit_of_time(command, saved):
    command.expect(saved({"time_ms": T * 1000, "a": A}), T, {"a": A})
    command.expect(saved({"time": T * 1e6, "a": A}), T, {"a": A}, "--time-unit", "us")
    command.expect(saved({"p_min": np.stack([T, A])}), T, {"p_min[2]": A}, says="in seconds")
    assert "--time-unit 24h" in command.refusal(saved({"time": 739000 + T / 86400, "a": A}))
    assert "Unix time" in command.refusal(saved({"time": 1.7e12 + T * 1000, "a": A}))


@pytest.mark.parametrize("start", [0, 2, 100])
def test_single_precision_events_still_meet_the_steps(command, saved, start):
    ticks = np.repeat(start + np.arange(200) / 10, 2)[1:]
    held = np.repeat(np.arange(200) % 7, 2)[:-1]
    (score,) = command.result(saved({"t": ticks.astype("f4"), "u": held}), "--method", "zoh")["signals"]
    assert score["methods"]["zoh"]["max"] == 0


def signal(values, label="", block=""):
    return {"values": values, "dimensions": 1.0, "label": label, "blockName": block}


@WITH_STRUCTURES
def test_structures_with_time(command, saved, version):
    signals = [signal(A, "Öldruck €"), signal(np.column_stack([B, C]), block="plant/Out2"), signal(-B)]
    variables = {"yout": {"time": T, "signals": signals}, "simout": {"time": T, "signals": signal(2 * A)}}
    due = {"Öldruck €": A, "plant/Out2[1]": B, "plant/Out2[2]": C, "yout.signals(3)": -B, "simout": 2 * A}
    command.expect(saved(variables, version), T, due)


@WITH_STRUCTURES
def test_a_structure_without_time_takes_the_one_around_it(command, saved, version):
    inner = {"time": np.zeros((0, 0)), "signals": signal(A, "a")}
    command.expect(
        saved({"out": {"tout": T, "y": inner, "bus": {"b": B}}}, version), T, {"a": A, "out.bus.b": B}
    )


def test_signals_with_times_of_their_own(command, saved):
    file = saved({"fast": {"t": T, "a": A}, "slow": {"t": T[::2], "b": B[::2]}})
    command.expect(
        file, T, {"fast.a": A}, "--signal", "fast.a", says='several times (--time chooses one): "fast.t"'
    )
    command.expect(file, T[::2], {"slow.b": B[::2]}, "--time", "slow.t", says='"fast.a"')


def test_what_is_left_out_is_named(command, saved):
    command.expect(saved({"t": T, "a": A, "z": A + 1j * B}), T, {"a": A}, says='complex or sparse: "z"')
    command.expect(saved({"t": T, "a": A, "short": B[1:]}), T, {"a": A}, says='no time is as long: "short"')
    assert 'as long as time: "short"' in command.refusal(saved({"t": T, "short": B[1:]}))


@pytest.mark.parametrize(
    "matlab_class, line",
    [
        ("timeseries", "x = y; s = struct('time', x.Time, 'data', x.Data); save("),
        ("Simulink.SimulationData.Dataset", "for k = 1:numElements(x)"),
        ("Simulink.SimulationOutput", "x = y; x = x.logsout;"),
        ("timetable", "table2struct"),
        ("iddata", 'of class "iddata"'),
    ],
)
def test_an_object_gets_the_line_that_converts_it(command, matlab_class, line):
    (command.folder / "run.mat").write_bytes(header(1) + object_of("y", matlab_class))
    assert line in command.refusal("run.mat")


def test_several_timeseries_get_one_line_for_all(command):
    (command.folder / "run.mat").write_bytes(
        header(1) + object_of("u", "timeseries") + object_of("y", "timeseries")
    )
    assert "x = load('FILE.mat'); s = struct(); for f = fieldnames(x)'" in command.refusal("run.mat")


def test_a_bus_gets_one_line_for_all_its_timeseries(command, saved):
    with h5py.File(command.folder / saved({"bus": {"u": A, "y": B}}, "7.3"), "r+") as file:
        for field in file["bus"].values():
            field.attrs["MATLAB_class"] = np.array("timeseries", "S11")
    assert "x = bus; s = struct(); for f = fieldnames(x)'" in command.refusal("run.mat")


def test_objects_beside_arrays(command):
    file = command.folder / "run.mat"
    cells = np.array([["x", A]], object)
    parts = [object_of("s", "string"), variables_of({"tout": T, "c": cells}), object_of("y", "timeseries")]
    file.write_bytes(header(1) + b"".join(parts))
    assert "x = y;" in command.refusal(file)
    file.write_bytes(file.read_bytes() + variables_of({"a": A}))
    command.expect(file, T, {"a": A}, says='left out: "y" is a timeseries')


def test_a_name_from_the_file_does_not_enter_the_line_as_code(command):
    (command.folder / "run.mat").write_bytes(header(1) + object_of("y; quit", "timeseries"))
    assert "x = NAME;" in command.refusal("run.mat")


def test_an_object_in_version_7_3(command, saved):
    file = saved({"ans": np.array([[0xDD000000], [2], [1], [1], [1], [1]], "u4")}, "7.3")
    with h5py.File(command.folder / file, "r+") as opened:
        opened["ans"].attrs["MATLAB_class"] = np.bytes_("timeseries")
    assert "x = ans; if isa(" in command.refusal(file)


@EVERY_VERSION
def test_pipes_compression_and_cuts(command, saved, version):
    file = saved({"t": T, "a": A, "b": B}, version)
    whole, due = (command.folder / file).read_bytes(), command.result(file)["signals"]
    assert command.result("-", piped=whole)["signals"] == due
    assert command.result("-", piped=gzip.compress(whole))["signals"] == due
    for size in (150, len(whole) // 2, len(whole) - 1):
        assert "truncated" in command.refusal("-", piped=whole[:size])


def test_a_changed_byte_fails_the_checksum(command, saved):
    whole = bytearray((command.folder / saved({"t": T, "a": A})).read_bytes())
    whole[-40] ^= 4
    assert "damaged" in command.refusal("-", piped=whole)
