import pytest
from tools.conftest import read_csv, tool, waves, write  # noqa: F401


@pytest.fixture
def awkward():
    """Names that a shell, gnuplot, a browser or a terminal might act on."""
    return [
        "=1+1 `touch made`",
        "a_b^2 'x' \"y\" <i>../@z",
        "</script><b>&amp; <!--",
        "-x\\n\\101;@y",
        "esc\x1b[31m\u202e",
        "+温度 {/=30 x} %s $1",
    ]
