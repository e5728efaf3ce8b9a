import functools

import pytest
from fmus import Wrapping


@pytest.fixture
def wrap(tmp_path):
    return functools.partial(Wrapping, tmp_path)
