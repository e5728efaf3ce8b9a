#!/usr/bin/env python3
"""Writes a zip archive, which is all that an FMU or an SSP file is: pack.py OUTPUT [ENTRY FILE]..."""

import sys
import zipfile
from pathlib import Path

output, *pairs = sys.argv[1:]
with zipfile.ZipFile(output, "w") as archive:
    for entry, file in zip(pairs[::2], pairs[1::2], strict=True):
        info = zipfile.ZipInfo(entry)  # with a fixed date, so that each build gives the same bytes
        info.external_attr = 0o644 << 16
        archive.writestr(info, Path(file).read_bytes(), zipfile.ZIP_DEFLATED)
