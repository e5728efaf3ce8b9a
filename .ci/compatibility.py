#!/usr/bin/env python3
"""Checks that a newer installation keeps what a released one offered: compatibility.py RELEASED NEWER

Both are prefixes of meson install. Anything may be added. Measures of effort and the numbers
of `adaptive` may change.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

METHODS = ["zoh", "foh", "soh", "poly:2,5,1/2", "choptrey", "choptrey:window=8,cliff=0.7", "choptrey+balance"]
FIXED = [word for method in METHODS for word in ("--method", method)]
JSON_RUNS = [
    ["chopreplay", "engine.csv", "--H", "250us"],
    ["chopreplay", "engine.csv", "--H", "100us,1ms", "--tolerance", "1%", "--threads", "2", *FIXED],
    ["chopreplay", "rectifier.csv", "--H", "20us:2ms", "--signal", "mains*", "--bounds", "mains_current=-1:"],
    ["chopreplay", "stored.csv", "--H", "10ms", *FIXED],
    ["chopsim", "quarter-car", "--H", "1ms,5ms", "--method", "adaptive", *FIXED],
    ["chopsim", "oscillator", "--H", "5ms", "--sequential", *FIXED],
    ["chopbench", "--degree", "2", "--frame", "5", "--omega", "1"],
]
TEXT_RUNS = [
    ["choptable", "--paper", "--format", "json"],
    ["choptable", "--paper", "--format", "csv"],
    ["choptable", "--degree", "2", "--frame", "L", "--omega", "1", "--format", "json"],
]
# Fields that measure the work done, not the result.
EFFORT = {"seconds", "unsplit_seconds", "ns", "ns_quartiles", "restarts"}


def output(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def lost_fields(old: object, new: object, where: str, exact: bool = True) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        exact = exact and "adaptive" not in str(old.get("method"))
        for key, value in old.items():
            if key not in new:
                yield f"{where}.{key} is gone"
            elif key != "warnings":
                same = exact and key not in EFFORT and "adaptive" not in key
                yield from lost_fields(value, new[key], f"{where}.{key}", same)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from lost_fields(before, after, f"{where}[{index}]", exact)
    elif old != new and (exact or isinstance(old, (dict, list))):
        yield f"{where} was {old!r:.60}, and is {new!r:.60}"


def changed_files(old: Path, new: Path) -> Iterator[str]:
    for pattern in ("bin/*", "include/**/*.h", "lib/*.a", "lib/*.so", "lib/*.so.?", "lib/pkgconfig/*"):
        for path in old.glob(pattern):
            if not (new / path.relative_to(old)).exists():
                yield f"{path.relative_to(old)} is no longer installed"


def changed_libraries(old: Path, new: Path) -> Iterator[str]:
    for library in old.glob("lib/*.so"):
        headers = ["--hd1", str(old / "include"), "--hd2", str(new / "include")]
        command = ["abidiff", "--no-added-syms", "--fail-no-debug-info", *headers, str(library)]
        result = subprocess.run([*command, new / "lib" / library.name], capture_output=True, text=True)
        if result.returncode != 0:
            yield f"{library.name}: {result.stdout}{result.stderr}"
    for header in old.glob("include/*/*.h"):
        before, after = (
            set(output("cc", "-E", "-dM", f"-I{p}/include", p / header.relative_to(old)).splitlines())
            for p in (old, new)
        )
        for line in before - after:
            # A list of names may grow at its end.
            if " CHOP_" in line and not any("(X) " in line and later.startswith(line) for later in after):
                yield f"{header.name}: lost {line:.80}"


def changed_flags(old: Path, new: Path) -> Iterator[str]:
    for command in old.glob("bin/*"):
        before, after = (
            set(re.findall(r"--\w[\w-]*", output(p / "bin" / command.name, "--help"))) for p in (old, new)
        )
        yield from (f"{command.name} lost {flag}" for flag in before - after)


def changed_results(old: Path, new: Path, folder: Path) -> Iterator[str]:
    def both(command: list[str]) -> list[str]:
        return [output(p / "bin" / command[0], *command[1:], folder=folder) for p in (old, new)]

    def written(command: list[str]) -> list[bytes]:
        paths = [folder / "old.csv", folder / "new.csv"]
        for prefix, path in zip((old, new), paths, strict=True):
            output(prefix / "bin" / command[0], *command[1:], path, folder=folder)
        return [path.read_bytes() for path in paths]

    for trace in old.glob("share/choptrey/*.csv"):
        (folder / trace.name).symlink_to(trace)
    stored = ["chopsim", "quarter-car", "--H", "1ms", "--method", "foh", "--out"]
    output(old / "bin/chopsim", *stored[1:], folder / "stored.csv")
    for command in JSON_RUNS:
        before, after = (
            [json.loads(line) for line in text.splitlines()] for text in both([*command, "--json"])
        )
        yield from lost_fields(before, after, " ".join(command[:2]))
    for command in TEXT_RUNS:
        if len(set(both(command))) > 1:
            yield f"{' '.join(command)} prints something else"
    for command in (stored, ["chopreplay", "rectifier.csv", "--H", "1ms", *FIXED, "--steps"]):
        if len(set(written(command))) > 1:
            yield f"{command[0]} {command[-1]} writes something else"


def main() -> None:
    old, new = (Path(word).resolve() for word in sys.argv[1:])
    with tempfile.TemporaryDirectory() as scratch:
        found = [*changed_files(old, new), *changed_libraries(old, new), *changed_flags(old, new)]
        found += changed_results(old, new, Path(scratch))
    if found:
        sys.exit("\n".join(found[:50]))
    print(f"{old.name:.7}: its files, symbols, types, macros, flags, fields and numbers are kept")


if __name__ == "__main__":
    main()
