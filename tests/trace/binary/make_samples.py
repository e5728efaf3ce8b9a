"""Writes the small files in samples/, which seed the fuzzers and meet each failed allocation."""

import gzip
import io
import struct
import subprocess
from pathlib import Path

import numpy as np
from matlab_files import header, object_of, save, variables_of

FOLDER = Path(__file__).with_name("samples")
T = np.arange(9) / 8
A, B = np.sin(5 * T), np.cos(7 * T)


def matlab(variables, version):
    file = io.BytesIO()
    save(file, variables, version)
    return file.getvalue() if version == "4" else header(1) + file.getvalue()[128:]


def clocked_result():
    def matrix(name, kind, values):
        return struct.pack("<5i", kind, *values.shape, 0, len(name) + 1) + name + b"\0" + values.tobytes("F")

    def texts(*lines):
        return np.array([list(line.ljust(12)) for line in lines], "u1")

    return (
        matrix(b"Aclass", 51, texts(b"Atrajectory", b"1.1", b"", b"binTrans"))
        + matrix(b"name", 51, texts(b"Time", b"p", b"u", b"v").T)
        + matrix(b"dataInfo", 20, np.array([(0, 1), (2, 2), (3, -2), (4, 2)], "<i4").T)
        + matrix(b"data_2", 10, np.array([T, A], "<f4"))
        + matrix(b"data_3", 10, np.array([T[::2], B[::2]], "<f4"))
        + matrix(b"data_4", 10, np.array([T[1::3], B[1::3]], "<f4"))
    )


signals = [{"values": A, "label": "p"}, {"values": np.column_stack([A, B]), "label": ""}]
text = b"time,p\n" + b"".join(b"%g,%.3f\n" % row for row in zip(T, A, strict=True))
for name, content in {
    "clocked.mat": clocked_result(),
    "to-file-v4.mat": matlab({"ans": np.stack([T, A, B])}, "4"),
    "vectors-v6.mat": matlab({"tout": T, "p": A > 0, "z": A * 1j, "k": 2.0, "y": np.ones((2, 2, 9))}, "6"),
    "structures-v6.mat": matlab({"y": {"time": T, "signals": signals}, "s": {"t": T[::2], "b": B[::2]}}, "6"),
    "object-v7.mat": header(1) + object_of("x", "timeseries") + variables_of({"t": T, "p": A}),
    "trace.csv.gz": gzip.compress(text[:20], mtime=0) + gzip.compress(text[20:], mtime=0),
    "trace.csv.zst": subprocess.run(["zstd", "-c"], input=text, capture_output=True, check=True).stdout,
}.items():
    (FOLDER / name).write_bytes(content)
