"""What meson install gives, used as the README says."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    command = [
        "meson",
        "install",
        "-C",
        os.environ["BUILD_ROOT"],
        "--no-rebuild",
        "--quiet",
        "--destdir",
        folder,
    ]
    subprocess.run(command, check=True)
    return folder


def output(*command, **environment):
    return subprocess.run(
        command, check=True, stdout=subprocess.PIPE, text=True, env={**os.environ, **environment}
    ).stdout


def test_commands_pages_headers_and_libraries(root):
    names = {path.name for path in root.rglob("*")}
    for command in ("chopreplay", "choptable", "chopbench"):
        assert {command, command + ".1"} <= names
    assert {
        "core.h",
        "design.h",
        "libchoptrey-core.so",
        "libchoptrey.so",
        "choptrey-core.pc",
        "choptrey.pc",
    } <= names


def test_the_readme_example(root, tmp_path):
    readme = (Path(os.environ["SOURCE_ROOT"]) / "README.md").read_text()
    source, printed, commands = re.search(
        r"```c\n(.*?)```.*?prints `(.*?)`.*?```sh\n(.*?)```", readme, re.S
    ).groups()
    (tmp_path / "example.c").write_text(source)
    package = next(root.rglob("choptrey-core.pc"))
    lib = shutil.copytree(package.parent.parent, tmp_path / ".local/lib")
    (lib / "pkgconfig" / package.name).write_text(package.read_text().replace("prefix=", f"prefix={root}", 1))
    strict = "-std=c11 -Wall -Wextra -pedantic -Werror"
    if os.environ["SANITIZE"] != "none":
        strict += f" -fsanitize={os.environ['SANITIZE']}"
    commands = commands.replace("cc ", f"cc {strict} ", 1)
    assert output("sh", "-ec", f"cd\n{commands}", HOME=str(tmp_path)) == printed + "\n"


@pytest.mark.skipif(os.environ["SANITIZE"] != "none", reason="a sanitizer adds its own calls")
def test_the_core_calls_nothing_that_allocates_locks_or_does_io(root):
    symbols = output("nm", "-D", "--undefined-only", next(root.rglob("libchoptrey-core.so")))
    called = set(re.findall(r"U (\w+)", symbols))
    assert called and called <= {"memcpy", "memmove", "memset", "fmin", "pow", "sqrt", "__stack_chk_fail"}


def test_the_replay_library_never_exits_aborts_or_prints(root):
    symbols = output("nm", "-D", "--undefined-only", next(root.rglob("libchoptrey-replay.so")))
    called = set(re.findall(r"U (?:__)?(\w+?)(?:_chk)?\b", symbols))
    forbidden = "exit _exit abort assert_fail raise signal stdout stderr printf puts putchar perror".split()
    assert "calloc" in called and not called & set(forbidden)


def declared_calls(root, *headers):
    text = "".join(next(root.rglob(name + ".h")).read_text() for name in headers)
    return set(re.findall(r"^CHOP_API [^(]*?(\w+)\(", text, re.M))


def test_the_replay_library_exports_just_what_its_headers_declare(root):
    symbols = output("nm", "-D", "--defined-only", next(root.rglob("libchoptrey-replay.so")))
    assert set(re.findall(r"T (\w+)", symbols)) == declared_calls(root, "core", "base", "trace", "replay")


def test_the_first_program_of_the_library_page(root, tmp_path):
    source_root = Path(os.environ["SOURCE_ROOT"])
    page = (source_root / "docs/library.md").read_text()
    source, commands, printed = re.search(
        r"```c\n(.*?)```.*?```sh\n(.*?)```.*?```text\n(.*?)```", page, re.S
    ).groups()
    (tmp_path / "first.c").write_text(source)
    (tmp_path / "data").symlink_to(source_root / "data")
    package = next(root.rglob("choptrey-replay.pc"))
    (tmp_path / package.name).write_text(package.read_text().replace("prefix=", f"prefix={root}", 1))
    if os.environ["SANITIZE"] != "none":
        commands = commands.replace("cc ", f"cc -fsanitize={os.environ['SANITIZE']} ", 1)
    assert output("sh", "-ec", f"cd '{tmp_path}'\n{commands}", PKG_CONFIG_PATH=str(tmp_path)) == printed


def test_the_reference_names_every_call(root):
    page = (Path(os.environ["SOURCE_ROOT"]) / "docs/library.md").read_text()
    listed = set(re.findall(r"`(chop_\w+)`", page.partition("## Reference")[2]))
    assert listed == declared_calls(root, "base", "trace", "replay")
