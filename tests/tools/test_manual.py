"""The commands of the README and the manual print what those pages show."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(os.environ["SOURCE_ROOT"])
BUILD = Path(os.environ["BUILD_ROOT"])
PATH = ":".join([*(str(folder) for folder in (BUILD / "tools").iterdir()), os.environ["PATH"]])
OTHER_PAGES = [
    page
    for page in sorted(SOURCE.glob("docs/*.md"))
    if page.stem != "tutorial" and "```console" in page.read_text()
]


def examples(page):
    for block in re.findall(r"^```console\n(.*?)^```", page, re.S | re.M):
        yield from re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*?)(?=^\$ |\Z)", block, re.M)


def without_run_time(text):
    """Drops the seconds and the speed-up from chopsim's table of runs."""

    def drop(table):
        return table[1] + re.sub(r"(?m)^(\S+)( +\d+\.\d+\b){1,2}", r"\1", table[2])

    return re.sub(r"(?m)^(run +seconds.*\n)((?:.+\n)*)", drop, text)


def matches(shown, printed):
    """A line of three dots stands for any lines."""
    pieces = without_run_time(shown).split("...\n")
    return re.fullmatch(r"(?:.*\n)*".join(map(re.escape, pieces)), without_run_time(printed))


def follow(pages, folder):
    shutil.copy(BUILD / "examples/system/drive.ssp", folder)
    (folder / "data").symlink_to(SOURCE / "data")
    commands = [example for page in pages for example in examples(page.read_text())]
    for command, shown in commands:
        printed = subprocess.check_output(
            command,
            shell=True,
            cwd=folder,
            text=True,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": PATH},
        )
        assert matches(shown, printed), f"$ {command}\n{printed}"
    return [command.split()[0] for command, _ in commands]


def test_the_tutorial_and_then_the_readme_show_what_their_commands_print(tmp_path):
    programs = follow([SOURCE / "docs/tutorial.md", SOURCE / "README.md"], tmp_path)
    assert programs[-3:] == ["chopreplay", "chopwrap", "chopsim"]


@pytest.mark.parametrize("page", OTHER_PAGES, ids=lambda page: page.stem)
def test_each_other_page_shows_what_its_commands_print(page, tmp_path):
    assert follow([page], tmp_path)
