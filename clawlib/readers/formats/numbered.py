"""Formats that state the number of vertices: PACE, DIMACS and Matrix Market."""

import re
from collections.abc import Iterator
from itertools import compress
from typing import TypeAlias

from clawlib.graphs import Node
from clawlib.readers.listing import ZERO, Listing, is_number
from clawlib.readers.messages import Advice
from clawlib.readers.source import Source

Pair: TypeAlias = tuple[int, int]
Rows: TypeAlias = Iterator[tuple[int, list[str]]]
PACE_PROBLEMS = "tw|td|tdp|vc|ds|cep|tww"
DIMACS_PROBLEMS = "edges?|col|clq|sp|max|min|asn"


def word_rows(source: Source, comments: str = "c#%") -> Rows:
    """Yield the number and the words of each line that is not a comment."""
    return ((number, line.split()) for number, line in source.lines(comments))


def header(source: Source, rows: Rows, pattern: str, form: str) -> tuple[int, list[str]]:
    """Return the next row, which must match `pattern`."""
    line, words = next(rows, (1, []))
    if not re.fullmatch(pattern, " ".join(words)):
        raise source.error(line, f"expected the header '{form}'")
    return line, words


def one_to(n: int) -> dict[Node, Node]:
    """Return the vertices 1 to n, each named by its number."""
    return {v: v for v in range(1, n + 1)}


def parse_dimacs(source: Source) -> Listing:
    """Read DIMACS, or PACE's .gr, which is DIMACS without the ``e`` before each edge."""
    rows = word_rows(source)
    pattern = r"p (?!cnf |hs |ocr )\w+ \S+ \S+"
    top, (_, problem, count, size) = header(source, rows, pattern, "p tw|edge VERTICES EDGES")
    n, listing, extras = source.order(top, count), Listing({}, []), dict[str, int]()
    for line, words in rows:
        if (kind := words[0]) in ("e", "a"):
            listing.edges.append(source.edge(line, words[1:], n))
            listing.directed |= kind == "a"
        elif kind == "p":
            raise source.second_graph(line)
        elif kind == "n" and problem in ("max", "min", "asn"):
            continue  # A source, sink, supply or side, not a weight.
        elif kind in ("d", "v", "x", "s", "t", "f", "l", "b"):  # Geometry, parameters, solutions.
            extras.setdefault(kind, line)
        elif kind == "n" and len(words) == 3:
            v = source.integer(line, words[1], n, "a vertex")
            if listing.weights.setdefault(v, (line, words[2]))[1] != words[2]:
                raise source.error(line, f"vertex {v} already has another weight")
        elif len(words) > 2 and words[2][0] not in "#%":
            raise source.error(line, f"expected an edge, not {' '.join(words)[:60]!r}")
        else:
            listing.edges.append(source.edge(line, words, n))
    for kind, line in extras.items():
        source.note(line, f"lines that start with {kind} give no edge or weight, and are skipped")
    found = len(listing.edges)
    if size != str(found) and size == str(distinct := len({*map(frozenset, listing.edges)})):
        found = distinct  # Some files list each edge both ways, and count it once.
    source.check_count(top, size, found, "edges")
    listing.vertices = one_to(n)
    return listing


def parse_matrix_market(source: Source, *, two_sides: bool = False) -> Listing:
    """Read a matrix, sparse or dense: each entry that is not zero is an edge."""
    banner = re.search(r"(?im)^[ \t]*%+ *MatrixMarket(.*)", source.text[:2000])
    kind, rows = banner[1].lower().split() if banner else [], word_rows(source, "%#")
    form = "ROWS COLUMNS" if "array" in kind else "ROWS COLUMNS ENTRIES"
    top, sizes = header(source, rows, re.sub(r"\w+", r"\\d+", form), form)
    height, width = (source.order(top, size) for size in sizes[:2])
    halved = kind[3:] not in ([], ["general"])
    if height != width and (halved or not two_sides):
        advice = [] if halved else [Advice("a bipartite graph", {"format": "biadjacency"})]
        raise source.error(top, f"it should be square, but is {height} by {width}", *advice)
    if "array" in kind:
        edges = _dense(source, top, rows, kind, (height, width))
    else:
        edges = _sparse(source, top, rows, sizes[2], (height, width))
    if not two_sides:
        return Listing(one_to(width), edges, directed="general" in kind)
    if halved:
        edges += [(v, u) for u, v in edges if u != v]
    names = [f"L{k + 1}" for k in range(height)] + [f"R{k + 1}" for k in range(width)]
    return Listing({v: v for v in names}, [(f"L{u}", f"R{v}") for u, v in edges])


def _dense(source: Source, top: int, rows: Rows, kind: list[str], size: Pair) -> list[Pair]:
    """Read column by column, and only the lower triangle if that says it all."""
    (height, n), skew, full = size, "skew-symmetric" in kind, kind[3:] in ([], ["general"])
    places = ((i + 1, j + 1) for j in range(n) for i in range(0 if full else j + skew, height))
    nonzero = []
    for line, words in rows:
        numbers = all(is_number(word.lower().replace("d", "e")) for word in words)
        if not numbers or len(words) != (2 if "complex" in kind else 1):
            raise source.error(line, f"expected one entry, not {' '.join(words)[:60]!r}")
        nonzero.append(not all(map(ZERO.fullmatch, words)))
    count = height * n if full else n * (n + 1) // 2 - n * skew
    source.check_count(top, str(count), len(nonzero), "entries")
    return list(compress(places, nonzero))


def _sparse(source: Source, top: int, rows: Rows, count: str, size: Pair) -> list[Pair]:
    edges, zeros = [], []
    for line, words in rows:
        u, v = source.edge(line, words, *size)
        if words[2:] and all(map(ZERO.fullmatch, words[2:])):
            zeros.append(line)
        else:
            edges.append((u, v))
    source.check_count(top, count, len(edges) + len(zeros), "entries")
    if zeros:
        source.warn(zeros[0], f"entries of 0 are not edges ({len(zeros):,} in all)")
    return edges
