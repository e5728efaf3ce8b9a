#!/usr/bin/env python3
"""Puts the wrapper's binaries into a C file, so that chopwrap needs no data files.

embed_binaries.py OUT.c BINARY...: a binary's name says what it is, as in win64-fmi3.dll.
"""

import sys
from pathlib import Path


def literal(data: bytes, width: int = 1000) -> str:
    lines = (data[at : at + width] for at in range(0, len(data), width))
    return "\n".join('"' + "".join(f"\\{byte:o}" for byte in line) + '"' for line in lines)


def main(output: str, *binaries: str) -> None:
    text = (
        '#include "wrapper/packing/embedded.h"\n\nvoid chop_embedded_binaries(chop_wrap_request *request) {\n'
    )
    for path in map(Path, binaries):
        platform, version = path.stem.split("-fmi")
        data = path.read_bytes()
        text += f"request->binaries[CHOP_{platform.upper()}][{int(version) - 2}] = "
        text += f"(chop_wrapper_binary){{\n{literal(data)}, {len(data)}}};\n"
    Path(output).write_text(text + "(void)request;\n}\n", encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
