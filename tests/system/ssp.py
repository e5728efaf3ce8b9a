"""Packs mirror.c as an FMU, writes SSP files around it, and runs them in chopsim."""

import io
import os
import zipfile

from chopsim import read_trace, run

# Each of these is an input or a parameter, and has an output NAME_out.
MIRRORED = [
    ("Float64", "real", 3, 'causality="input"'),
    ("Float64", "length", 4, 'causality="input" unit="m"'),
    ("Float64", "heat", 5, 'causality="input" unit="K"'),
    ("Float32", "single", 6, 'causality="input"'),
    ("Int32", "whole", 7, 'causality="input"'),
    ("UInt8", "byte", 8, 'causality="input"'),
    ("Boolean", "flag", 9, 'causality="input"'),
    ("Enumeration", "gear", 10, 'causality="input" declaredType="Gear"'),
    ("Float64", "k", 11, 'causality="parameter" variability="fixed" unit="m"'),
]
UNITS = """<Unit name="m"><BaseUnit m="1"/></Unit><Unit name="K"><BaseUnit K="1"/></Unit>
<Unit name="ft"><BaseUnit m="1" factor="0.25"/></Unit>"""


def description(interfaces=("ModelExchange", "CoSimulation"), more="", flags=""):
    variables = outputs = ""
    for kind, name, reference, attributes in MIRRORED:
        shown = attributes.replace('"input"', '"output"')
        shown = shown.replace('"parameter" variability="fixed"', '"output"')
        variables += f'<{kind} name="{name}" valueReference="{reference}" {attributes} start="0"/>\n'
        variables += f'<{kind} name="{name}_out" valueReference="{100 + reference}" {shown}/>\n'
        outputs += f'<Output valueReference="{100 + reference}" dependencies="{reference}"/>'
    for kind, name, reference in (("String", "text", 12), ("Binary", "blob", 14)):
        variables += f"""<{kind} name="{name}" valueReference="{reference}" causality="input"/>
<{kind} name="{name}_out" valueReference="{100 + reference}" causality="output"/>
<Int32 name="{name}_sum" valueReference="{101 + reference}" causality="output"/>"""
    offers = "".join(
        f'<{name} modelIdentifier="mirror" canHandleVariableCommunicationStepSize="true" {flags}/>'
        for name in interfaces
    )
    return f"""<fmiModelDescription fmiVersion="3.0" modelName="mirror" instantiationToken="mirror">{offers}
<UnitDefinitions>{UNITS}</UnitDefinitions>
<TypeDefinitions><EnumerationType name="Gear">
<Item name="idle" value="0"/><Item name="low" value="1"/><Item name="high" value="2"/>
</EnumerationType></TypeDefinitions>
<ModelVariables>
<UInt64 name="size" valueReference="0" causality="structuralParameter" variability="fixed" start="2"/>
<Float64 name="array" valueReference="1" causality="input" start="0"><Dimension valueReference="0"/></Float64>
<Float64 name="array_out" valueReference="101" causality="output"><Dimension valueReference="0"/></Float64>
<Float64 name="height" valueReference="2" causality="output"/>
{variables}{more}</ModelVariables>
<ModelStructure>{outputs}<Output valueReference="2" dependencies=""/>
<Output valueReference="101" dependencies="1"/></ModelStructure></fmiModelDescription>"""


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def fmu(platform="x86_64-linux", **described):
    with open(os.environ["MIRROR"], "rb") as binary:
        files = {f"binaries/{platform}/mirror.so": binary.read()}
    return zipped(files | {"modelDescription.xml": description(**described)})


def attributes(**named):
    return " ".join(f'{name}="{value}"' for name, value in named.items())


def component(name, inner="", source="mirror.fmu", **more):
    return f'<Component name="{name}" source="{source}" {attributes(**more)}>{inner}</Component>\n'


def connectors(*listed):
    """Each is a name, a kind and a unit."""
    text = "".join(f'<Connector name="{n}" kind="{k}"><Real unit="{u}"/></Connector>' for n, k, u in listed)
    return f"<Connectors>{text}</Connectors>"


def connection(start, end, inner="", **more):
    """An end is ELEMENT.CONNECTOR, or a connector of the system itself."""
    ends = {}
    for side, name in (("start", start), ("end", end)):
        element, _, ends[f"{side}Connector"] = name.rpartition(".")
        if element:
            ends[f"{side}Element"] = element
    return f"<Connection {attributes(**ends, **more)}>{inner}</Connection>\n"


def system(name, elements, connections="", more=""):
    parts = f"{more}<Elements>{elements}</Elements><Connections>{connections}</Connections>"
    return f'<System name="{name}">{parts}</System>'


def parameter_set(values):
    """A value is a real number, or its whole element."""
    typed = {name: v if isinstance(v, str) else f'<Real value="{v}"/>' for name, v in values.items()}
    listed = "".join(f'<Parameter name="{name}">{value}</Parameter>' for name, value in typed.items())
    return f'<ParameterSet version="1.0" name="set"><Parameters>{listed}</Parameters></ParameterSet>'


def bindings(values=None, inner="", **more):
    inline = f"<ParameterValues>{parameter_set(values)}</ParameterValues>" if values else ""
    binding = f"<ParameterBinding {attributes(**more)}>{inline}{inner}</ParameterBinding>"
    return f"<ParameterBindings>{binding}</ParameterBindings>"


def ssd(root, version="1.0"):
    return f"""<SystemStructureDescription version="{version}" name="test">\n{root}
<Units>{UNITS}</Units><DefaultExperiment startTime="0" stopTime="1"/></SystemStructureDescription>"""


def package(root, files=(), version="1.0"):
    return zipped({"SystemStructure.ssd": ssd(root, version), "mirror.fmu": fmu()} | dict(files))


class Run:
    """chopsim's run with a hold at H = 0.25, in a folder."""

    def __init__(self, folder, *arguments):
        self.file = folder / "trace.csv"
        self.file.unlink(missing_ok=True)
        usual = ["--H=0.25", "--no-score", "--out", self.file]
        if not any(argument.startswith("--method") for argument in arguments):
            usual.append("--method=zoh")
        self.done = run(*usual, *arguments, cwd=folder)

    @property
    def trace(self):
        assert self.done.returncode == 0, self.done.stderr
        return read_trace(self.file)

    def constants(self, *names):
        """The values of signals that must not change, from the first row on."""
        trace = self.trace
        assert all(len(set(trace[name])) == 1 for name in names), trace
        return [trace[name][0] for name in names]

    @property
    def refusal(self):
        """The message, once it is sure that it was one line and that nothing was written."""
        done = self.done
        assert (done.returncode, done.stdout, self.file.exists()) == (1, "", False), done.stderr
        assert done.stderr.count("\n") == 1, done.stderr
        return done.stderr
