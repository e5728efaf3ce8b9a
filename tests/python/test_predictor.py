import copy
import pickle

import numpy as np
import pytest
from choptrey import Predictor, replay

SAMPLES = np.random.default_rng(1).normal(size=(60, 2, 3)).cumsum(axis=0)


def test_a_line():
    line = Predictor("foh")
    assert line.predict(0.5) == 0
    line.push(1)
    line.push(3)
    assert (line.predict(0.5), line.mean(), line.mean(0, 0.5), line.derivative(0.2)) == (4, 4, 3.5, 2)
    assert type(line.predict(0.5)) is float and line.derivative(0.2, order=2) == 0
    line.reset()
    line.push(7)
    assert line.predict(1) == 7


@pytest.mark.parametrize("method", ["choptrey", "adaptive+balance"])
def test_an_array_a_number_and_the_replay_agree(method):
    many, one = Predictor(method), Predictor(method)
    kept = []
    for sample in SAMPLES[:-1]:
        many.push(np.asfortranarray(sample))
        one.push(sample[1, 0])
        kept.append(many.predict(1))
        assert kept[-1][1, 0] == one.predict(1)
    result = replay(SAMPLES[:, 1, 0], dt=1, H=1, methods=method, per_step=True)
    assert list(result["signals"][0]["methods"][method]["per_step"]["predicted"]) == [k[1, 0] for k in kept]


@pytest.mark.parametrize("lag", [0, -1, 1])
def test_uneven_times(lag):
    parabola, times = Predictor("soh"), [0, 0.1, 0.4, 0.5, 1.2, 1.4, 2]
    for k in range(1, 6):
        parabola.push([times[k - lag] ** 2, 3], time=times[k], step=times[k + 1] - times[k], lag=lag)
    assert parabola.predict(0.5) == pytest.approx([1.7**2, 3], rel=1e-12)


def test_bounds_for_all_or_for_each():
    bounded = Predictor("foh", low=-3, high=[2.5, np.inf, np.inf])
    bounded.push([1, 1, -1])
    bounded.push([2, 2, -2.5])
    assert list(bounded.predict(1)) == [2.5, 3, -3]
    with pytest.raises(ValueError, match="lower bound"):
        Predictor(low=1, high=0)


@pytest.mark.parametrize("snapshot", [copy.copy, copy.deepcopy])
def test_a_copy_goes_on_alone_and_outlives_the_original(snapshot):
    original = Predictor()
    for sample in SAMPLES[:30]:
        original.push(sample)
    twin = snapshot(original)
    original.push(SAMPLES[30])
    due = original.predict(0.7)
    del original
    twin.push(SAMPLES[30])
    assert np.array_equal(twin.predict(0.7), due)
    with pytest.raises(TypeError, match="pickled"):
        pickle.dumps(twin)


@pytest.mark.parametrize(
    "sample, options, message",
    [
        ([np.nan, 1], {}, "not finite"),
        ([1, 2, 3], {}, "shape"),
        (1, {}, "shape"),
        ([1, 2], {"time": 0}, "both time and step"),
        ([1, 2], {"lag": 1}, "no lag"),
        ([1, 2], {"time": 0, "step": 1}, "every sample"),
    ],
)
def test_a_bad_sample_changes_nothing(sample, options, message):
    line = Predictor("foh")
    line.push([0, 0])
    with pytest.raises(ValueError, match=message):
        line.push(sample, **options)
    line.push([1, 2])
    assert list(line.predict(1)) == [2, 4]


def test_bad_settings():
    with pytest.raises(ValueError, match="fohh"):
        Predictor("fohh")
    with pytest.raises(ValueError, match="lag must be"):
        Predictor().push(1, time=0, step=1, lag=2**32)
    with pytest.raises(ValueError, match="at least one"):
        Predictor().push([])
