"""What the figures show, read from the pictures and compared with the numbers."""

import itertools
import math
import os
import random
import re
import subprocess
from pathlib import Path

import pytest
from picture import Picture
from pytest import approx

METHODS = ["zoh", "foh", "choptrey", "adaptive"]


def wave(i):
    return math.sin(i / 40) + 0.3 * math.sin(i / 9)


def sweep_points(panel, curve):
    return [n for x, y in curve.marks for n in (panel.x.reading(x, log=True), panel.y.reading(y, log=True))]


@pytest.mark.parametrize("seed", range(8))
def test_a_sweep_shows_its_errors_the_tolerance_and_the_answer(tool, write, seed):
    dice = random.Random(seed)
    dt, size = 10.0 ** (seed * 1.5 // 1 - 9), 10 ** dice.uniform(-9, 9)
    rows = [[i * dt, size * wave(i), 5 + math.cos(i / 70)] for i in range(2001)]
    multiples = [2, *sorted(dice.sample([2.5, 3, 4, 5, 10, 25, 100, 400], dice.randint(1, 4)))]
    steps = (
        f"{2 * dt:g}s:{multiples[-1] * dt:g}s"
        if seed % 3 == 2
        else ",".join(f"{m * dt:g}s" for m in multiples)
    )
    *runs, answer = tool.lines(write("t.csv", "ab", rows), "--H", steps, "--tolerance", "2%", "--plot", "p")
    ranges = [max(row[s] for row in rows) - min(row[s] for row in rows) for s in (1, 2)]
    worst, overall = Picture("p/sweep.svg").panels

    for method, in_overall in zip(METHODS, overall.curves, strict=True):
        heights, shares = [], []
        for run in runs:
            own, zoh = (
                [signal["methods"][name]["l1"] for signal in run["signals"]] for name in (method, "zoh")
            )
            heights += [run["H"], max(100 * l1 / rows[-1][0] / r for l1, r in zip(own, ranges, strict=True))]
            shares += [
                run["H"],
                100 * math.prod(max(a / b, 1e-3) for a, b in zip(own, zoh, strict=True)) ** 0.5,
            ]
        curve = worst.curve(method)
        assert sweep_points(worst, curve) == approx(heights, rel=0.005, abs=0)
        assert sweep_points(overall, in_overall) == approx(shares, rel=0.005, abs=0)
        assert in_overall.colour == curve.colour
        [ring] = [at for colour, at in worst.rings if colour == curve.colour]
        assert ring in curve.marks
        assert worst.x.reading(ring[0], log=True) == approx(answer["largest_H"][method], rel=0.005, abs=0)
    assert worst.y.reading(worst.curve("tolerance,").line[0][1], log=True) == approx(2, rel=0.005)


def test_a_sweep_says_why_a_method_or_an_answer_is_missing(tool, write):
    trace = write("t.csv", "u", [[t, t // 8 % 5 + t // 8] for t in range(400)])
    tool.ok(trace, "--H", "0.5s,2s,50s", "--tolerance", "0.001%", "--plot", "p")
    picture = Picture("p/sweep.svg")
    assert "zoh allows none" in picture.text and "trace too coarse" in picture.text
    assert not picture.panels[0].rings


@pytest.mark.parametrize(
    ("start", "dt", "offset", "size"),
    [
        (0, 1e-3, 0, 1),
        (0, 1e-6, 1e9, 1),
        (1.7e9, 0.25, -101325, 0.01),
        (0.01, 1e-11, 0, 1e-40),
        (-500, 3, 7e30, 1e25),
    ],
)
def test_a_signal_is_drawn_where_its_numbers_say(tool, write, read_csv, start, dt, offset, size):
    trace = write("t.csv", "u", [[start + i * dt, offset + size * wave(i)] for i in range(401)])
    tool.ok(trace, "--time-unit", "s", "--H", 5 * dt, "--steps", "s.csv", "--plot", "p")
    steps = {method: [row for row in read_csv("s.csv") if row["method"] == method] for method in METHODS}

    def points(panel, pixels):
        """In rows, and in units of `size` about the offset."""
        shift = panel.y.offset() - offset
        return [(panel.x.seconds(x, start) / dt, (panel.y.reading(y) + shift) / size) for x, y in pixels]

    whole, by_context, rival = Picture("p/1-u-trace.svg").panels
    for panel in (whole, by_context, rival):
        trace = points(panel, panel.curve("trace").line)
        assert len(trace) >= 80 and [v for _, v in trace] == approx([wave(i) for i, _ in trace], abs=0.004)
    ends = points(whole, whole.curves[1].marks)
    assert [i for i, _ in ends] == approx(range(5, 401, 5), abs=0.02)
    predicted = [(float(row["predicted"]) - offset) / size for row in steps["choptrey"]]
    assert [v for _, v in ends] == approx(predicted, abs=0.004)
    for i, held in points(rival, rival.curve("zoh").line):
        if 0.5 < i % 5 < 4.5:
            assert held == approx(wave(i // 5 * 5), abs=0.004)

    each, cumulative = Picture("p/1-u-error.svg").panels
    for method, errors in zip(METHODS, each.curves, strict=True):
        l1 = [float(row["l1"]) / (size * dt) for row in steps[method]]
        assert [each.y.reading(y) / size for _, y in errors.line] == approx([e / 5 for e in l1], abs=1e-4)
        sums = cumulative.curve(method).line
        assert [cumulative.x.seconds(x, start) / dt for x, _ in sums] == approx(range(0, 401, 5), abs=0.02)
        expected = [0, *itertools.accumulate(l1)]
        assert [cumulative.y.reading(y) / (size * dt) for _, y in sums] == approx(expected, abs=0.005)


def block(path, name):
    text = re.search(rf"\${name} << END\n(.*?)END", Path(path).read_text(), re.S)[1]
    return [tuple(map(float, line.split()[:2])) for line in text.splitlines() if line]


def test_a_long_run_keeps_its_peak_its_totals_and_one_stretch_in_full(tool, write):
    rows = [[t, 7777.125 if t == 131_337 else t % 7] for t in range(200_003)]
    [result] = tool.lines(write("t.csv", "u", rows), "--H", "5", "--plot", "p")
    whole = block("p/1-u-trace.gp", "trace1")
    assert (131_337, 7777.125) in whole and len(whole) < 9000
    stretch = block("p/1-u-trace.gp", "trace2")
    assert stretch == [tuple(row) for row in rows[131_200:131_361]]
    assert len(block("p/1-u-trace.gp", "steps1")) == 32 * 5
    assert "the worst of every" in Picture("p/1-u-error.svg").text
    for number, method in enumerate(METHODS, 1):
        assert max(block("p/1-u-error.gp", f"error{number}"), key=lambda point: point[1])[0] == 131_340
        total = result["signals"][0]["methods"][method]["l1"]
        assert block("p/1-u-error.gp", f"cumulative{number}")[-1] == approx((200_002, total), rel=1e-9)


def test_the_bars_are_the_histograms(tool, write):
    [result] = tool.lines(write("t.csv", "u", [[i, wave(i)] for i in range(800)]), "--H", "8", "--plot", "p")
    methods = result["signals"][0]["methods"]
    counts = [
        methods["choptrey"]["contexts"],
        methods["choptrey"]["omegas"],
        methods["adaptive"]["predictors"],
    ]
    for number, steps in enumerate(counts, 1):
        assert [bar[0] for bar in block("p/1-u-histograms.gp", f"bars{number}")] == approx(
            list(steps.values())
        )


def colours(path):
    curves = [curve for panel in Picture(path).panels for curve in panel.curves]
    return {(curve.title.split(" ")[0], curve.colour) for curve in curves}


def test_a_method_has_one_colour_whatever_it_stands_beside(tool, waves):
    methods = [
        "zoh",
        "foh",
        "soh",
        "adaptive",
        "adaptive+balance",
        "poly:2,5",
        "poly:2,6",
        "choptrey:window=8",
    ]
    seen = set()
    for folder, chosen in enumerate([methods, methods[:2:-1], methods[5:6]]):
        tool.ok(waves(names="a"), "--H", "10ms,20ms", "--method", ",".join(chosen), "--plot", folder)
        for name in ("sweep", "1-a-error", "1-a-trace"):
            seen |= {pair for pair in colours(f"{folder}/{name}.svg") if pair[0] in methods and pair[1]}
    assert len(seen) == len({colour for _, colour in seen}) == len(methods)


def test_names_stay_text_in_figures_and_their_file_names(tool, waves, awkward):
    tool.ok(waves(names=awkward), "--H", "10ms", "--plot", "|a b/<c")
    assert sorted(os.listdir()) == ["waves.csv", "|a b"]
    made = sorted(os.listdir("|a b/<c"))
    assert len(made) == 6 * len(awkward) and all(re.fullmatch(r"\d-[\w.-]+", name, re.A) for name in made)
    for name, figure in zip(awkward, sorted(Path("|a b/<c").glob("*-trace.svg")), strict=True):
        assert name.replace("\x1b", "\\x1b").replace("\u202e", "\\u202e") in Picture(figure).text


@pytest.mark.parametrize(("kind", "magic"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_a_pipe_is_read_once_and_needs_no_copy(tool, waves, kind, magic):
    arguments = ["-", "--H", "0.2ms,10ms,20ms", "--plot", "p", "--plot-format", kind, "--signal", "b"]
    tool.ok(*arguments, input=waves().read_text(), env={**os.environ, "TMPDIR": "/nowhere"})
    pictures = sorted(Path("p").glob(f"*.{kind}"))
    assert [picture.stem for picture in pictures] == ["2-b-error", "2-b-histograms", "2-b-trace", "sweep"]
    assert all(picture.read_bytes().startswith(magic) for picture in pictures)


def test_a_script_draws_its_picture_again_without_a_warning(tool, waves):
    tool.ok(waves(names="a"), "--H", "10ms,20ms", "--tolerance", "1%", "--plot", "p")
    for script in Path("p").glob("*.gp"):
        again = subprocess.run(["gnuplot", script], capture_output=True, check=True)
        assert (again.stdout, again.stderr) == (script.with_suffix(".svg").read_bytes(), b"")


@pytest.mark.parametrize("methods", ["zoh", "soh", "choptrey,choptrey:cliff=off,adaptive+balance"])
def test_odd_signals_get_readable_axes(tool, write, methods):
    rows = [[t, 0, 101325, 1e9 + t * 1e-7, t * 1e-40, "" if t in (0, 4) else t] for t in range(5)]
    trace = write("t.csv", ["zero", "constant", "offset", "tiny", "short"], rows)
    tool.ok(trace, "--H", "1s,1.5s", "--plot", "p", "--method", methods)
    figures = [*Path("p").glob("*-trace.svg"), *Path("p").glob("*-error.svg")]
    assert len(figures) == 10
    for panel in (panel for figure in figures for panel in Picture(figure).panels):
        for labels in (panel.x.labels, panel.y.labels):
            assert len(set(labels)) == len(labels) > 2 and max(map(len, labels)) < 12


def test_the_signals_with_the_largest_errors_are_drawn_and_aliases_once(tool, write):
    rows = [[i, *(math.sin(i * s / 99) for s in range(1, 9)), -math.sin(i * 8 / 99)] for i in range(500)]
    done = tool.ok(write("t.csv", "abcdefghi", rows), "--H", "5", "--method", "zoh", "--plot", "p")
    assert (
        sorted(path.name[:3] for path in Path("p").glob("*-trace.svg")) == "3-c 4-d 5-e 6-f 7-g 8-h".split()
    )
    assert "the 6 of 8 signals" in done.stderr


def test_without_gnuplot_the_results_and_the_page_still_come(tool, waves):
    bare = {**os.environ, "PATH": "/nowhere"}
    done = tool.run(waves(), "--H", "10ms", "--plot", "p", "--report", "r.html", env=bare)
    assert done.returncode == 1 and "geometric mean" in done.stdout and "install" in done.stderr
    assert Path("r.html").read_text().endswith("</html>\n")


def test_a_method_without_error_keeps_its_place_in_the_key(tool, write):
    trace = write("t.csv", "u", [[4 * level + t, level] for level in range(20) for t in range(5)])
    tool.ok(trace, "--H", "1s,2s", "--plot", "p", "--method", "zoh,foh")
    assert "zoh (no error)" in Picture("p/sweep.svg").text
