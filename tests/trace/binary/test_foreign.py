"""A file that is not read gets a message that names its kind, and a way on."""

import gzip
import io
import lzma
import struct
import tarfile

import pytest

RAW = "Title: rc\nPlotname: Transient Analysis\nFlags: real\nNo. Variables: 2\nNo. Points: 1\nBinary:\n"
ROW = struct.pack("<dd", 0, 1.5)


def tar():
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("run.csv"))
    return file.getvalue()


@pytest.mark.parametrize(
    "content, kind, way",
    [
        (b"MDF     4.10    " + bytes(48), "MDF", "asammdf"),
        (b"MDF     3.30    " + bytes(48), "MDF", "asammdf"),
        (b"UnFinMF 4.11    " + bytes(48), "did not finalise", "asammdf"),
        (RAW.encode() + ROW, "SPICE", "wrdata"),
        (RAW.encode("utf-16-le") + ROW, "SPICE", "LTspice"),
        (RAW.encode("utf-16") + ROW, "SPICE", "LTspice"),
        (gzip.compress(RAW.encode() + ROW), "SPICE", "wrdata"),
        (b"TDSm\x0e\0\0\0" + bytes(20), "TDMS", "npTDMS"),
        (b"PAR1\x15\x04\x15" + bytes(20), "Parquet", "polars"),
        (lzma.compress(b"t,a\n"), "xz", "xzcat"),
        (gzip.compress(tar()), "tar archive", "tar -xOf"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_kind_and_way_on(command, content, kind, way):
    message = command.refusal("-", piped=content)
    assert kind in message and way in message


@pytest.mark.parametrize("title", ["Title: a run", "MDF export"])
def test_a_title_alone_is_no_mark(command, title):
    assert command.result("-", piped=f"{title}\n\ntime,a\n0,1\n0.1,2\n0.2,4\n".encode())["steps"] == 2
