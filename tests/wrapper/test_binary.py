"""What a master and the original FMU see of the wrapper between them."""

import itertools
import math
import shutil

import fmus
import pytest
from fmus import ARRAY, BOUNDED, DISCRETE, GAINS, SINGLE, SIZE, STOP_AT, STOP_HOW, VARIES, U, X, Y
from pytest import approx
from steering import SYSTEM, WINE, Master, native, probe_fmu, unpack, usual_location

both_versions = pytest.mark.parametrize("version", [2, 3])
DISCARD, FAIL, EVENT, TERMINATE, DISCARD_SILENTLY = range(1, 6)
SLOPES = VARIES + ' canInterpolateInputs="true"'


@pytest.fixture
def load(wrap, tmp_path):
    masters = []

    def make(
        version,
        *options,
        wrapped=True,
        name=None,
        location=usual_location,
        token=None,
        edit=None,
        **described,
    ):
        original = probe_fmu(version, **described)
        entries = wrap(original, *options).entries if wrapped else fmus.unzipped(original)
        folder = tmp_path / (name or f"fmu {len(masters)}")
        unpack(entries, folder, version)
        binary = folder / fmus.binary_name(version, SYSTEM)
        binary = (edit and edit(folder, binary)) or binary
        root = fmus.root_of(entries)
        token = token or root.get("guid") or root.get("instantiationToken")
        masters.append(Master(version, binary, token, location(version, folder / "resources"), tmp_path))
        masters[-1].folder = folder
        return masters[-1]

    yield make
    for master in masters:
        master.close()


def grid(count, step=0.125, start=0):
    return [start + k * step for k in range(count + 1)]


def ramp(t):
    return 1 + 2 * t


def wave(t):
    return math.sin(1.3 * t) + 0.3 * math.cos(3 * t)


def mean(steps, field="u"):
    return sum(getattr(s, field) * s.length for s in steps) / sum(s.length for s in steps)


# ---- Delivery


@both_versions
def test_a_ramp_arrives_with_its_mean_and_its_end(load, version):
    master = load(version, "--method", "foh").start()
    first, last = master.run(ramp, [0, 3, 6])[-2:]
    assert (first.time, first.length, last.time, last.length) == (3, 2, 5, 1)
    assert (first.u, last.u) == approx((8.5, 13))
    assert master.get(Y) == approx(13), "feedthrough sees the end of the step"
    assert master.get(U) == 7, "the master reads back what it set"
    assert (first.no_rollback, last.no_rollback) == (1, 0)


@both_versions
def test_the_default_method_cuts_the_error_of_an_integral_a_hundredfold(load, version):
    errors = []
    for wrapped in (False, True):
        master = load(version, wrapped=wrapped).start()
        master.run(lambda t: 1 - math.cos(t), grid(80))
        errors.append(abs(master.get(X) - (10 - math.sin(10))))
    assert errors[1] < errors[0] / 100


@both_versions
@pytest.mark.parametrize("flags", [VARIES, "", SLOPES])
def test_zoh_gives_the_original_exactly_what_the_master_gave(load, version, flags):
    seen = []
    for wrapped in (False, True):
        master = load(version, "--method", "zoh", "--lag=-1", wrapped=wrapped, flags=flags).start()
        seen.append(master.run(wave, grid(9, 0.1)) + master.run(ramp, grid(9, 0.3, 0.9), BOUNDED))
    assert seen[0] == seen[1]


@pytest.mark.parametrize(
    "method", ["soh", "poly:2,5,1/2", "choptrey:window=8,cliff=off,omega=0.125", "zoh+balance"]
)
def test_each_method_reaches_the_binary(load, method):
    steps = load(2, "--method", method).start().run(lambda t: t * t, grid(12, 1))
    expected = {"soh": 144, "poly:2,5,1/2": 144}.get(method)
    assert steps[-1].u == approx(expected) if expected else mean(steps[-2:]) > 125


@both_versions
@pytest.mark.parametrize("lag", [-1, 0, 1])
def test_the_lag_puts_each_sample_at_its_time(load, version, lag):
    master = load(version, "--method", "foh", f"--lag=u={lag}").start(10, ramp(10))
    times = [10, 10.5, 11.25, 11.75, 12.5]
    sample_times = dict(zip(times, {-1: times[1:], 0: times, 1: [10, *times]}[lag], strict=False))
    steps = master.run(lambda t: ramp(sample_times[t]), times)
    assert (mean(steps[-2:]), steps[-1].u) == approx((ramp(12.125), ramp(12.5)))


@both_versions
@pytest.mark.parametrize(("initial", "first_mean"), [(3, 4), (None, 3)])
def test_the_value_after_initialisation_is_the_first_sample(load, version, initial, first_mean):
    steps = load(version, "--method", "foh", "--lag=-1").start(2, initial).run(lambda t: 5, [2, 3])
    assert mean(steps) == approx(first_mean)


@both_versions
def test_an_fmu_that_cannot_vary_its_step_gets_equal_ones_from_the_start(load, version):
    steps = load(version, "--method", "foh", flags="").start().run(ramp, grid(4, 0.75))
    assert [s.length for s in steps] == [0.25] * 12
    assert (mean(steps[-3:]), steps[-1].u) == approx((ramp(2.625), ramp(3)))


@pytest.mark.parametrize(
    ("version", "options", "flags"),
    [(2, ["--inner-step", "250ms"], ""), (3, [], 'fixedInternalStepSize="0.25"')],
)
def test_parts_are_whole_multiples_of_the_inner_step(load, version, options, flags):
    master = load(version, "--method", "foh", *options, flags=f"{VARIES} {flags}").start(0.1)
    steps = master.run(ramp, grid(2, 1, 0.1))
    assert [s.length for s in steps] == approx([1, 0.75, 0.25])
    assert mean(steps[-2:]) == approx(ramp(1.6))


def test_input_derivatives_take_the_place_of_parts(load):
    master = load(2, "--method", "foh", flags=SLOPES).start()
    steps = master.run(lambda t: min(ramp(t), 5), grid(4, 1))
    assert [(s.length, s.u, s.slope) for s in steps] == [(1, 1, 0), (1, 3, 2), (1, 5, 2), (1, 5, 0)]


def test_openmodelica_gets_parts_although_it_claims_to_interpolate(load):
    steps = load(2, "--method", "foh", flags=SLOPES, tool="OpenModelica 1.25").start().run(ramp, grid(2))
    assert [s.slope for s in steps] == [0, 0, 0]


def test_a_masters_derivative_reaches_only_a_held_input(load):
    for options, status, slope in (([], 1, 0), (["--hold", "u"], 0, 7), (["--method", "zoh"], 0, 7)):
        master = load(2, *options, flags=SLOPES).start()
        assert master.ask("slope", U, 7) == [status]
        assert master.run(ramp, [0, 1])[0].slope == slope


@both_versions
def test_held_inputs_pass_through_in_whole_steps(load, version):
    master = load(version, "--hold", "u").start()
    assert [s.u for s in master.run(ramp, grid(3, 1))] == [1, 3, 5]
    assert [s.discrete for s in master.run(ramp, grid(3, 1, 3), DISCRETE)] == [7, 9, 11]


@both_versions
def test_predict_overrides_a_discrete_declaration(load, version):
    master = load(version, "--method", "foh", "--predict", "discrete").start()
    assert master.run(ramp, grid(3, 1), DISCRETE)[-1].discrete == approx(7)


@both_versions
def test_an_input_that_is_no_longer_set_returns_to_the_masters_value(load, version):
    master = load(version, "--method", "foh").start()
    master.run(ramp, grid(2, 1))
    master.do("step", 2, 1)
    assert [s.u for s in master.steps] == [3]


@both_versions
@pytest.mark.parametrize(("options", "high"), [([], 1.5), (["--bounds", "b*=:1.25e0"], 1.25)])
def test_predictions_stay_within_bounds(load, version, options, high):
    master = load(version, "--method", "foh", *options).start()
    assert max(s.bounded for s in master.run(lambda t: 0.6 * t, grid(3, 1), BOUNDED)) == high
    assert not any("outside" in message for message in master.messages)
    master.run(lambda t: 9, grid(3, 1, 3), BOUNDED)
    assert sum("'bounded' lies outside its bounds" in message for message in master.messages) == 1


@both_versions
def test_a_sample_that_is_not_finite_passes_through_and_is_forgotten(load, version):
    master = load(version, "--method", "foh").start()
    steps = master.run(lambda t: math.inf if t == 2 else ramp(t), grid(5, 1))
    assert [s.u for s in steps if s.time >= 2] == approx([math.inf, 7, 9.5, 11])


@both_versions
def test_a_step_of_no_length_and_a_step_back_are_passed_on(load, version):
    master = load(version, "--method", "foh").start()
    master.run(ramp, grid(3, 1))
    assert [(s.length, s.u) for s in master.run(ramp, [3, 3])] == [(0, 7)]
    assert [(s.time, s.u) for s in master.run(ramp, [1, 2])] == [(1, 3)]


def test_an_output_with_the_inputs_reference_gives_the_prediction(load):
    variables = fmus.probe_variables(2) + fmus.variable(2, "wire", U, 'causality="output"', more="")
    master = load(2, "--method", "foh", variables=variables).start()
    master.run(ramp, grid(2, 1))
    assert master.get(U) == approx(5)


# ---- FMI 3's types and modes


def test_arrays_and_singles_are_predicted_element_by_element(load):
    master = load(3, "--method", "foh").start()
    for t in range(3):
        master.do("set", 3, GAINS, ARRAY, U, 50, 60, t, -2 * t, 3 * t)
        master.do("set32", SINGLE, t / 2)
        master.do("step", t, 1)
    last = master.steps[-1]
    assert (last.a0, last.a1, last.u, last.single) == approx((3, -6, 9, 1.5))
    assert master.do("get", 4, GAINS, Y, ARRAY, U, *[0] * 6) == approx([50, 60, 9, 2, -4, 6])
    assert master.do("get32", SINGLE) == [1]


def test_arrays_follow_their_structural_parameter_through_restore_and_reset(load):
    def last_of_two_steps(start, size):
        for t in (start, start + 1):
            master.do("set", 2, ARRAY, U, *[t] * size, 10 * t)
            master.do("step", t, 1)
        return master.steps[-1]

    master = load(3, "--method", "foh").start()
    last_of_two_steps(0, 2)
    master.do("save")
    master.do("resize", SIZE, 3)
    assert master.get(U) == 10
    last = last_of_two_steps(2, 3)
    assert (last.a2, last.u) == approx((4, 40))
    master.do("restore")
    assert last_of_two_steps(2, 2).u == approx(40)
    master.do("resize", SIZE, 1)
    master.do("reset")
    master.initialise()
    assert last_of_two_steps(0, 2).a1 == approx(2)


def test_a_jump_in_event_mode_starts_the_history_again(load):
    master = load(3, "--method", "foh").start(events=True)
    master.do("step-mode")
    master.run(ramp, grid(2, 1))
    for t, before, after, expected in ((2, 5, 5, 7), (3, 7, 100, 100)):
        master.set(U, before)
        master.do("event-mode")
        master.set(U, after)
        master.do("step-mode")
        master.do("step", t, 1)
        assert master.steps[-1].u == approx(expected)


# ---- Steps that stop


def stopped(master, at, how):
    """The answer to the step from 3 to 6, whose parts meet at 5."""
    master.run(ramp, [0, 3])
    master.do("set", 3, U, STOP_AT, STOP_HOW, 7, at, how)
    return master.ask("step", 3, 3)


@both_versions
@pytest.mark.parametrize(
    ("at", "how", "status", "reached", "parts"),
    [
        (4, DISCARD, 2, 4, 1),
        (5.5, DISCARD, 2, 5.5, 2),
        (5.5, DISCARD_SILENTLY, 2, 5, 2),
        (4, FAIL, 3, 3, 1),
        (5.5, FAIL, 3, 5, 2),
    ],
)
def test_a_failed_part_reaches_the_master_with_its_time(load, version, at, how, status, reached, parts):
    master = load(version, "--method", "foh").start()
    assert stopped(master, at, how)[:2] == [status, reached]
    assert len(master.steps) == parts


@pytest.mark.parametrize(
    ("allowed", "at", "how", "answer"),
    [
        (True, 4, EVENT, [4, 1, 0, 1]),
        (True, 5, EVENT, [5, 1, 0, 1]),
        (True, 6, EVENT, [6, 1, 0, 0]),
        (False, 4, EVENT, [6, 1, 0, 0]),
        (False, 4, TERMINATE, [4, 0, 1, 0]),
        (True, 5, TERMINATE, [5, 0, 1, 1]),
        (True, 9, EVENT, [6, 0, 0, 0]),
    ],
)
def test_a_step_returns_early_only_if_the_master_allows_it(load, allowed, at, how, answer):
    assert stopped(load(3, "--method", "foh").start(events=allowed), at, how) == [0, *answer]


@both_versions
def test_a_function_that_the_original_lacks_is_an_error(load, version):
    master = load(version).start()
    assert master.ask("terminate") == [3]
    assert f"has no fmi{version}Terminate" in master.messages[-1]


# ---- States and instances


@both_versions
@pytest.mark.parametrize("flags", [VARIES, SLOPES])
def test_a_rollback_repeats_exactly(load, version, flags):
    master = load(version, flags=flags).start()
    master.do("save")
    master.run(wave, grid(20))
    master.do("save")
    later = grid(20, start=2.5)
    first = master.run(wave, later), master.get(X)
    master.do("restore")
    master.run(ramp, grid(7, 0.3, 2.5))
    master.do("restore")
    assert (master.run(wave, later), master.get(X)) == first


@both_versions
def test_a_serialised_state_goes_on_in_another_process(load, version, tmp_path):
    first, second, other = load(version).start(), load(version).start(), load(version, "--lag=1").start()
    first.run(wave, grid(20))
    first.do("save")
    first.do("serialise")
    assert other.ask("deserialise") == [3], "it has other settings"
    state = tmp_path / "state.bin"
    whole = state.read_bytes()
    for damaged in (b"", whole[:10], whole[:200], whole[:-1], whole[:99] + b"x" + whole[100:]):
        state.write_bytes(damaged)
        assert second.ask("deserialise") == [3]
    state.write_bytes(whole)
    second.do("deserialise")
    second.do("restore")
    later = grid(20, start=2.5)
    assert (second.run(wave, later), second.get(X)) == (first.run(wave, later), first.get(X))


@both_versions
def test_reset_forgets_everything(load, version):
    master = load(version).start()
    first = master.run(wave, grid(20))
    master.run(ramp, grid(2, start=2.5), BOUNDED)
    master.do("reset")
    master.initialise()
    assert master.run(wave, grid(20)) == first


@both_versions
def test_instances_do_not_mix(load, version):
    alone = load(version).start().run(wave, grid(10))
    master = load(version).start(slot=0).start(slot=1)
    seen = [[], []]
    for times, slot in itertools.product(itertools.pairwise(grid(10)), (0, 1)):
        master.do("use", slot)
        seen[slot] += master.run((wave, ramp)[slot], times)
    assert seen[0] == alone


@both_versions
def test_instances_on_threads_give_what_they_give_alone(load, version):
    master, frequencies = load(version), [1, 2, 3, 4, 5, 6]
    together = master.do("threads", *frequencies)
    assert together == [master.do("threads", f)[0] for f in frequencies]
    assert together == approx([(1 - math.cos(f * 500 / 64)) / f for f in frequencies], abs=1e-3)


# ---- Finding the original

AWKWARD = "100% größer #1"


def move_binary(folder, binary):
    """So that only the master's word leads to the resources."""
    return shutil.move(binary, folder.parent)


@pytest.mark.parametrize(
    "start", ["file:/", "file:///", "file://localhost/", "file://" if WINE else "file:////"]
)
@pytest.mark.parametrize("end", ["", "/"])
def test_the_original_gets_a_uri_in_the_masters_own_form(load, start, end):
    def location(version, resources):
        return start + usual_location(version, resources).removeprefix("file:///") + end

    master = load(2, name=AWKWARD, location=location, edit=move_binary).start()
    given = location(2, master.folder / "resources").rstrip("/")
    assert master.messages == [f"resources {given}/choptrey/original/resources{end}"]


@both_versions
def test_a_plain_path_is_taken_as_it_is(load, version):
    master = load(version, name="a%20b", location=lambda _, path: native(path), edit=move_binary).start()
    inner = native(master.folder / fmus.ORIGINAL / "resources")
    assert master.messages[0].replace("\\", "/") == f"resources {inner}{'/' * (version == 3)}".replace(
        "\\", "/"
    )


@both_versions
@pytest.mark.parametrize("given", ["", "file:///nowhere"])
def test_without_a_location_the_wrapper_looks_beside_itself(load, version, given):
    master = load(version, name=AWKWARD, location=lambda *_: given).start()
    assert master.messages == [
        "resources " + usual_location(version, master.folder / fmus.ORIGINAL / "resources")
    ]


def test_the_original_may_lie_deeper_than_windows_likes(load, tmp_path):
    master = load(2, name="d" * (215 - len(str(tmp_path)))).start()
    assert master.get(U) == 1


@both_versions
def test_the_originals_token_still_works_and_a_wrong_one_does_not(load, version):
    assert load(version, token="{probe}").ask("new", 0, 0) == [0]
    assert load(version, token="{other}").ask("new", 0, 0) == [1]


def rewrite_settings(change):
    def edit(folder, binary):
        (folder / fmus.SETTINGS).write_text(change((folder / fmus.SETTINGS).read_text()))

    return edit


@both_versions
@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda folder, _: (folder / fmus.SETTINGS).unlink(), "settings.txt is missing"),
        (lambda folder, _: shutil.rmtree(folder / fmus.ORIGINAL), "100% gr"),
        (rewrite_settings(lambda text: text[: text.rindex("token")]), "damaged"),
        (rewrite_settings(lambda text: text.replace("adaptive", "magic")), "damaged"),
        (rewrite_settings(lambda text: text.replace("wrapper 1", "wrapper 2")), "another release"),
    ],
)
def test_a_broken_fmu_says_why_it_cannot_start(load, version, edit, cause):
    master = load(version, name=AWKWARD, edit=edit)
    assert master.ask("new", 0, 0) == [1]
    assert cause in master.messages[0]
