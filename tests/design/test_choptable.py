"""choptable's text, JSON and CSV, its arguments, and the checked-in tables."""

import csv
import json
import os
import re
from fractions import Fraction
from pathlib import Path

import pytest
from support import FORMS, floats, function_of, output, predict, run, solve, table

SHAPES = [(0, 1, 0), (0, 3, 2), (1, 2, "1/2"), (2, 5, 1), (3, 20, "1/3"), (4, 30, 3)]


def fractions(fields):
    return [[Fraction(int(n), int(fields["denominator"])) for n in row] for row in fields["numerators"]]


@pytest.mark.parametrize("shape", [(0, 1, 0), (2, 5, 2), (6, 32, 3), (8, 64, 4)])
def test_exact_json(shape):
    result = table(*shape, "hankel")
    for fields, expected in zip([result, result["hankel"], result["inverse"]], solve(*shape), strict=True):
        assert fractions(fields) == expected
        assert fields["values"] == floats(expected)


@pytest.mark.parametrize(
    "shape",
    [(2, 5, "1/8"), (8, 64, "1/2"), (8, 128, "3.7"), (8, 10, "1/3"), (12, 14, "15.9"), (3, 1024, "0.01")],
)
def test_fractional_omega_gives_the_nearest_doubles(shape):
    result = table(*shape, "hankel")
    assert "denominator" not in result
    for fields, expected in zip([result, result["hankel"], result["inverse"]], solve(*shape), strict=True):
        assert fields["values"] == floats(expected)


@pytest.mark.parametrize(
    ("typed", "shown"), [("0.125", "1/8"), ("4/2", "2"), ("-0", "0"), ("0.123", "0.123")]
)
def test_spellings_of_omega(typed, shown):
    assert table(2, 5, typed) == table(2, 5, shown)
    assert table(2, 5, typed)["omega"] == shown


def test_default_is_the_text_of_the_matrix():
    assert output("choptable", "--degree", 1, "--frame", 3) == (
        "P(δ = 1, λ = 3, ω = 0)\n"
        "Π = 1/6 ×\n"
        "        u0  u-1  u-2\n"
        "  1      5    2   -1\n"
        "  τ      3    0   -3\n"
        "Noise gain at τ = 1: 1.528 (RMS out over RMS in, for white noise; ZOH has 1)\n"
    )


def test_wide_text_keeps_every_entry_on_the_page():
    lines = table(2, 40, "1/2", syntax="text").splitlines()
    assert max(map(len, lines)) <= 120
    rows = [
        [x for line in lines if line.startswith(f"  {name} ") for x in line.split()[1:]]
        for name in ["1", "τ", "τ^2"]
    ]
    assert floats(rows) == table(2, 40, "1/2")["values"]


def test_the_papers_formula_and_its_corrected_horner_form():
    assert table(2, 5, 1, "formula", "text").splitlines()[1:4] == [
        "u(τ) = (65 u0 + 12 u-1 - 6 u-2 - 4 u-3 + 3 u-4)/70",
        "     + τ (25 u0 - 12 u-1 - 16 u-2 - 4 u-3 + 7 u-4)/28",
        "     + τ^2 (5 u0 - 4 u-1 - 4 u-2 + 3 u-4)/28",
    ]
    assert "(125 u0 - 60 u-1 - 80 u-2 - 20 u-3 + 35 u-4)" in table(2, 5, 1, "horner", "text")


def plain_from_text(text):
    formula = " ".join(text[text.index("u(τ) =") + 6 : text.index("Noise")].split())
    formula = re.sub(r"u-?(\d+)", r"u[\1]", formula).replace("τ", "tau")
    return re.sub(r"(?<=\w) (?=[u(])", "*", formula)


@pytest.mark.parametrize("form", ["formula", "horner"])
@pytest.mark.parametrize("shape", SHAPES)
def test_formulas_are_the_table(shape, form):
    expression = table(*shape, form)["expression"]
    assert plain_from_text(table(*shape, form, "text")) == expression
    assert next(csv.DictReader(table(*shape, form, "csv").splitlines()))["expression"] == expression
    samples, tau = [Fraction(age**5 % 17 + 1) for age in range(shape[1])], Fraction(3, 7)
    error = function_of(expression, "u, tau")(samples, tau) - predict(solve(*shape)[0], samples, tau)
    assert abs(error) <= (0 if isinstance(shape[2], int) else 1e-13)


@pytest.mark.parametrize("shape", SHAPES)
def test_csv_has_the_values(shape):
    result = table(*shape, "hankel")
    header, *rows = csv.reader(table(*shape, "matrix", "csv").splitlines())
    assert header == ["degree", "frame", "omega", "power"] + [f"u{-age}" for age in range(shape[1])]
    assert floats(row[4:] for row in rows) == result["values"]
    _, *rows = csv.reader(table(*shape, "hankel", "csv").splitlines())
    for name in ["hankel", "inverse"]:
        assert floats(row[5:] for row in rows if row[3] == name) == result[name]["values"]


@pytest.mark.parametrize("form", FORMS)
def test_paper_lists_its_eighteen(form):
    omegas = ["0", "1/8", "1/4", "1/2", "1", "2"]
    expected = [table(*shape, omega, form) for omega in omegas for shape in [(0, 2), (1, 3), (2, 5)]]
    assert (
        json.loads(output("choptable", "--paper", "--form", form, "--format", "json"))["tables"] == expected
    )
    assert output("choptable", "--paper", "--form", form).count("Noise gain") == 18
    rows = list(csv.reader(output("choptable", "--paper", "--form", form, "--format", "csv").splitlines()))
    assert len({len(row) for row in rows}) == 1
    assert len({tuple(row[:3]) for row in rows[1:]}) == 18


def test_hankel_warns_only_where_type_one_fails():
    assert run("choptable", "--degree", 2, "--frame", 5, "--form", "hankel").stderr == ""
    assert run("choptable", "--degree", 12, "--frame", 20).stderr == ""
    result = run("choptable", "--degree", 12, "--frame", 20, "--form", "hankel")
    assert result.returncode == 0
    assert "relative error" in result.stderr


def test_checked_in_tables_are_current(tmp_path):
    def files(folder):
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    assert output("choptable", "--regenerate", tmp_path / "new") == ""
    checked_in = files(Path(os.environ["SOURCE_ROOT"], "data", "tables"))
    assert files(tmp_path / "new") == checked_in, "run: ninja -C build regenerate-tables"
    assert checked_in["builtin.inc"].count(b"\nCHOP_TABLE(") == 7 * 6


@pytest.mark.parametrize(
    ("arguments", "rule"),
    [
        ("", "give both --degree and --frame"),
        ("--degree 2", "give both --degree and --frame"),
        ("--degree 2 --frame 2", "longer than the degree"),
        ("--degree 2 --frame 1025", "at most 1024"),
        ("--degree 2 --frame 4294967301", "at most 1024"),
        ("--degree 13 --frame 20", "from 0 to 12"),
        ("--degree -1 --frame 20", "from 0 to 12"),
        ("--degree 1.5 --frame 20", "whole number"),
        ("--degree nan --frame 20", "whole number"),
        ("--degree 1 --frame 5x", "whole number"),
        ("--degree 1 --frame 5 --omega -1", "from 0 to 16"),
        ("--degree 1 --frame 5 --omega 17", "from 0 to 16"),
        ("--degree 1 --frame 5 --omega 1/0", "denominator above 0"),
        ("--degree 1 --frame 5 --omega nan", "finite"),
        ("--degree 1 --frame 5 --omega 0,5", "decimal"),
        ("--degree 1 --frame L --omega 1/2", "integer omega"),
        ("--degree 7 --frame L", "from 0 to 6"),
        ("--degree 1 --frame 5 --form pi", "matrix, hankel, formula or horner"),
        ("--degree 1 --frame 5 --format xml", "text, json, csv, c or latex"),
        ("--degree 1 --frame 5 --degree 2", "given twice"),
        ("--degree 1 --frame 5 extra", "unexpected 'extra'"),
        ("--degree 1 --frame", "needs a value"),
        ("--regenerate=", "needs a value"),
        ("--paper --omega 1", "takes no"),
        ("--regenerate out --paper", "no other option"),
        ("--order 2", "unknown option '--order'"),
    ],
)
def test_bad_usage_names_the_rule(arguments, rule, tmp_path):
    result = run("choptable", *arguments.split(), cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert rule in result.stderr
    assert result.stderr.count("\n") == 1


def test_failed_writes(tmp_path):
    with open("/dev/full", "w") as full:
        result = run("choptable", "--paper", stdout=full)
    assert result.returncode == 1
    assert "No space left" in result.stderr
    (tmp_path / "file").write_text("kept")
    assert run("choptable", "--regenerate", tmp_path / "file").returncode == 1
    assert (tmp_path / "file").read_text() == "kept"


@pytest.mark.parametrize("command", ["choptable", "chopbench"])
def test_examples_in_the_help_run(command, tmp_path):
    assert re.fullmatch(rf"{command} \d+\.\d+\.\d+\n", output(command, "--version"))
    examples = output(command, "--help").split("Examples:\n")[1].splitlines()
    assert len(examples) >= 3
    for example in examples:
        result = run(command, *example.split(">")[0].split()[1:], cwd=tmp_path)
        assert (result.returncode, result.stderr) == (0, "")
