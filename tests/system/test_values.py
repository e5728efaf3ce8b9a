"""What reaches a variable: connections, bindings, units and transformations."""

import pytest
import ssp
from ssp import bindings, component, connection, connectors, parameter_set, system

LINEAR = '<LinearTransformation factor="2" offset="1"/>'


def mapping(kind, source, target):
    tag = f"{kind}MappingTransformation"
    return f'<{tag}><MapEntry source="{source}" target="{target}"/></{tag}>'


@pytest.mark.parametrize("interface", ["ModelExchange", "CoSimulation"])
def test_every_type_is_set_and_connected(run_fmus, interface):
    given = {"real": "0.1", "single": "0.5", "whole": "-7", "byte": "200", "flag": "true", "gear": "high"}
    given |= {"text": "a=b", "blob": "00ff01", "array": "3 4"}
    run = run_fmus(
        *(f"--set=a.{name}={value}" for name, value in given.items()),
        *(f"--connect=a.{name}_out=b.{name}" for name in given),
        interfaces=[interface],
    )
    shown = "real_out single_out whole_out byte_out flag_out gear_out text_sum blob_sum array_out[2]".split()
    assert run.constants(*(f"b.{name}" for name in shown)) == [0.1, 0.5, -7, 200, 1, 2, sum(b"a=b"), 256, 4]


def test_a_structural_parameter_sizes_an_array_whose_elements_connect_singly(run_fmus):
    run = run_fmus("--set=a.size=3", "--set=a.array=5 6 7", "--connect=a.array_out[3]=b.array[1]")
    assert run.constants("a.array_out[3]", "b.array_out[1]", "b.array_out[2]") == [7, 7, 0]


def test_a_structural_parameter_that_is_declared_but_not_given_keeps_its_size(run_ssp):
    declared = (
        '<Connectors><Connector name="size" kind="structuralParameter"><UInt64/></Connector></Connectors>'
    )
    run = run_ssp(system("root", component("a", declared)), version="2.0")
    assert [name for name in run.trace if "array" in name] == ["a.array_out[1]", "a.array_out[2]"]


def test_ssp_2_connects_elements_by_their_indices(run_ssp):
    elements = component("a", bindings({"array": '<Float64 value="5 6"/>'})) + component("b")
    link = connection("a.array_out", "b.array", startIndices=2, endIndices=1)
    run = run_ssp(system("root", elements, link), version="2.0")
    assert run.constants("b.array_out[1]", "b.array_out[2]") == [6, 0]


@pytest.mark.parametrize("ends", [("a.real_out", "b.real"), ("b.real", "a.real_out")])
def test_the_kinds_give_a_connection_its_direction(run_ssp, ends):
    elements = component("a", bindings({"real": 3})) + component("b")
    assert run_ssp(system("root", elements, connection(*ends, LINEAR))).constants("b.real_out") == [7]


@pytest.mark.parametrize(("suppress", "due"), [("false", (2 * 12 + 1) / 4), ("true", 2 * 3 + 1)])
def test_units_convert_before_the_linear_transformation(run_ssp, suppress, due):
    """3 m are 12 of the test's feet, in which b's connector is declared."""
    elements = component("a", bindings({"length": 3})) + component("b", connectors(("length", "input", "ft")))
    link = connection("a.length_out", "b.length", LINEAR, suppressUnitConversion=suppress)
    assert run_ssp(system("root", elements, link)).constants("b.length_out") == [due]


def test_a_bound_value_converts_with_its_offset(run_ssp):
    values = {"heat": '<Real value="20" unit="degC"/>', "k": '<Real value="2" unit="ft"/>'}
    run = run_ssp(system("root", component("a", bindings(values))))
    assert run.constants("a.heat_out", "a.k_out") == [293.15, 0.5]


@pytest.mark.parametrize(
    ("name", "value", "transform", "due"),
    [
        ("whole", '<Integer value="3"/>', mapping("Integer", 3, 30), 30),
        ("whole", '<Integer value="4"/>', mapping("Integer", 3, 30), 4),
        ("flag", '<Boolean value="false"/>', mapping("Boolean", "false", "true"), 1),
        ("gear", '<Enumeration value="low"/>', mapping("Enumeration", "low", "high"), 2),
    ],
)
def test_a_connection_maps_discrete_values(run_ssp, name, value, transform, due):
    elements = component("a", bindings({name: value})) + component("b")
    link = connection(f"a.{name}_out", f"b.{name}", transform)
    assert run_ssp(system("root", elements, link)).constants(f"b.{name}_out") == [due]


def inner_system(name="inner"):
    ports = connectors(("in", "input", "ft"), ("out", "output", "m"))
    links = connection("in", "m.length", LINEAR) + connection("m.length_out", "out")
    return system(name, component("m"), links, ports)


@pytest.mark.parametrize(
    ("inner", "files"),
    [
        (inner_system, dict),
        (
            lambda: component("inner", source="inner.ssd", type="application/x-ssp-definition"),
            lambda: {"inner.ssd": ssp.ssd(inner_system("other"))},
        ),
        (
            lambda: component("inner", source="in%20ner.ssp", type="application/x-ssp-package"),
            lambda: {"in ner.ssp": ssp.package(inner_system("other"))},
        ),
    ],
    ids=["inline", "ssd", "ssp"],
)
def test_a_value_goes_through_a_nested_system(run_ssp, inner, files):
    elements = component("last") + inner() + component("first", bindings({"length": 3}))
    links = connection("first.length_out", "inner.in") + connection("inner.out", "last.length", LINEAR)
    run = run_ssp(system("root", elements, links), files=files())
    assert run.constants("inner.m.length_out", "last.length_out") == [7, 15]


def test_a_higher_binding_wins_and_the_command_line_wins_over_all(run_ssp):
    own = component("m", bindings({"k": 1, "real": 1, "heat": 1, "length": 1}))
    inner = system("inner", own, more=bindings({"m.k": 2, "m.real": 2, "m.heat": 2}))
    root = system("root", inner, more=bindings({"k": 3, "real": 3}, prefix="inner.m."))
    names = [f"inner.m.{name}_out" for name in ("length", "heat", "real", "k")]
    assert run_ssp(root, "--set=inner.m.k=4").constants(*names) == [1, 2, 3, 4]


@pytest.mark.parametrize("in_file", [False, True])
def test_a_parameter_file_is_applied_through_its_mapping(run_ssp, in_file):
    entries = f"""<ParameterMapping version="1.0">
<MappingEntry source="gain" target="a.k">{LINEAR}</MappingEntry>
<MappingEntry source="gain" target="b.k"/></ParameterMapping>"""
    mapped = (
        '<ParameterMapping source="p.ssm"/>' if in_file else f"<ParameterMapping>{entries}</ParameterMapping>"
    )
    root = system("root", component("a") + component("b"), more=bindings(inner=mapped, source="data/p.ssv"))
    run = run_ssp(root, files={"data/p.ssv": parameter_set({"gain": 5, "spare": 6}), "p.ssm": entries})
    assert run.constants("a.k_out", "b.k_out") == [11, 5]
    assert "'spare' is not applied" in run.done.stderr


def test_a_parameter_of_the_system_reaches_the_components_that_it_is_connected_to(run_ssp):
    own = connectors(("size", "parameter", "ft")) + bindings({"size": 8})
    assert run_ssp(system("root", component("a"), connection("size", "a.k"), own)).constants("a.k_out") == [2]


def test_a_component_s_own_name_may_stand_before_its_parameters(run_ssp):
    run = run_ssp(system("root", system("s", component("a", bindings({"a.k": 2, "b.real": 3})))))
    assert run.constants("s.a.k_out", "s.a.real_out") == [2, 0]
    assert "'b.real' is not applied" in run.done.stderr


def test_a_parameter_that_fits_nothing_is_named(run_ssp):
    run = run_ssp(system("root", component("a", bindings({"lenght": 1}))))
    assert run.constants("a.length_out") == [0]
    assert "'lenght' is not applied" in run.done.stderr and "'length'" in run.done.stderr


def test_an_unpacked_ssd_finds_its_files_beside_itself(tmp_path):
    folder = tmp_path / "my system"
    folder.mkdir()
    (folder / "mirror.fmu").write_bytes(ssp.fmu())
    (folder / "p.ssv").write_text(parameter_set({"k": 5}))
    (folder / "s.ssd").write_text(ssp.ssd(system("root", component("a", bindings(source="p.ssv")))))
    assert ssp.Run(tmp_path, "my system/s.ssd").constants("a.k_out") == [5]
