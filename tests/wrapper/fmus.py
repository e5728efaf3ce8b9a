"""Makes FMUs and SSP files for the tests, and runs chopwrap on them."""

import io
import os
import subprocess
import zipfile
from xml.etree import ElementTree

CHOPWRAP = os.environ["CHOPWRAP"]
SETTINGS = "resources/choptrey/settings.txt"
ORIGINAL = "resources/choptrey/original/"
FOLDERS = {
    ("linux", 2): "linux64",
    ("linux", 3): "x86_64-linux",
    ("windows", 2): "win64",
    ("windows", 3): "x86_64-windows",
}
VARIES = 'canHandleVariableCommunicationStepSize="true"'

# The value references of probe.c.
U, BOUNDED, DISCRETE, X, Y, STOP_AT, STOP_HOW, GEAR, SINGLE, ARRAY, SIZE, GAINS = range(12)


def variable(version, name, reference, kind='causality="input"', real=True, more='start="0"'):
    if version == 2:
        typed = f"<{'Real' if real else 'Integer'} {more}/>"
        return f'<ScalarVariable name="{name}" valueReference="{reference}" {kind}>{typed}</ScalarVariable>\n'
    return f'<{"Float64" if real else "Int32"} name="{name}" valueReference="{reference}" {kind} {more}/>\n'


def probe_variables(version):
    parameter = 'causality="parameter" variability="tunable"'
    text = (
        variable(version, "u", U, more='start="1"')
        + variable(version, "bounded", BOUNDED, more='start="0" min="0" max="1.5"')
        + variable(version, "discrete", DISCRETE, 'causality="input" variability="discrete"')
        + variable(version, "x", X, 'causality="output"', more="")
        + variable(version, "y", Y, 'causality="output"', more="")
        + variable(version, "stop_at", STOP_AT, parameter)
        + variable(version, "stop_how", STOP_HOW, parameter)
        + variable(version, "gear", GEAR, 'causality="input" variability="discrete"', real=False)
    )
    if version == 3:
        text += f"""<Float32 name="single" valueReference="{SINGLE}" causality="input" start="0"/>
<Float64 name="array" valueReference="{ARRAY}" causality="input" start="0 0">
<Dimension valueReference="{SIZE}"/><Alias name="vector"/></Float64>
<UInt64 name="size" valueReference="{SIZE}" causality="structuralParameter" variability="tunable" start="2"/>
<Float64 name="gains" valueReference="{GAINS}" {parameter} start="0 0"><Dimension start="2"/></Float64>
"""
    return text


def description(
    version=2, flags=VARIES, variables=None, interfaces=("ModelExchange", "CoSimulation"), tool="tests"
):
    offers = "".join(
        f'<{name} modelIdentifier="Probe" {flags * (name == "CoSimulation")}/>' for name in interfaces
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="{version}.0" modelName="Probe" generationTool="{tool}"
 {"instantiationToken" if version == 3 else "guid"}="{{probe}}">
{offers}
<ModelVariables>
{probe_variables(version) if variables is None else variables}</ModelVariables>
<ModelStructure/>
</fmiModelDescription>
"""


def binary_name(version, system="linux"):
    return f"binaries/{FOLDERS[system, version]}/Probe.{'so' if system == 'linux' else 'dll'}"


def zipped(entries):
    """Entries that are None are left out."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in entries.items():
            if data is not None:
                archive.writestr(name, data)
    return buffer.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def fmu(version=2, entries=(), **described):
    """Its binary is not one, which shows that wrapping never loads it."""
    basics = {
        "modelDescription.xml": description(version, **described),
        binary_name(max(version, 2)): "not code",
    }
    return zipped(basics | dict(entries))


def root_of(entries):
    return ElementTree.fromstring(entries["modelDescription.xml"])


def component(name, source, more=""):
    return f'<ssd:Component name="{name}" source="{source}" {more}/>'


def system(name, *elements):
    return f'<ssd:System name="{name}"><ssd:Elements>{"".join(elements)}</ssd:Elements></ssd:System>'


def ssd(*elements):
    space = 'xmlns:ssd="http://ssp-standard.org/SSP1/SystemStructureDescription"'
    top = "ssd:SystemStructureDescription"
    return f'<{top} {space} version="1.0" name="Test">{system("root", *elements)}</{top}>'


def chopwrap(*arguments, **options):
    return subprocess.run([CHOPWRAP, *arguments], capture_output=True, text=True, timeout=100, **options)


class Wrapping:
    """chopwrap's run on these bytes, in a folder."""

    def __init__(self, folder, data, *options, suffix=".fmu"):
        self.output = folder / f"out{suffix}"
        self.output.unlink(missing_ok=True)
        (folder / f"in{suffix}").write_bytes(data)
        before = set(folder.iterdir())
        run = chopwrap(f"in{suffix}", "-o", self.output.name, *options, cwd=folder)
        self.status, self.out, self.err = run.returncode, run.stdout, run.stderr
        self.new_files = set(folder.iterdir()) - before
        self.data = self.output.read_bytes() if self.status == 0 else None

    @property
    def entries(self):
        assert self.status == 0, self.err
        return unzipped(self.data)

    @property
    def inputs(self):
        """For each input's name, what the report says: ("holds", "declared discrete; ...")."""
        assert self.status == 0, self.err
        rows = (line.split(None, 2) for line in self.out.splitlines() if line.startswith("  "))
        return {name: (verb, why) for verb, name, why in rows}

    @property
    def predicted(self):
        return {name for name, (verb, _) in self.inputs.items() if verb == "predicts"}

    @property
    def refusal(self):
        """The cause, once it is sure that the refusal was one line that names the file, and left nothing."""
        assert (self.status, self.out, self.new_files) == (1, "", set())
        assert self.err.startswith("chopwrap: in.") and self.err.count("\n") == 1, self.err
        return self.err
