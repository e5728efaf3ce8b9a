"""Writes a table in each layout that the text reader knows. A writer returns the file's lines."""

import datetime
import random
from dataclasses import dataclass

WRITERS = {}


@dataclass
class Table:
    dice: random.Random
    milliseconds: list
    signals: dict
    separator: str
    decimal_comma: bool

    @property
    def names(self):
        return list(self.signals)

    def cell(self, value):
        if isinstance(value, str):
            return value
        return repr(value).replace(".", ",") if self.decimal_comma else repr(value)

    def line(self, *cells):
        return self.separator.join(map(self.cell, cells))

    def records(self):
        """Each row's time in milliseconds, and its values."""
        return zip(self.milliseconds, zip(*self.signals.values(), strict=True), strict=True)

    def rows(self, time=lambda ms: [ms / 1000]):
        return [self.line(*time(ms), *values) for ms, values in self.records()]

    def plain(self):
        return [self.line(self.dice.choice(["time", "Time [s]", "t", "Zeit"]), *self.names), *self.rows()]

    def spaced(self):
        return [" ".join(map(repr, [ms / 1000, *values])) for ms, values in self.records()]


def writer(function):
    WRITERS[function.__name__] = function
    return function


writer(Table.plain)


@writer
def counter_first(table):
    counter = table.dice.choice(["Iteration", "step", "Sample", "Nr"])
    time = table.dice.choice(["Physical Time (s)", "flow-time", "Elapsed time [s]"])
    return [table.line(counter, time, *table.names)] + [
        table.line(number + 1, row) for number, row in enumerate(table.rows())
    ]


@writer
def seconds_and_nanoseconds(table):
    header = table.dice.choice([("sec", "nanosec"), ("stamp.secs", "stamp.nsecs")])
    start = table.dice.randrange(1_700_000_000_000, 1_800_000_000_000)
    return [table.line(*header, *table.names), *table.rows(lambda ms: divmod((start + ms) * 10**6, 10**9))]


@writer
def unix_time(table):
    start, scale = table.dice.randrange(10**12, 2 * 10**12), table.dice.choice([1, 10**3, 10**6])
    return [table.line("timestamp", *table.names), *table.rows(lambda ms: [(start + ms) * scale])]


@writer
def date_in_parts(table):
    start = table.dice.choice(["2023-12-31 23:59:59.990", "2024-02-28 23:59:59.900", "2025-06-01 10:00:00"])

    def parts(ms):
        now = datetime.datetime.fromisoformat(start) + datetime.timedelta(milliseconds=ms)
        return [*now.timetuple()[:6], now.microsecond // 1000]

    header = "Year", "Month", "Day", "Hour", "Minute", "Second", "Millisecond"
    return [table.line(*header, *table.names), *table.rows(parts)]


@writer
def energyplus(table):
    table.milliseconds = [ms * 60_000 for ms in table.milliseconds]
    start = datetime.datetime(2023, table.dice.choice([2, 7, 12]), 28, 23)

    def stamp(ms):
        now = start + datetime.timedelta(milliseconds=ms)
        if (now.hour, now.minute) == (0, 0):
            return [f" {now - datetime.timedelta(days=1):%m/%d}  24:00:00"]
        return [f" {now:%m/%d  %H:%M:%S}"]

    return [table.line("Date/Time", *table.names), *table.rows(stamp)]


@writer
def labview(table):
    spacing = [table.milliseconds[1] / 1000] * len(table.names)
    return [
        table.line("LabVIEW Measurement", ""),
        table.line("***End_of_Header***", ""),
        table.line("Delta_X", *spacing),
        "***End_of_Header***",
        table.line("X_Value", *table.names, "Comment"),
        *table.rows(lambda ms: [""]),
    ]


def long_table(table, entries):
    header = ["time", table.dice.choice(["signal", "name", "Channel", "tag"]), "value"]
    order = table.dice.choice([(0, 1, 2), (1, 0, 2), (0, 2, 1)])
    return [table.line(*(entry[i] for i in order)) for entry in [header, *entries]]


@writer
def long_interleaved(table):
    return long_table(
        table,
        [
            (ms / 1000, *pair)
            for ms, values in table.records()
            for pair in zip(table.names, values, strict=True)
        ],
    )


@writer
def long_in_blocks(table):
    return long_table(
        table,
        [
            (ms / 1000, name, value)
            for name, values in table.signals.items()
            for ms, value in zip(table.milliseconds, values, strict=True)
        ],
    )


@writer
def pairs(table):
    label = table.dice.choice(["Time", "Time {}", "time_{}"])
    return [table.line(*(cell for name in table.names for cell in (label.format(name), name)))] + [
        table.line(*(cell for value in values for cell in (ms / 1000, value)))
        for ms, values in table.records()
    ]


@writer
def transposed(table):
    lines = [table.line(name, *values) for name, values in table.signals.items()]
    time = table.line("time", *(ms / 1000 for ms in table.milliseconds))
    lines.insert(table.dice.randrange(len(lines) + 1), time)
    return lines


@writer
def two_levels(table):
    count = len(table.names)
    return [
        table.line("Variables", *table.names),
        table.line("Tags", *["raw"] * count),
        table.line("Time", *[""] * count),
        *table.rows(),
    ]


@writer
def vectors(table):
    form, between = table.dice.choice([("({})", " "), ("[{}]", ", "), ("[ {} ]", "  ")])
    table.decimal_comma = False
    table.signals = {f"force[{i + 1}]": values for i, values in enumerate(table.signals.values())}
    return [table.line("time", "force")] + [
        table.line(ms / 1000, form.format(between.join(map(repr, values)))) for ms, values in table.records()
    ]


@writer
def touching(table):
    return [" ".join(["time", *table.names])] + [
        "".join(f"{number:23.16E}" for number in (ms / 1000, *values)) for ms, values in table.records()
    ]


@writer
def header_again(table):
    lines = table.plain()
    lines.insert(table.dice.randrange(2, len(lines)), lines[0])
    return lines


@writer
def closing_line(table):
    return [*table.plain(), table.dice.choice(["END", "End of simulation", "Acquisition stopped by user"])]


@writer
def semicolon_comments(table):
    lines = table.plain()
    lines.insert(table.dice.randrange(2, len(lines)), "; trigger armed")
    return ["; Logger version 2", *lines]


@writer
def tecplot(table):
    names = table.dice.choice([", ", " ", "\n"]).join(f'"{name}"' for name in ["time", *table.names])
    return ['TITLE = "run"', f"VARIABLES = {names}", "ZONE DATAPACKING=POINT", *table.spaced()]


@writer
def fluent(table):
    names = " ".join(f'"{name}"' for name in ["flow-time", *table.names])
    return ['"report-file"', '"flow-time" "and others"', f"({names})", *table.spaced()]
