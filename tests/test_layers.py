"""The check that the build runs on every include in lib/."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parent.parent / "lib/check_layers.py"


def check(tmp_path, source, line):
    path = tmp_path / "lib" / source
    path.parent.mkdir(parents=True)
    path.write_text(f"#include <sys/types.h>\n{line}\n")
    command = [sys.executable, CHECK, tmp_path / "stamp", tmp_path / "lib"]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize(
    "source, line",
    [
        ("core/a.c", '#include "base/log.h"'),
        ("core/a.c", '#include "../../data/tables/builtin.inc"'),
        ("replay/a.c", '#include "core/method.h"'),
        ("trace/a.c", "# include <choptrey/replay.h>"),
        ("report/text/a.c", "#include <replay/steps.h>"),
        ("include/choptrey/trace.h", "#include <choptrey/replay.h>"),
        ("trace/text/1_cells/a.c", '#include "trace/text/2_lines/decoder.h"'),
    ],
)
def test_a_wrong_include_fails_with_its_line(tmp_path, source, line):
    result = check(tmp_path, source, line)
    assert result.returncode == 1
    assert f"{source}:2: error" in result.stderr
    assert not (tmp_path / "stamp").exists()


@pytest.mark.parametrize(
    "source, line",
    [
        ("core/a.c", "#include <choptrey/core.h>"),
        ("replay/a.c", '#include "core/block_view.h"'),
        ("trace/text/2_lines/a.c", '#include "trace/text/1_cells/cell.h"'),
    ],
)
def test_a_right_one_passes(tmp_path, source, line):
    assert check(tmp_path, source, line).returncode == 0
    assert source in (tmp_path / "stamp.d").read_text()


def test_a_folder_must_be_a_known_layer(tmp_path):
    assert "not among the layers" in check(tmp_path, "other/a.c", "").stderr
