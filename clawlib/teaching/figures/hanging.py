"""A picture that is just large enough for a forest whose nodes carry any text."""

import textwrap
from collections.abc import Collection
from unicodedata import east_asian_width

from clawlib.graphs import Graph
from clawlib.teaching.figures.layouts import Layout, by_level, fit

LINE = 0.2  # The height of a line of text, in inches.


def wrapped(name: object) -> str:
    """Return a name in lines of at most 12 characters.

    >>> wrapped("Frankfurt am Main")
    'Frankfurt am\\nMain'
    """
    return textwrap.fill(str(name), 12)


def room_for(texts: Collection[str]) -> tuple[float, float]:
    """Return a width and a height in inches that hold any one of the texts, on a phone too."""

    def across(c: str) -> float:
        wide = c in "MWmw@%" or east_asian_width(c) in "WF"
        return 0.7 if not c.isprintable() else 0.19 if wide else 0.06 if c in " ,." else 0.125

    widths = [sum(map(across, line)) for text in texts for line in text.split("\n")]
    return max(widths, default=0), LINE * max((text.count("\n") + 1 for text in texts), default=0)


def hang(forest: Graph, slot: float, level: float, top: float) -> tuple[Layout, float, float]:
    """Hang the trees side by side, with the roots at height `top` and `level` between levels.

    Return the positions, the width of the picture, and the height of the lowest level. Nodes of one
    level are at least `slot` apart. The picture is 6 inches wide, or more if that needs more.
    """
    pos = by_level(forest)
    across, down = (max((point[axis] for point in pos.values()), default=0) for axis in (0, 1))
    width = max(6, slot * (across + 1) + 0.2)
    span = min(width - slot - 0.2, max(slot, 0.85) * across)
    bottom = top + level * down
    return fit(pos, (width - span) / 2, top, (width + span) / 2, bottom), width, bottom
