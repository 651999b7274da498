"""Which columns hold an edge's ends? Each rule returns the pairs that it has evidence for."""

import re
from itertools import combinations, islice
from typing import TypeAlias

import networkx as nx

from clawlib.readers.listing import MISSING, is_number, whole
from clawlib.readers.messages import Advice
from clawlib.readers.tables.cells import Table
from clawlib.readers.tables.headers import DATA, key, named_ends, twins

# Two columns, counted from 0. Of four, the first two spell one name, and the last two the other.
Ends: TypeAlias = tuple[int, ...]

_SERIAL = ("id", "no", "nr", "num", "number", "row")
_NO_NAME = re.compile(r"[-<>=|;]+|\{(\}|').*|\d{4}-\d\d-\d\d.*|\d\d?[:/]\d\d?([:/]\d+)?.*")
_SAMPLE = 30_000  # Rows.


class Profile:
    """What a sample says about the columns. i and j are the first two, and k the next like j."""

    def __init__(self, table: Table) -> None:
        self.table, self.source, self.header = table, table.source, table.header
        rows = table.rows[:: 1 + len(table.rows) // _SAMPLE]
        self.size, width = len(rows), min(max(map(len, [self.header, *rows])), 30)
        self.cells = [[row[k] if k < len(row) else "" for row in rows] for k in range(width)]
        self.values = [set(column) - {"", *MISSING} for column in self.cells]
        self.unique = {k for k in range(width) if len(self.values[k]) == len(rows) > 2}
        start = 1 if self.header[:1] == ("",) and self.header[1] else 0  # R's numbers of the rows.
        self.kind = {k: _kind(self.cells[k]) for k in range(start, width) if any(self.cells[k])}
        self.i, self.j = self.first = (*self.kind, width, width + 1)[:2]
        self.data = {k for k, heading in enumerate(self.header) if DATA.fullmatch(key(heading))}
        self.data |= {k for k in self.kind if self.kind[k] == "no name" and len(self.kind) > 2}
        self.k = next((k for j, k in self.pairs() if j == self.j), self.j + 1)

    def pairs(self) -> list[tuple[int, int]]:
        """Return the pairs of columns that could hold names of one kind."""
        names = [k for k in self.kind if k not in self.data and self.kind[k] in ("whole", "text")]
        return [(a, b) for a, b in combinations(names, 2) if self.kind[a] == self.kind[b]]

    def edges(self, a: int, b: int) -> set[tuple[str, str]]:
        return {(u, v) for u, v in zip(self.cells[a], self.cells[b], strict=True) if u != v}

    def common(self, a: int, b: int) -> int:
        return len(self.values[a] & self.values[b])

    def gaps(self, *columns: int) -> float:
        """Return how many numbers the columns leave out of their range, for each that they hold."""
        numbers = {whole(value) or 0 for k in columns for value in self.values[k]}
        return (max(numbers) - min(numbers) + 1) / len(numbers) - 1 if numbers else 0

    def linked(self, a: int, b: int) -> bool:
        """Return whether two columns share a value, or together nearly fill a range of numbers."""
        numbers = self.kind.get(a) == self.kind.get(b) == "whole"
        return self.common(a, b) > 0 or numbers and self.gaps(a, b) < 0.5

    def advice(self, ends: Ends, reading: str = "", **more: object) -> Advice:
        """Describe a reading, and give the options that make it final."""
        more = {"header": bool(self.header)} | more if self.table.doubtful else more
        row = self.header or next((row for row in self.table.rows if len(row) > max(ends)), ())
        sides = ends[: len(ends) // 2], ends[len(ends) // 2 :]
        u, v = (" ".join(row[k] for k in side if row[k:])[:40] for side in sides)
        numbers = [f"{side[0] + 1}+{side[1] + 1}" if side[1:] else side[0] + 1 for side in sides]
        headed = more.get("header", self.header)
        words = f"between the columns {u!r} and {v!r}" if headed else f"like {u!r} to {v!r}"
        return Advice(reading or f"edges {words}", {"columns": tuple(numbers), **more})


def _kind(cells: list[str]) -> str:
    some = list(islice((cell for cell in cells if cell and cell not in MISSING), 1000))
    if all(whole(cell) is not None or cell.isdecimal() for cell in some):
        return "whole"
    if all(map(_NO_NAME.fullmatch, some)):
        return "no name"
    return "real" if all(map(is_number, some)) else "text"


def first_two(p: Profile) -> list[Ends]:
    """They are the first two columns, and are neither headed nor written like an edge's data."""
    heading = key("".join(p.header[p.i : p.i + 1]))
    return [p.first] if p.data.isdisjoint(p.first) and heading not in _SERIAL else []


def source_and_target(p: Profile) -> list[Ends]:
    """The header says so. But "from" and "to" may be the years of a tie between two names."""
    named: list[Ends] = [*named_ends(p.header)]
    if len(p.kind) < 3 or not named or not first_two(p):
        return named
    numbers = all(p.kind.get(k) != "text" and k not in p.first for k in named[0])
    names = p.kind[p.i] == "text" and p.linked(*p.first)
    return [p.first, *named] if numbers and (names or p.data >= {*named[0]}) else named


def twin_headings(p: Profile) -> list[Ends]:
    """Their headings are like town1 and town2. Beside linked columns they are like age1, age2."""
    paired = twins(p.header)
    if half_empty := [pair for pair in paired if p.j in pair and not p.kind.keys() >= {*pair}]:
        return [half_empty[0]]  # To be refused by name.
    if p.first in paired and first_two(p):
        return [p.first] if (p.i, p.j + 1) not in paired else []
    found: list[Ends] = [pair for pair in p.pairs() if pair in paired]
    if len(found) != 1 or first_two(p) and p.linked(*p.first) and not _labels_rows(p):
        return []
    return found if p.linked(*found[0]) or p.i in p.unique else found + first_two(p)


def _labels_rows(p: Profile) -> bool:
    """Return whether the first column is constant, or counts up. From 2, it may be children."""
    ids = [whole(row[p.i]) for row in p.table.rows[:1000] if row[p.i :]]
    counts = len(ids) > 3 and ids[0] != 2 and ids == [(ids[0] or 0) + k for k in range(len(ids))]
    return counts or len(p.values[p.i]) == 1


def shared_values(p: Profile) -> list[Ends]:
    """They share values. So do weights, so beside linked columns they must share far more."""
    (i, j), shared = p.first, p.common(*p.first)
    names = [pair for pair in p.pairs() if p.kind[pair[0]] == "text" and p.common(*pair)]
    numbers = [pair for pair in p.pairs() if p.kind[pair[0]] == "whole"]
    if not (first_two(p) and p.linked(i, j)):
        sizes = {(a, b): len(p.values[a] | p.values[b]) for a, b in numbers if a != i}
        fitting = (ab for ab, n in sizes.items() if len(p.values[j]) <= 2 * n < 20 * p.common(*ab))
        return [*names, *fitting]
    names = [(a, b) for a, b in names if a in p.first or p.common(a, b) > max(shared, 2)]
    if p.kind[i] == "text" or j in p.unique and 4 * shared >= len(p.values[i]):
        return [*names]  # Numbers beside a network of names, or beside a forest, are its data.
    return [*names, *(pair for pair in numbers if 0 < 3 * shared < p.common(*pair) - 5)]


def after_a_label(p: Profile) -> list[Ends]:
    """They follow a column of data, a constant such as a layer, or one unlike the next."""
    i, j, k = p.i, p.j, p.k
    if not first_two(p):
        return [*p.pairs()[:1]]
    if min(len(p.values[i]), len(p.values[j])) == 1:
        most = max(len(p.edges(i, j)), 0.75 * p.size)
        if more := [ab for ab in p.pairs() if p.common(*ab) > 1 and len(p.edges(*ab)) > most]:
            return [*more]
    if (j, k) not in p.pairs() or p.linked(i, j):
        return []
    if p.kind[j] == "whole":
        label = i in p.unique and (_labels_rows(p) or p.linked(j, k))
    else:  # Names vary, and the kind of an edge does not.
        varied = 2 * len(p.values[k]) >= len(p.values[j]) and len(p.values[j] | p.values[k]) > 3
        star = (k in p.unique) != (j in p.unique) and bool(p.unique & {i, k})
        label = varied and (star or p.kind[i] != "text")
    return [(j, k)] if label else []


def around_a_label(p: Profile) -> list[Ends]:
    """Return the first column with one of its kind beyond the second: enough for a warning."""
    pairs = [(a, b) for a, b in p.pairs() if a == p.i and b != p.j]
    return [pair for pair in pairs if not p.header or 4 * p.common(*pair) > len(p.values[p.i])]


def could_be_numbered(p: Profile) -> bool:
    """Return whether the numbers after a column of ids make a fair graph, with few repeats."""
    i, j, k = p.i, p.j, p.k
    if not ((j, k) in p.pairs() and p.kind[i] == p.kind[j] == "whole" and i in p.unique):
        return False
    first, later = nx.Graph([*p.edges(i, j)]), nx.Graph([*p.edges(j, k)])
    path = j in p.unique and first.size() == p.size and not nx.is_tree(later or first)
    fair = 4 * len(p.edges(j, k)) > 3 * p.size > 9
    return fair and not path and not nx.utils.edges_equal(first.edges, later.edges)


def numbered_rows(p: Profile) -> list[Ends]:
    """The first column could number the rows, and the next two make the cleaner graph.

    The rival is a tree with weights. It has no loop, and its weights, as ends, would make loops
    and repeats, leave gaps, and have few values.
    """
    i, j, k = p.i, p.j, p.k
    if not could_be_numbered(p):
        return []
    clean = len(p.edges(j, k)) == p.size and p.gaps(j, k) <= 0.05
    varied = j not in p.unique or len(p.values[k]) > min(p.size // 4, 20) + 1
    children = p.cells[i][:3] == ["2", "3", "4"]
    return [(j, k)] if len(p.edges(i, j)) < p.size or clean and varied and not children else []


def parents(p: Profile) -> list[Ends]:
    """Each row is a vertex with an id and a name, and a later column holds its parent's id."""
    (i, j), values = p.first, p.values
    if i not in p.unique or p.kind[j] != "text" or not (p.header or j in p.unique):
        return []
    later = [k for k in p.kind if k > j and k not in p.data and p.edges(i, k)]
    known = [k for k in later if len(values[k] - values[i]) < min(2, len(values[k]))]
    return [(i, k) for k in known if nx.is_forest(nx.Graph([*p.edges(i, k)]))]


def two_part_names(p: Profile) -> list[Ends]:
    """Each name takes two columns: Ann Lee Bo Ray, or x1 y1 x2 y2."""
    (i, j), linked = p.first, p.linked(*p.first)
    if p.header:
        points = {(i, j + 1), (j, j + 2)} <= {*twins(p.header)}
        return [(i, j, j + 1, j + 2)] if points and not (linked and p.kind[i] == "text") else []
    words = p.table.separator == " " and [k for k in p.kind if p.kind[k] == "text"] == [0, 1, 2, 3]
    return [(0, 1, 2, 3)] if words and (not linked or {*shared_values(p)} - {p.first}) else []


def by_header(p: Profile) -> list[Ends]:
    """Return the readings that the header speaks for. They outrank those of the values."""
    return source_and_target(p) or twin_headings(p)


def by_values(p: Profile) -> list[Ends]:
    """Return the readings that the values speak for, the first two columns last."""
    rules = two_part_names, numbered_rows, shared_values, after_a_label, parents
    found = [ends for rule in rules for ends in rule(p)] if len(p.kind) > 2 else []
    return [ends for ends in dict.fromkeys(found) if ends != p.first][:4] + first_two(p)
