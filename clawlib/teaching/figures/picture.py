"""A sheet to draw on in inches, which a notebook shows as a small, stable SVG."""

import cmath
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any, NoReturn

from clawlib.teaching.figures import svg
from clawlib.teaching.figures.style import EDGE, FAINT, INK, SHADES
from clawlib.teaching.figures.svg import Point as Point

try:
    from clawlib.teaching.figures.plotted import Plotted
except ImportError:

    class Plotted:  # type: ignore[no-redef]
        """What stands in for the figure where there is no matplotlib, as in a browser."""

        def __init__(self, width: float, height: float) -> None:
            self.width, self.height, self.only_marks = width, height, True

        def _paint(self, mark: svg.Mark) -> None:
            pass

        def savefig(self, *_arguments: Any, **_options: Any) -> NoReturn:
            raise ImportError("charts and savefig need matplotlib", name="matplotlib")

        chart = savefig


ROW = 0.26  # The height of a line of a table.


class Picture(Plotted):
    """A sheet whose coordinates are inches, from the top left corner.

    Where matplotlib is installed it is also a ``Figure``, with ``savefig`` and ``chart``.
    """

    def __init__(self, width: float = 6, height: float = 2.5) -> None:
        super().__init__(width, height)
        self.marks: list[svg.Mark] = []

    def _add(self, kind: svg.Kind, points: Iterable[Any], text: str = "", **look: Any) -> None:
        if listed := list(points):
            self.marks.append(svg.Mark(kind, listed, look, text))
            self._paint(self.marks[-1])

    def write(self, x: float, y: float, text: object, **look: Any) -> None:
        """Write `text` as it is: no character has a special meaning."""
        plain = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(text))
        look = {"size": 11, "color": INK, "ha": "center", "va": "center", "zorder": 6, **look}
        self._add("text", [(x, y)], plain, **look)

    def strokes(self, segments: Iterable[Sequence[Point]], **look: Any) -> None:
        """Draw straight lines."""
        self._add("lines", segments, **{"color": EDGE, "linewidth": 1.3, "zorder": 2, **look})

    def symbols(self, points: Iterable[Point], marker: str, size: float, **look: Any) -> None:
        """Draw a circle, square, diamond or hexagon (o, s, D, h) of `size` points at each place."""
        self._add("symbols", points, marker=marker, markersize=size, zorder=4, **look)

    def arrow(self, start: Point, end: Point, color: str = EDGE) -> None:
        """Draw an arrow."""
        ahead = cmath.rect(1, cmath.phase(complex(*end) - complex(*start)))
        head = [complex(*end) - ahead * z for z in (0.04, 0.12 + 0.035j, 0.12 - 0.035j)]
        corners = [(z.real, z.imag) for z in head]
        self.strokes([(start, corners[0])], color=color, zorder=3)
        self._add("area", corners, color=color, linewidth=1.3, zorder=3)

    def shade(self, points: Iterable[Point], color: str = SHADES[0], margin: float = 0.24) -> None:
        """Shade the convex hull of a few points, and a rounded margin around it."""
        listed = list(points)
        outline = [*listed, *(point for pair in combinations(listed, 2) for point in pair)]
        outline.append((outline[0][0] + 0.002, outline[0][1]))  # A lone point still gets a disc.
        self._add("area", outline, color=color, linewidth=144 * margin, zorder=0)
        for pair in combinations(listed[1:], 2):
            self._add("area", [listed[0], *pair], color=color, linewidth=0.5, zorder=0)

    def card(self, x: float, y: float, width: float, height: float, **look: Any) -> None:
        """Draw a rounded rectangle with its middle at (`x`, `y`)."""
        look = {"facecolor": SHADES[0], "edgecolor": "none", "zorder": 1, **look}
        self._add("card", [(x, y), (width, height)], **look)

    def table(
        self,
        columns: Sequence[float],
        y: float,
        rows: Sequence[Sequence[object]],
        marked: Iterable[int] = (),
        size: float = 10.5,
    ) -> None:
        """Write a header and rows, centred on the `columns`, and shade the `marked` rows."""
        left, right = columns[0] - 0.3, columns[-1] + 0.35
        self.strokes([[(left, y + ROW / 2), (right, y + ROW / 2)]], color=FAINT)
        for i in marked:
            self.card((left + right) / 2, y + i * ROW, right - left, ROW, facecolor=SHADES[3])
        for i, row in enumerate(rows):
            for x, text in zip(columns, row, strict=False):
                self.write(x, y + i * ROW, text, size=size, weight="normal" if i else "bold")

    def _repr_svg_(self) -> str:
        if self.only_marks:
            return svg.write(self.marks, self.width, self.height)
        return self._plotted_svg()

    def __repr__(self) -> str:
        return "<Picture>"
