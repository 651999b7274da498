"""Tables of entries, with or without names along the top and the side."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, product
from typing import NamedTuple

from clawlib.readers import limits
from clawlib.readers.listing import MISSING, ZERO, Listing, from_names, is_number, typed
from clawlib.readers.messages import Advice
from clawlib.readers.source import Source
from clawlib.readers.tables.cells import TITLE_ROWS, Cells, Table
from clawlib.readers.tables.headers import named_ends, twins

NO_EDGE = re.compile(rf"(?i){ZERO.pattern}|[-.–∞]?|false|no|inf(inity)?|{'|'.join(MISSING)}")
_MARK = re.compile(NO_EDGE.pattern + r"|-?1([.,]0*)?([ed]\+0+)?|x|true|yes")
PLAINLY_ADJACENCY = Advice("an adjacency matrix, as it seems", {"format": "matrix"})


class _Matrix(NamedTuple):
    top: Cells  # The names of the columns, if any.
    side: Cells
    body: list[Cells]  # Rows of one length.
    zeros: set[str]  # The entries that stand for no edge.
    binary: bool
    hollow: bool  # Whether it is square, with zeros on its diagonal.

    def entries(self) -> Iterator[tuple[int, int]]:
        """Yield the row and column of each entry that is not zero."""
        for i, row in enumerate(self.body):
            yield from ((i, j) for j, cell in enumerate(row) if cell not in self.zeros)


def _are_entries(cells: Iterable[str]) -> bool:
    return all(is_number(cell) or _MARK.fullmatch(cell) for cell in set(cells))


def _layout(table: Table, top: Cells, rows: list[Cells], left: int) -> _Matrix | None:
    """Return the matrix with `left` columns of names, if its names and its entries are such."""
    side, width = tuple(row[0] for row in rows if left), max(map(len, rows), default=0)
    top = top[1:] if side and len(top) >= width and {*top} != {*side} else top  # The corner.
    width = max(width - left, len(top))
    distinct = len({*top} - {""}) == len(top) and len({*side} - {""}) == len(side)
    if not (rows and width and distinct) or 0 < len(top) < width:
        return None
    table.source.limit(width * len(rows), limits.CELLS, "cells")
    body = [row[left:] + ("",) * (width + left - len(row)) for row in rows]
    if (cells := set(chain(*body))) == {""} or not _are_entries(cells):
        return None
    zeros = set(filter(NO_EDGE.fullmatch, cells))
    hollow = len(body) == width and all(row[k] in zeros for k, row in enumerate(body))
    return _Matrix(top, side, body, zeros, all(map(_MARK.fullmatch, cells)), hollow)


def _matrix(table: Table, rows: list[Cells]) -> _Matrix | None:
    """Part the names from the entries. Numbers are names only if that makes a better matrix."""
    left, said = table.margin(), table.source.options.header
    if rows and re.fullmatch("[01]{3,}", ",".join(rows[-1])):  # A row like 0110.
        rows = [tuple(row[0]) if re.fullmatch("[01]+", ",".join(row)) else row for row in rows]
    words = [k for k, row in enumerate(rows[:TITLE_ROWS]) if not _are_entries(row[left + 1 :])]
    alone = (k for k, row in enumerate(rows) if row[1:] or ZERO.fullmatch(row[0]))
    start = max(words, default=next(alone, 0))  # Past any title, or the number of vertices.
    first, *rest = [row[left:] for row in rows[start:]] or [("",)]
    parts = [((), rest if words else [first, *rest]), (first, rest)]  # A top, and the rows below.
    if said is not None:
        parts = [parts[1] if said else ((), rows if words else [first, *rest])]
    elif not words and first[0] and {*map(len, rest)} != {len(first)}:
        del parts[1]

    def merit(m: _Matrix) -> list[bool]:
        corner = first[0] not in m.zeros or m.binary and any(m.entries())
        echoed = {*m.top} == {*m.side} and m.top[2:] and corner
        framed = m.top and m.side and (not first[0] or echoed)
        signs = framed, words and m.top, m.hollow and m.body[2:], words and m.binary
        return list(map(bool, signs))

    found = (_layout(table, *part, k) for part, k in product(parts, (0, 1)))
    return max(filter(None, found), key=merit, default=None)


def readings(table: Table) -> list[Advice]:
    """Return the kinds of matrix that a table could be."""
    rows = table.rows[: max(map(len, table.rows[:99]), default=0) + 1000]
    matrix = _matrix(table, rows) if rows[1:] else None
    if rows and not (matrix and {*matrix.top} == {*matrix.side}):
        _refuse_a_flawed_matrix(table, rows)
    if not matrix or min(len(matrix.body), len(matrix.body[0])) < 2:
        return []
    found, paired = _adjacency(matrix), twins(matrix.top)
    heads_edges = named_ends(rows[0]) or paired and len(matrix.top) < 4 and not matrix.binary
    if heads_edges and not (found and (paired or {*matrix.top} == {*matrix.side})):
        return []
    if found != [PLAINLY_ADJACENCY] and _has_two_sides(matrix, blank_corner=not rows[0][0]):
        if _incidence(matrix):
            found.append(Advice("a matrix of vertices against edges", {"format": "incidence"}))
        found.append(Advice("the matrix of a bipartite graph", {"format": "biadjacency"}))
    return found


def _refuse_a_flawed_matrix(table: Table, rows: list[Cells]) -> None:
    """Refuse a table that has most of its headings down its side too, and mostly entries."""
    top = {name.casefold() for name in rows[0][1:] if not is_number(name)}
    side = {row[0].casefold() for row in rows[1:]}
    if 2 * len(top & side) > max(len(top), len(side), 4):
        cells = [cell for row in rows[1:100] for cell in row[1:100]]
        if 4 * sum(_are_entries([cell]) for cell in cells) > 3 * len(cells):
            cause = "this looks like an adjacency matrix, but then its top and side must have the "
            raise table.source.question(table.lines[0], cause + "same names, around numbers")


def _adjacency(matrix: _Matrix) -> list[Advice]:
    """It is square, and has the same names along the top and the side, or a diagonal of zeros."""
    top, side, body, zeros, binary, hollow = matrix
    n, same, symmetric = len(body), {*top} == {*side} != set(), body == [*zip(*body, strict=True)]
    if n != len(body[0]) or n < 3 and not same:
        return []
    diagonal = {row[k] for k, row in enumerate(body)}
    regular = hollow or symmetric and (n > 3 or len(diagonal) == 1)
    if same and (regular or not all(map(is_number, top))):
        return [PLAINLY_ADJACENCY]
    numbered = re.fullmatch(r"([VX]?\d+,)*", ",".join([*top, ""]))  # As R's V1, V2.
    ragged = "" in diagonal and (not top or len(diagonal) > 1)
    signs = hollow, symmetric, binary, hollow and n > 3
    if ragged or side and not numbered:
        return []
    if sum(signs) > 1 and zeros - {""}:
        return [PLAINLY_ADJACENCY]
    return [Advice("an adjacency matrix", {"format": "matrix"})] if any([regular, binary]) else []


def _has_two_sides(matrix: _Matrix, blank_corner: bool) -> bool:
    """It has names and holes; or as an edge list it would have two vertices, or loops and zeros."""
    top, side, body, zeros, binary, _ = matrix
    width = len(body[0])
    if top and side and not all(map(is_number, side)):
        holes = sum(any(row[k] in zeros for row in body) for k in range(min(width, 9)))
        return binary or holes > 1 or width > 2 and blank_corner
    zeros = zeros - {""}
    sparse = 3 * sum(map(zeros.__contains__, chain(*body))) >= len(body) * width
    loop = sparse and any(zeros.issuperset(row[:2]) for row in body)
    return width > 2 and len(body) + bool(top) > 2 and (loop or binary and any(r[1] for r in body))


def _read(table: Table) -> _Matrix:
    if not (matrix := _matrix(table, table.rows)):
        cause = "expected a matrix of numbers, with or without distinct names on its top and side"
        raise table.source.question(1, cause)
    count = sum(cell not in matrix.zeros for row in matrix.body for cell in row)
    table.source.limit(count, limits.EDGES, "edges")
    return matrix


def parse_adjacency(source: Source, table: Table | None = None) -> Listing:
    """Read a square matrix, whose `table` may be at hand: each entry but zero is an edge."""
    matrix = _read(table := table or Table(source))
    if (n := len(matrix.body)) != len(matrix.body[0]):
        cause = f"an adjacency matrix is square, but this one is {n:,} by {len(matrix.body[0]):,}"
        raise source.error(table.lines[0], cause)
    side = matrix.side or matrix.top or tuple(map(str, range(n)))
    top = matrix.top if {*matrix.top} == {*side} else side
    arcs = dict.fromkeys((side[i], top[j]) for i, j in matrix.entries())
    edges = [(u, v) for u, v in arcs if u <= v or (v, u) not in arcs]
    if n > 3 and len(edges) >= n * (n - 1) // 2 + sum(u == v for u, v in edges):
        source.warn(None, "no entry is 0, so the graph is complete: are they distances?")
    source.note(table.lines[0], "read as an adjacency matrix")
    directed = any((v, u) not in arcs for u, v in edges)
    return Listing(dict(zip(side, typed(side), strict=True)), [*edges], directed=directed)


def parse_biadjacency(source: Source) -> Listing:
    """Read a bipartite graph: the rows are one side, and the columns the other."""
    top, side, body, *_ = matrix = _read(Table(source))
    side = side or tuple(str(k + 1) for k in range(len(body)))
    top = top or tuple(str(k + 1) for k in range(len(body[0])))
    if {*top} & {*side}:
        source.note(None, "the rows are named L1, L2, ... and the columns R1, R2, ...")
        side, top = tuple("L" + name for name in side), tuple("R" + name for name in top)
    return from_names(source, side + top, [(side[i], top[j]) for i, j in matrix.entries()])


def _incidence(matrix: _Matrix) -> tuple[Cells, list[tuple[str, str]]] | None:
    """Return the vertices and edges, if each column has two entries, or else each row has."""
    top, side, body, *_ = matrix
    for names, count, k in (side, len(body), 0), (top, len(body[0]), 1):
        names, ends = names or tuple(map(str, range(count))), dict[int, list[str]]()
        for entry in islice(matrix.entries(), 2 * max(len(body), len(body[0])) + 1):
            ends.setdefault(entry[1 - k], []).append(names[entry[k]])
        if all(len(pair) == 2 for pair in ends.values()):
            return names, [(u, v) for u, v in ends.values()]
    return None


def parse_incidence(source: Source) -> Listing:
    """Read an incidence matrix: each column is an edge, or else each row is."""
    if not (graph := _incidence(_read(Table(source)))):
        raise source.error(1, "in an incidence matrix each column, or each row, has two entries")
    return from_names(source, *graph)
