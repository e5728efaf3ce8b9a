"""Runs the commands, and solves the least-squares problem independently of them."""

import decimal
import json
import os
import re
import subprocess
from fractions import Fraction

FORMS = ["matrix", "hankel", "formula", "horner"]


def run(command, *arguments, **options):
    options.setdefault("stdout", subprocess.PIPE)
    words = [os.environ[command.upper()], *map(str, arguments)]
    return subprocess.run(words, stderr=subprocess.PIPE, encoding="utf-8", check=False, **options)


def output(command, *arguments):
    result = run(command, *arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def table(degree, frame, omega, form="matrix", syntax="json"):
    shape = ["--degree", degree, "--frame", frame, "--omega", omega]
    text = output("choptable", *shape, "--form", form, "--format", syntax)
    return json.loads(text) if syntax == "json" else text


def weight(base, omega):
    omega = Fraction(omega)
    if omega.denominator == 1:
        return base**omega.numerator
    with decimal.localcontext() as context:
        context.prec = 60
        return Fraction(decimal.Decimal(base) ** decimal.Decimal(float(omega)))


def solve(degree, frame, omega):
    """Pi, Z and its inverse, by Gauss-Jordan elimination on fractions."""
    terms = range(degree + 1)
    weights = [weight(frame - age, omega) for age in range(frame)]
    moment = [[w * (-age) ** i for age, w in enumerate(weights)] for i in terms]
    hankel = [[sum(m * (-age) ** j for age, m in enumerate(row)) for j in terms] for row in moment]
    rows = [[Fraction(z) for z in hankel[i]] + [Fraction(i == j) for j in terms] for i in terms]
    for i in terms:
        pivot = [x / rows[i][i] for x in rows[i]]
        rows = [[x - row[i] * p for x, p in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    inverse = [row[degree + 1 :] for row in rows]
    pi = [[sum(row[j] * moment[j][age] for j in terms) for age in range(frame)] for row in inverse]
    return pi, hankel, inverse


def floats(matrix):
    return [[float(x) for x in row] for row in matrix]


def predict(pi, samples, tau):
    return sum(tau**i * x * u for i, row in enumerate(pi) for x, u in zip(row, samples, strict=True))


def function_of(expression, variables):
    """A function that evaluates the expression exactly, if its arguments are fractions."""
    exact = re.sub(r"(?<![\[\d^])\d+(\.\d+)?(e[-+]\d+)?", r"F('\g<0>')", expression)
    return eval(f"lambda {variables}: {exact.replace('^', '**')}", {"F": Fraction})
