"""chopsim as its users meet it."""

import csv
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from chopsim import results, run

ROOT = Path(os.environ["SOURCE_ROOT"])
CAR = ["quarter-car", "--H", "10ms", "--duration", "0.5"]
needs_gnuplot = pytest.mark.skipif(not shutil.which("gnuplot"), reason="no gnuplot")


def read_csv(path):
    with open(path) as file:
        return list(csv.reader(file))


def test_json_has_a_line_for_each_step_and_method():
    lines = results(*CAR, "--H", "10ms,5ms", "--method", "zoh", "--method", "poly:1,3,1/2")
    assert [(line["H"], line["method"]) for line in lines] == [
        (H, method) for H in (0.005, 0.01) for method in ("zoh", "poly:1,3,1/2")
    ]
    for line in lines:
        assert (line["schema"], line["model"], line["diverged"]) == (1, "quarter-car", False)
        assert line["seconds"] > 0 and line["solver_steps"] > 0 and line["events"] == 0
        assert {s["name"] for s in line["signals"]} >= {"chassis.z", "chassis.v", "wheel.F"}


def test_the_table_shows_the_numbers_of_the_json():
    (line,) = results(*CAR, "--method=foh", "--signal=chassis.z")
    signal = line["signals"][0]
    table = run(*CAR, "--method=foh").stdout
    assert re.search(rf"foh +{signal['max']:.3e} +{signal['mean']:.3e}", table)
    assert "chassis.z [m]" in table and "wheel.z" not in table


def test_the_errors_are_those_between_the_two_traces(tmp_path):
    (line,) = results(*CAR, "--method=zoh", "--signal=chassis.z", "--out", tmp_path / "run.csv")
    assert run(*CAR, "--reference", "--signal=chassis.z", "--out", tmp_path / "truth.csv").returncode == 0
    got, truth = read_csv(tmp_path / "run.csv"), read_csv(tmp_path / "truth.csv")
    assert got[0] == truth[0] == ["time [s]", "chassis.z [m]"]
    assert [row[0] for row in got[1:]] == [f"{k / 100:g}" for k in range(51)]
    pairs = [(float(a[1]), float(b[1])) for a, b in zip(got[1:], truth[1:], strict=True)]
    signal = line["signals"][0]
    assert signal["max"] == max(abs(a - b) for a, b in pairs)
    assert signal["er_percent"] == pytest.approx(100 * sum(abs(a / b - 1) for a, b in pairs[1:]) / 50)


def test_several_methods_share_a_trace_and_a_slow_part_leaves_gaps(tmp_path):
    arguments = ["--method=zoh", "--method=poly:1,2", "--signal=*.z", "--multirate=ch*=2"]
    assert run(*CAR, *arguments, "--out", tmp_path / "run.csv").returncode == 0
    header, _, odd, even = read_csv(tmp_path / "run.csv")[:4]
    assert header[1:] == [f"{m}/{p}.z [m]" for m in ("zoh", "poly:1,2") for p in ("wheel", "chassis")]
    assert [bool(cell) for cell in odd] == [True, True, False, True, False]
    assert all(even)


@pytest.mark.parametrize(
    ("arguments", "latest"),
    [
        (["oscillator", "--H=50ms", "--method=zoh"], 10),
        (["engine", "--H=5ms", "--duration=0.1", "--method=soh"], 0.1),
    ],
)
def test_a_diverged_run_has_a_time_and_no_errors(arguments, latest, tmp_path):
    (line,) = results(*arguments, "--out", tmp_path / "run.csv")
    assert line["diverged"] and 0 < line["diverged_at"] < latest
    assert all(s["max"] is s["mean"] is s["er_percent"] is None for s in line["signals"])
    assert float(read_csv(tmp_path / "run.csv")[-1][0]) == pytest.approx(line["diverged_at"], abs=line["H"])
    assert "diverged at" in run(*arguments).stdout


@pytest.mark.parametrize("scheme", [[], ["--sequential"], ["--multirate=cyl?=2", "--multirate=control=3"]])
def test_threads_change_no_digit_of_the_trace(scheme, tmp_path):
    traces = set()
    for threads in (1, 2, 6):
        arguments = ["--H=100us", "--duration=30ms", "--method=adaptive+balance", f"--threads={threads}"]
        (line,) = results("engine", *arguments, *scheme, "--out", tmp_path / "run.csv")
        assert not line["diverged"]
        traces.add((tmp_path / "run.csv").read_text())
    assert len(traces) == 1


def test_the_unsplit_model_at_another_tolerance_is_scored():
    loose, tight = (results(*CAR, "--reference", f"--rtol={r}", "--solver=bdf")[0] for r in (1e-4, 1e-8))
    assert (loose["method"], loose["solver"], loose["rtol"]) == ("unsplit", "bdf", 1e-4)
    assert loose["signals"][0]["mean"] > 100 * tight["signals"][0]["mean"] > 0


@needs_gnuplot
@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        ("oscillator --H 10ms,50ms --method zoh", ["mass1.x-10000us", "mass1.x-50000us", "mass1.x-sweep"]),
        ("oscillator --H 1s --method zoh", ["mass1.x-1000000us"]),
        (
            "quarter-car --H 0.7ms,50ms --duration 0.1",
            ["chassis.z-700us", "chassis.z-50000us", "chassis.z-sweep"],
        ),
        (
            "quarter-car --H 0.2ms,0.3ms --duration 3ms",
            ["chassis.z-200us", "chassis.z-300us", "chassis.z-sweep"],
        ),
        ("oscillator --H auto --duration 1", ["mass1.x-auto", "steps"]),
        ("oscillator --H 1ms --duration 1 --no-score", ["mass1.x-1000us"]),
        ("quarter-car --tolerance 1% --duration 1", ["chassis.z-sweep"]),
        ("oscillator --reference --duration 1", ["mass1.x-1000us"]),
        (
            "engine --H 1ms,2ms --duration 4ms --method zoh --signal control.waste_gate",
            ["control.waste_gate-1000us", "control.waste_gate-2000us"],
        ),
    ],
)
def test_figures_come_with_their_scripts(arguments, names, tmp_path):
    done = run(*arguments.split(), "--plot", tmp_path / "new")
    assert (done.returncode, done.stderr) == (0, "")
    stems = [f"{arguments.split()[0]}-{name}" for name in names]
    assert set(os.listdir(tmp_path / "new")) == {stem + end for stem in stems for end in (".gp", ".svg")}
    assert all("</svg>" in (tmp_path / "new" / f"{stem}.svg").read_text() for stem in stems)


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        ("--H 10ms,20ms --method zoh,foh", "At H = 10 ms, foh has the least error"),
        ("--tolerance 1% --method foh", "Use foh at H = "),
        ("--H 50ms --tolerance 1e-6", "No run kept the tolerance"),
        ("--H auto", "adaptive+balance kept the tolerance in "),
        ("--H 10ms --no-score", "with no run to score"),
        ("--reference", "with no run to score"),
    ],
)
def test_the_page_opens_with_the_answer(arguments, answer, tmp_path):
    done = run("quarter-car", "--duration=1", *arguments.split(), "--report", tmp_path / "page.html")
    assert done.returncode == 0 and answer in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(
    "model", ["engine --duration=0.05", "quarter-car", "quarter-car-stiff", "oscillator"]
)
def test_step_control_keeps_the_tolerance_on_our_models(model):
    (line,) = results(*model.split(), "--H=auto", "--tolerance=0.5%", "--solver=rk")
    assert line["kept"] and line["steps"] < 3000 and line["longest_step"] > 10 * line["shortest_step"]


def test_the_largest_step_keeps_the_tolerance_and_the_next_does_not():
    car = ["quarter-car", "--duration=1", "--signal=chassis.z", "--method=foh", "--tolerance=0.1%"]
    *tried, answer = results(*car)
    H = answer["largest_H"]["foh"]
    errors = {line["H"]: line["signals"][0] for line in tried if line["method"] == "foh"}
    kept, missed = errors[H], errors[min(longer for longer in errors if longer > H)]
    assert kept["mean"] <= 0.001 * kept["range"] and missed["mean"] > 0.001 * missed["range"]
    times = answer["times_fewer_steps"]["foh"]
    assert re.search(rf"\nfoh +{H * 1e3:g} ms +{int(1 / H)} +{times:.3g} ", run(*car).stdout)


def test_a_run_that_is_not_scored_has_the_same_rows(tmp_path):
    (line,) = results(*CAR, "--method=foh", "--no-score", "--out", tmp_path / "plain.csv")
    results(*CAR, "--method=foh", "--out", tmp_path / "scored.csv")
    assert (tmp_path / "plain.csv").read_text() == (tmp_path / "scored.csv").read_text()
    assert line["steps"] == 50 and line["signals"][0]["mean"] is line["unsplit_seconds"] is None


def test_a_run_may_have_over_a_million_steps():
    arguments = ["--H=1us", "--duration=1.01", "--method=zoh", "--solver=rk", "--no-score"]
    assert results("quarter-car", *arguments)[0]["steps"] == 1010000


def test_the_engine_takes_its_cylinders_and_projects_its_critical_path():
    engine = ["engine", "--cylinders=6", "--H=250us", "--duration=10ms", "--method=foh", "--solver=rk"]
    (plain,), (line,) = results(*engine), results(*engine, "--critical-path")
    assert (line["cylinders"], line["solver"], line["restarts"]) == (6, "rk", 0)
    assert line["critical_path_seconds"] > 0 and "critical_path_seconds" not in plain
    assert line["signals"] == plain["signals"] and "cyl6.pressure" in {s["name"] for s in line["signals"]}
    assert "projection" in run(*engine, "--critical-path").stdout


def test_without_gnuplot_the_trace_is_still_written(tmp_path):
    done = run(
        *CAR, "--out", tmp_path / "run.csv", "--plot", tmp_path, env={**os.environ, "PATH": str(tmp_path)}
    )
    assert done.returncode == 1 and "gnuplot" in done.stderr
    assert len(read_csv(tmp_path / "run.csv")) == 52


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        ("", "name a model"),
        ("truck --H 1ms", "quarter-car-stiff"),
        ("engine oscillator --H 1ms", "one model"),
        ("engine", "--H"),
        ("engine --H", "needs a value"),
        ("engine --H soon", "soon"),
        ("engine --H 250", "too long"),
        ("engine --H 1e-300", "too many"),
        ("engine --H 0.01ns --json", "too many values"),
        ("engine --H 1ms --multirate airpath=600", "too long"),
        ("engine --H 1ms --method best", "best"),
        ("engine --H 1ms --signal nothing", "no signal"),
        ("engine --H 1ms --multirate turbo=2", "airpath"),
        ("engine --H 1ms --multirate airpath=1.5", "PART=N"),
        ("engine --H 1ms --threads 0", "--threads"),
        ("engine --H 1ms --rtol nan", "--rtol"),
        ("engine --H 1ms --solver euler", "adams"),
        ("engine --H 1ms --out=", "empty"),
        ("engine --H 1ms --plot-format png", "--plot"),
        ("engine --H 1ms,2ms --out x.csv", "one H"),
        ("engine --reference --method zoh", "unsplit"),
        ("engine --H 1ms --cylinders 17", "1 to 16"),
        ("oscillator --H 1ms --cylinders 2", "for the engine"),
        ("oscillator --H 1ms --set mass1.k=3", "for FMUs"),
        ("engine --H 1ms --min-step 1us", "--H auto"),
        ("engine --H auto --min-step 2ms --max-step 1ms", "longer"),
        ("engine --H auto --multirate airpath=2", "even steps"),
        ("engine --H auto --method zoh,foh --out x.csv", "one method"),
        ("engine --tolerance 1% --no-score", "--no-score"),
        ("engine --tolerance 1% --out x.csv", "one H"),
        ("engine --tolerance 0", "tolerance"),
        ("engine --reference --H auto", "--reference"),
        ("engine --fast", "--fast"),
        ("engine -xy", "-xy"),
    ],
)
def test_bad_usage_gets_one_line(arguments, hint, tmp_path):
    done = run(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.count("\n") == 1 and hint in done.stderr
    assert not os.listdir(tmp_path)


def test_a_path_that_cannot_be_written_fails_before_the_run(tmp_path):
    (tmp_path / "file").touch()
    for option in ("--out", "--plot"):
        done = run(*CAR, option, tmp_path / "file" / "below")
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)


def test_a_full_disk_is_a_failure():
    assert run(*CAR, "--out", "/dev/full").returncode == 1
    with open("/dev/full", "w") as full:
        assert (
            subprocess.run([os.environ["CHOPSIM"], *CAR], stdout=full, stderr=subprocess.PIPE).returncode == 1
        )


def test_every_option_is_in_the_manual_and_the_docs():
    options = set(re.findall(r"--[A-Za-z][\w-]*", run("--help").stdout))
    manual = (ROOT / "tools/chopsim/chopsim.1").read_text().replace("\\-", "-")
    docs = (ROOT / "docs/chopsim.md").read_text()
    assert len(options) > 10
    assert [o for o in options if o not in manual or o not in docs] == []
    assert re.fullmatch(r"chopsim \d+\.\d+\.\d+\n", run("--version").stdout)


def test_the_example_trace_is_what_its_script_makes():
    shipped = ROOT / "data/traces/engine.csv"
    assert shipped.stat().st_size < 3e6
    script = ["sh", ROOT / "data/traces/engine.sh", os.environ["CHOPSIM"]]
    made = list(
        csv.reader(subprocess.run(script, capture_output=True, text=True, check=True).stdout.splitlines())
    )
    kept = read_csv(shipped)
    assert made[0] == kept[0] and len(made) == len(kept)
    # Another libm rounds differently, so the last digits may differ.
    for new, old in zip(zip(*made[1:], strict=True), zip(*kept[1:], strict=True), strict=True):
        scale = sum(abs(float(cell)) for cell in old)
        assert sum(abs(float(a) - float(b)) for a, b in zip(new, old, strict=True)) < 1e-6 * scale
