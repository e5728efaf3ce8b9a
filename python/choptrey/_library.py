"""The C library: its structs and functions, as choptrey/*.h and glue.h declare them.

ctypes releases the GIL during each call.
"""

import ctypes
from collections.abc import Callable, Iterable
from ctypes import (
    POINTER,
    Structure,
    c_bool,
    c_char_p,
    c_double,
    c_int,
    c_size_t,
    c_ssize_t,
    c_uint,
    c_uint64,
)
from ctypes import c_void_p as pointer
from pathlib import Path
from typing import Any

import numpy as np

texts = POINTER(c_char_p)


class Log(Structure):
    _fields_ = [
        ("error", c_char_p),
        ("warnings", texts),
        ("warning_count", c_size_t),
        ("reserved", c_uint64 * 4),
    ]

    def __enter__(self) -> "Log":
        return self

    def __exit__(self, *_: object) -> None:
        c.chop_log_clear(self)

    def exception(self) -> Exception:
        message = self.error.decode(errors="replace")
        return MemoryError(message) if c.chop_log_lacks_memory(self) else ValueError(message)


class TraceOptions(Structure):
    _fields_ = [
        ("time_name", c_char_p),
        ("time_unit", c_double),
        ("dt", c_double),
        ("rewind", c_bool),
        ("layout", c_int),
        ("pool", pointer),
        ("chunk_bytes", c_size_t),
        ("reserved", c_uint64 * 8),
    ]


class Array(Structure):
    _fields_ = [("name", c_char_p), ("unit", c_char_p), ("values", pointer), ("stride", c_ssize_t)]


class Arrays(Structure):
    _fields_ = [
        ("time", Array),
        ("signals", POINTER(Array)),
        ("signal_count", c_size_t),
        ("rows", c_size_t),
        ("time_was_float", c_bool),
        ("refill", pointer),
        ("source", pointer),
        ("reserved", c_uint64 * 4),
    ]


class ReplaySettings(Structure):
    _fields_ = [
        ("H", c_double),
        ("sweep", c_char_p),
        ("methods", texts),
        ("signals", texts),
        ("excluded", texts),
        ("bounds", texts),
        ("tolerance", c_double),
        ("memory", c_size_t),
        ("kernel", c_int),
        ("on_start", pointer),
        ("on_step", pointer),
        ("on_rows", pointer),
        ("on_progress", pointer),
        ("listener", pointer),
        ("reserved", c_uint64 * 16),
    ]


class Settings(Structure):
    """Room for a chop_settings, which only the C code looks into."""

    _fields_ = [("room", c_uint64 * 64)]


PYTHON_STEP = np.dtype(
    [("step", np.int64)]
    + [(name, np.float64) for name in ("time", "sample", "omega", "predicted", "actual", "l1")]
    + [(name, np.int32) for name in ("context", "functional", "degree", "frame")]
)
LAYOUTS = ("auto", "wide", "long", "pairs", "transposed")

# The result, then the parameters.
SIGNATURES: dict[str, list[Any]] = {
    "status_message": [c_char_p, c_int],
    "context_name": [c_char_p, c_int],
    "method_size": [c_size_t, POINTER(Settings)],
    "method_init": [c_int, pointer, c_size_t, POINTER(Settings)],
    "block_size": [c_size_t, pointer, c_size_t],
    "block_init": [c_int, pointer, c_size_t, pointer, c_size_t],
    "block_bound": [c_int, pointer, c_size_t, c_double, c_double],
    "block_reset": [None, pointer],
    "block_push": [c_int, pointer, pointer],
    "block_push_at": [c_int, pointer, pointer, c_double, c_double, c_int],
    "block_predict": [None, pointer, c_double, pointer],
    "block_mean": [None, pointer, c_double, c_double, pointer],
    "block_derivative": [None, pointer, c_uint, c_double, pointer],
    "log_clear": [None, POINTER(Log)],
    "log_lacks_memory": [c_bool, POINTER(Log)],
    "pool_create": [pointer, c_int],
    "pool_destroy": [None, pointer],
    "duration_parse": [c_bool, c_char_p, POINTER(c_double), POINTER(Log)],
    "tolerance_parse": [c_bool, c_char_p, POINTER(c_double), POINTER(Log)],
    "method_parse": [c_bool, c_char_p, POINTER(Settings), POINTER(Log)],
    "trace_open": [pointer, c_char_p, POINTER(TraceOptions), POINTER(Log)],
    "trace_from_arrays": [pointer, POINTER(Arrays), POINTER(TraceOptions), POINTER(Log)],
    "trace_close": [None, pointer],
    "python_version": [c_char_p],
    "python_split_label": [c_char_p, c_char_p],
    "python_time_rank": [c_int, c_char_p],
    "python_label_seconds": [c_double, c_char_p, c_char_p],
    "python_job_create": [pointer, c_bool],
    "python_job_destroy": [None, pointer],
    "python_job_stop": [None, pointer],
    "python_job_run": [c_char_p, pointer, pointer, POINTER(ReplaySettings), c_char_p],
    "python_job_steps": [pointer, pointer, c_size_t, c_size_t, POINTER(c_size_t)],
}


def load() -> ctypes.CDLL:
    library = ctypes.CDLL(str(Path(__file__).with_name("libchoptrey-python.so")))
    for name, (result, *parameters) in SIGNATURES.items():
        function = getattr(library, "chop_" + name)
        function.restype, function.argtypes = result, parameters
    return library


c = load()


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a text, not {text!r}")
    if "\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return text.encode(errors="surrogateescape")


def text_list(items: str | Iterable[str] | None) -> "ctypes.Array[c_char_p]":
    """A list that ends with NULL."""
    encoded = [
        encode(item) for item in ([items] if isinstance(items, str) else () if items is None else items)
    ]
    return (c_char_p * (len(encoded) + 1))(*encoded)


def parse(function: Callable[..., bool], text: str, into: object) -> None:
    with Log() as log:
        if not function(encode(text), into, log):
            raise log.exception()


def check(status: int) -> None:
    if status:
        raise ValueError(c.chop_status_message(status).decode())
