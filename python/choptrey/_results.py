"""The shape of a replay's result. Its fields are those of chopreplay --json: see docs/output.md."""

from typing import Any, TypedDict

from numpy.typing import NDArray


class Score(TypedDict, total=False):
    l1: float
    max: float
    rms: float
    drift: float
    er_percent: float | None
    contexts: dict[str, int]
    functional: dict[str, int]
    omegas: dict[str, int]
    predictors: dict[str, int]
    per_step: dict[str, NDArray[Any]]


class Signal(TypedDict, total=False):
    name: str
    unit: str
    nature: str
    alias_of: str
    negated: bool
    methods: dict[str, Score]


class Advice(TypedDict):
    method: str
    hold: list[str]
    reason: str
    command: str | None


class Result(TypedDict, total=False):
    """The replay at one H, or a sweep whose `runs` are such replays."""

    schema: int
    trace: str
    advice: Advice

    H: float
    steps: int
    warnings: list[str]
    signals: list[Signal]

    runs: list["Result"]

    tolerance: float
    largest_H: dict[str, float | None]
    largest_H_by_signal: dict[str, dict[str, float | None]]
