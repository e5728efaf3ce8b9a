"""Output files: whole or absent, and with users' text kept as text."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

AWKWARD = [
    "=1+1 `touch made`",
    "a_b^2 'x' \"y\" <i>../@z",
    "</script><b>&amp;",
    "-x\\n\\101;@y",
    "esc\x1b[31m\u202e",
    "+温度 {/=30 x} %s $1",
]


def files():
    return sorted(os.listdir())


def test_step_rows_are_in_order_and_add_up(tool, write, read_csv):
    trace = write("t.csv", ["a", "b"], [[10, 0, 5], [11, 1, 5], [12, 3, 5], [12.5, 4, 5]])
    tool.ok(trace, "--H", "1", "--method", "poly:1,2,1/2", "--method", "zoh", "--steps", "s.csv")
    lines = Path("s.csv").read_text().splitlines()
    assert (
        lines[0] == "step,time,signal,method,sample,context,functional,degree,frame,omega,predicted,actual,l1"
    )
    assert lines[9:11] == ['2,12,a,"poly:1,2,1/2",3,,,1,2,0.5,4,4,0', "2,12,a,zoh,3,,,0,1,,3,4,0.25"]
    assert [row["step"] + row["signal"] for row in read_csv("s.csv")[::2]] == [
        "0a",
        "0b",
        "1a",
        "1b",
        "2a",
        "2b",
    ]


def test_a_signal_that_is_left_out_has_no_step_rows(tool, write, read_csv):
    rows = [[t, t, "inf" if t == 40 else t, t] for t in range(50)]
    tool.ok(write("t.csv", ["a,1", "a", "a2"], rows), "--H", "5", "--method", "zoh", "--steps", "s.csv")
    assert [row["signal"] for row in read_csv("s.csv")] == ["a,1", "a2"] * 10
    assert files() == ["s.csv", "t.csv"]


def test_bad_input_harms_no_earlier_output(tool, waves):
    trace = waves(rows=30_000)
    trace.write_text(trace.read_text().replace("\n29.0,", "\n2.0,"))
    Path("s.csv").write_text("earlier")
    message = tool.refusal(1, trace, "--H", "10ms", "--steps", "s.csv", "--report", "r.html", "--plot", "p")
    assert "waves.csv" in message and "29002" in message
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


@pytest.mark.parametrize("option", ["--steps", "--report"])
def test_an_input_is_never_replaced(tool, waves, option):
    before = waves().read_text()
    os.symlink("waves.csv", "alias")
    assert "is an input" in tool.refusal(1, "waves.csv", "--H", "10ms", option, "alias")
    with open("waves.csv") as file:
        assert "is an input" in tool.refusal(1, "-", "--H", "10ms", option, "waves.csv", stdin=file)
    assert Path("waves.csv").read_text() == before


@pytest.mark.parametrize("H", ["1ms", "50ms"])
def test_a_failed_write_leaves_nothing(tool, waves, H):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    Path("s.csv").write_text("earlier")
    assert "cannot write s.csv: File too large" in tool.refusal(
        1, waves(), "--H", H, "--steps", "s.csv", preexec_fn=limit
    )
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


def test_a_full_or_closed_standard_output_is_an_error(tool, waves):
    reading, writing = os.pipe()
    os.close(reading)
    for out in (os.open("/dev/full", os.O_WRONLY), writing):
        done = tool.run(waves(), "--H", "10ms", stdout=out)
        assert done.returncode == 1 and "cannot write to standard output" in done.stderr


def test_with_standard_output_closed_the_table_goes_into_no_file(tool, waves):
    arguments = [waves(), "--H", "10ms", "--report", "r.html", "--steps", "s.csv"]
    done = tool.run(*arguments, stdout=None, preexec_fn=lambda: os.close(1))
    assert done.returncode == 1 and "cannot write to standard output" in done.stderr
    assert Path("r.html").read_text().startswith("<!DOCTYPE") and "waves" not in Path("s.csv").read_text()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_nothing(tool, waves, number):
    text = waves(rows=100_000).read_bytes()
    Path("s.csv").write_text("earlier")
    command = [tool.path, "-", "--H", "10ms", "--steps", "s.csv"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        process.stdin.write(text)
        process.stdin.flush()
        while len(files()) < 3 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait() == -number
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


def test_names_stay_text_in_the_terminal_json_and_cells(tool, waves, read_csv):
    trace = waves(names=AWKWARD)
    [report] = tool.lines(trace, "--H", "100ms", "--method", "zoh", "--steps", "s.csv")
    assert [signal["name"] for signal in report["signals"]] == AWKWARD
    cells = [row["signal"] for row in read_csv("s.csv")[: len(AWKWARD)]]
    assert cells == ["'" + name if name[0] in "=+-@" else name for name in AWKWARD]
    text = tool.ok(trace, "--H", "100ms").stdout
    assert "esc\\x1b[31m\\u202e" in text and "\x1b" not in text
