"""Packs gadget.c as FMUs, and builds command lines from them."""

import math
import os
import zipfile

PARAMETERS = "stiffness damping gain through jump wave noise start period fault fault_time fault_step".split()
FAULTS = {"crash": 1, "exit": 2, "error": 3, "hang": 4, "nan": 5, "crash when freed": 6, "chatter": 7}
VARIABLES = [
    ("u", 'causality="input"', '<Real start="0"/>'),
    ("on", 'causality="input" variability="discrete"', '<Integer start="0"/>'),
    ("x", 'causality="output" initial="exact"', '<Real start="0"/>'),
    ("y", 'causality="output"', "<Real/>"),
    ("gate", 'causality="output" variability="discrete"', "<Integer/>"),
    ("calls", "", "<Real/>"),
    ("v", 'initial="exact"', '<Real start="0"/>'),
    ("der(x)", "", '<Real derivative="3"/>'),
    ("der(v)", "", '<Real derivative="7"/>'),
    *((name, 'causality="parameter" variability="fixed"', '<Real start="0"/>') for name in PARAMETERS),
]
KINDS = {
    "cs": '<CoSimulation modelIdentifier="gadget" canHandleVariableCommunicationStepSize="true"/>',
    "rigid": '<CoSimulation modelIdentifier="gadget"/>',
    "me": '<ModelExchange modelIdentifier="gadget"/>',
}


def write_fmu(folder, kind):
    variables = "\n".join(
        f'<ScalarVariable name="{name}" valueReference="{i}" {attributes}>{value}</ScalarVariable>'
        for i, (name, attributes, value) in enumerate(VARIABLES)
    )
    description = f"""<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="gadget" guid="gadget" numberOfEventIndicators="0">
{KINDS[kind]}<DefaultExperiment startTime="0" stopTime="20"/>
<ModelVariables>{variables}</ModelVariables>
<ModelStructure>
<Outputs><Unknown index="3" dependencies=""/><Unknown index="4" dependencies="1"/>
<Unknown index="5" dependencies=""/></Outputs>
<Derivatives><Unknown index="8"/><Unknown index="9"/></Derivatives>
</ModelStructure></fmiModelDescription>"""
    path = folder / f"{kind}.fmu"
    with zipfile.ZipFile(path, "w") as fmu:
        fmu.writestr("modelDescription.xml", description)
        fmu.write(os.environ["GADGET"], "binaries/linux64/gadget.so")
    return path


def system(folder, kind, connections, **parts):
    """chopsim's arguments for these parts, each given as its parameters."""
    fmu = write_fmu(folder, kind)
    return [
        *(f"{name}={fmu}" for name in parts),
        *(f"--connect={connection}" for connection in connections.split()),
        *(f"--set={name}.{key}={value}" for name, part in parts.items() for key, value in part.items()),
    ]


def pair(folder, kind, **second):
    """Two coupled masses, whose exact motion is `pair_motion`."""
    mass = {"stiffness": 1, "gain": 0.5}
    return system(folder, kind, "a.x=b.u b.x=a.u", a={**mass, "x": 1}, b={**mass, **second})


def pair_motion(time):
    slow, fast = math.cos(0.5**0.5 * time), math.cos(1.5**0.5 * time)
    return {"a.x": (slow + fast) / 2, "b.x": (slow - fast) / 2}
