"""The core as one C file, compiled as somebody else's build would."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

STRICT = ["-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror"]


@pytest.fixture
def folder(tmp_path):
    source = Path(os.environ["DROP_IN"])
    for path in (source, source.with_suffix(".h"), Path(__file__).with_name("print_bits.c")):
        shutil.copy(path, tmp_path)
    return tmp_path


# In its GNU dialects, gcc fuses multiply-adds wherever the processor has them.
@pytest.mark.parametrize("flags", [STRICT, ["-O2", "-march=native"]], ids=["strict", "native"])
def test_it_compiles_alone_and_gives_the_bits_of_the_library(folder, flags):
    command = ["cc", *flags, "-DDROP_IN", "choptrey-core.c", "print_bits.c", "-lm", "-o", "bits"]
    subprocess.run(command, cwd=folder, check=True)
    expected = subprocess.check_output([os.environ["PRINT_BITS"]], text=True)
    assert len({line.split()[1] for line in expected.splitlines()}) == 12
    assert subprocess.check_output([folder / "bits"], text=True) == expected


@pytest.mark.parametrize("flag", ["-ffast-math", "-Ofast", "-ffinite-math-only"])
def test_an_option_that_would_accept_nan_is_a_compile_error(folder, flag):
    command = ["cc", flag, "-fsyntax-only", "choptrey-core.c"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert result.returncode != 0
    assert "Compile the CHOPtrey core without -ffast-math" in result.stderr


def test_every_name_that_it_links_by_has_our_prefix(folder):
    subprocess.run(["cc", "-c", "choptrey-core.c"], cwd=folder, check=True)
    symbols = subprocess.check_output(
        ["nm", "-gj", "--defined-only", "choptrey-core.o"], cwd=folder, text=True
    )
    assert "chop_push_at" in symbols.split()
    assert [name for name in symbols.split() if not name.startswith("chop_")] == []
