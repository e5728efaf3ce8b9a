"""The commands of the README and the tutorial print what those pages show."""

import os
import re
import shutil
import subprocess
from pathlib import Path

SOURCE = Path(os.environ["SOURCE_ROOT"])
BUILD = Path(os.environ["BUILD_ROOT"])
PATH = ":".join([*(str(folder) for folder in (BUILD / "tools").iterdir()), os.environ["PATH"]])


def examples(page):
    for block in re.findall(r"^```console\n(.*?)^```", page, re.S | re.M):
        yield from re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*?)(?=^\$ |\Z)", block, re.M)


def without_run_time(text):
    return re.sub(r"(?m)^(run +seconds\n\S+) +[\d.]+$", r"\1", text)


def matches(shown, printed):
    """A line of three dots stands for any lines."""
    pieces = without_run_time(shown).split("...\n")
    return re.fullmatch(r"(?:.*\n)*".join(map(re.escape, pieces)), without_run_time(printed))


def test_the_pages_show_what_their_commands_print(tmp_path):
    shutil.copy(BUILD / "examples/system/drive.ssp", tmp_path)
    pages = [list(examples((SOURCE / name).read_text())) for name in ("docs/tutorial.md", "README.md")]
    for commands in pages:
        assert {command.split()[0] for command, _ in commands} == {"chopsim", "chopreplay", "chopwrap"}
    for command, shown in sum(pages, []):
        printed = subprocess.check_output(
            command,
            shell=True,
            cwd=tmp_path,
            text=True,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": PATH},
        )
        assert matches(shown, printed), f"$ {command}\n{printed}"
