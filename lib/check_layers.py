#!/usr/bin/env python3
"""Fails the build if a file in lib/ includes what its layer may not: check_layers.py STAMP [LIB_FOLDER]"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# What each layer may include besides itself: a whole layer, or single files. No layer names one above it.
USES = {
    "core": [],
    "base": ["choptrey/core.h"],
    "design": ["base", "choptrey/core.h"],
    "trace": ["base"],
    "replay": ["trace", "base", "choptrey/core.h", "core/block_view.h", "core/lanes.h"],
    "fmi": ["base"],
    "wrapper": ["fmi", "base", "choptrey/core.h"],
    "cosim": ["base", "choptrey/core.h"],
    "system": ["cosim", "wrapper", "fmi", "base", "choptrey/core.h"],
    "report": ["choptrey/replay.h", "choptrey/trace.h", "base", "choptrey/core.h"],
}
INCLUDE = re.compile(r'\s*#\s*include\s*["<](.+?)[">]')
STAGE = re.compile(r"(?:^|/)(\d+)_\w+/")


def layer_of(name: str) -> str:
    """Of a path within lib/. A public header belongs to the layer that it is named after."""
    first, _, rest = name.removeprefix("include/").partition("/")
    return Path(rest).stem if first == "choptrey" else first


def fault(source: str, included: str) -> str | None:
    layer, other = layer_of(source), layer_of(included)
    if ".." in included.split("/") or included.startswith("/"):
        return "name it from lib/, not by a path that climbs"
    if "/" in included and other in USES and not {other, included} & {layer, *USES[layer]}:
        return f"the layer {layer} may include only {', '.join([layer, *USES[layer]])}"
    own, used = STAGE.search(source), STAGE.search(included)
    if own and used and int(used[1]) > int(own[1]):
        return "a stage may include only itself and earlier stages"
    return None


def faults(lib: Path, path: Path) -> Iterator[str]:
    source = path.relative_to(lib).as_posix()
    if layer_of(source) not in USES:
        yield f"{path}: error: its folder is not among the layers in {Path(__file__).name}"
        return
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        match = INCLUDE.match(line)
        reason = match and fault(source, match[1])
        if match and reason:
            yield f"{path}:{number}: error: {match[1]}: {reason}"


def main() -> None:
    stamp = Path(sys.argv[1])
    lib = Path(sys.argv[2] if len(sys.argv) > 2 else Path(__file__).parent).resolve()
    sources = sorted(path for path in lib.rglob("*") if path.suffix in (".c", ".h", ".cpp"))
    found = [text for path in sources for text in faults(lib, path)]
    if found:
        sys.exit("\n".join(found))
    # The folders are listed too, so that a new file runs the check again.
    inputs = sorted({*sources, *(path.parent for path in sources)})
    words = " ".join(re.sub(r"([ #])", r"\\\1", str(path)).replace("$", "$$") for path in inputs)
    Path(f"{stamp}.d").write_text(f"{stamp}: {words}\n", encoding="utf-8")
    stamp.touch()


if __name__ == "__main__":
    main()
