"""Predicts a co-simulation's inputs between communication points.

`replay` measures how well each method would predict a recorded trace. `Predictor` does the predicting inside
a master that is written in Python.
"""

from ._library import c
from ._predictor import Predictor
from ._replay import TraceWarning, replay
from ._results import Result

__all__ = ["Predictor", "Result", "TraceWarning", "replay"]
__version__: str = c.chop_python_version().decode()
