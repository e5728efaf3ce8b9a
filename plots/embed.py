#!/usr/bin/env python3
"""Turns a text file into a C string, so that the installed commands need no data files.

embed.py sweep.gp sweep.gp.h   defines   static const char sweep_gp[]
"""

import re
import sys
from pathlib import Path


def main(source: Path, header: Path) -> None:
    name = re.sub(r"\W", "_", source.name)
    lines = source.read_bytes().splitlines(keepends=True)
    body = "\n".join('"' + "".join(f"\\{byte:03o}" for byte in line) + '"' for line in lines)
    header.write_text(f"static const char {name}[] =\n{body};\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
