"""Sweeps of H, and the choice of one."""

import os
import re
import resource

import pytest


@pytest.fixture
def ramp(write):
    """ZOH's mean error on this is H / 2 of its range, and foh's H^2 / 2, all from its first step."""
    return write("ramp.csv", ["flat", "ramp"], [[i / 1000, 7, i / 1000] for i in range(1001)])


def test_a_sweep_gives_the_lines_of_separate_runs(tool, waves):
    swept = tool.lines(waves(), "--H", "2.5ms:20ms")
    assert [line["H"] for line in swept] == [0.0025, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02]
    assert swept == [tool.lines("waves.csv", "--H", line["H"])[0] for line in swept]


def test_a_range_stops_at_the_length_of_the_trace(tool, waves):
    lines = tool.lines(waves(), "--H", "0.5:10")
    assert [line["H"] for line in lines] == [0.5, 0.7] and "stops before H = 1 s" in lines[0]["warnings"][0]


def test_the_largest_H_and_its_sentence(tool, ramp):
    arguments = [ramp, "--H", "2ms:200ms", "--method", "foh", "--method", "zoh", "--tolerance", "0.3%"]
    last = tool.lines(*arguments)[-1]
    assert last.pop("advice")["method"] == "adaptive+balance"
    assert last == {
        "schema": 1,
        "trace": "ramp.csv",
        "tolerance": 0.003,
        "largest_H": {"foh": 0.07, "zoh": 0.005},
        "largest_H_by_signal": {"flat": {"foh": 0.2, "zoh": 0.2}, "ramp": {"foh": 0.07, "zoh": 0.005}},
    }
    text = tool.ok(*arguments).stdout
    assert "foh allows H = 70 ms, 14 times ZOH's; 'ramp' limits it, with 0.500 % at 100 ms." in text
    assert text.count("open loop") == 1


def test_without_H_the_sweep_suits_the_trace(tool, ramp):
    *lines, last = tool.lines(ramp, "--tolerance", "0.003")
    assert (lines[0]["H"], lines[-1]["H"]) == (0.001, 0.1)
    assert last["largest_H"]["zoh"] == 0.005 and not any(line["warnings"] for line in lines)


def test_an_H_that_is_too_fine_to_judge_is_never_recommended(tool, ramp):
    last = tool.lines(ramp, "--H", "0.1ms,0.5ms,5ms", "--tolerance", "0.03%")[-1]
    assert last["largest_H"]["zoh"] is None and last["largest_H"]["foh"] == 0.005
    assert "too coarse to judge" in tool.ok(ramp, "--H", "0.1ms,0.5ms,5ms", "--tolerance", "0.03%").stdout


def test_a_lucky_large_H_does_not_count(tool, write):
    trace = write("square.csv", ["u"], [[t + end, t // 10 % 2] for t in range(100) for end in (0, 1)])
    *lines, last = tool.lines(trace, "--H", "2,7,10", "--method", "zoh", "--tolerance", "1%")
    assert [line["signals"][0]["methods"]["zoh"]["l1"] > 0 for line in lines] == [False, True, False]
    assert last["largest_H"] == {"zoh": 2}


def test_the_signals_that_hold_H_back_come_first(tool, waves):
    trace = waves(names=[f"s{s}" for s in range(12)])
    text = tool.ok(trace, "--tolerance", "5%", "--method", "zoh").stdout
    rows = re.findall(r"^(s\d+) +(\d+) ms$", text, re.M)
    own = tool.lines(trace, "--tolerance", "5%", "--method", "zoh")[-1]["largest_H_by_signal"]
    assert len(rows) == 10 and "10 of 12 signals" in text and "s0" not in dict(rows)
    assert [int(H) / 1000 for _, H in rows] == [own[name]["zoh"] for name, _ in rows]
    assert [own[name]["zoh"] for name, _ in rows] == sorted(H["zoh"] for H in own.values())[:10]


@pytest.mark.skipif(os.environ["SANITIZE"] != "none", reason="a sanitizer needs more memory")
def test_a_sweep_of_many_signals_stays_within_memory(tool, write):
    """All at once, these would take 400 MB."""

    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (150 << 20, 150 << 20))

    rows = [[t, *((t + s) % 17 for s in range(8000))] for t in range(40)]
    trace = write("wide.csv", [f"s{s}" for s in range(8000)], rows)
    arguments = [trace, "--tolerance", "20%", "--threads", "1"]
    assert "8000 signals" in tool.ok(*arguments, preexec_fn=limit).stdout
    assert "temporary file" in tool.refusal(1, *arguments, env={**os.environ, "TMPDIR": "missing"})


def test_the_ends_of_a_narrow_sweep_read_differently(tool, waves):
    assert "from 10 ms to 10.000001 ms" in tool.ok(waves(), "--H", "10ms:10.000001ms").stdout
