"""The command line and the table."""

import os
import pty
import re
import subprocess
import time

import pytest


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ("--H 1ms", "name a trace"),
        ("t.csv", "--H"),
        ("t.csv --H", "needs a value"),
        ("t.csv --H 0", "above zero"),
        ("t.csv --H 2,5ms", "ambiguous"),
        ("t.csv --H 1ms --H 2ms", "twice"),
        ("t.csv --H 1ms --method poly:2,2", "longer than the degree"),
        ("t.csv --H 1ms --sig a", "no option '--sig'"),
        ("t.csv --H 1ms -x", "no option '-x'"),
        ("t.csv --H 1ms --bounds a=2:1", "exceeds"),
        ("t.csv --H 1ms --bounds a", "NAME=LOW:HIGH"),
        ("t.csv --tolerance 5", "0.1%"),
        ("t.csv --H 1ms --threads 0", "from 1"),
        ("t.csv --H 1ms --time-unit days", "time unit"),
        ("t.csv --H 1ms --plot-format gif", "svg"),
        ("t.csv --H 1ms --steps --json", "needs a path"),
        ("t.csv --H 1ms,2ms --steps s.csv", "one H"),
        ("t.csv --H 1ms --method foh,", "no method"),
        ("t.csv --H 1ms --layout tall", "transposed"),
        ("t.csv --list --steps s.csv", "replays nothing"),
        ("- - --H 1ms", "only once"),
    ],
)
def test_bad_usage(tool, arguments, says):
    assert says in tool.refusal(2, *arguments.split())


def test_help_and_the_man_page_cover_the_same_options(tool):
    with open(os.environ["SOURCE_ROOT"] + "/tools/chopreplay/chopreplay.1") as page:
        documented = set(re.findall(r"--[\w-]+", page.read().replace("\\-", "-")))
    assert set(re.findall(r"--[\w-]+", tool.ok("--help").stdout)) == documented
    assert re.fullmatch(r"chopreplay \d+\.\d+\.\d+\n", tool.ok("--version").stdout)


def test_signals_by_name_or_pattern_in_the_files_order(tool, waves):
    trace = waves(names=["x[1]", "x*", "xé", "y", "x1"])

    def chosen(*names):
        [report] = tool.lines(trace, "--H", "10ms", *(f"--signal={name}" for name in names))
        return [signal["name"] for signal in report["signals"]]

    assert chosen("y", "x[1]", "y") == ["x[1]", "y"]
    assert chosen("x*") == ["x*"]
    assert chosen("x?") == ["x*", "xé", "x1"]
    assert chosen("*[*") == ["x[1]"]
    assert "did you mean 'y'" in tool.refusal(1, trace, "--H", "10ms", "--signal", "Y")


def test_signals_are_listed_and_excluded(tool, waves):
    trace = waves(names=["speed [m/s]", "x1", "x2"])
    assert tool.ok(trace, "--list").stdout == "speed\tm/s\nx1\nx2\n"
    assert tool.ok(trace, trace, "--list", "--exclude", "x?").stdout == "waves.csv\tspeed\tm/s\n" * 2
    assert tool.lines(trace, "--list", "--signal", "x1")[0]["signals"] == [{"name": "x1", "unit": ""}]
    [report] = tool.lines(trace, "--H", "10ms", "--signal", "x*", "--exclude", "x1")
    assert [signal["name"] for signal in report["signals"]] == ["x2"]
    assert "did you mean 'speed'" in tool.refusal(1, trace, "--H", "10ms", "--exclude", "sped")
    assert "cannot open" in tool.refusal(1, "absent.csv", "--list")


def test_one_option_takes_several_methods(tool, waves):
    methods = ["poly:2,5,1/2", "foh", "choptrey:window=8,cliff=off", "zoh+balance"]
    [report] = tool.lines(waves(), "--H", "10ms", "--method", ",".join(methods), "--method", "foh")
    assert list(report["signals"][0]["methods"]) == methods


def test_the_table_compares_with_zoh_even_if_it_was_not_asked_for(tool, write):
    trace = write("t.csv", ["ramp", "flat"], [[t, t, 1] for t in range(11)])
    text = tool.ok(trace, "--H", "1", "--method", "foh").stdout
    assert re.search(r"^ramp +0\.5 +5\.00 % +10\.0 % +foh$", text, re.M)
    assert re.search(r"^flat +0 +- +- +\(constant\)$", text, re.M)


def test_of_many_signals_the_table_shows_the_worst_and_how_to_see_the_rest(tool, waves):
    trace = waves(names=[f"s{i}" for i in range(30)])
    text = tool.ok(trace, "--H", "5ms").stdout
    assert set(re.findall(r"^s(\d+) ", text, re.M)) == {str(i) for i in range(10, 30)}
    assert "--signal '*'" in text and re.search(r"take +\d+\.\d % #+", text)
    assert len(re.findall(r"^s\d+ ", tool.ok(trace, "--H", "5ms", "--signal", "*").stdout, re.M)) == 30


def test_a_pipe_gives_the_files_result(tool, waves):
    [piped] = tool.lines("-", "--H", "10ms", input=waves().read_text())
    assert {**piped, "trace": "waves.csv"} == tool.lines("waves.csv", "--H", "10ms")[0]


def test_a_long_run_shows_progress_on_a_terminal(tool):
    ours, theirs = pty.openpty()
    command = [tool.path, "-", "--H", "10"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=theirs
    ) as process:
        process.stdin.write(b"time,u\n" + b"".join(b"%d,1\n" % t for t in range(100_000)))
        time.sleep(0.6)
        process.stdin.write(b"".join(b"%d,1\n" % t for t in range(100_000, 400_000)))
    os.close(theirs)
    assert re.search(rb"\r\d+ rows", os.read(ours, 4096))


@pytest.mark.parametrize("signals, rows, H", [(1, 70_000, "25us"), (2000, 20, "1us")])
def test_a_mistaken_unit_is_refused_however_long_or_wide_the_trace(tool, waves, signals, rows, H):
    trace = waves(names=[f"s{s}" for s in range(signals)], rows=rows)
    assert "check the unit" in tool.refusal(1, trace, "--H", H)


def test_long_steps_at_the_start_are_no_mistaken_unit(tool, write):
    rows = [[t, *[t] * 2000] for t in [0, *range(9000, 9200)]]
    (line,) = tool.lines(write("t.csv", [f"s{s}" for s in range(2000)], rows), "--H", "1s", "--method", "zoh")
    assert line["steps"] == 9199
