"""The real-time core, for a master that is written in Python."""

import ctypes
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Settings, c, check, parse


class Predictor:
    """Predicts one signal, or an array of them, between communication points.

    Push a sample at each point, then ask for values inside the step that starts there. `tau` is the time
    since that point, in units of the step. The first sample sets the shape: a number gives numbers, and an
    array gives arrays. `copy.copy` takes a snapshot to roll back to. One thread at a time may use it.

    Args:
        method: As for chopreplay, such as "foh", "choptrey" or "adaptive+balance".
        low: Predictions stay at or above this. It may be an array.
        high: Predictions stay at or below this.
    """

    def __init__(
        self, method: str = "adaptive+balance", *, low: ArrayLike = -np.inf, high: ArrayLike = np.inf
    ) -> None:
        settings = Settings()
        parse(c.chop_method_parse, method, settings)
        self._method = ctypes.create_string_buffer(c.chop_method_size(settings))
        check(c.chop_method_init(self._method, len(self._method), settings))
        self._bounds = np.array(low, np.float64), np.array(high, np.float64)
        self._is_timed: bool | None = None  # None until the first sample
        self._make_block(np.broadcast(*self._bounds).shape)

    def _make_block(self, shape: tuple[int, ...]) -> None:
        values = np.empty(shape)
        if values.size == 0:
            raise ValueError("there must be at least one signal")
        block = ctypes.create_string_buffer(c.chop_block_size(self._method, values.size))
        check(c.chop_block_init(block, len(block), self._method, values.size))
        lows, highs = (np.broadcast_to(side, shape).ravel() for side in self._bounds)
        for signal in np.flatnonzero((lows != -np.inf) | (highs != np.inf)):
            check(c.chop_block_bound(block, signal, lows[signal], highs[signal]))
        self._adopt(block, values)

    def _adopt(self, block: "ctypes.Array[ctypes.c_char]", values: NDArray[np.float64]) -> None:
        self._block, self._values, self._address = block, values, values.ctypes.data

    def push(
        self, sample: ArrayLike, *, time: float | None = None, step: float | None = None, lag: int = 0
    ) -> None:
        """Starts a step. A sample that is not finite raises ValueError, and changes nothing.

        Where steps differ in length, give the `time` at which each starts and its length, `step`. The sample
        belongs to the step's start if `lag` is 0, to its end if -1, and to the start of the step before if 1.
        """
        is_timed = time is not None
        if (step is not None) != is_timed or (lag and not is_timed):
            raise ValueError("give both time and step, or else neither, and no lag")
        if self._is_timed not in (None, is_timed):
            raise ValueError("give time and step with every sample or with none, until a reset")
        samples = np.asarray(sample, np.float64, order="C")
        if samples.shape != self._values.shape:
            if self._is_timed is not None:
                raise ValueError(
                    f"the sample has the shape {samples.shape}, and the first had {self._values.shape}"
                )
            self._make_block(samples.shape)
        if is_timed:
            check(c.chop_block_push_at(self._block, samples.ctypes.data, time, step, max(-2, min(lag, 2))))
        else:
            check(c.chop_block_push(self._block, samples.ctypes.data))
        self._is_timed = is_timed

    def _result(self) -> Any:
        return self._values.copy() if self._values.ndim else self._values.item()

    def predict(self, tau: float) -> Any:
        """The value at `tau`: a float, or an array of the sample's shape."""
        c.chop_block_predict(self._block, float(tau), self._address)
        return self._result()

    def mean(self, start: float = 0.0, end: float = 1.0) -> Any:
        """The mean between two values of tau. It suits a model that holds its input over a step."""
        c.chop_block_mean(self._block, float(start), float(end), self._address)
        return self._result()

    def derivative(self, tau: float, order: int = 1) -> Any:
        """The derivative with respect to tau. Divide by the step to the power of `order` for time."""
        if not 0 <= order < 2**32:
            raise ValueError("the order must be a small whole number, and not negative")
        c.chop_block_derivative(self._block, order, float(tau), self._address)
        return self._result()

    def reset(self) -> None:
        """Forgets the samples, and keeps the bounds."""
        c.chop_block_reset(self._block)
        self._is_timed = None

    def __copy__(self) -> "Predictor":
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        twin._adopt(type(self._block).from_buffer_copy(self._block), self._values.copy())
        return twin

    def __deepcopy__(self, memo: object) -> "Predictor":
        return self.__copy__()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Predictor holds addresses, so it cannot be pickled; make one in each process")
