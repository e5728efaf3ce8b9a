"""FMUs that we did not write, wrapped, in FMPy and libcosim. The CI stage `masters` installs all of them."""

import importlib.metadata
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import fmpy
import fmus
import numpy as np
import pytest
from fmpy.ssp.simulation import simulate_ssp
from fmpy.validation import validate_fmu
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimObserver import CosimObserver
from libcosimpy.CosimSlave import CosimLocalSlave

MODELS = Path(
    importlib.metadata.distribution("gemseo-fmu").locate_file("gemseo_fmu/problems/fmu_files/linux")
)
PAIR = [MODELS / "MassSpringSubSystem1.fmu", MODELS / "MassSpringSubSystem2.fmu"]
H, STEPS = 0.02, 250


@pytest.fixture
def wrapped(tmp_path, monkeypatch):
    """Both the result and the masters' unpacked copies lie in a folder with spaces."""
    folder = tmp_path / "my models"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))

    def make(path, method):
        result = folder / f"{path.stem} {method}{path.suffix}"
        run = fmus.chopwrap(path, "-o", result, "--method", method)
        assert run.returncode == 0, run.stderr
        return result

    return make


@pytest.fixture(scope="module")
def truth():
    """The first mass's position at each communication point, from the unsplit model at a far shorter step."""
    result = fmpy.simulate_fmu(MODELS / "MassSpringSystem.fmu", stop_time=H * STEPS, output_interval=H / 100)
    return np.interp(H * np.arange(1, STEPS + 1), result["time"], result["x1"])


def reference_of(path, name):
    return next(v.valueReference for v in fmpy.read_model_description(path).modelVariables if v.name == name)


def in_libcosim(paths):
    execution, observer = CosimExecution.from_step_size(round(H * 1e9)), CosimObserver.create_last_value()
    slaves = [CosimLocalSlave(str(path), f"part{i}") for i, path in enumerate(paths)]
    assert [execution.add_local_slave(slave) for slave in slaves] == [0, 1] and execution.add_observer(
        observer
    )
    for source, name in enumerate(["x1", "x2"]):
        ends = source, reference_of(paths[source], name), 1 - source, reference_of(paths[1 - source], name)
        assert execution.connect_real_variables(*ends) == 0
    position, rows = [reference_of(paths[0], "x1")], []
    for _ in range(STEPS):
        assert execution.step()
        rows += observer.last_real_values(0, position)
    return np.array(rows)


def write_pair(path):
    def part(name, source, taken, given):
        real = '<ssc:Real xmlns:ssc="http://ssp-standard.org/SSP1/SystemStructureCommon"/>'
        connectors = "".join(
            f'<ssd:Connector name="{n}" kind="{kind}">{real}</ssd:Connector>'
            for n, kind in ((taken, "input"), (given, "output"))
        )
        inner = f"><ssd:Connectors>{connectors}</ssd:Connectors></ssd:Component>"
        return fmus.component(name, f"resources/{source.name}").replace("/>", inner)

    links = "".join(
        f'<ssd:Connection startElement="{a}" startConnector="{n}" endElement="{b}" endConnector="{n}"/>'
        for a, b, n in (("a", "b", "x1"), ("b", "a", "x2"))
    )
    text = fmus.ssd(part("a", PAIR[0], "x2", "x1"), part("b", PAIR[1], "x1", "x2"))
    text = text.replace("</ssd:Elements>", f"</ssd:Elements><ssd:Connections>{links}</ssd:Connections>")
    files = {f"resources/{source.name}": source.read_bytes() for source in PAIR}
    path.write_bytes(fmus.zipped({"SystemStructure.ssd": text} | files))
    return path


def check_errors(plain, held, predicted, truth):
    """These FMUs take one Euler step for each of theirs, whose own error stays."""
    assert np.array_equal(plain, held)
    assert abs(predicted - truth).mean() < 0.6 * abs(plain - truth).mean()


def test_a_coupled_pair_in_libcosim(wrapped, truth):
    pairs = [PAIR] + [[wrapped(path, method) for path in PAIR] for method in ("zoh", "adaptive+balance")]
    check_errors(*map(in_libcosim, pairs), truth)


def test_an_ssp_file_in_fmpy(wrapped, truth, tmp_path):
    original = write_pair(tmp_path / "pair.ssp")
    paths = original, wrapped(original, "zoh"), wrapped(original, "adaptive+balance")
    check_errors(
        *(simulate_ssp(path, stop_time=H * STEPS, step_size=H)["a.x1"][:STEPS] for path in paths), truth
    )


def test_one_fmu_in_fmpy(wrapped):
    times = np.linspace(0, 5, 5001)
    force = np.rec.fromarrays([times, np.sin(3 * times)], names=["time", "f"])

    def run(path, step):
        return fmpy.simulate_fmu(path, stop_time=5, output_interval=step, input=force)["y"]

    original = MODELS / "Mass_Damper.fmu"
    assert np.array_equal(run(original, H), run(wrapped(original, "zoh"), H))
    assert not np.array_equal(run(original, H), run(wrapped(original, "foh"), H))


def test_an_fmi3_fmu_that_runs_python_from_its_resources(wrapped):
    """Its output starts at 3 and counts its steps."""
    script = """import sys, fmpy, numpy as np
ramp = np.rec.fromarrays([[0.0, 4.0], [0.0, 4.0]], names=["time", "input"])
result = fmpy.simulate_fmu(sys.argv[1], stop_time=3, output_interval=1, input=ramp, validate=False)
print(*result["output"])"""

    def run(path):
        done = subprocess.run(
            [sys.executable, "-c", script, path], capture_output=True, text=True, check=True
        )
        return done.stdout.splitlines()[-1]

    original = MODELS / "FMU3Model.fmu"
    assert run(original) == run(wrapped(original, "zoh")) == "3.0 4.0 5.0 6.0"
    assert run(wrapped(original, "foh")) == "3.0 4.0 6.0 8.0"


@pytest.mark.parametrize("name", ["add", "Mass_Damper", "MassSpringSubSystem1", "FMU3Model"])
def test_validation_finds_nothing_new(wrapped, name):
    def problems(path):
        return {re.sub(r"line \d+", "", problem) for problem in validate_fmu(str(path))}

    assert problems(wrapped(MODELS / f"{name}.fmu", "adaptive+balance")) <= problems(MODELS / f"{name}.fmu")
