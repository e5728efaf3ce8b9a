"""Output files: whole or absent, and with users' text kept as text."""

import html.parser
import os
import re
import resource
import signal
import subprocess
import time
import urllib.parse
from pathlib import Path
from xml.etree import ElementTree

import pytest

AWKWARD = [
    "=1+1 `touch made`",
    "a_b^2 'x' \"y\" <i>../@z",
    "</script><b>&amp;",
    "-x\\n\\101;@y",
    "esc\x1b[31m\u202e",
    "+温度 {/=30 x} %s $1",
]


def files():
    return sorted(os.listdir())


def test_step_rows_are_in_order_and_add_up(tool, write, read_csv):
    trace = write("t.csv", ["a", "b"], [[10, 0, 5], [11, 1, 5], [12, 3, 5], [12.5, 4, 5]])
    tool.ok(trace, "--H", "1", "--method", "poly:1,2,1/2", "--method", "zoh", "--steps", "s.csv")
    lines = Path("s.csv").read_text().splitlines()
    assert (
        lines[0] == "step,time,signal,method,sample,context,functional,degree,frame,omega,predicted,actual,l1"
    )
    assert lines[9:11] == ['2,12,a,"poly:1,2,1/2",3,,,1,2,0.5,4,4,0', "2,12,a,zoh,3,,,0,1,,3,4,0.25"]
    assert [row["step"] + row["signal"] for row in read_csv("s.csv")[::2]] == [
        "0a",
        "0b",
        "1a",
        "1b",
        "2a",
        "2b",
    ]


def test_a_signal_that_is_left_out_has_no_step_rows(tool, write, read_csv):
    rows = [[t, t, "inf" if t == 40 else t, t] for t in range(50)]
    tool.ok(write("t.csv", ["a,1", "a", "a2"], rows), "--H", "5", "--method", "zoh", "--steps", "s.csv")
    assert [row["signal"] for row in read_csv("s.csv")] == ["a,1", "a2"] * 10
    assert files() == ["s.csv", "t.csv"]


def test_bad_input_harms_no_earlier_output(tool, waves):
    trace = waves(rows=30_000)
    trace.write_text(trace.read_text().replace("\n29.0,", "\n2.0,"))
    Path("s.csv").write_text("earlier")
    message = tool.refusal(1, trace, "--H", "10ms", "--steps", "s.csv", "--report", "r.html", "--plot", "p")
    assert "waves.csv" in message and "29002" in message
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


@pytest.mark.parametrize("option", ["--steps", "--report"])
def test_an_input_is_never_replaced(tool, waves, option):
    before = waves().read_text()
    os.symlink("waves.csv", "alias")
    assert "is an input" in tool.refusal(1, "waves.csv", "--H", "10ms", option, "alias")
    with open("waves.csv") as file:
        assert "is an input" in tool.refusal(1, "-", "--H", "10ms", option, "waves.csv", stdin=file)
    assert Path("waves.csv").read_text() == before


@pytest.mark.parametrize("H", ["1ms", "50ms"])
def test_a_failed_write_leaves_nothing(tool, waves, H):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    Path("s.csv").write_text("earlier")
    assert "cannot write s.csv: File too large" in tool.refusal(
        1, waves(), "--H", H, "--steps", "s.csv", preexec_fn=limit
    )
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


def test_a_full_or_closed_standard_output_is_an_error(tool, waves):
    reading, writing = os.pipe()
    os.close(reading)
    for out in (os.open("/dev/full", os.O_WRONLY), writing):
        done = tool.run(waves(), "--H", "10ms", stdout=out)
        assert done.returncode == 1 and "cannot write to standard output" in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_nothing(tool, waves, number):
    text = waves(rows=100_000).read_bytes()
    Path("s.csv").write_text("earlier")
    command = [tool.path, "-", "--H", "10ms", "--steps", "s.csv"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        process.stdin.write(text)
        process.stdin.flush()
        while len(files()) < 3 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait() == -number
    assert Path("s.csv").read_text() == "earlier" and files() == ["s.csv", "waves.csv"]


def test_names_stay_text_in_the_terminal_json_and_cells(tool, waves, read_csv):
    trace = waves(names=AWKWARD)
    [report] = tool.lines(trace, "--H", "100ms", "--method", "zoh", "--steps", "s.csv")
    assert [signal["name"] for signal in report["signals"]] == AWKWARD
    cells = [row["signal"] for row in read_csv("s.csv")[: len(AWKWARD)]]
    assert cells == ["'" + name if name[0] in "=+-@" else name for name in AWKWARD]
    text = tool.ok(trace, "--H", "100ms").stdout
    assert "esc\\x1b[31m\\u202e" in text and "\x1b" not in text


def svg_text(svg):
    return "".join(ElementTree.fromstring(svg).itertext())


def test_names_stay_text_in_figures_and_their_file_names(tool, waves):
    tool.ok(waves(names=AWKWARD), "--H", "10ms", "--plot", "|a b/<c")
    assert files() == ["waves.csv", "|a b"]
    made = sorted(os.listdir("|a b/<c"))
    assert len(made) == 6 * len(AWKWARD) and all(re.fullmatch(r"\d-[\w.-]+", name, re.A) for name in made)
    for name, figure in zip(AWKWARD, sorted(Path("|a b/<c").glob("*-trace.svg")), strict=True):
        assert name.replace("\x1b", "\\x1b").replace("\u202e", "\\u202e") in svg_text(figure.read_bytes())


@pytest.mark.parametrize(("kind", "magic"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_figures_of_a_piped_sweep(tool, waves, kind, magic):
    tool.ok(
        "-",
        "--H",
        "0.2ms,10ms,20ms",
        "--plot",
        "p",
        "--plot-format",
        kind,
        "--signal",
        "b",
        input=waves().read_text(),
    )
    pictures = sorted(Path("p").glob(f"*.{kind}"))
    assert [picture.stem for picture in pictures] == ["2-b-error", "2-b-histograms", "2-b-trace", "sweep"]
    assert all(picture.read_bytes().startswith(magic) for picture in pictures)


@pytest.mark.parametrize(
    "methods", [["zoh"], ["soh"], ["choptrey", "choptrey:cliff=off", "adaptive+balance"]]
)
@pytest.mark.parametrize("H", ["1", "1,1.5"])
def test_figures_of_odd_signals(tool, write, methods, H):
    rows = [[t, 0, 101325, 1e9 + t * 1e-7, t * 1e-40, "" if t in (0, 4) else t] for t in range(5)]
    trace = write("t.csv", ["zero", "constant", "offset", "tiny", "short"], rows)
    tool.ok(trace, "--H", H, "--plot", "p", *(f"--method={method}" for method in methods))
    assert len(list(Path("p").glob("*-trace.svg"))) == 5


def test_thinning_keeps_a_one_row_peak(tool, write):
    trace = write("t.csv", ["u"], [[t, 77.125 if t == 31_337 else t % 7] for t in range(100_000)])
    tool.ok(trace, "--H", "25", "--plot", "p")
    whole = re.search(r"\$trace1 << END\n(.*?)END", Path("p/1-u-trace.gp").read_text(), re.S)[1]
    assert "31337 77.125" in whole and whole.count("\n") < 1300


def test_without_gnuplot_the_results_still_come(tool, waves):
    done = tool.run(
        waves(), "--H", "10ms", "--plot", "p", "--report", "r.html", env={**os.environ, "PATH": "/nowhere"}
    )
    assert done.returncode == 1 and "geometric mean" in done.stdout and "install" in done.stderr
    assert "Figures are missing" in Path("r.html").read_text()


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


def test_the_page_is_self_contained_and_in_order(tool, waves):
    trace = waves("<b>.csv", names=AWKWARD[:4] + [f"s{i}" for i in range(26)])
    tool.ok(
        trace,
        "--H",
        "0.2ms,2ms,10ms",
        "--tolerance",
        "9%",
        "--report",
        "r.html",
        "--signal",
        "*o*",
        "--signal",
        "*<*",
    )
    page = Page("r.html")
    tags = [tag for tag, _ in page.tags]
    assert tags.count("script") == 1 and not {"b", "i", "link"} & set(tags)
    assert set(AWKWARD[:3]) <= set(page.texts)
    links = [
        value for _, attributes in page.tags for key, value in attributes.items() if key in ("src", "href")
    ]
    assert len(links) == 11 and all(link.startswith(("data:image/svg+xml", "#")) for link in links)
    assert AWKWARD[2] in svg_text(urllib.parse.unquote_to_bytes(links[-1].partition(",")[2]))
    text = "".join(page.texts)
    order = ["zoh allows", "By signal", "Figures", "too coarse for H", "chopreplay '<b>.csv' --H"]
    assert sorted(order, key=text.index) == order
