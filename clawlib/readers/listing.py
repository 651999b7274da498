"""What a file lists, before it is made a simple graph; and how its names become vertices."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import takewhile
from typing import Any

from clawlib.graphs import Node
from clawlib.readers.source import Source

# A whole number as programs write one: 7, 7.0, 7e+00. Not 007, which is a name.
WHOLE = re.compile(r"0|-?[1-9][0-9]{0,99}|-?(0|[1-9][0-9]{0,99})(\.0+|(\.[0-9]+)?[eE]\+[0-9]{2})")
ZERO = re.compile(r"[-+]?(0+[.,]?0*|\.0+)([eEdD][-+]?\d+)?")  # Fortran writes D for E.
MISSING = ("NA", "NaN", "nan", "NULL", "null", "N/A", "n/a", "#N/A", "None", "none")
is_number = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)(([eE][-+]?|[dD][-+])\d+)?").fullmatch


@dataclass
class Listing:
    """Vertices, edges and weights as a file gives them, with any loops and repeats."""

    vertices: dict[Node, Node]  # From what the edges call a vertex to its name in the graph.
    edges: list[tuple[Any, Any]]
    weights: dict[Node, tuple[int | None, str]] = field(default_factory=dict)  # Line and text.
    directed: bool = False


def whole(text: str) -> int | None:
    """Return the whole number that `text` spells, if it spells one.

    >>> [whole(text) for text in ["7", "7.0", "1e+05", "007", "7.5"]]
    [7, 7, 100000, None, None]
    """
    if text.isdigit() and text.isascii() and text[0] != "0" and len(text) <= 100:
        return int(text)
    if WHOLE.fullmatch(text) and (value := Decimal(text)) == int(value):
        return int(value)
    return None


def typed(names: Collection[str]) -> list[Node]:
    """Return the names as ints if all are whole numbers and no two are equal, else as they are."""
    numbers: list[Node] = [whole(name) for name in names]
    return list(names) if None in numbers or len(set(numbers)) < len(names) else numbers


def from_names(
    source: Source, names: Collection[str], edges: list[tuple[str, str]], *, directed: bool = False
) -> Listing:
    """List a table's graph. Its names become ints if all are whole: pandas may write 7.0 for 7."""
    values = list(takewhile(lambda value: value is not None, map(whole, names)))
    if len(values) == len(names):
        if not "".join(names).isdecimal() and len(set(values)) < len(values):
            source.warn(None, "equal numbers, such as 7 and 7.0, are one vertex")
        if "-1" in names and sum(name[0] == "-" for name in names) == 1:
            source.warn(None, "-1 is a vertex, not a missing value")
        return Listing(dict(zip(names, values, strict=True)), edges, directed=directed)
    words = [v for v in names if not v.isdecimal() and (v[:1] > "9" or whole(v) is None)]
    if words and 3 * len(words) < len(names):
        doubt = "is a vertex, though most names are numbers; all are kept as text"
        source.warn(None, f"{words[0][:60]!r} {doubt}")
    elif missing := [name for name in MISSING if name in names]:
        source.warn(None, f"{missing[0]!r} is a vertex, not a missing value")
    elif long := [name for name in words if "\n" in name]:
        source.warn(None, f"the name {long[0][:60]!r} runs over several lines")
    return Listing(dict(zip(names, names, strict=True)), edges, directed=directed)


def labelled(source: Source, ids: Collection[Node], labels: Iterable[Any] = ()) -> dict[Node, Node]:
    """Name the vertices by their labels if each has its own, and otherwise by their ids."""
    given = [label for label in labels if label]
    if len(set(given)) == len(ids):
        return dict(zip(ids, typed(given), strict=True))
    if given:
        source.note(None, "labels are missing or repeated, so vertices are named by their ids")
    spelled = {str(v): v for v in ids}
    return dict(zip(ids, typed(spelled) if len(spelled) == len(ids) else ids, strict=True))


class Names:
    """Finds the vertex of a graph that a second file names."""

    def __init__(self, vertices: Iterable[Node]) -> None:
        self._spelled: dict[str, list[Node]] = {}
        for v in vertices:
            self._spelled.setdefault(str(v), []).append(v)

    def __contains__(self, name: str) -> bool:
        return bool(self._matches(name))

    def find(self, source: Source, line: int, name: str) -> Node:
        """Return the one vertex with this name."""
        found = self._matches(name)
        if len(found) > 1:
            raise source.error(line, f"{name} could be the vertex {found[0]!r} or {found[1]!r}")
        if not found:
            raise source.error(line, f"{name!r} is not a vertex of the graph")
        return found[0]

    def _matches(self, name: str) -> list[Node]:
        if name in self._spelled:
            return self._spelled[name]
        return [v for v in self._spelled.get(str(whole(name)), []) if isinstance(v, int)]
