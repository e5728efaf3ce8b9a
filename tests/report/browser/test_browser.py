"""Uses the page in headless Chromium, as a person would. The CI stage `page` runs this."""

import math
import os
import random
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from pytest import approx
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.select import Select

METHODS = ["zoh", "foh", "choptrey", "adaptive"]


@pytest.fixture(scope="module")
def driver():
    options = webdriver.ChromeOptions()
    # The sandbox cannot start as root, nor in most containers. No name resolves, so the browser is offline.
    for argument in [
        "--headless=new",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ]:
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as started:
        yield started


class Page:
    def __init__(self, driver):
        self.driver = driver

    def open(self, width=1100):
        self.driver.set_window_size(width, 900)
        self.driver.get(Path("r.html").resolve().as_uri())

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def find(self, selector):
        found = self.driver.find_element("css selector", selector)
        self.run("arguments[0].scrollIntoView({block: 'center'})", found)
        return found

    def texts(self, selector):
        return self.run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector
        )

    def rows(self, holder):
        cells = "[...row.cells].map(cell => (cell.querySelector('button') || cell).textContent)"
        return self.run(f"return [...document.querySelectorAll('#{holder} tbody tr')].map(row => {cells})")

    def pick(self, name, holder="signals"):
        number = [row[0] for row in self.rows(holder)].index(name) + 1
        self.find(f"#{holder} tbody tr:nth-child({number}) button").click()

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)

    def ticks(self, plot, axis):
        return [float(text) for text in self.texts(f"#{plot}-plot .dygraph-axis-label-{axis}")]

    def pointer(self, offset, plot="value"):
        """At so many pixels from the plot's middle."""
        return ActionChains(self.driver, 0).move_to_element_with_offset(self.find(f"#{plot}-plot"), offset, 0)

    def read(self, offset, plot="value"):
        self.pointer(offset, plot).perform()
        time = float(self.texts("#readout th")[0].split()[1])
        return time, {row[0]: row[1:] for row in self.rows("readout")}

    def colours(self, plot):
        """Those of the solid pixels."""
        script = """
            const canvas = document.querySelector(arguments[0]), seen = new Set();
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            for (let i = 0; i < data.length; i += 4)
                if (data[i + 3] === 255) seen.add(data.slice(i, i + 3).join(", "));
            return [...seen].map(colour => `rgb(${colour})`);"""
        return set(self.run(script, f"#{plot}-plot canvas"))

    def swatches(self, holder):
        pair = "e => [e.parentNode.textContent, e.style.background]"
        return dict(self.run(f"return [...document.querySelectorAll('#{holder} .swatch')].map({pair})"))

    def overflows(self, selector="html"):
        return self.run(
            "const e = document.querySelector(arguments[0]); return e.scrollWidth > e.clientWidth", selector
        )


@pytest.fixture
def page(driver, tool):
    yield Page(driver)
    assert [entry for entry in driver.get_log("browser") if "getImageData" not in entry["message"]] == []
    assert driver.execute_script("return performance.getEntriesByType('resource')") == []


def wave(i):
    return math.sin(i / 40) + 0.3 * math.sin(i / 9)


def percent(cell):
    return float(cell.split()[0])


def test_each_signal_passes_or_fails_at_each_H(tool, waves, page):
    trace = waves(names="abcde")
    *runs, _ = tool.lines(trace, "--H", "5ms,20ms,50ms", "--tolerance", "1%", "--report", "r.html")
    page.open()
    assert page.find("#answer h2").text.startswith("Advice at H = ")
    for run in runs:
        page.choose("#step", f"{run['H'] * 1000:g} ms")
        rows = {row[0]: row[1:] for row in page.rows("signals")}
        failing = dict.fromkeys(METHODS, 0)
        for signal in run["signals"]:
            for method, cell in zip(METHODS, rows[signal["name"]], strict=True):
                share = 100 * signal["methods"][method]["l1"] / 2
                assert (percent(cell), cell[-1]) == (approx(share, rel=0.01), "✗" if share > 1 else "✓")
                failing[method] += share > 1
        tally = [f"{m}: ✗ {n} of 5 fail" if n else f"{m}: ✓ 5 of 5 pass" for m, n in failing.items()]
        assert page.texts("#tally li") == tally
        assert page.find("#signal-title").text == f"e at H = {run['H'] * 1000:g} ms"

    page.choose("#step", "5 ms")
    page.find("#failing").click()
    assert [row[0] for row in page.rows("signals")] == ["e", "d", "c", "b"]
    page.find("#signals thead tr:last-child th:nth-child(2) button").click()
    page.driver.switch_to.active_element.send_keys(Keys.ENTER)
    assert [row[0] for row in page.rows("signals")] == ["b", "c", "d", "e"]
    page.choose("#measure", "largest H within the tolerance")
    assert page.rows("signals")[0][1:3] == ["none", "5 ms"]


@pytest.mark.parametrize(("offset", "size"), [(0, 1), (1e9, 1), (0, 1e-30)])
def test_pointing_reads_the_numbers_of_the_step_csv(tool, write, read_csv, page, offset, size):
    trace = write("t.csv", ["other", "u"], [[100 + i, i % 50, offset + size * wave(i)] for i in range(401)])
    tool.ok(trace, "--H", "8", "--steps", "s.csv", "--report", "r.html")
    steps = {(int(row["step"]), row["method"]): row for row in read_csv("s.csv") if row["signal"] == "u"}
    page.open()
    page.pick("u")
    assert len(set(page.ticks("value", "y"))) == len(page.ticks("value", "y")) > 2
    marks = set()
    for pixel in [*range(0, 24), -191, 170]:
        time, cells = page.read(pixel, "value" if pixel % 2 else "error")
        values = {name: (float(row[0]) - offset) / size for name, row in cells.items()}
        assert values["trace"] == approx(wave(time - 100), abs=1e-5)
        step, mark = divmod(int(time - 100), 8)
        if mark == 0 and values["zoh"] != values["trace"]:
            step, mark = step - 1, 8
        marks.add(mark)
        assert values["zoh"] == approx(wave(8 * step), abs=1e-5)
        slope = (wave(8 * step) - wave(8 * step - 8)) / 8
        assert values["foh"] == approx(wave(8 * step) + mark * slope, abs=1e-5)
        assert cells["choptrey"][2] == steps[step, "choptrey"]["context"]
        for method in METHODS:
            assert float(cells[method][1]) == approx(float(steps[step, method]["l1"]) / 8, rel=0.006, abs=0)
            if mark == 8:
                assert values[method] == approx(
                    (float(steps[step, method]["predicted"]) - offset) / size, abs=1e-5
                )
    assert marks == {0, 2, 4, 6, 8}


def test_all_plots_zoom_together_and_keep_their_span_for_the_next_signal(tool, waves, page):
    tool.ok(waves(), "--H", "10ms", "--report", "r.html")
    page.open()
    whole, heights = page.ticks("value", "x"), page.ticks("value", "y")
    (start, _), (end, _) = page.read(100), page.read(150)
    page.pointer(100).click_and_hold().move_by_offset(25, 0).move_by_offset(25, 0).release().perform()
    zoomed = page.ticks("value", "x")
    assert len(set(zoomed)) > 3 and start - 0.002 < zoomed[0] < zoomed[-1] < end + 0.002
    assert page.ticks("error", "x") == page.ticks("cumulative", "x") == zoomed
    assert page.ticks("value", "y") != heights
    page.pick("a")
    assert page.ticks("value", "x") == zoomed
    page.pointer(0).key_down(Keys.SHIFT).click_and_hold().move_by_offset(-300, 0).release().key_up(
        Keys.SHIFT
    ).perform()
    assert page.ticks("error", "x") == page.ticks("value", "x") and page.ticks("value", "x")[0] > zoomed[0]
    page.pointer(0).double_click().perform()
    assert page.ticks("cumulative", "x") == whole
    for _ in range(8):
        page.find("#zoom-in").click()
        assert len(set(page.ticks("value", "x"))) == len(page.ticks("value", "x")) > 2
    page.find("#zoom-whole").click()
    assert page.ticks("value", "x") == whole


def test_methods_and_contexts_are_drawn_in_the_colours_of_their_keys(tool, write, page):
    tool.ok(
        write("t.csv", "u", [[i, wave(i)] for i in range(401)]),
        "--H",
        "10",
        "--report",
        "r.html",
        "--plot",
        "p",
    )
    page.open()
    methods, contexts = page.swatches("readout"), page.swatches("context-key")
    assert {*methods.values(), contexts["take"], contexts["cliff"]} <= page.colours("value")
    figure = re.sub(r"\( *(\d+), *(\d+), *(\d+)\)", r"(\1, \2, \3)", Path("p/1-u-error.svg").read_text())
    assert all(methods[method] in figure for method in METHODS)
    page.find("#readout label[title='foh'] input").click()
    assert methods["foh"] not in page.colours("value") | page.colours("error")
    assert methods["zoh"] in page.colours("error")


def test_awkward_names_and_units_stay_text(tool, waves, page, awkward):
    names = [*awkward, "p [<img src=x>]", "__proto__", "x" * 300]
    trace = waves("<i>.csv", names=names)
    [line, *_] = tool.lines(trace, "--H", "10ms,20ms", "--tolerance", "1%", "--report", "r.html")
    page.open(500)
    for signal in line["signals"]:
        label = f"{signal['name']} [{signal['unit']}]" if signal["unit"] else signal["name"]
        page.pick(label)
        assert page.texts("#signal-title")[0].startswith(f"{label} at H = ")
        assert page.colours("value") and not page.overflows()
    assert not page.texts("b, i, img") and page.driver.title == "Replay of <i>.csv"
    page.find("#filter").send_keys("</SCRIPT>")
    assert [row[0] for row in page.rows("signals")] == [awkward[2]]


def test_odd_signals_are_drawn_and_aliases_are_found(tool, write, page):
    rows = [
        [t, 0, 101325, wave(t), -wave(t), t // 30 % 2, wave(t) ** 2 if 50 < t < 99 else ""]
        for t in range(200)
    ]
    names = ["zero", "constant", "u", "minus u", "switch", "short"]
    tool.ok(write("t.csv", names, rows), "--H", "4s,9s", "--tolerance", "5%", "--report", "r.html")
    page.open()
    for name in set(names) - {"minus u"}:
        page.pick(name)
        assert len(set(page.ticks("value", "y"))) > 2 and page.colours("value")
        for pixel in (-400, -100, 400):
            assert "NaN" not in str(page.read(pixel))
    page.find("#filter").send_keys("minus")
    page.pick("u")
    assert page.find("#signal-note").text == "Also −minus u."


def test_a_long_run_says_what_it_left_out_and_has_one_stretch_in_full(tool, write, page):
    rows = [[t, 500 if t == 71_337 else math.sin(t / 9)] for t in range(100_000)]
    tool.ok(write("t.csv", "u", rows), "--H", "4", "--report", "r.html")
    page.open()
    assert "the one with the largest error" in page.find("#signal-note").text
    assert page.ticks("value", "y")[-1] >= 500
    page.find("#zoom-stretch").click()
    for pixel in range(-450, 450, 200):
        time, cells = page.read(pixel)
        assert 71_337 - 128 < time < 71_337 + 128 and cells["choptrey"][2]
        assert float(cells["trace"][0]) == approx(rows[int(time)][1], abs=1e-4)


def test_500_signals_on_a_narrow_screen(tool, write, page):
    dice = random.Random(1)
    names = [f"plant.unit{s}.der(temperature[{s}])" for s in range(500)]
    rates = [dice.uniform(0.1, 2) for _ in names]
    rows = [[t, *(round(wave(t * rate), 5) for rate in rates)] for t in range(600)]
    tool.ok(write("t.csv", names, rows), "--tolerance", "2%", "--report", "r.html")
    page.open(500)
    assert len(page.rows("signals")) == 500 and not page.overflows()
    assert not page.overflows("#signals") and not page.overflows("#readout")
    slowest = rates.index(min(rates))
    page.pick(names[slowest])
    time, cells = page.read(20)
    assert float(cells["trace"][0].lstrip("≈")) == approx(wave(time * rates[slowest]), abs=1e-3)


def test_a_campaign_leads_to_each_trace(tool, waves, page):
    Path("bad.csv").write_text("time,u\n0,1\n1,2\n0,3\n")
    traces = ["bad.csv", waves("one.csv", names="ab"), waves("two.csv", names="xyz", rows=300)]
    done = tool.run(*traces, "--H", "10ms", "--report", "r.html")
    page.open()
    assert page.find("#answer h2").text in done.stdout.splitlines()
    assert [row[0] for row in page.rows("signals")] == ["b", "a"]
    page.pick("two.csv", "overview")
    assert [row[0] for row in page.rows("signals")] == ["z", "y", "x"] and page.colours("value")
    page.pick("bad.csv", "overview")
    assert "time runs backwards" in page.find("#no-section").text and not page.find("#section").is_displayed()


def chopsim(*arguments):
    subprocess.run(
        [os.environ["CHOPSIM"], *arguments, "--report", "r.html"], capture_output=True, timeout=300
    )


def test_chopsim_gives_the_same_page(page):
    chopsim("quarter-car-stiff", "--H", "1ms,3ms,20ms", "--method", "zoh,foh", "--tolerance", "1%")
    page.open()
    _, cells = page.read(-300)
    error = abs(float(cells["zoh"][0].lstrip("≈")) - float(cells["reference"][0].lstrip("≈")))
    assert float(cells["zoh"][1].lstrip("≈")) == approx(error, rel=0.01, abs=2e-7)
    assert page.swatches("readout")["foh"] in page.colours("sweep")
    page.choose("#step", "20 ms")
    assert page.rows("signals")[0][2] == "diverged"

    chopsim("quarter-car", "--H", "auto", "--tolerance", "0.1%")
    page.open()
    assert page.read(0, "step")[1]["adaptive+balance"][-1].endswith(" ms")
