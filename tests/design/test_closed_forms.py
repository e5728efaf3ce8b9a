"""choptable --frame L against exact tables."""

import csv
import re
from fractions import Fraction

import pytest
from support import FORMS, function_of, solve, table

CASES = [(degree, omega) for degree in range(5) for omega in range(5)] + [(5, 7), (6, 0), (6, 8)]


@pytest.mark.parametrize(("degree", "omega"), CASES)
def test_closed_forms_equal_the_exact_tables(degree, omega):
    result = table(degree, "L", omega, "hankel")
    assert all(re.fullmatch(r"[-+*/^() \dLl]+", row) for row in result["rows"])
    rows = [function_of(row, "L, l") for row in result["rows"]]
    matrices = [
        [[function_of(x, "L") for x in row] for row in result[name]] for name in ["hankel", "inverse"]
    ]
    for frame in [*range(degree + 1, degree + 6), 37, 200]:
        pi, *expected = solve(degree, frame, omega)
        length = Fraction(frame)
        for age in range(0, frame, 1 + frame // 8):
            assert [row(length, Fraction(age)) for row in rows] == [row[age] for row in pi]
        assert [[[x(length) for x in row] for row in matrix] for matrix in matrices] == expected


def test_closed_forms_are_reduced_and_factored():
    assert table(1, "L", 0)["rows"] == [
        "2*(2*L - 3*l - 1)/(L*(L + 1))",
        "6*(L - 2*l - 1)/(L*(L - 1)*(L + 1))",
    ]
    assert table(0, "L", 3)["rows"] == ["4*(L - l)^3/(L^2*(L + 1)^2)"]


@pytest.mark.parametrize("form", ["formula", "horner"])
def test_weight_of_a_sample(form):
    weight = function_of(table(3, "L", 1, form)["weight"], "L, l, tau")
    pi, tau = solve(3, 9, 1)[0], Fraction(2, 3)
    for age in range(9):
        assert weight(Fraction(9), Fraction(age), tau) == sum(row[age] * tau**i for i, row in enumerate(pi))


def test_text_has_the_same_rows():
    def bare(text):
        return re.sub(r"[\s*]", "", text)

    rows = re.split(r"Π\[\d\]\[l\] =", table(4, "L", 3, syntax="text"))[1:]
    assert list(map(bare, rows)) == list(map(bare, table(4, "L", 3)["rows"]))


@pytest.mark.parametrize("form", FORMS)
def test_csv_has_the_same_expressions_and_no_spreadsheet_formula(form):
    result = table(2, "L", 1, form)
    _, *rows = csv.reader(table(2, "L", 1, form, "csv").splitlines())
    cells = [cell for row in rows for cell in row if cell.startswith("(")]
    if form == "matrix":
        assert cells == [f"({row})" for row in result["rows"]]
    elif form == "hankel":
        assert cells == [f"({x})" for row in result["hankel"] + result["inverse"] for x in row]
    else:
        assert cells == [result["weight"]]
