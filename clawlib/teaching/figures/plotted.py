"""The matplotlib back end of a picture: for charts, and for ``savefig``."""

import io
import re
import warnings
from functools import cached_property
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, Polygon

from clawlib.teaching.figures import svg
from clawlib.teaching.figures.style import PAPER


class Plotted(Figure):
    """A figure that is painted mark by mark, and knows whether anything else has changed it."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(figsize=(width, height), facecolor=PAPER)
        self.width, self.height, self.only_marks = width, height, True
        self.stale_callback = lambda *_: setattr(self, "only_marks", False)

    @cached_property
    def sheet(self) -> Axes:
        """The invisible axes that cover the figure."""
        ax = self.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        ax.set_axis_off()
        return ax

    def chart(self, xlabel: str, ylabel: str, position: int = 111, **settings: Any) -> Axes:
        """Add plain axes for a chart, in place of the sheet."""
        self.set_layout_engine("constrained")
        ax: Axes = self.add_subplot(position, xlabel=xlabel, ylabel=ylabel, **settings)
        ax.spines[["top", "right"]].set_visible(False)
        return ax

    def _paint(self, mark: svg.Mark) -> None:
        only_marks = self.only_marks and svg.can_write(mark)
        points: Any = mark.points
        look = {"clip_on": False, **mark.look}
        match mark.kind:
            case "text":
                self.sheet.text(points[0][0], points[0][1], mark.text, parse_math=False, **look)
            case "lines":
                self.sheet.add_collection(LineCollection(points, **look), autolim=False)
            case "area":
                self.sheet.add_patch(Polygon(points, joinstyle="round", **look))
            case "card":
                (x, y), (w, h) = points
                rounded = "round,pad=0,rounding_size=0.06"
                self.sheet.add_patch(FancyBboxPatch((x - w / 2, y - h / 2), w, h, rounded, **look))
            case "symbols":
                self.sheet.plot(*zip(*points, strict=True), linestyle="none", **look)
        self.only_marks = only_marks

    def _plotted_svg(self) -> str:
        out = io.StringIO()
        settings: Any = {"svg.fonttype": "none", "svg.hashsalt": "claws"}
        with matplotlib.rc_context(settings), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # The browser has its own fonts.
            self.savefig(out, format="svg", metadata={"Date": None})
        return _shrink(out.getvalue())


def _shrink(svg: str) -> str:
    """Put matplotlib's SVG on one line, without what no browser needs. Text is left alone."""
    svg = re.sub(r"<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.DOTALL)

    def tidy(match: re.Match[str]) -> str:
        tag = re.sub(r"(\d\.\d{3})\d+", r"\1", " ".join(match[0].split()))
        tag = re.sub(r"'DejaVu Sans'[^;\"]*", "'DejaVu Sans',Verdana,sans-serif", tag)
        return re.sub(r'(?<=^<g) id="[^"]*"| transform="rotate\(-?0 [^"]*"', "", tag)

    svg = re.sub(r"<[^>]*>", tidy, re.sub(r">\s*\n\s*<", "><", svg.strip()))
    return re.sub(r"<g>(<(?:path[^>]*/|text[^>]*>[^<]*</text)>)</g>", r"\1", svg)
