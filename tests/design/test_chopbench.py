"""chopbench's reports and figure. No test judges a speed."""

import json
import os
import xml.etree.ElementTree as ET

import pytest
from support import output, run


def cases(*arguments):
    return json.loads(output("chopbench", "--json", *arguments))["cases"]


def test_default_cases():
    results = cases()
    assert [(c["degree"], c["frame"], c["paper"]["excess"]) for c in results[:3]] == [
        (0, 2, -1),
        (1, 3, 0),
        (2, 5, 3),
    ]
    assert max(c["frame"] for c in results) > 100
    for case in results:
        for kind, (low, high) in case["ns_quartiles"].items():
            assert 0 < low <= case["ns"][kind] <= high


def test_one_case():
    (case,) = cases("--degree", 2, "--frame", 5, "--omega", "0.5")
    assert case["omega"] == "1/2"
    assert case["paper"] == {
        "type1": {"add": 16, "mul": 19},
        "type2": {"add": 14, "mul": 18},
        "excess": 3,
        "once": {"mul": 4, "power": 3},
    }
    assert case["counted"] == {"type1": {"add": 22, "mul": 23}, "type2": {"add": 16, "mul": 14}}
    assert case["disagreement"] < 1e-13


def test_omega_alone_applies_to_the_default_cases():
    assert {case["omega"] for case in cases("--omega", 2)} == {"2"}


def test_text_has_the_same_counts():
    lines = output("chopbench", "--degree", 2, "--frame", 5, "--omega", 1).splitlines()
    assert lines[2].split()[:12] == "2 5 1 I 16 19 3 4 3 22 23 15".split()
    assert lines[3].split()[:5] == "II 14 18 16 14".split()


def test_figure_marks_the_crossings(tmp_path):
    output("chopbench", "--degree", 2, "--frame", 5, "--plot", tmp_path)
    assert "$crossings << END\n2 6.5 16\nEND" in (tmp_path / "cost.gp").read_text()
    labels = {text.strip() for text in ET.parse(tmp_path / "cost.svg").getroot().itertext()}
    assert {"degree δ = 2", "6.5", "16", "frame λ (samples)"} <= labels


def test_without_gnuplot_the_results_still_print(tmp_path):
    environment = {**os.environ, "PATH": str(tmp_path)}
    result = run("chopbench", "--degree", 0, "--frame", 1, "--json", "--plot", tmp_path, env=environment)
    assert result.returncode == 1
    assert json.loads(result.stdout)["cases"][0]["frame"] == 1
    assert "gnuplot" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "rule"),
    [
        ("--degree 2", "give both"),
        ("--degree 2 --frame 2", "longer than the degree"),
        ("--degree 2 --frame L", "whole number"),
        ("--omega -1", "from 0 to 16"),
        ("--omega 1/0", "denominator above 0"),
        ("--plot-format png", "needs --plot"),
        ("--plot out --plot-format gif", "svg, png or pdf"),
    ],
)
def test_bad_usage_names_the_rule(arguments, rule, tmp_path):
    result = run("chopbench", *arguments.split(), cwd=tmp_path)
    assert (result.returncode, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert rule in result.stderr
