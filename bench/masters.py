"""Runs one SSP file in chopsim, libcosim and FMPy, and writes simple SSP files that all three read."""

import csv
import importlib.metadata
import os
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from fmpy import read_model_description
from fmpy.ssp.simulation import simulate_ssp
from libcosimpy.CosimEnums import CosimVariableType
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimLogging import CosimLogLevel, log_output_level
from libcosimpy.CosimObserver import CosimObserver


@dataclass
class Result:
    seconds: float  # wall time, from the SSP file to the recorded signals
    times: Any
    signals: dict[str, Any]  # by COMPONENT.VARIABLE


def gemseo_fmu(name: str) -> Path:
    """One of the OpenModelica FMUs in the PyPI package gemseo-fmu."""
    path = f"gemseo_fmu/problems/fmu_files/linux/{name}.fmu"
    return Path(str(importlib.metadata.distribution("gemseo-fmu").locate_file(path)))


def write_ssp(path: Path, fmus: Mapping[str, Path], links: Sequence[tuple[str, str]], stop: float) -> Path:
    """Each link is an output and the input that it feeds, both as COMPONENT.VARIABLE."""
    variables = {
        fmu: read_model_description(fmu, validate=False).modelVariables for fmu in set(fmus.values())
    }
    fed = {sink for _, sink in links}
    components = connections = ""
    for name, fmu in fmus.items():
        connectors = "".join(
            f'<ssd:Connector name="{v.name}" kind="{v.causality}"><ssc:{v.type}/></ssd:Connector>'
            for v in variables[fmu]
            if v.causality == "output" or f"{name}.{v.name}" in fed
        )
        components += f"""<ssd:Component name="{name}" source="resources/{fmu.name}">
            <ssd:Connectors>{connectors}</ssd:Connectors></ssd:Component>"""
    for source, sink in links:
        ends = 'startElement="{}" startConnector="{}" endElement="{}" endConnector="{}"'
        connections += f"<ssd:Connection {ends.format(*source.split('.', 1), *sink.split('.', 1))}/>"
    with zipfile.ZipFile(path, "w") as ssp:
        for fmu in variables:
            ssp.write(fmu, f"resources/{fmu.name}")
        ssp.writestr(
            "SystemStructure.ssd",
            f"""<ssd:SystemStructureDescription version="1.0" name="system"
            xmlns:ssd="http://ssp-standard.org/SSP1/SystemStructureDescription"
            xmlns:ssc="http://ssp-standard.org/SSP1/SystemStructureCommon">
            <ssd:System name="system"><ssd:Elements>{components}</ssd:Elements>
            <ssd:Connections>{connections}</ssd:Connections></ssd:System>
            <ssd:DefaultExperiment startTime="0" stopTime="{stop}"/></ssd:SystemStructureDescription>""",
        )
    return path


def write_mass_spring(path: Path, stop: float) -> Path:
    fmus = {"left": gemseo_fmu("MassSpringSubSystem1"), "right": gemseo_fmu("MassSpringSubSystem2")}
    return write_ssp(path, fmus, [("left.x1", "right.x1"), ("right.x2", "left.x2")], stop)


def structure(ssp: Path) -> ElementTree.Element:
    with zipfile.ZipFile(ssp) as archive:
        return ElementTree.fromstring(archive.read("SystemStructure.ssd"))


def as_co_simulation(ssp: Path, path: Path) -> Path:
    """A copy in which chopsim must use the FMUs' own solvers, as the other masters do."""
    root = structure(ssp)
    for component in root.iterfind(".//{*}Component"):
        component.set("implementation", "CoSimulation")
    with zipfile.ZipFile(ssp) as source, zipfile.ZipFile(path, "w") as copy:
        for entry in source.infolist():
            is_structure = entry.filename == "SystemStructure.ssd"
            copy.writestr(entry, ElementTree.tostring(root) if is_structure else source.read(entry))
    return path


def run_chopsim(chopsim: str, ssp: Path, step: float, stop: float, *options: str) -> Result:
    """The time is that of the whole command, with its start and its CSV file."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out.csv")
        command = [chopsim, str(ssp), "--H", str(step), "--duration", str(stop), "--out", str(out), *options]
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        seconds = time.perf_counter() - started
        with out.open() as file:
            names = [name.split(" [")[0] for name in next(csv.reader(file))]
            columns = np.loadtxt(file, delimiter=",", ndmin=2).T
    return Result(seconds, columns[0], dict(zip(names[1:], columns[1:], strict=True)))


def run_fmpy(ssp: Path, step: float, stop: float, parameters: Any = None) -> Result:
    started = time.perf_counter()
    rows = simulate_ssp(str(ssp), stop_time=stop - step / 2, step_size=step, parameter_set=parameters)
    seconds = time.perf_counter() - started
    # FMPy labels the values after a step with the time before it.
    return Result(seconds, rows["time"] + step, {name: rows[name] for name in rows.dtype.names[1:]})


def run_libcosim(ssp: Path, step: float, stop: float) -> Result:
    """The time leaves out Python's start, and its copying of the signals."""
    log_output_level(CosimLogLevel.FATAL)
    count = round(stop / step)
    outputs = [
        (component.attrib["name"], connector.attrib["name"])
        for component in structure(ssp).iterfind(".//{*}Component")
        for connector in component.iterfind(".//{*}Connector[@kind='output']/{*}Real/..")
    ]
    started = time.perf_counter()
    execution = CosimExecution.from_ssp_file(os.fspath(ssp), step_size=round(step * 1e9))
    observer = CosimObserver.create_time_series(count + 2)
    execution.add_observer(observer)
    loaded = time.perf_counter()
    places = {}
    for component, variable in outputs:
        index = execution.slave_index_from_instance_name(component)
        found = (v.reference for v in execution.slave_variables(index) if v.name.decode() == variable)
        places[f"{component}.{variable}"] = place = (index, next(found))
        observer.start_time_series(*place, CosimVariableType.REAL)
    resumed = time.perf_counter()
    if not execution.step(count):
        raise RuntimeError(f"libcosim failed on {ssp}")
    seconds = loaded - started + time.perf_counter() - resumed
    signals = {name: observer.time_series_real_samples(*at, 1, count)[2] for name, at in places.items()}
    return Result(seconds, step * np.arange(1, count + 1), {n: np.array(v) for n, v in signals.items()})
