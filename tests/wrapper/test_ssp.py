"""chopwrap on SSP files."""

import functools
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from fmus import SETTINGS, component, fmu, ssd, system, unzipped, zipped

MAIN = "SystemStructure.ssd"
PLANT, SOURCE = fmu(), fmu(variables="")
PACKAGE, DEFINITION = 'type="application/x-ssp-package"', 'type="application/x-ssp-definition"'


@pytest.fixture
def wrap_ssp(wrap):
    return functools.partial(wrap, suffix=".ssp")


def ssp(*elements, files=()):
    return zipped({MAIN: ssd(*elements), "resources/my plant.fmu": PLANT} | dict(files))


def plant(name, more=""):
    return component(name, "resources/my%20plant.fmu", more)


def sources(entries, file=MAIN):
    """The bytes of each component's file."""
    components = ElementTree.fromstring(entries[file]).findall(".//{*}Component")
    return {c.get("name"): entries[unquote(c.get("source"))] for c in components}


def test_fmus_with_inputs_are_wrapped_and_all_else_stays(wrap, wrap_ssp):
    files = {"resources/source.fmu": SOURCE, "resources/values.ssv": "<x/>", "resources/unused.fmu": PLANT}
    original = ssp(plant("a"), system("sub", plant("b")), component("c", "resources/source.fmu"), files=files)
    run = wrap_ssp(original)
    assert run.entries == unzipped(original) | {"resources/my plant.fmu": wrap(PLANT).data}
    assert run.predicted == {"a.u", "a.bounded", "sub.b.u", "sub.b.bounded"}
    assert "c: not wrapped, since it has no input to predict" in run.out and run.err == ""


def test_components_that_differ_get_files_of_their_own(wrap, wrap_ssp):
    elements = plant("a"), plant("b"), plant("c"), plant("d", 'implementation="ModelExchange"'), plant("e")
    run = wrap_ssp(
        ssp(*elements, files={"resources/my plant-2.fmu": "taken"}), "--lag", "b.*=-1", "--hold", "e.*"
    )
    usual, early = wrap(PLANT).data, wrap(PLANT, "--lag=-1").data
    assert sources(run.entries) == {"a": usual, "b": early, "c": usual, "d": PLANT, "e": PLANT}
    assert run.entries["resources/my plant-2.fmu"] == b"taken" and len(run.entries) == 5
    assert "warning: d is not wrapped: the system asks for Model Exchange" in run.err


def test_wrapping_again_replaces_or_removes_each_wrapper(wrap, wrap_ssp):
    first = wrap_ssp(ssp(plant("a"), plant("b")), "--method=foh").data
    again = sources(wrap_ssp(first, "--hold", "b.*").entries)
    assert again["a"] == wrap(PLANT).data and unzipped(again["b"]) == unzipped(PLANT)


def test_nested_packages_definitions_and_variants_are_followed(wrap_ssp):
    files = {
        "resources/inner.ssp": ssp(plant("a")),
        "resources/part.ssd": ssd(component("b", "other.fmu")),
        "resources/other.fmu": PLANT,
        "Variant.ssd": ssd(plant("c")),
    }
    elements = (
        component("p", "resources/inner.ssp", PACKAGE),
        component("d", "resources/part.ssd", DEFINITION),
    )
    run = wrap_ssp(ssp(*elements, files=files), "--hold", "*.bounded")
    assert run.predicted == {"p.a.u", "d.b.u", "c.u"}
    inner = unzipped(run.entries["resources/inner.ssp"])
    for data in (
        inner["resources/my plant.fmu"],
        run.entries["resources/other.fmu"],
        run.entries["resources/my plant.fmu"],
    ):
        assert SETTINGS in unzipped(data)


def test_what_cannot_be_wrapped_is_named_and_kept(wrap_ssp):
    files = {"old.fmu": fmu(1), "exchange.fmu": fmu(interfaces=["ModelExchange"]), "table.csv": "1,2"}
    others = [
        component("old", "old.fmu"),
        component("exchange", "exchange.fmu"),
        component("far", "../far.fmu"),
    ]
    run = wrap_ssp(ssp(plant("a"), *others, component("table", "table.csv", 'type="text/csv"'), files=files))
    assert [line.split()[3] for line in run.err.splitlines()] == ["old", "exchange", "far", "table"]
    assert run.entries["old.fmu"] == files["old.fmu"]


def nested(depth):
    return (
        ssp(component("p", "inner.ssp", PACKAGE), files={"inner.ssp": nested(depth - 1)})
        if depth
        else ssp(plant("a"))
    )


CASES = {
    "no system": (zipped({"a.fmu": PLANT}), "no SystemStructure.ssd"),
    "missing FMU": (ssp(component("a", "gone.fmu")), "the archive has no gone.fmu"),
    "cut FMU": (
        ssp(plant("a"), component("b", "b.fmu"), files={"b.fmu": PLANT[:-30]}),
        "b.fmu: the zip archive is cut",
    ),
    "nothing to predict": (ssp(component("a", "a.fmu"), files={"a.fmu": SOURCE}), "nothing to predict"),
    "Model Exchange": (ssp(plant("a", 'implementation="ModelExchange"')), "chopsim"),
    "nested archives": (nested(3), "limit of 4 nested archives"),
    "refers to itself": (ssp(component("a", MAIN, DEFINITION)), "nested system files"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_bad_package_is_refused(wrap_ssp, case):
    data, cause = CASES[case]
    assert cause in wrap_ssp(data).refusal


def test_a_pattern_needs_the_components_name(wrap_ssp):
    assert "did you mean 'a.bounded'" in wrap_ssp(ssp(plant("a")), "--hold", "bounded").refusal
