"""The page as a file. browser/ tests what it does."""

import html.parser
import json
import random
from pathlib import Path


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text, self.data = [], "", {}
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.cdata_elem is None:
            self.text += data
        elif "id" in self.tags[-1][1]:
            self.data[self.tags[-1][1]["id"]] = json.loads(data)


def test_the_page_stands_alone_and_opens_with_the_answer(tool, waves, awkward):
    trace = waves("<b>.csv", names=awkward)
    printed = tool.ok(trace, "--H", "0.2ms,2ms,10ms", "--tolerance", "9%", "--report", "r.html").stdout
    page = Page("r.html")
    assert not {"b", "i", "link", "img"} & {tag for tag, _ in page.tags}
    assert not any({"src", "href"} & set(attributes) for _, attributes in page.tags)
    advice, reason, _, command = (line.strip() for line in printed.splitlines()[-4:])
    order = ["Replay of <b>.csv", advice, command, reason, "zoh allows", "chopreplay '<b>.csv' --H"]
    assert sorted(order, key=page.text.index) == order
    section = page.data["section-0"]
    assert [signal["name"] for signal in section["signals"]] == awkward[::-1]
    assert "too coarse for H" in section["head"]["warnings"][-1]


def test_no_signal_passes_where_the_trace_is_too_coarse_to_judge(tool, waves):
    tool.ok(waves(names="a"), "--H", "0.2ms,2ms,100ms", "--method=zoh", "--tolerance=1%", "--report=r.html")
    assert Page("r.html").data["section-0"]["signals"][0]["verdicts"] == "-pf"


def noise(write, signals, rows, path="t.csv"):
    """What packs worst."""
    dice = random.Random(1)
    values = ([t, *(dice.randrange(10**6) for _ in range(signals))] for t in range(rows))
    return write(path, [f"model.part{s}.signal" for s in range(signals)], values)


def test_500_signals_all_get_curves_in_10_MB(tool, write):
    tool.ok(noise(write, 500, 1200), "--H", "2s,3s,50s", "--tolerance", "1%", "--report", "r.html")
    assert 6e6 < Path("r.html").stat().st_size < 10e6
    [curves] = Page("r.html").data["section-0"]["curves"].values()
    assert len(curves) == 500 and all(curves)


def test_of_too_many_signals_the_page_keeps_the_worst(tool, write):
    rows = [[t, t, t * t % 7 + t / 9, *(t * t + s * t for s in range(29_999))] for t in range(9)]
    trace = write("t.csv", ["ramp", "worst", *(f"{'long.' * 20}{s}" for s in range(29_999))], rows)
    tool.ok(trace, "--H", "2", "--method", "zoh", "--report", "r.html")
    section = Page("r.html").data["section-0"]
    assert Path("r.html").stat().st_size < 10e6
    assert section["signals"][0]["name"] == "worst" and section["curves"]["0"][0]
    assert len(section["signals"]) < section["head"]["signalCount"] == 30_001


def test_one_page_covers_a_campaign_within_the_same_size(tool, write):
    Path("bad.csv").write_text("time,u\n0,1\n1,2\n0,3\n")
    trace = noise(write, 4, 2000)
    done = tool.run(trace, "bad.csv", *[trace] * 38, "--H", "2", "--report", "r.html")
    page = Page("r.html")
    assert done.returncode == 1 and 6e6 < Path("r.html").stat().st_size < 10e6
    assert set(page.data) == {"page-data", *(f"section-{i}" for i in range(40))}
    assert "time runs backwards" in page.data["section-1"]["failure"]
    assert "39 of 40 traces replayed" in page.text and "Advice for 39 traces" in page.text


def test_a_campaign_in_which_all_fail_leaves_no_page(tool):
    done = tool.run("a.csv", "b.csv", "--H", "1", "--report", "r.html")
    assert done.returncode == 1 and done.stdout == "Summary: 0 of 2 traces replayed, 2 failed\n"
    assert not list(Path().iterdir())
