"""Bad input gets one line with the file, the element and the cause."""

import pytest
import ssp
from ssp import bindings, component, connection, connectors, system

PAIR = component("a") + component("b")
TWO_SOURCES = connection("a.real_out", "b.real") + connection("a.k_out", "b.real")
CIRCLE = system("s", "", connection("in", "out"), connectors(("in", "input", ""), ("out", "output", "")))


@pytest.mark.parametrize(
    ("elements", "links", "element", "cause"),
    [
        (component("a", source="gone.fmu"), "", "Component", "'gone.fmu' is missing"),
        (component("a", source="../mirror.fmu"), "", "Component", "within the archive"),
        (component("a", source="mailto:a.fmu"), "", "Component", "is not supported"),
        (component("a", type="text/x-modelica"), "", "Component", "'text/x-modelica'"),
        (component("a", implementation="ScheduledExecution"), "", "Component", "'ScheduledExecution'"),
        (component("a") + component("a"), "", "Component", "two components or systems are named 'a'"),
        (PAIR + "<SignalDictionaryReference/>", "", "SignalDictionaryReference", "not supported"),
        (PAIR, connection("a.real_out", "b.reel"), "Connection", "did you mean 'real'"),
        (PAIR, connection("a.real_out", "c.real"), "Connection", "no element 'c'"),
        (PAIR, TWO_SOURCES, "Connection", "'b.real' has two sources, 'a.real_out' and 'a.k_out'"),
        (PAIR, connection("a.real", "b.real"), "Connection", "both take a value"),
        (PAIR, connection("a.length_out", "b.heat"), "Connection", "'m' of 'a.length_out' does not convert"),
        (PAIR, connection("a.flag_out", "b.real"), "Connection", "is Boolean, and cannot feed"),
        (PAIR, connection("a.real_out", "b.k"), "Connection", "which changes"),
        (PAIR, connection("a.array_out", "b.real"), "Connection", "has 2 elements"),
        (PAIR, connection("a.array_out", "b.real", startIndices=3), "Connection", "beyond the size"),
        (PAIR, connection("a.real_out", "b.real", "<Delay/>"), "Delay", "not supported"),
        (PAIR, connection("a.flag_out", "b.flag", "<LinearTransformation/>"), "Linear", "cannot apply"),
        (PAIR + CIRCLE, connection("s.out", "s.in") + connection("s.out", "a.real"), "Connection", "circle"),
        (component("a", bindings({"byte": 256})), "", "Parameter", "cannot take '256'"),
        (component("a", bindings({"gear": '<Enumeration value="hihg"/>'})), "", "Parameter", "'high'"),
        (component("a", bindings(source="gone.ssv")), "", "ParameterBinding", "'gone.ssv' is missing"),
        ("", "", "System", "no component"),
    ],
    ids=lambda value: value[:30],
)
def test_a_faulty_system_is_refused(run_ssp, elements, links, element, cause):
    message = run_ssp(system("root", elements, links)).refusal
    assert message.startswith("chopsim: test.ssp: SystemStructure.ssd, line ")
    assert f"<{element}" in message and cause in message


def test_a_system_that_holds_itself_meets_the_limit(run_ssp):
    itself = component("a", source="SystemStructure.ssd", type="application/x-ssp-definition")
    assert "limit of 32 nested systems" in run_ssp(system("root", itself)).refusal


def test_a_later_version_is_refused(run_ssp):
    assert "SSP version 3.0" in run_ssp(system("root", PAIR), version="3.0").refusal


def test_an_interface_that_the_fmu_lacks_is_named(run_ssp):
    root = system("root", component("a", implementation="ModelExchange"))
    message = run_ssp(root, files={"mirror.fmu": ssp.fmu(interfaces=["CoSimulation"])}).refusal
    assert "mirror.fmu: it does not offer ModelExchange" in message


@pytest.mark.parametrize(
    ("options", "described", "cause"),
    [
        ([], {"platform": "x86_64-windows"}, "it has files for x86_64-windows"),
        ([], {"more": '<Clock name="tick" valueReference="50" causality="input"/>'}, "input clock 'tick'"),
        (["--set=b.lenght=1"], {}, "did you mean 'b.length'"),
        (["--set=b.height=1"], {}, "cannot be set"),
        (["--set=b.real=fast"], {}, "cannot take 'fast'"),
        (["--set=b.array=1 2 3"], {}, "3 values do not fit"),
        (["--set=b.real=1", "--connect=a.real_out=b.real"], {}, "two sources"),
        (["--connect=a.real_out"], {}, "OUTPUT=INPUT"),
        (["--hold=b.real"], {}, "no connected input"),
        (["--signal=b.hieght"], {}, "did you mean 'b.height'"),
    ],
)
def test_a_faulty_command_line_is_refused(run_fmus, options, described, cause):
    assert cause in run_fmus(*options, **described).refusal
