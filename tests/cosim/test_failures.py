"""FMUs that go wrong end their own run, and nothing else."""

import json
import os
import pty
import signal
import subprocess
import time
from pathlib import Path

import pytest
from chopsim import read_trace, run
from gadget import FAULTS, pair


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """TMPDIR, which must end empty."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    yield folder
    assert not os.listdir(folder)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("fault", "cause"), [("crash", "crashed"), ("exit", "exit(3)"), ("error", "fmi2DoStep")]
)
def test_a_fault_is_named_and_the_rows_before_it_are_kept(fault, cause, threads, tmp_path, scratch):
    faulty = pair(tmp_path, "cs", fault=FAULTS[fault], fault_time=2.5)
    done = run(*faulty, "--H=0.5", "--method=zoh", f"--threads={threads}", "--out", tmp_path / "run.csv")
    assert done.returncode == 1 and done.stderr.count("\n") == 1
    assert all(part in done.stderr for part in ("b at t = 2.5 s", cause, "valve 7 is stuck"))
    assert "failed at 2.5 s" in done.stdout
    assert read_trace(tmp_path / "run.csv")["time"] == [0, 0.5, 1, 1.5, 2, 2.5]


def test_a_sweep_goes_on_after_a_crash(tmp_path, scratch):
    faulty = pair(tmp_path, "cs", fault=FAULTS["crash"], fault_time=1, fault_step=0.4)
    done = run(*faulty, "--H=0.1,0.5", "--method=zoh,foh", "--json")
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    # A prediction is delivered in two parts, which are short enough.
    assert [line["failed"] for line in lines] == [False, False, True, False]
    assert done.returncode == 1 and lines[2]["ended_at"] == 1 and "crashed" in lines[2]["cause"]
    assert lines[2]["signals"][0]["mean"] is None and lines[3]["signals"][0]["mean"] > 0


def test_an_output_that_is_not_a_number_is_divergence(tmp_path, scratch):
    done = run(*pair(tmp_path, "cs", fault=FAULTS["nan"], fault_time=3), "--H=0.5", "--method=zoh", "--json")
    assert done.returncode == 0 and "b.x is not finite" in done.stderr
    assert json.loads(done.stdout)["diverged_at"] == 3.5


def test_a_crash_after_the_last_step_costs_no_result(tmp_path, scratch):
    done = run(*pair(tmp_path, "cs", fault=FAULTS["crash when freed"]), "--H=0.5", "--method=zoh", "--json")
    assert done.returncode == 0 and "after its run had ended, b" in done.stderr
    assert json.loads(done.stdout)["signals"][0]["mean"] > 0


def test_what_an_fmu_prints_stays_out_of_the_results(tmp_path, scratch):
    done = run(
        *pair(tmp_path, "cs", fault=FAULTS["chatter"]), "--H=5", "--method=zoh", "--no-score", "--json"
    )
    assert json.loads(done.stdout)["steps"] == done.stderr.count("chatter") == 4


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_an_fmu_that_hangs(number, tmp_path, scratch):
    faulty = pair(tmp_path, "cs", fault=FAULTS["hang"], fault_time=1)
    command = [os.environ["CHOPSIM"], *faulty, "--H=0.5", "--out", tmp_path / "run.csv"]
    # A shell starts a job in the background with SIGINT ignored, which chopsim would respect.
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        child = int(process.stderr.readline().split()[-1])
        process.send_signal(number)
        assert process.wait(60) == -number
    deadline = time.monotonic() + 60
    while is_running(child) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not is_running(child)
    assert sorted(os.listdir(tmp_path)) == ["cs.fmu", "scratch"]


def test_a_terminal_shows_progress(tmp_path, scratch):
    screen, terminal = pty.openpty()
    command = [os.environ["CHOPSIM"], *pair(tmp_path, "cs"), "--H=1ns", "--no-score"]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = os.read(screen, 200).decode()
        process.terminate()
    os.close(screen)
    assert shown.startswith("\radaptive+balance, H = 1 ns: 0 %, t = ")


def test_a_failed_write_stops_a_long_run(tmp_path, scratch):
    done = run(*pair(tmp_path, "cs"), "--H=1ns", "--no-score", "--out=/dev/full")
    assert done.returncode == 1 and done.stderr.count("\n") == 1 and "/dev/full" in done.stderr


def test_an_fmu_is_never_replaced_by_an_output(tmp_path, scratch):
    done = run(*pair(tmp_path, "cs"), "--H=1", "--out", tmp_path / "cs.fmu")
    assert done.returncode == 1 and (tmp_path / "cs.fmu").read_bytes().startswith(b"PK")
