"""gzip and zstd give the numbers of the plain file, or an error."""

import gzip
import math
import os
import subprocess
from pathlib import Path

import pytest

INPUTS = Path(os.environ["SOURCE_ROOT"]) / "tests/trace/inputs"
# Long enough for several reads of the packed file.
TEXT = ("time,a\n" + "".join(f"{r / 1000},{math.sin(r / 50)}\n" for r in range(40000))).encode()


def zstd(data, *options):
    return subprocess.run(["zstd", "-c", *options], input=data, capture_output=True, check=True).stdout


@pytest.fixture(params=[gzip.compress, zstd], ids=["gzip", "zstd"])
def pack(request):
    return request.param


def test_found_by_content_in_files_and_pipes(command, pack):
    due = command.result("-", piped=TEXT)["signals"]
    (command.folder / "run.csv").write_bytes(pack(TEXT))
    assert command.result("run.csv")["signals"] == due
    assert command.result("-", piped=pack(TEXT))["signals"] == due
    assert command.result("-", piped=pack(TEXT[:1001]) + pack(b"") + pack(TEXT[1001:]))["signals"] == due


@pytest.mark.parametrize("name", ["normal-negated.mat", "stereo.wav"])
def test_binary_formats_inside(command, pack, name):
    options = ["--dt", "0.05"]
    due = command.result(INPUTS / name, *options)["signals"]
    assert command.result("-", *options, piped=pack((INPUTS / name).read_bytes()))["signals"] == due


def test_a_cut_is_never_a_shorter_trace(command, pack):
    whole = pack(TEXT)
    for size in (5, 2000, len(whole) // 2, len(whole) - 4, len(whole) - 1):
        assert "the compressed file is truncated" in command.refusal("-", piped=whole[:size])
    assert "truncated" in command.refusal("-", piped=whole + whole[:9])


def test_damage_is_named_although_bad_text_comes_first(command, pack):
    whole = pack(TEXT)
    for at in (len(whole) // 20, len(whole) // 2, len(whole) - 2):
        (command.folder / "run").write_bytes(whole[:at] + bytes([whole[at] ^ 0x10]) + whole[at + 1 :])
        assert "the compressed file is damaged" in command.refusal("run")
    assert "damaged" in command.refusal("-", piped=whole + b"40,1\n41,2\n")


def test_bad_text_in_a_sound_stream_keeps_its_line(command, pack):
    (command.folder / "run").write_bytes(pack(TEXT + b"3,1\n50,1\n"))
    assert "line 40002" in command.refusal("run")


def test_padding_and_skipped_frames(command):
    due = command.result("-", piped=TEXT)["signals"]
    assert command.result("-", piped=gzip.compress(TEXT) + bytes(512))["signals"] == due
    assert command.result("-", piped=b"\x50\x2a\x4d\x18\x01\0\0\0x" + zstd(TEXT))["signals"] == due


def test_the_window_is_bounded(command):
    assert "128 MiB" in command.refusal("-", piped=zstd(TEXT, "--long=28"))
