"""Bad input gets one line with the file and the cause, and no output file."""

import resource
import struct
import zipfile

import pytest
from fmus import ORIGINAL, SETTINGS, binary_name, chopwrap, description, fmu, variable, zipped

DISCRETE = variable(2, "valve", 0, 'causality="input" variability="discrete"')


def described(text):
    return fmu(2, {"modelDescription.xml": text})


def with_stated_size(data, size):
    """The last entry claims this size."""
    at = data.rindex(b"PK\1\2") + 24
    return data[:at] + struct.pack("<I", size) + data[at + 4 :]


def with_flipped_byte(data):
    at = data.index(b"resources/table") + 30
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


TABLE = fmu(2, {"resources/table": str(list(range(500)))})
CASES = {
    "empty": (b"", "not a zip archive"),
    "text": (b"time,x\n0,1\n", "not a zip archive"),
    "cut": (fmu()[:-40], "cut short"),
    "flipped byte": (with_flipped_byte(TABLE), "'resources/table' is damaged"),
    "larger than stated": (with_stated_size(TABLE, 10), "'resources/table' is damaged"),
    "too large": (with_stated_size(TABLE, 2**32 - 2), "limit of 4 GiB"),
    "deep folders": (fmu(2, {"a/" * 65 + "b": "x"}), "limit of 64 nested folders"),
    "parent folder": (fmu(2, {"resources/../../x": "x"}), "leads out"),
    "absolute name": (fmu(2, {"/x": "x"}), "leads out"),
    "no description": (zipped({"readme.txt": "x"}), "no modelDescription.xml"),
    "broken XML": (described(description()[:300]), "not well-formed"),
    "other XML": (described("<html/>"), "not an fmiModelDescription"),
    "entity": (described('<!DOCTYPE a [<!ENTITY e SYSTEM "in.fmu">]><a>&e;</a>'), "DOCTYPE"),
    "deep XML": (described("<a>" * 300 + "</a>" * 300), "limit of 200 nested elements"),
    "identifier": (
        described(description().replace('Identifier="Probe"', 'Identifier="../x"')),
        "modelIdentifier",
    ),
    "FMI 1": (fmu(1), "FMI 1.0 is not supported"),
    "Model Exchange": (fmu(interfaces=["ModelExchange"]), "chopsim"),
    "Model Exchange, no input": (fmu(interfaces=["ModelExchange"], variables=""), "chopsim"),
    "Scheduled Execution": (fmu(3, interfaces=["ScheduledExecution"]), "does not offer Co-Simulation"),
    "no binary": (fmu(2, {binary_name(2): None, "binaries/win32/Probe.dll": "x"}), "no binary for 64-bit"),
    "no input": (fmu(variables=""), "wrap the FMUs that take its outputs"),
    "discrete input": (fmu(variables=DISCRETE), "--predict 'valve'"),
    "later format": (fmu(2, {SETTINGS: "choptrey-wrapper 2\n", ORIGINAL + "x": "x"}), "a later chopwrap"),
    "original lost": (fmu(2, {SETTINGS: "choptrey-wrapper 1\n"}), "wrap the original"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_bad_file_is_refused(wrap, case):
    data, cause = CASES[case]
    assert cause in wrap(data).refusal


def test_too_many_entries_are_refused(wrap):
    count, record = 200_001, struct.pack("<4s6H3I5H2I", b"PK\1\2", *[0] * 9, 6, *[0] * 6)
    listing = b"".join(record + b"%06d" % i for i in range(count))
    end = struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, count, count, len(listing), 0)
    end += struct.pack("<4sIQI", b"PK\6\7", 0, len(listing), 1)
    end += struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, 0xFFFF, 0xFFFF, len(listing), 0, 0)
    assert "limit of 200000 entries" in wrap(listing + end).refusal


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--hold=bonded", "--hold 'bonded' matches no input; did you mean 'bounded'"),
        ("--hold=x", "--hold 'x' matches no input"),
        ("--predict=gear", "--predict 'gear' matches no real input"),
        ("--lag=z*=1", "--lag 'z*' matches no real input"),
        ("--bounds=zzzzzz=0:1", "it has 'u', 'bounded', 'discrete'"),
        ("--hold=*", "--hold leaves no input"),
    ],
)
def test_a_pattern_must_fit(wrap, option, cause):
    assert cause in wrap(fmu(), option).refusal


def test_a_failure_leaves_the_input_and_an_earlier_result_as_they_were(tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    (tmp_path / "in.fmu").write_bytes(original := fmu())
    (tmp_path / "out.fmu").write_text("earlier")
    for arguments, limit, cause in (
        ("in.fmu -o ./in.fmu", None, "it is an input"),
        ("in.fmu -o no/out.fmu", None, "cannot write no/out.fmu"),
        ("in.fmu -o out.fmu", small_files, "cannot write out.fmu"),
        ("missing.fmu -o out.fmu", None, "missing.fmu: cannot open"),
        (". -o out.fmu", None, "a folder"),
    ):
        run = chopwrap(*arguments.split(), cwd=tmp_path, preexec_fn=limit)
        assert (run.returncode, run.stdout) == (1, "") and cause in run.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {
        "in.fmu": original,
        "out.fmu": b"earlier",
    }


def test_a_link_becomes_a_plain_file_and_a_program_stays_one(wrap):
    entries = {}
    for name, mode in (("resources/link", 0o120666), ("resources/tool", 0o104755)):
        entry = zipfile.ZipInfo(name)
        entry.external_attr = mode << 16
        entries[entry] = "../../elsewhere"
    with zipfile.ZipFile(wrap(fmu(2, entries)).output) as archive:
        assert [archive.getinfo(ORIGINAL + e.filename).external_attr >> 16 for e in entries] == [
            0o100644,
            0o100755,
        ]
