"""Replays a trace through the C library."""

import ctypes
import json
import os
import threading
import warnings
import weakref
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from datetime import timedelta
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._columns import Table
from ._library import LAYOUTS, PYTHON_STEP, Log, ReplaySettings, TraceOptions, c, encode, parse, text_list
from ._results import Result

Duration = float | str | timedelta
Names = str | Iterable[str]
STEP_COLUMNS = "step time sample context functional degree frame omega predicted actual l1".split()
CONTEXTS = np.array([c.chop_context_name(context).decode() for context in range(8)], object)


class TraceWarning(UserWarning):
    """Something in a trace was guessed, bridged or left out."""


def as_text(value: Duration) -> str:
    if isinstance(value, np.timedelta64):
        value = float(value / np.timedelta64(1, "s"))
    if isinstance(value, timedelta):
        value = value.total_seconds()
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def number(parser: Any, value: Duration | None) -> float:
    parsed = ctypes.c_double()
    if value is not None:
        parse(parser, as_text(value), parsed)
    return parsed.value


def seconds_in(unit: Duration | None) -> float:
    return number(c.chop_duration_parse, "1" + unit if isinstance(unit, str) and unit[:1].isalpha() else unit)


def bound_text(name: str, sides: tuple[float | None, float | None]) -> str:
    low, high = sides
    texts = [
        "" if side in (None, widest) else as_text(side or 0)
        for side, widest in ((low, -np.inf), (high, np.inf))
    ]
    return f"{name}={texts[0]}:{texts[1]}"


class Job:
    """One replay, on a thread of its own, so that Ctrl-C reaches the caller at once."""

    def __init__(
        self, source: bytes | Table, options: TraceOptions, settings: ReplaySettings, keeps_steps: bool
    ) -> None:
        self.source, self.options, self.settings = source, options, settings
        self.handle = c.chop_python_job_create(keeps_steps)
        if not self.handle:
            raise MemoryError("out of memory")
        weakref.finalize(self, c.chop_python_job_destroy, self.handle).atexit = False
        self.outcome: bytes | Exception = b""

    def work(self, threads: int) -> bytes:
        with Log() as log, ExitStack() as stack:
            self.options.pool = c.chop_pool_create(threads)
            stack.callback(c.chop_pool_destroy, self.options.pool)
            if isinstance(self.source, Table):
                name, trace = b"arrays", c.chop_trace_from_arrays(self.source.arrays(), self.options, log)
            else:
                name, trace = self.source, c.chop_trace_open(self.source, self.options, log)
            stack.callback(c.chop_trace_close, trace)
            lines: bytes | None = trace and c.chop_python_job_run(self.handle, trace, self.settings, name)
            if not lines:
                raise log.exception()
            return lines

    def run(self, threads: int) -> list[Result]:
        def keep_outcome() -> None:
            try:
                self.outcome = self.work(threads)
            except Exception as error:
                self.outcome = error

        worker = threading.Thread(target=keep_outcome, daemon=True)
        try:
            worker.start()
            worker.join()
        finally:
            c.chop_python_job_stop(self.handle)
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return [json.loads(line) for line in self.outcome.splitlines()]

    def records(self, run: int, signal: int) -> NDArray[Any]:
        """Valid as long as the job."""
        count = ctypes.c_size_t()
        address = c.chop_python_job_steps(self.handle, run, signal, count)
        memory = (ctypes.c_char * (count.value * PYTHON_STEP.itemsize)).from_address(address or 0)
        return np.frombuffer(memoryview(memory), PYTHON_STEP) if address else np.empty(0, PYTHON_STEP)


def add_steps(job: Job, runs: list[Result]) -> None:
    for r, run in enumerate(runs):
        for s, signal in enumerate(run["signals"]):
            by_method = job.records(r, s).reshape(-1, len(signal["methods"])).T
            for records, score in zip(by_method, signal["methods"].values(), strict=True):
                score["per_step"] = {
                    name: CONTEXTS[records[name]]
                    if name in ("context", "functional")
                    else records[name].copy()
                    for name in STEP_COLUMNS
                }


def path_of(trace: "str | bytes | os.PathLike[Any]") -> bytes:
    """Raises the OSError that open would, but opens nothing: a pipe can be opened only once."""
    path = os.fsencode(trace)
    if path != b"-" and (not os.access(path, os.R_OK) or os.path.isdir(path)):
        open(trace, "rb").close()
    return path


def replay(
    trace: Any,
    values: Any = None,
    *,
    H: Duration | Iterable[Duration] | None = None,
    methods: Names | None = None,
    signals: Names | None = None,
    exclude: Names | None = None,
    bounds: Mapping[str, tuple[float | None, float | None]] | None = None,
    tolerance: float | str | None = None,
    time: str | None = None,
    time_unit: Duration | None = None,
    dt: Duration | None = None,
    rewind: bool = False,
    layout: Literal["auto", "wide", "long", "pairs", "transposed"] = "auto",
    threads: int | None = None,
    per_step: bool = False,
) -> Result:
    """Samples a trace every H, as a co-simulation would, and measures how well each method predicts it.

    Args:
        trace: A path, or a dict, frame or structured array with a time column. Or the times alone, with:
        values: An array with a row for each time, a dict of arrays, or a frame.
        H: The communication step, such as "250us" or 250e-6. A list or a range such as "20us:2ms" is a sweep,
            and so is None, which chooses a range.
        methods: Such as "foh" or "adaptive+balance". By default zoh, foh, choptrey and adaptive.
        signals: Names, or patterns with * and ?. By default all.
        exclude: Names or patterns to leave out.
        bounds: For a name or pattern, the range to keep predictions in. None leaves a side open.
        tolerance: Such as "0.1%". Finds the largest H whose mean error is within this share of each range.
        time: The name of the time column.
        time_unit: Its unit, such as "ms".
        dt: The spacing of the rows, for a trace without time.
        rewind: Where time steps back, drop the earlier rows that lie after it.
        layout: The shape of a text file's table.
        threads: By default, one for each core.
        per_step: Give each method of each signal a dict "per_step" of arrays, with a value for each step.

    Returns:
        For one H, the line that `chopreplay --json` prints. For a sweep, "runs" lists those lines.
        With a tolerance, the fields of its line are added.

    Raises:
        ValueError: The trace or an argument is bad. The message is that of the command.
        OSError: The file cannot be opened.
    """
    if layout not in LAYOUTS:
        raise ValueError(f"layout must be one of {', '.join(LAYOUTS)}")
    if threads is not None and not 1 <= threads <= 1024:
        raise ValueError("threads must be from 1 to 1024")
    options = TraceOptions(
        None, seconds_in(time_unit), number(c.chop_duration_parse, dt), rewind, LAYOUTS.index(layout)
    )
    source: bytes | Table
    if not isinstance(trace, str | bytes | os.PathLike):
        source = Table(trace, values, time, dt is not None)
        options.time_unit = options.time_unit or source.time_unit()
    elif values is None:
        source = path_of(trace)
        options.time_name = None if time is None else encode(time)
    else:
        raise TypeError("a file brings its own values; give the other arguments by name, as in H='1ms'")

    is_list = isinstance(H, Iterable) and not isinstance(H, str)
    step: Any = H
    sweep = ",".join(map(as_text, step)) if is_list else None if H is None else as_text(step)
    settings = ReplaySettings(
        sweep=None if sweep is None else encode(sweep),
        methods=text_list(methods),
        signals=text_list(signals),
        excluded=text_list(exclude),
        bounds=text_list([bound_text(name, sides) for name, sides in (bounds or {}).items()]),
        tolerance=number(c.chop_tolerance_parse, tolerance),
    )
    job = Job(source, options, settings, per_step)
    runs = job.run(threads or 0)
    largest_H = runs.pop() if tolerance is not None else Result()
    if per_step:
        add_steps(job, runs)
    for run in runs:
        run["warnings"][:0] = source.warnings if isinstance(source, Table) else []
    for message in dict.fromkeys(message for run in runs for message in run["warnings"]):
        warnings.warn(message, TraceWarning, stacklevel=2)
    is_sweep = is_list or sweep is None or "," in sweep or ":" in sweep
    result = Result(schema=runs[0]["schema"], trace=runs[0]["trace"], runs=runs) if is_sweep else runs[0]
    result.update(largest_H)
    return result
