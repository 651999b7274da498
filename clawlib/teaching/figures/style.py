"""The book's visual language, for figures, puzzles and the playground alike.

Each role has a shape and a colour of its own, so it can be told apart in print. The dark theme
turns a picture's lightness over and keeps its hues, so one set of colours serves both themes.
"""

from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["kept", "deleted", "centre", "leaf", "pending"]


class Look(NamedTuple):
    """How a vertex is drawn."""

    shape: Literal["circle", "square", "diamond", "hexagon"]
    fill: str
    outline: str
    text: str


PAPER = "#ffffff"
INK = "#1f2933"
EDGE = "#52606d"
FAINT = "#b8c2cc"  # The dashed edges of a deleted vertex, and whatever is not yet in play.
CLAW = "#d55e00"  # The three edges of a claw, drawn thick.
ACCENT = "#0072b2"  # The place that a step is about.
SHADES = ("#dcecf8", "#e1f3e6", "#f7e6f1", "#fdf3cf")

LOOKS: dict[Role, Look] = {
    "kept": Look("circle", PAPER, INK, INK),
    "deleted": Look("square", INK, INK, PAPER),
    "centre": Look("diamond", "#b84c00", "#7a3300", PAPER),
    "leaf": Look("hexagon", "#ffd9a0", "#b84c00", INK),
    "pending": Look("circle", PAPER, FAINT, "#7b8794"),
}
