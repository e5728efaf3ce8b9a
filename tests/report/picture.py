"""Reads gnuplot's SVG as a person would: a point's value comes from the labels on the axes."""

import math
import re
from xml.etree import ElementTree

SECONDS = {"s": 1, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9, "ps": 1e-12}
TICK_COLOUR = (85, 85, 85)


def number(label):
    digits, _, unit = label.partition(" ")
    return float(digits) * SECONDS.get(unit, 1)


def colour(text):
    return tuple(map(int, re.findall(r"\d+", text or "")))


def place(node):
    return tuple(map(float, re.search(r"translate\(([-\d.]+),([-\d.]+)", node.get("transform")).groups()))


def strokes(path):
    """Each unbroken line, as its points."""
    parts = path.get("d").split("M")[1:]
    return [[(float(x), float(y)) for x, y in re.findall(r"([-\d.]+),([-\d.]+)", part)] for part in parts]


class Axis:
    def __init__(self):
        self.labels, self.pixels, self.title = [], [], ""

    def reading(self, pixel, log=False):
        """What the ticks say, without the unit or the offset that the title may give."""
        assert len(set(self.labels)) == len(self.labels) >= 2, self.labels
        forth, back = (math.log, math.exp) if log else (float, float)
        low, high = forth(number(self.labels[0])), forth(number(self.labels[-1]))
        return back(low + (high - low) * (pixel - self.pixels[0]) / (self.pixels[-1] - self.pixels[0]))

    def offset(self):
        found = re.search(r" ([−+]) (\S+)", self.title)
        return float(found[2]) * (1 if found[1] == "−" else -1) if found else 0

    def seconds(self, pixel, since=0):
        return self.offset() - since + self.reading(pixel) * SECONDS[re.search(r"\[(.*)\]", self.title)[1]]


class Curve:
    def __init__(self, group):
        self.title = "".join("".join(text.itertext()) for text in group.iterfind(".//{*}text")).strip()
        paths = [path for path in group.iterfind(".//{*}path") if colour(path.get("stroke"))]
        self.colour = colour(paths[0].get("stroke")) if paths else None
        lines = [stroke for path in paths for stroke in strokes(path)]
        marks = [place(use) for use in group.iterfind(".//{*}use")]
        # A curve with a title has one line and one mark in the key.
        self.line = [point for stroke in lines[bool(self.title) :] for point in stroke]
        self.marks = marks[:-1] if self.title else marks


class Panel:
    def __init__(self):
        self.x, self.y, self.curves, self.rings = Axis(), Axis(), [], []

    def curve(self, title):
        [found] = [curve for curve in self.curves if curve.title.split(" ")[0] == title]
        return found


class Picture:
    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.text, self.panels, self.tick = "".join(root.itertext()), [], None
        self.visit(root)

    def visit(self, node):
        tag = node.tag.partition("}")[2]
        if node.get("id", "").startswith("gnuplot_plot_"):
            self.panels[-1].curves.append(Curve(node))
        elif tag == "path" and colour(node.get("stroke")) == TICK_COLOUR:
            self.tick = strokes(node)[-1][0]
        elif tag == "use":
            self.panels[-1].rings.append((colour(node.get("color")), place(node)))
        elif node.get("text-anchor"):
            self.add_text(node, "".join(node.itertext()).strip())
        elif tag != "defs":
            for child in node:
                self.visit(child)

    def add_text(self, node, text):
        """gnuplot writes a panel's y ticks, its x ticks, its y title and its x title, in that order."""
        is_turned = "rotate" in node.get("transform")
        if colour(node.get("fill")) == TICK_COLOUR and not is_turned:
            is_y = node.get("text-anchor") == "end"
            if is_y and (not self.panels or self.panels[-1].x.labels):
                self.panels.append(Panel())
            axis = self.panels[-1].y if is_y else self.panels[-1].x
            axis.labels.append(text)
            axis.pixels.append(self.tick[is_y])
        elif self.panels and node.get("text-anchor") == "middle":
            axis = self.panels[-1].y if is_turned else self.panels[-1].x
            axis.title = axis.title or text
