"""The files in inputs/ and layouts/ give the results in their cases.json, by name and from a pipe."""

import csv
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

FOLDERS = [Path(__file__).parent / name for name in ("inputs", "layouts")]
CASES = [
    {**case, "path": folder / case["file"]}
    for folder in FOLDERS
    for case in json.loads((folder / "cases.json").read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("piped", [False, True], ids=["file", "pipe"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_case(case, piped, tmp_path):
    path, steps = case["path"], tmp_path / "steps.csv"
    command = [
        os.environ["CHOPREPLAY"],
        "-" if piped else path,
        "--H",
        case["H"],
        "--method",
        "zoh",
        "--json",
    ]
    command += ["--steps", steps, *case.get("options", [])]
    done = subprocess.run(
        command, input=path.read_bytes() if piped else b"", capture_output=True, check=False
    )
    message = done.stderr.decode().replace(str(path), "")
    for pattern in case.get("error", []) + case.get("says", []):
        assert re.search(pattern, message)
    if "error" in case:
        assert done.returncode in (1, 2)
        assert not done.stdout and not steps.exists()
        return
    assert done.returncode == 0, message
    report = json.loads(done.stdout)
    signals = report["signals"][-len(case["l1"]) :] if case.get("tail") else report["signals"]
    names = [signal["name"] for signal in signals]
    errors = [signal["methods"]["zoh"]["l1"] for signal in signals]
    assert names == case.get("names", names)
    assert report["steps"] == case["steps"]
    assert errors == pytest.approx(case["l1"], rel=case.get("rtol", 1e-9), abs=1e-15)
    if "first" in case:
        rows = csv.DictReader(steps.read_text().splitlines())
        assert [float(row["sample"]) for row in rows if row["step"] == "0"] == case["first"]
