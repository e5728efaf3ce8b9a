"""The advice, and the signals that should decide nothing."""

import math
import random
import re
import shlex
import struct
from pathlib import Path

import pytest

ROWS = 2001


@pytest.fixture
def trace(write):
    """Signals as functions of the row, which are a millisecond apart."""

    def write_signals(signals):
        rows = [[r / 1000, *(signal(r) for signal in signals.values())] for r in range(ROWS)]
        return write("t.csv", list(signals), rows)

    return write_signals


def wave(r):
    return math.sin(r / 100)


def white(seed):
    chance = random.Random(seed)
    return lambda r: chance.gauss(0, 1)


def walk(seed):
    chance, place = random.Random(seed), [0]

    def step(r):
        place[0] += chance.gauss(0, 1)
        return place[0]

    return step


def scaled(factor, signal, offset=0):
    return lambda r: offset + factor * signal(r)


def as_float(value):
    return struct.unpack("f", struct.pack("f", value))[0]


def natures(line):
    return {signal["name"]: signal["nature"] for signal in line["signals"]}


@pytest.mark.parametrize("methods", [[], ["--method", "zoh"], ["--method", "adaptive,adaptive+balance"]])
def test_the_advice_goes_by_drift_whatever_is_displayed(tool, trace, methods):
    [line] = tool.lines(trace({"u": wave}), "--H", "20ms", *methods)
    [shown] = tool.lines("t.csv", "--H", "20ms", "--method", "zoh,adaptive+balance")
    zoh, balanced = (measures["drift"] for measures in shown["signals"][0]["methods"].values())
    assert (line["advice"]["method"], line["advice"]["hold"]) == ("adaptive+balance", [])
    assert f"{100 * balanced / zoh:.2g} % of ZOH's" in line["advice"]["reason"]


def test_the_hidden_candidate_changes_no_result_of_adaptive(tool, trace):
    """With bounds, the two no longer share their state."""
    signals = trace({"u": wave, "v": lambda r: abs(wave(r)), "w": walk(1)})
    [shared] = tool.lines(signals, "--H", "7.5ms")
    [apart] = tool.lines(signals, "--H", "7.5ms", "--bounds", "*=:")
    assert shared["signals"] == apart["signals"] and shared["advice"]["reason"] == apart["advice"]["reason"]


def test_the_advice_says_when_the_tolerance_does_not_allow_its_method(tool, trace):
    options = [trace({"u": wave}), "--H", "20ms,50ms", "--method", "zoh,adaptive+balance", "--report=r.html"]
    doubt = "adaptive+balance misses the tolerance"
    for tolerance, is_due in (("1e-6%", True), ("5%", False)):
        assert (doubt in tool.ok(*options, "--tolerance", tolerance).stdout) == is_due
        assert (doubt in Path("r.html").read_text()) == is_due


def test_gaps_are_not_rows_that_make_values_few(tool, trace):
    rare = {"u": wave, "rare": lambda r: (r // 400) ** 2 if r % 400 == 0 else math.nan}
    [line] = tool.lines(trace(rare), "--H", "20ms")
    assert natures(line)["rare"] == "continuous" and line["advice"]["hold"] == []


def test_clocked_and_switched_signals_are_held(tool, trace):
    signals = {
        "u": wave,
        "gear": lambda r: 1 + r // 450,
        "toggle": lambda r: r % 2,
        "sampled": lambda r: wave(r // 40 * 40),
        "quickly_sampled": lambda r: wave(r // 2 * 2),
        "clipped": lambda r: max(wave(r), 0.5),
        "zero": lambda r: 0,
    }
    [line] = tool.lines(trace(signals), "--H", "20ms")
    assert line["advice"]["hold"] == ["gear", "toggle", "sampled"]
    assert natures(line) == {
        "u": "continuous",
        "gear": "few values",
        "toggle": "few values",
        "sampled": "clocked",
        "quickly_sampled": "clocked",
        "clipped": "continuous",
        "zero": "constant",
    }
    text = tool.ok("t.csv", "--H", "20ms").stdout.splitlines()
    method = line["advice"]["method"]
    assert text[-4] == f"Advice at H = 20 ms: use {method}, and hold 'gear', 'toggle' and 'sampled'."
    assert text[-1].strip() == line["advice"]["command"]


def test_a_staircase_of_events_is_clocked_and_a_short_ramp_is_not(tool, write):
    rows = [[t + end, t * t] for t in range(30) for end in (0, 1)]
    assert natures(tool.lines(write("t.csv", ["u"], rows), "--H", "1")[0]) == {"u": "clocked"}
    rows = [[t, t] for t in range(5)]
    assert natures(tool.lines(write("t.csv", ["u"], rows), "--H", "1")[0]) == {"u": "continuous"}


def test_gaps_do_not_make_a_signal_clocked(tool, trace):
    signals = {"even": lambda r: "" if r % 2 else wave(r), "odd": lambda r: r if r % 2 else ""}
    assert set(natures(tool.lines(trace(signals), "--H", "20ms")[0]).values()) == {"continuous"}


@pytest.mark.parametrize("signal, why", [(lambda r: r // 700, "already suits"), (white(1), "less drift")])
def test_it_says_when_no_method_would_help(tool, trace, signal, why):
    [line] = tool.lines(trace({"u": signal}), "--H", "20ms")
    assert (line["advice"]["method"], line["advice"]["command"]) == ("zoh", None)
    text = tool.ok("t.csv", "--H", "20ms").stdout
    assert re.search(f"No method would help: .*{why}.*\n$", text) and "chopwrap" not in text


def test_the_command_keeps_names_as_words(tool, trace):
    names = ["a b", "it's $(touch x)", "x[1]", "-v;`y`"]
    signals = {"u": wave} | {name: lambda r, n=n: r // (500 + n) for n, name in enumerate(names)}
    [line] = tool.lines(trace(signals), "--H", "20ms", "--bounds", "u*=-1:1")
    assert shlex.split(line["advice"]["command"]) == [
        *"chopwrap IN.fmu -o OUT.fmu --method adaptive+balance".split(),
        *(word for name in names for word in ("--hold", name)),
        *("--bounds", "u*=-1:1"),
    ]


@pytest.mark.parametrize(
    "nature, signal",
    [
        ("noise", lambda r: (wave(r) + 0.1) - 0.1 - wave(r)),
        ("noise", lambda r: 293.15 + 6e-14 * (r > 900)),
        ("noise", lambda r: as_float(293.15 + 2e-5 * wave(r))),
        ("noise", scaled(1e-8, white(1))),
        ("noise", scaled(1e-3, white(2), offset=1e5)),
        ("noise", scaled(1e-16, walk(3))),
        ("continuous", scaled(1e-18, wave)),
        ("continuous", scaled(1e-3, wave, offset=1e9)),
        ("continuous", lambda r: 1e-9 * (wave(r) + 0.05 * white(r)(r))),
        ("continuous", scaled(1e-4, white(5))),
        ("few values", lambda r: 1e-15 * (r // 300 % 2)),
        ("few values", lambda r: 1e9 + (r > 900)),
    ],
)
def test_noise_is_told_from_a_small_signal(tool, trace, nature, signal):
    assert natures(tool.lines(trace({"u": wave, "x": signal}), "--H", "20ms")[0])["x"] == nature


def test_noise_is_judged_beside_signals_in_its_own_unit(tool, trace):
    signals = {"p [Pa]": scaled(1e7, wave), "dp [Pa]": scaled(0.1, white(1)), "x [m]": scaled(0.1, white(2))}
    [line] = tool.lines(trace(signals), "--H", "20ms")
    assert natures(line) == {"p": "continuous", "dp": "noise", "x": "continuous"}


def test_noise_decides_no_answer(tool, trace):
    signals = trace({"u": wave, "ground": scaled(1e-16, white(1))})
    last, alone = (tool.lines(signals, "--tolerance", "1%", *more)[-1] for more in ([], ["--signal", "u"]))
    assert last["largest_H"]["zoh"] and (last["largest_H"], last["advice"]) == (
        alone["largest_H"],
        alone["advice"],
    )
    assert "solver noise: 'ground'" in tool.ok(signals, "--tolerance", "1%").stdout


def test_aliases_count_once_and_share_a_row(tool, trace):
    def pulse(start):
        return lambda r: int(start <= r < start + 100)

    signals = {
        "a": wave,
        "early": pulse(200),
        "b": scaled(-1, wave),
        "late": pulse(600),
        "c": wave,
        "shifted": scaled(1, wave, offset=1),
        "nearly": lambda r: wave(r) + 1e-9 * (r == 1500),
        "gapped": lambda r: "" if r == 1500 else wave(r),
    }
    [line] = tool.lines(trace(signals), "--H", "20ms")
    aliases = {s["name"]: (s["alias_of"], s["negated"]) for s in line["signals"] if "alias_of" in s}
    assert aliases == {"b": ("a", True), "c": ("a", False)}
    text = tool.ok("t.csv", "--H", "20ms").stdout
    assert re.search(r"^a = -b \(\+1\) ", text, re.M) and not re.search("^[bc] ", text, re.M)
    totals = re.compile(r"^geometric mean +(.*)\nover 5 % worse +(.*)", re.M)
    without = tool.ok("t.csv", "--H", "20ms", "--exclude", "b", "--exclude", "c").stdout
    assert totals.search(text).groups() == totals.search(without).groups()


def test_other_bounds_part_an_alias(tool, trace):
    signals = trace({"a": wave, "b": scaled(-1, wave), "c": wave})
    [line] = tool.lines(signals, "--H", "20ms", "--bounds", "a=:1", "--bounds", "b=-1:")
    assert [signal.get("alias_of") for signal in line["signals"]] == [None, "a", None]
