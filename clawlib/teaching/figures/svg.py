"""The back end that writes a picture's marks as SVG. It is plain Python, so a browser can run it.

Marks are described in matplotlib's words, since that is the other back end.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import Any, Literal, NamedTuple, TypeAlias

from clawlib.teaching.figures.style import PAPER

Point: TypeAlias = tuple[float, float]
Kind: TypeAlias = Literal["text", "lines", "area", "card", "symbols"]


class Mark(NamedTuple):
    """Something drawn. Places are in inches, and the sizes in `look` in points."""

    kind: Kind
    points: Sequence[Point]  # For lines, each is a list of points; for a card, middle and size.
    look: dict[str, Any]
    text: str = ""


KNOWN = {
    "text": {"size", "color", "ha", "va", "weight", "style", "bbox"},
    "lines": {"color", "linewidth", "linestyle"},
    "area": {"color", "linewidth"},
    "card": {"facecolor", "edgecolor", "linewidth", "linestyle"},
    "symbols": {"marker", "markersize", "mfc", "mec", "mew"},
}
# The corners of each symbol but the circle: how many, the angle of the first, and their distance.
CORNERS = {"s": (4, 45, 0.5**0.5), "D": (4, 0, 0.5**0.5), "h": (6, 30, 0.5)}
DASHES = {"-": (), "solid": (), "--": (3.7, 1.6), "dashed": (3.7, 1.6), ":": (1, 1.65)}
ANCHORS = {"left": "start", "center": "middle", "right": "end"}
# A picture that has to shrink, as on a phone, gets larger letters from a narrower font.
STYLE = (
    ".claw-picture{{font:10px 'DejaVu Sans',Verdana,sans-serif}}@media (max-width:{:.0f}px)"
    "{{.claw-picture{{font:12.3px Arial,Helvetica,'Liberation Sans',sans-serif}}}}"
)


def can_write(mark: Mark) -> bool:
    """Return whether this back end knows all the settings of a mark."""
    colours = [v for k, v in mark.look.items() if k.endswith("color") or k in ("mfc", "mec")]
    return set(mark.look) <= KNOWN[mark.kind] | {"zorder"} and all(
        re.fullmatch(r"#[\da-fA-F]{6}|[a-z]{3,}", str(colour)) for colour in colours
    )


def write(marks: Sequence[Mark], width: float, height: float) -> str:
    """Return the SVG of a sheet of this size, less any empty space at the bottom."""
    if unknown := [mark for mark in marks if not can_write(mark)]:
        raise ValueError(f"drawing {unknown[0].kind} with {unknown[0].look} needs matplotlib")
    height = min(height, max(map(_bottom, marks), default=height) + 0.4)
    w, h = _number(72 * width), _number(72 * height)
    in_order = sorted(marks, key=lambda mark: mark.look["zorder"])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{w}pt" height="{h}pt" '
        f'viewBox="0 0 {w} {h}" class="claw-picture" font-size="10" stroke-linejoin="round">'
        f"<style>{STYLE.format(72 * width)}</style>"
        f'<rect width="{w}" height="{h}" fill="{PAPER}"/>'
        f"{''.join(map(_element, in_order))}</svg>"
    )


def _bottom(mark: Mark) -> float:
    if mark.kind == "card":
        return mark.points[0][1] + mark.points[1][1] / 2
    points: Any = mark.points
    flat = [point for line in points for point in line] if mark.kind == "lines" else points
    return float(max(y for _, y in flat) + 0.18 * mark.text.count("\n"))


def _element(mark: Mark) -> str:
    look = mark.look
    points: Any = mark.points
    match mark.kind:
        case "text":
            return "".join(_text(mark))
        case "lines":
            d = "".join(map(_path, points))
            return tag("path", d=d, fill="none", **_pen(look["color"], look))
        case "area":
            d = _path(points) + "z"
            return tag("path", d=d, fill=look["color"], **_pen(look["color"], look))
        case "card":
            (x, y), (w, h) = ((72 * a, 72 * b) for a, b in points)
            box = {"x": x - w / 2, "y": y - h / 2, "width": w, "height": h, "rx": 4.3}
            return tag("rect", **box, fill=look["facecolor"], **_pen(look["edgecolor"], look))
        case "symbols":
            symbols = "".join(_symbol(at, look["marker"], look["markersize"]) for at in points)
            return tag("g", symbols, fill=look["mfc"], stroke=look["mec"], stroke_width=look["mew"])


def _symbol(at: Point, marker: str, size: float) -> str:
    x, y = at
    if marker == "o":
        return tag("circle", cx=72 * x, cy=72 * y, r=size / 2)
    corners, first, radius = CORNERS[marker]
    turns = (math.radians(first + 360 * i / corners) for i in range(corners))
    r = radius * size / 72
    return tag("path", d=_path((x + r * math.cos(a), y + r * math.sin(a)) for a in turns) + "z")


def _text(mark: Mark) -> Iterator[str]:
    look, lines = mark.look, mark.text.split("\n")
    (x, y), size = (72 * value for value in mark.points[0]), look["size"]
    down = {"top": 0.0, "center": 0.5}.get(look["va"], 1.0)  # The part of the text above y.
    if box := look.get("bbox"):
        w, h = size * (0.62 * max(map(len, lines)) + 0.3), 1.2 * size * len(lines)
        left, top = x - w * list(ANCHORS).index(look["ha"]) / 2, y - down * h
        fill = box.get("facecolor", box.get("fc", PAPER))
        yield tag("rect", x=left, y=top, width=w, height=h, fill=fill, opacity=box.get("alpha"))
    for i, line in enumerate(lines):
        yield tag(
            "text",
            escape(line, quote=False),
            x=x,
            y=y,
            dy=_number(0.93 + 1.2 * (i - down * len(lines))) + "em",
            font_size=_number(size / 10) + "em",
            fill=look["color"],
            text_anchor=ANCHORS[look["ha"]],
            font_weight=look.get("weight"),
            font_style=look.get("style"),
            style="white-space:pre" if "  " in line else None,
        )


def _pen(colour: str, look: dict[str, Any]) -> dict[str, Any]:
    width, style = look.get("linewidth", 1), look.get("linestyle", "-")
    dashes = DASHES.get(style, DASHES[":"]) if isinstance(style, str) else style[1]
    pattern = " ".join(_number(width * dash) for dash in dashes)
    return {"stroke": colour, "stroke_width": width, "stroke_dasharray": pattern or None}


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{_number(72 * x)} {_number(72 * y)}" for x, y in points)


def tag(name: str, inner: str | None = None, /, **values: object) -> str:
    """Return an element around the markup `inner`. A value of None is left out."""
    attributes = "".join(
        f' {key.replace("_", "-")}="{_number(v) if isinstance(v, float) else escape(str(v))}"'
        for key, v in values.items()
        if v is not None
    )
    return f"<{name}{attributes}" + ("/>" if inner is None else f">{inner}</{name}>")


def _number(x: float) -> str:
    return f"{x:.2f}".rstrip("0").rstrip(".")
