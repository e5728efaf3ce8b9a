"""Many traces, and many threads."""

import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def runs(waves):
    return [waves(f"run {i}.csv", rows=20_000 if i % 9 == 0 else 200 + i) for i in range(30)]


def test_results_come_in_order_past_a_bad_trace_and_end_in_a_summary(tool, runs):
    Path("bad.csv").write_text("time,u\n0,1\n1,2\n0,3\n")
    done = tool.run(*runs[:5], "bad.csv", *runs[5:], "--H", "10ms", "--threads", "3")
    assert done.returncode == 1 and done.stderr.startswith("chopreplay: bad.csv: ")
    alone = "".join(tool.ok(run, "--H", "10ms").stdout + "\n" for run in runs)
    assert done.stdout.startswith(alone + "Summary: 30 of 31 traces replayed, 1 failed\n")
    assert done.stdout.splitlines()[-1].split()[:4] == ["10", "ms", "30", "60"]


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
        return swept.stdout, swept.stderr, Path("s.csv").read_text()

    assert outputs(1) == outputs(2) == outputs(7)
