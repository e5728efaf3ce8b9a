#!/usr/bin/env python3
"""Writes the core as one C file and its header: drop_in.py OUT.c OUT.h VERSION TABLES_FOLDER SOURCE..."""

import re
import sys
from pathlib import Path

CORE = Path(__file__).parent
PUBLIC = CORE.parent / "include/choptrey/core.h"

OPENING = """\
/* The CHOPtrey real-time core {version}, as one file. It needs C11, libm and {header}.
 * It is generated from lib/core of the CHOPtrey toolkit.
 *
{licence} */

/* A fused multiply-add rounds differently, and results must not depend on the processor. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#endif

#include "{header}"
"""


def expand(path: Path, folders: list[Path], seen: set[Path]) -> str:
    """The file, with each of our own includes replaced by its text the first time, and by nothing later."""
    if path in seen:
        return ""
    seen.add(path)

    def included(match: re.Match[str]) -> str:
        return expand(next(f / match[1] for f in folders if (f / match[1]).exists()), folders, seen)

    text = path.read_text(encoding="utf-8").replace("#include <choptrey/core.h>\n", "")
    return f"\n/* ---- {path.name} ---- */\n" + re.sub(r'^#include "(.+)"\n', included, text, flags=re.M)


def main() -> None:
    source, header, version, tables, *parts = sys.argv[1:]
    lines = (CORE.parent.parent / "LICENSE").read_text(encoding="utf-8").strip().splitlines()
    licence = "\n".join(f" * {line}".rstrip() for line in lines)
    seen: set[Path] = set()
    text = OPENING.format(version=version, header=Path(header).name, licence=licence)
    text += "".join(expand(CORE / Path(part).name, [CORE, Path(tables)], seen) for part in parts)
    Path(source).write_text(text, encoding="utf-8")
    Path(header).write_bytes(PUBLIC.read_bytes())
    inputs = " ".join(str(path.resolve()).replace(" ", "\\ ") for path in sorted({*seen, PUBLIC}))
    Path(source + ".d").write_text(f"{source}: {inputs}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
