"""The very binaries that chopwrap puts into an FMU. test_binary.py runs a copy with the tests' options."""

import ctypes
import os
import re
import subprocess
import sys
from pathlib import Path

import fmus
import pytest

HEADERS = Path(os.environ["SOURCE_ROOT"]) / "third_party/fmi"
both_versions = pytest.mark.parametrize("version", [2, 3])


def standard_functions(version):
    """For each name, its parameters. Of FMI 2, Model Exchange is left out."""
    text = (HEADERS / f"fmi{version}FunctionTypes.h").read_text(encoding="utf-8")
    if version == 2:
        text = re.sub(r"for Model Exchange\n.*?for Co-Simulation\n", "", text, flags=re.S)
    return {name: listed.split(",") for name, listed in re.findall(r"(fmi\d\w+)TYPE *\(([^)]*)\)", text)}


def dump(*arguments):
    return subprocess.run(["objdump", *arguments], capture_output=True, text=True, check=True).stdout


@both_versions
def test_the_linux_binary_needs_only_an_old_libc_and_exports_only_fmi(wrap, tmp_path, version):
    binary = tmp_path / "wrapper.so"
    binary.write_bytes(wrap(fmus.fmu(version)).entries[fmus.binary_name(version)])
    assert set(re.findall(r"NEEDED +(\S+)", dump("-p", binary))) == {"libc.so.6", "libm.so.6"}
    symbols = dump("-T", binary)
    assert {
        line.split()[-1]
        for line in symbols.splitlines()
        if re.match(r"\w{16} ", line) and "*UND*" not in line
    } == set(standard_functions(version))
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", symbols))) <= 17


@both_versions
@pytest.mark.skipif("win64" not in os.environ["WRAPPER_PLATFORMS"], reason="built without MinGW")
def test_the_windows_binary_needs_only_the_system_and_exports_only_fmi(wrap, tmp_path, version):
    name, binary = fmus.binary_name(version, "windows"), tmp_path / "wrapper.dll"
    binary.write_bytes(wrap(fmus.fmu(version, {name: "x"})).entries[name])
    text = dump("-p", binary)
    assert set(re.findall(r"DLL Name: (\S+)", text)) == {"KERNEL32.dll", "msvcrt.dll"}
    assert set(re.findall(r"^\t\[ *\d+\] (\w+)$", text, flags=re.M)) == set(standard_functions(version))


def build_spy(wrap, folder, version):
    """Wraps an FMU whose every function writes its name and arguments to `said`. Returns both binaries."""
    source = "#include <stdio.h>\nchar said[1000];\n"
    for name, parameters in standard_functions(version).items():
        kinds = ["double" if is_real(p) else "int" for p in parameters]
        formats = "".join(" %g" if kind == "double" else " %d" for kind in kinds)
        source += f"long {name}({', '.join(f'{kind} a{i}' for i, kind in enumerate(kinds))}) {{"
        source += f'sprintf(said, "{name}{formats}", {", ".join(f"a{i}" for i in range(len(kinds)))});'
        source += f"return {77 if 'Instantiate' in name else 1};}}\n"
    source += f"long fmi{version}Reset(int); long reset_itself(void) {{ return fmi{version}Reset(5); }}"
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-xc", "-", "-o", folder / "spy.so"], input=source.encode(), check=True
    )
    for name, data in wrap(
        fmus.fmu(version, {fmus.binary_name(version): (folder / "spy.so").read_bytes()})
    ).entries.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder / fmus.binary_name(version), folder / fmus.ORIGINAL / fmus.binary_name(version)


def is_real(parameter):
    return re.fullmatch(r"\s*fmi\d(Real|Float64) +\w+\s*", parameter) is not None


# These take part in the prediction, and read their arguments. test_binary.py covers them.
NOT_PLAIN = (
    "Instantiate|Instance$|Version|Platform|FMU[sS]tate|et(Real|Float..)$|InputDerivatives|DoStep|ExitConf"
)


@both_versions
def test_every_other_call_is_forwarded_with_its_arguments_and_status(wrap, tmp_path, version):
    outer, inner = build_spy(wrap, tmp_path, version)
    wrapper = ctypes.CDLL(str(outer))
    instantiate = wrapper.fmi2Instantiate if version == 2 else wrapper.fmi3InstantiateCoSimulation
    instantiate.restype = ctypes.c_void_p
    instance = ctypes.c_void_p(
        instantiate(b"a", 1, *[None] * 5) if version == 2 else instantiate(b"a", *[None] * 12)
    )
    said = (ctypes.c_char * 1000).in_dll(ctypes.CDLL(str(inner)), "said")
    plain = {
        name: listed for name, listed in standard_functions(version).items() if not re.search(NOT_PLAIN, name)
    }
    assert len(plain) > 15
    for name, parameters in plain.items():
        numbers = [
            i % 2 if re.fullmatch(r"\s*fmi3Boolean +\w+\s*", p) else 10 + i
            for i, p in enumerate(parameters[1:])
        ]
        arguments = [
            ctypes.c_double(n) if is_real(p) else ctypes.c_long(n)
            for n, p in zip(numbers, parameters[1:], strict=True)
        ]
        assert getattr(wrapper, name)(instance, *arguments) == 1
        assert said.value.decode().split() == [name, "77", *map(str, numbers)]
    getattr(wrapper, f"fmi{version}FreeInstance")(instance)
    assert said.value.decode() == f"fmi{version}FreeInstance 77"


def test_the_original_calls_its_own_functions_under_a_master_that_loads_globally(wrap, tmp_path):
    outer, inner = build_spy(wrap, tmp_path, 2)
    script = f"""import ctypes
ctypes.CDLL({str(outer)!r}, ctypes.RTLD_GLOBAL).fmi2Instantiate(b"a", 1, *[None] * 5)
print(ctypes.CDLL({str(inner)!r}).reset_itself())"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stdout == b"1\n"
