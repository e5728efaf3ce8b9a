import os

import pytest
import ssp


@pytest.fixture(autouse=True)
def nothing_is_left_unpacked(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    yield
    assert not os.listdir(tmp_path / "scratch")


@pytest.fixture
def run_ssp(tmp_path):
    """Runs a root system as test.ssp."""

    def run(root, *options, **packed):
        (tmp_path / "test.ssp").write_bytes(ssp.package(root, **packed))
        return ssp.Run(tmp_path, "test.ssp", *options)

    return run


@pytest.fixture
def run_fmus(tmp_path):
    """Runs the mirrors a and b from the command line."""

    def run(*options, **described):
        (tmp_path / "mirror.fmu").write_bytes(ssp.fmu(**described))
        return ssp.Run(tmp_path, "a=mirror.fmu", "b=mirror.fmu", "--duration=1", *options)

    return run
