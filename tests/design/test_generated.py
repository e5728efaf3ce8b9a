"""The C and LaTeX that choptable prints, through their compilers."""

import ctypes
import os
import re
import shlex
import shutil
import subprocess
from fractions import Fraction

import pytest
from support import FORMS, floats, output, predict, solve, table

DOUBLE = ctypes.c_double
STRICT = (
    "-std=c99 -pedantic -Wall -Wextra -Wmissing-prototypes -Wconversion -Werror -ffp-contract=off".split()
)


def load(source, folder):
    (folder / "table.c").write_text(source)
    command = [*shlex.split(os.environ["COMPILER"]), *STRICT, "-shared", "-fPIC", "table.c", "-o", "table.so"]
    subprocess.run(command, cwd=folder, check=True)
    return ctypes.CDLL(str(folder / "table.so"))


def matrix_type(rows, columns):
    return DOUBLE * columns * rows


def call(function, *arguments):
    function.restype = DOUBLE
    return function(*arguments)


def rough(frame):
    return [(age**5 % 17 - 8) / 8 for age in range(frame)]


@pytest.mark.parametrize(
    ("shape", "name"),
    [
        ((0, 1, 0), "0_1_0"),
        ((1, 2, "0.123"), "1_2_0p123"),
        ((1, 4, "1e-7"), "1_4_1em07"),
        ((2, 5, "1/8"), "2_5_1_8"),
        ((3, 17, 2), "3_17_2"),
        ((12, 13, 16), "12_13_16"),
    ],
)
def test_c_of_a_table(shape, name, tmp_path):
    library = load("".join(table(*shape, form, "c") for form in FORMS), tmp_path)
    matrices = solve(*shape)
    for kind, expected in zip(["pi", "hankel", "inverse"], matrices, strict=True):
        array = matrix_type(len(expected), len(expected[0])).in_dll(library, f"chop_{kind}_{name}")
        assert floats(array) == floats(expected)
    samples = rough(shape[1])
    expected = predict(matrices[0], list(map(Fraction, samples)), Fraction(3, 4))
    for form in ["formula", "horner"]:
        value = call(library[f"chop_{form}_{name}"], (DOUBLE * shape[1])(*samples), DOUBLE(0.75))
        assert value == pytest.approx(expected, rel=1e-13)


def test_c_of_the_paper_is_one_file(tmp_path):
    source = "".join(output("choptable", "--paper", "--form", form, "--format", "c") for form in FORMS)
    assert floats(matrix_type(1, 2).in_dll(load(source, tmp_path), "chop_pi_0_2_2")) == [[0.8, 0.2]]


def assert_rows_close(rows, expected, tolerance):
    for row, exact in zip(rows, floats(expected), strict=True):
        assert list(row) == pytest.approx(exact, rel=0, abs=tolerance * max(map(abs, exact)))


@pytest.mark.parametrize(("degree", "omega"), [(0, 0), (1, 2), (4, 4), (6, 8)])
def test_c_of_a_closed_form(degree, omega, tmp_path):
    library = load("".join(table(degree, "L", omega, form, "c") for form in FORMS), tmp_path)
    name, terms = f"{degree}_L_{omega}", degree + 1
    for frame in [terms, terms + 1, 30, 1024]:
        pi, *squares = solve(degree, frame, omega)
        columns = matrix_type(frame, terms)()
        for age in range(frame):
            library[f"chop_pi_{name}"](frame, age, columns[age])
        assert_rows_close(zip(*columns, strict=True), pi, 1e-10)
        for kind, expected in zip(["hankel", "inverse"], squares, strict=True):
            square = matrix_type(terms, terms)()
            library[f"chop_{kind}_{name}"](frame, square)
            assert_rows_close(square, expected, 1e-10)
        samples = rough(frame)
        for form in ["formula", "horner"]:
            value = call(library[f"chop_{form}_{name}"], (DOUBLE * frame)(*samples), frame, DOUBLE(0.75))
            assert value == pytest.approx(predict(floats(pi), samples, 0.75), abs=1e-10)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex (texlive-latex-base)")
@pytest.mark.parametrize(
    "arguments",
    [
        "--paper",
        "--degree 4 --frame 40 --omega 1",
        "--degree 12 --frame 30 --omega 16",
        "--degree 3 --frame 9 --omega 1e-7",
        "--degree 0 --frame L",
        "--degree 4 --frame L --omega 4",
    ],
)
def test_latex_compiles_and_fits_the_page(arguments, tmp_path):
    documents = [output("choptable", *arguments.split(), "--form", f, "--format", "latex") for f in FORMS]
    # The four bodies go into the first document, to start TeX only once.
    bodies = [text.split("\\begin{document}")[1].split("\\end{document}")[0] for text in documents]
    (tmp_path / "all.tex").write_text(documents[0].replace(bodies[0], "".join(bodies)))
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout


def test_latex_of_a_matrix():
    text = table(1, 3, 2, syntax="latex")
    assert "\\frac{1}{38}\\left[\\begin{array}{*{3}{r}}\n  36 & 4 & -2 \\\\\n  27 & -16 & -11\n" in text


def test_latex_says_when_it_rounds():
    text = table(8, 64, 4, syntax="latex")
    assert "% Rounded:" in text
    assert "\\approx" in text
    assert " = " not in text


@pytest.mark.parametrize("shape", [(2, 5, "1/8"), (1, 2, "1/2"), (3, 20, "5/2"), (12, 15, "1/3")])
def test_latex_decimals_have_seven_right_digits(shape):
    result = table(*shape, "hankel")
    text = table(*shape, "matrix", "latex") + table(*shape, "hankel", "latex")
    cells = re.split(r"&|\\\\", "&".join(re.findall(r"\{r\}\}(.*?)\\end", text, re.DOTALL)))
    printed = [float(re.sub(r"\\cdot10\^\{(.*)\}", r"e\1", cell)) for cell in cells]
    values = [
        x for fields in [result, result["hankel"], result["inverse"]] for row in fields["values"] for x in row
    ]
    assert sorted(printed) == sorted(float(f"{x:.6e}") for x in values)
