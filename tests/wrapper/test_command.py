"""What chopwrap decides, prints and writes for one FMU."""

import os
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from fmus import ORIGINAL, SETTINGS, binary_name, chopwrap, description, fmu, root_of, unzipped, variable

both_versions = pytest.mark.parametrize("version", [2, 3])
SERVES_WINDOWS = "win64" in os.environ["WRAPPER_PLATFORMS"]
FILES = {
    "resources/table ä.txt": "1 2 3",
    "resources/empty/": "",
    "resources/nothing": "",
    "sources/model.c": "int x;",
    "documentation/index.html": "<p>",
    "model.png": "picture",
}


@both_versions
def test_the_original_travels_inside_unchanged(wrap, version):
    original = fmu(version, FILES)
    entries = wrap(original).entries
    inside = {
        name.removeprefix(ORIGINAL): data for name, data in entries.items() if name.startswith(ORIGINAL)
    }
    assert inside == unzipped(original)
    outside = {name for name in entries if not name.startswith(ORIGINAL)}
    assert outside == {
        "modelDescription.xml",
        binary_name(version),
        SETTINGS,
        "documentation/index.html",
        "model.png",
    }
    assert entries[binary_name(version)].startswith(b"\x7fELF")


@both_versions
def test_the_description_keeps_the_variables_and_claims_only_what_the_pair_can_do(wrap, version):
    kept = 'canGetAndSetFMUstate="true" maxOutputDerivativeOrder="2"'
    dropped = 'canInterpolateInputs="true" canRunAsynchronuously="true"' * (version == 2)
    text = description(
        version, f"{kept} {dropped}", interfaces=["ModelExchange", "CoSimulation", "ScheduledExecution"]
    )
    text = re.sub(
        r"(<CoSimulation[^>]*)/>",
        r'\1><SourceFiles><File name="model.c"/></SourceFiles></CoSimulation>',
        text,
    )
    before, after = (
        ElementTree.fromstring(text),
        root_of(wrap(fmu(version, {"modelDescription.xml": text})).entries),
    )
    assert [child.tag for child in after] == ["CoSimulation", "ModelVariables", "ModelStructure"]
    assert ElementTree.tostring(after.find("ModelVariables")) == ElementTree.tostring(
        before.find("ModelVariables")
    )
    changed = {
        "canInterpolateInputs": "false",
        "canRunAsynchronuously": "false",
        "canNotUseMemoryManagementFunctions": "true",
    }
    assert after[0].attrib == before.find("CoSimulation").attrib | (changed if version == 2 else {})
    assert len(after[0]) == 0


def test_predicting_a_discrete_input_gives_up_event_mode(wrap):
    original = fmu(3, flags='hasEventMode="true"')
    assert root_of(wrap(original).entries)[0].get("hasEventMode") == "true"
    assert root_of(wrap(original, "--predict", "discrete").entries)[0].get("hasEventMode") == "false"


def test_each_wrapping_has_a_token_of_its_own(wrap):
    tokens = {
        root_of(wrap(fmu(), *options).entries).get("guid") for options in ([], ["--lag=1"], ["--method=foh"])
    }
    assert len(tokens - {"{probe}"}) == 3


def test_the_same_input_gives_the_same_bytes_at_any_time_and_place(wrap, monkeypatch):
    original = fmu(2, FILES)
    first = wrap(original)
    with zipfile.ZipFile(first.output) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 12, 0, 0)}
    monkeypatch.setenv("TZ", "XYZ-13")
    assert wrap(original).data == first.data


@both_versions
def test_wrapping_again_replaces_the_wrapper(wrap, version):
    original = fmu(version, FILES)
    again = wrap(wrap(original, "--method=foh", "--hold=u").data, "--lag=1")
    assert "earlier wrapper is replaced" in again.out
    assert again.data == wrap(original, "--lag=1").data


def test_format_1_stays_as_users_have_stored_it(wrap):
    options = [
        "--method=poly:2,5,1/2+balance",
        "--lag=vector=-1",
        "--inner-step=1ms",
        "--bounds=single=-0.5:0.25",
    ]
    text = wrap(fmu(3), *options).entries[SETTINGS].decode()
    stored = """choptrey-wrapper 1
original-token {probe}
binary linux64 binaries/x86_64-linux/Probe.so
method poly 2 5 0.5
balance 1
varies-step 1
takes-slopes 0
inner-step 0.001
input 0 64 0 -inf inf 0 u
input 1 64 0 0 1.5 0 bounded
input 8 32 0 -0.5 0.25 0 single
input 9 64 -1 -inf inf 0 array
dimension 2 10
array 11 gains
dimension 2
token """
    assert text.startswith(stored)
    inside = {f"resources/choptrey/original/{name}": data for name, data in unzipped(fmu(3)).items()}
    old = fmu(
        3, {"resources/choptrey/settings.txt": stored + "{old}\n", binary_name(3): "an old wrapper"} | inside
    )
    assert wrap(old).entries == wrap(fmu(3)).entries


def test_the_report_gives_each_input_its_reason(wrap):
    run = wrap(fmu(3), "--hold", "single", "--lag", "u=-1", "--lag=1")
    assert run.inputs == {
        "u": ("predicts", "continuous, lag -1"),
        "bounded": ("predicts", "continuous, lag 1, at least 0, at most 1.5"),
        "discrete": ("holds", "declared discrete; --predict overrides that"),
        "gear": ("holds", "its type is Int32"),
        "single": ("holds", "named by --hold"),
        "array": ("predicts", "continuous, element by element, lag 1"),
    }
    assert run.err == ""


@pytest.mark.parametrize(
    ("options", "predicted"),
    [
        ([], {"u", "bounded"}),
        (["--hold", "b*", "--hold", "gear"], {"u"}),
        (["--predict", "*"], {"u", "bounded", "discrete"}),
        (["--hold", "*", "--predict", "u"], {"u"}),
        (["--hold", "discrete", "--predict", "*"], {"u", "bounded"}),
        (["--hold", "*d*", "--predict", "*"], {"u"}),
    ],
)
def test_a_name_outranks_a_pattern_and_hold_outranks_predict(wrap, options, predicted):
    assert wrap(fmu(), *options).predicted == predicted


def test_an_exact_name_is_not_also_a_pattern(wrap):
    variables = "".join(variable(2, name, i) for i, name in enumerate(["a*", "ab", "v[1]"]))
    assert wrap(fmu(variables=variables), "--hold", "a*", "--hold", "v[1]").predicted == {"ab"}


def test_aliases_are_one_input(wrap):
    original = fmu(variables=variable(2, "a", 0) + variable(2, "b", 0) + variable(2, "c", 1))
    assert wrap(original).entries[SETTINGS].count(b"\ninput 0 ") == 1
    assert wrap(original, "--hold", "b").inputs["a"] == ("holds", "it is an alias of a held input")
    assert "array" not in wrap(fmu(3), "--hold", "vec*").predicted


def test_a_clocked_input_is_never_predicted(wrap):
    variables = variable(3, "a", 0) + variable(
        3, "b", 1, 'causality="input" variability="discrete" clocks="2"'
    )
    assert wrap(fmu(3, variables=variables), "--predict", "*").predicted == {"a"}


def test_bounds_come_from_the_declared_type_unless_they_make_no_sense(wrap):
    variables = variable(2, "a", 0, more='declaredType="T" max="4"') + variable(
        2, "b", 1, more='min="2" max="1"'
    )
    types = '<TypeDefinitions><SimpleType name="T"><Real min="3" max="9"/></SimpleType></TypeDefinitions>'
    text = description(variables=variables).replace("<ModelVariables>", types + "<ModelVariables>")
    run = wrap(fmu(2, {"modelDescription.xml": text}))
    assert [why for _, why in run.inputs.values()] == [
        "continuous, lag 0, at least 3, at most 4",
        "continuous, lag 0",
    ]
    assert "min and max of 'b'" in run.err


def test_a_name_stays_text_in_the_settings_and_on_the_terminal(wrap):
    run = wrap(fmu(variables=variable(2, "a&#10;token 5%&#155;", 0)))
    assert " a%0Atoken 5%25" in run.entries[SETTINGS].decode()
    assert "\x9b" not in run.out and len(run.out.splitlines()) == 3


@both_versions
def test_each_platform_is_served_or_named(wrap, version):
    windows = binary_name(version, "windows")
    run = wrap(
        fmu(version, {windows: "x", "binaries/darwin64/Probe.dylib": "x", "binaries/darwin64/b.dylib": "x"})
    )
    binaries = {name for name in run.entries if name.startswith("binaries/")}
    assert binaries == {binary_name(version)} | ({windows} if SERVES_WINDOWS else set())
    assert re.findall(r"warning: the result will not run on (\S+):", run.err) == ["darwin64"] + [
        windows.split("/")[1]
    ] * (not SERVES_WINDOWS)
    assert not SERVES_WINDOWS or run.entries[windows].startswith(b"MZ")


def test_backslashes_and_a_misnamed_binary_are_taken(wrap):
    entries = wrap(fmu(2, {binary_name(2): None, "binaries\\linux64\\other name.so": "x"})).entries
    assert b"\nbinary linux64 binaries/linux64/other name.so\n" in entries[SETTINGS]
    assert entries[ORIGINAL + "binaries/linux64/other name.so"] == b"x" and binary_name(2) in entries


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "UTF-16"])
def test_a_description_in_another_encoding_keeps_its_names(wrap, encoding):
    text = description(variables=variable(2, "größe", 0)).replace("UTF-8", encoding).encode(encoding)
    assert (
        root_of(wrap(fmu(2, {"modelDescription.xml": text})).entries).find(".//ScalarVariable").get("name")
        == "größe"
    )


def test_a_description_with_200000_inputs_wraps(wrap):
    run = wrap(fmu(3, variables="".join(variable(3, f"v{i}", i) for i in range(200_000))), "--hold", "v*7")
    assert len(run.predicted) == 180_000


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "a.fmu",
        "a.fmu b.fmu -o c.fmu",
        "a.fmu -o",
        *(
            f"a.fmu -o b.fmu {option}"
            for option in ["--lag=2", "--lag u=", "--lag =1", "--lag=0.5", "--meth foh"]
        ),
        *(
            f"a.fmu -o b.fmu {option}"
            for option in ["--method magic", "--bounds u=2:1", "--inner-step 0", "-o c"]
        ),
    ],
)
def test_bad_usage_is_one_line_and_status_2(arguments):
    run = chopwrap(*arguments.split())
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)


def test_help_and_man_page_name_every_option():
    root = Path(os.environ["SOURCE_ROOT"])
    options = set(re.findall(r'\{"([a-z-]+)", \w+_argument', (root / "tools/chopwrap/options.c").read_text()))
    assert len(options) > 5
    for text in (
        chopwrap("--help").stdout,
        (root / "tools/chopwrap/chopwrap.1").read_text().replace("\\-", "-"),
    ):
        assert options <= set(re.findall(r"--([a-z-]+)", text))
    assert re.fullmatch(r"chopwrap [\d.]+\n", chopwrap("--version").stdout)
