"""Many traces, and many threads."""

import math
import os
import re
import subprocess
from pathlib import Path
from statistics import geometric_mean

import pytest


@pytest.fixture
def runs(waves):
    return [waves(f"run {i}.csv", rows=20_000 if i % 9 == 0 else 200 + i) for i in range(30)]


def test_each_trace_gets_a_row_with_its_own_totals(tool, runs):
    Path("bad.csv").write_text("time,u\n0,1\n1,2\n0,3\n")
    done = tool.run(*runs[:5], "bad.csv", *runs[5:], "--H", "10ms", "--threads", "3")
    assert done.returncode == 1 and done.stderr.startswith("chopreplay: bad.csv: ")
    table, count, totals, advice = done.stdout.split("\n\n")
    rows = [re.split(r"  +", line) for line in table.splitlines()[2:]]
    assert rows.pop(5) == ["bad.csv", "(failed)"]
    for run, row in zip(runs, rows, strict=True):
        alone = tool.ok(run, "--H", "10ms").stdout
        worst = re.split(r"  +", re.search(r"^b .*", alone, re.M)[0])[2]
        shares = re.split(r"  +", re.search(r"geometric mean +(.*)", alone)[1])
        assert row == [run.name, "2", worst, *shares, re.search(r"--method (\S+)", alone)[1]]
    assert count == "Summary: 30 of 31 traces replayed, 1 failed"
    assert totals.splitlines()[-1].split()[:4] == ["10", "ms", "30", "60"]
    assert advice.startswith("Advice for 30 traces at H = 10 ms: use ") and done.stdout.count("Advice") == 1


def test_a_long_folder_that_all_traces_share_is_left_out_of_their_rows(tool, waves):
    folder = Path("results " * 12)
    folder.mkdir()
    traces = [waves(f"{folder}/run{i}.csv") for i in (1, 2)]
    table = tool.ok(*traces, "--H", "10ms").stdout.split("\n\n")[0]
    assert [line.split()[0] for line in table.splitlines()[-2:]] == ["run1.csv", "run2.csv"]


def test_detail_prints_what_each_trace_would_alone(tool, runs):
    alone = "".join(tool.ok(run, "--H", "10ms").stdout + "\n" for run in runs[:4])
    assert tool.ok(*runs[:4], "--H", "10ms", "--detail").stdout.startswith(alone + "Summary: 4 of 4")


def test_the_totals_and_the_advice_weigh_every_signal_alike(tool, waves):
    traces = waves("one.csv", names="a"), waves("five.csv", names="abcde", rows=700)
    methods = ["--H", "20ms", "--method", "zoh,foh,adaptive+balance"]
    signals = [signal["methods"] for line in tool.lines(*traces, *methods) for signal in line["signals"]]

    def mean(method, measure):
        return 100 * geometric_mean(max(s[method][measure] / s["zoh"][measure], 1e-3) for s in signals)

    text = tool.ok(*traces, *methods).stdout
    assert float(re.search(r"20 ms +2 +6 +(\S+)", text)[1]) == pytest.approx(mean("foh", "l1"), rel=0.005)
    best = min(["foh", "adaptive+balance"], key=lambda method: mean(method, "drift"))
    assert f"use {best}." in text and f"least drift, {mean(best, 'drift'):.2g} %" in text


def test_a_signal_is_held_only_if_no_trace_would_predict_it(tool, write):
    def trace(path, names, *signals):
        return write(path, names, [[t, math.sin(t / 50), *(f(t) for f in signals)] for t in range(1000)])

    def switch(period):
        return lambda t: t // period % 2

    names = ["x", "the gear", "pedal", "lamp"]
    town = trace("town.csv", names, switch(70), switch(90), lambda t: 0)
    road = trace("road.csv", names, switch(110), lambda t: math.cos(t / 30), switch(130))
    other = trace("other.csv", ["y", "valve"], switch(70))
    text = tool.ok(town, road, "--H", "5", "--bounds", "x=-1:1").stdout
    assert ", and hold 2 signals." in text and text.endswith(
        " --hold lamp --hold 'the gear' --bounds x=-1:1\n"
    )
    text = tool.ok(town, other, "--H", "5").stdout
    assert "share no signal" in text and "--hold" not in text


def test_gnu_parallel_gives_the_lines_of_one_call(tool, runs):
    command = [
        "parallel",
        "--will-cite",
        "-k",
        "-q",
        tool.path,
        "{}",
        "--H",
        "5ms,10ms",
        "--json",
        "--threads",
        "1",
    ]
    home = {**os.environ, "PARALLEL_HOME": os.getcwd()}
    spread = subprocess.run([*command, ":::", *runs], capture_output=True, text=True, check=True, env=home)
    assert spread.stdout == tool.ok(*runs, "--H", "5ms,10ms", "--json").stdout
    assert spread.stdout.count("\n") == 60


def test_the_summary_names_the_trace_that_limits_H(tool, waves):
    slow, fast = waves("slow.csv", names="a"), waves("fast.csv", names="abcde")
    text = tool.ok(slow, fast, "--tolerance", "3%").stdout
    assert "  zoh allows H = 3 ms, set by fast.csv\n" in text and text.count("open loop") == 1
    allowed = tool.lines(fast, "--tolerance", "3%")[-1]["largest_H"]
    assert re.search(r"fast.csv +5 +" + " +".join(f"{1000 * H:g} ms" for H in allowed.values()), text)
    assert f"Advice for 2 traces at H = {1000 * max(allowed.values()):g} ms" in text


def test_traces_of_one_name_get_their_own_figures(tool, waves):
    os.mkdir("other")
    tool.ok(waves(names="a"), waves("other/waves.csv", names="a"), "--H", "10ms", "--plot", "p")
    assert sorted(map(str, Path("p").glob("*/*trace.svg"))) == [
        f"p/{i}-waves.csv/1-a-trace.svg" for i in (1, 2)
    ]


def test_no_output_depends_on_the_thread_count(tool, write):
    rows = [[t / 1000, t % 97 / 7, "" if t % 5000 == 77 else t % 13, t**0.5] for t in range(120_000)]
    traces = [write(name, ["a", "b", "c"], rows) for name in ("t.csv", "u.csv")]

    def outputs(threads):
        swept = tool.ok(*traces, "--H", "7ms,20ms,1s", "--json", "--threads", threads)
        tool.ok("t.csv", "--H", "50ms", "--steps", "s.csv", "--threads", threads)
        tool.ok("t.csv", "--H", "20ms,50ms,1s", "--report", "r.html", "--threads", threads)
        page = Path("r.html").read_text().replace(f"--threads {threads}", "")
        return swept.stdout, swept.stderr, Path("s.csv").read_text(), page

    assert outputs(1) == outputs(2) == outputs(7)
