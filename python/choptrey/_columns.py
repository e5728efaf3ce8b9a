"""Turns arrays, dicts and frames into columns of float64, without copying those that are already so.

pandas and polars are recognised by what they offer, and are never imported.
"""

import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import Array, Arrays, c, encode

NUMBERS, TIMES = "biuf", "mM"  # kinds of NumPy's types


@dataclass
class Column:
    label: str
    values: NDArray[Any]

    def name_and_unit(self) -> tuple[bytes, bytes]:
        name = ctypes.create_string_buffer(encode(self.label))
        unit: bytes = c.chop_python_split_label(name)
        return name.value, b"s" if self.values.dtype.kind in TIMES else unit

    def is_called(self, name: str) -> bool:
        return name == self.label or encode(name) == self.name_and_unit()[0]

    def time_rank(self) -> int:
        """Above 0 if the column seems to be time, and higher the plainer that is."""
        return int(c.chop_python_time_rank(encode(self.label))) + (self.values.dtype.kind in TIMES)

    def floats(self) -> NDArray[np.float64]:
        """Timestamps count seconds from the first."""
        values = self.values
        if values.dtype.kind == "M":
            values = values - values[:1]
        if values.dtype.kind == "m":
            values = values / np.timedelta64(1, "s")
        return values.astype(np.float64, copy=False)


def to_numpy(values: Any) -> NDArray[Any]:
    """What is missing or masked becomes NaN."""
    if isinstance(values, np.ma.MaskedArray) and values.dtype.kind in NUMBERS:
        masked: Any = values
        return np.asarray(masked.astype(np.float64).filled(np.nan) if masked.mask.any() else masked.data)
    dtype = getattr(values, "dtype", None)
    if hasattr(dtype, "kind") and not isinstance(dtype, np.dtype):  # one of pandas' own types
        if values.dtype.kind == "M":
            return np.asarray(values.to_numpy("datetime64[ns]"))
        if values.dtype.kind in NUMBERS:
            return np.asarray(values.to_numpy(np.float64, na_value=np.nan))
    array = np.asarray(values)
    if array.dtype.kind == "O" and all(item is None or isinstance(item, int | float) for item in array.flat):
        return array.astype(np.float64)
    return array


def labelled(table: Any) -> list[tuple[Any, Any]] | None:
    """The labels and values of a table's columns, or None if it is a bare array."""
    if isinstance(table, np.ndarray):
        return [(name, table[name]) for name in table.dtype.names] if table.dtype.names else None
    if hasattr(type(table), "get_columns"):
        return [(series.name, series) for series in table.get_columns()]
    if hasattr(type(table), "name") and hasattr(type(table), "dtype"):
        return [("x" if table.name in (None, "") else table.name, table)]
    if hasattr(table, "items"):
        return list(table.items())
    return None


def split(label: Any, values: Any) -> list[Column]:
    """A column for each element of a vector. A label on several levels is joined with dots."""
    label = ".".join(str(part) for part in label if part != "") if isinstance(label, tuple) else str(label)
    array = to_numpy(values)
    if array.ndim == 2:
        return [Column(f"{label}[{index}]", column) for index, column in enumerate(array.T)]
    if array.ndim != 1:
        raise ValueError(f"{label!r} has {array.ndim} dimensions, where a row for each time needs 1 or 2")
    return [Column(label, array)]


def index_of(table: Any) -> Column | None:
    """The index of a pandas frame or series, unless it only numbers the rows."""
    index = getattr(table, "index", None)
    if index is None or getattr(index, "nlevels", 0) != 1:
        return None
    label, kinds = ("index", "f" + TIMES) if index.name is None else (str(index.name), NUMBERS + TIMES)
    return Column(label, to_numpy(index)) if index.dtype.kind in kinds else None


class Table:
    """A time and its signals, with the memory that the C code reads."""

    def __init__(self, trace: Any, values: Any, time_name: str | None, has_spacing: bool) -> None:
        self.warnings: list[str] = []
        self.time: Column | None
        if values is None:
            self.signals = self.columns_of(trace, None)
            self.time = self.take_time(index_of(trace), time_name, has_spacing)
        elif time_name is not None:
            raise ValueError("time names a column of one table, but the times were given apart from it")
        else:
            times = to_numpy(trace)
            if times.ndim != 1 or times.dtype.kind not in NUMBERS + TIMES:
                raise ValueError("the times must be one row of numbers, timestamps or durations")
            self.time = Column("time", times)
            self.signals = self.columns_of(values, len(times))
        first = self.time or next(iter(self.signals), None)
        self.rows = len(first.values) if first else 0
        for column in self.signals:
            if first and len(column.values) != self.rows:
                raise ValueError(
                    f"{column.label!r} has {len(column.values)} values, and {first.label!r} has {self.rows}"
                )
        self.kept: list[NDArray[np.float64]] = []

    def columns_of(self, table: Any, rows: int | None) -> list[Column]:
        pairs = labelled(table)
        if pairs is None:
            array = to_numpy(table)
            if array.ndim == 0:
                raise TypeError(
                    f"expected a path, arrays, a dict of them or a frame, not {type(table).__name__}"
                )
            lies_across = array.ndim == 2 and array.shape[0] != rows and array.shape[1] == rows
            pairs = [("x", array.T if lies_across else array)]
        columns = [column for label, values in pairs for column in split(label, values)]
        if others := [column.label for column in columns if column.values.dtype.kind not in NUMBERS + TIMES]:
            self.warnings.append("left out for not being real numbers: " + ", ".join(map(repr, others)))
        return [column for column in columns if column.values.dtype.kind in NUMBERS + TIMES]

    def take_time(self, index: Column | None, name: str | None, has_spacing: bool) -> Column | None:
        columns = self.signals + ([index] if index else [])
        if name is not None:
            found = [column for column in columns if column.is_called(name)]
            if not found:
                raise ValueError(f"time: no column of numbers or timestamps is named {name!r}")
        else:
            ranks = [column.time_rank() for column in columns]
            best = max([1, *ranks])
            found = [column for column, rank in zip(columns, ranks, strict=True) if rank == best]
            if not found and index and not has_spacing and index.values.dtype.kind == "f":
                self.warnings.append("took the index for time; if that is wrong, give time or dt")
                return index
        if not found and not has_spacing:
            raise ValueError(
                "no column is named as time; give time=NAME, the spacing as dt, or replay(t, values)"
            )
        if any(not np.array_equal(column.values, found[0].values) for column in found[1:]):
            raise ValueError(
                f"both {found[0].label!r} and {found[-1].label!r} could be time; choose with time=NAME"
            )
        self.signals = [column for column in self.signals if not any(column is time for time in found)]
        return found[0] if found else None

    def time_unit(self) -> float:
        """The seconds in the unit that the time's label or type states, or 0."""
        return max(float(c.chop_python_label_seconds(*self.time.name_and_unit())), 0) if self.time else 0

    def array(self, column: Column) -> Array:
        values = column.floats()
        self.kept.append(values)
        return Array(*column.name_and_unit(), values.ctypes.data, values.strides[0])

    def arrays(self) -> Arrays:
        """Valid as long as the table."""
        signals = (Array * len(self.signals))(*map(self.array, self.signals))
        time = self.array(self.time) if self.time else Array()
        was_float = self.time is not None and self.time.values.dtype == np.float32
        return Arrays(time, signals, len(signals), self.rows, was_float)
