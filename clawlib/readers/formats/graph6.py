"""nauty's graph6 and sparse6: a graph on each line, which networkx decodes."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import networkx as nx

from clawlib.readers import limits
from clawlib.readers.listing import Listing
from clawlib.readers.source import Source


def codes(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Yield the code on each numbered line, without the header that may precede the first."""
    for number, line in lines:
        if (code := re.sub(r"^>>(graph|sparse)6<<", "", line.strip())) and code[0] not in "#%":
            yield number, code


def _order(code: str) -> tuple[int, int]:
    """Return the number of vertices that starts a code, and how long that start is."""
    start, end = (2, 8) if code[:2] == "~~" else (1, 4) if code[:1] == "~" else (0, 1)
    return sum(ord(c) - 63 << 6 * i for i, c in enumerate(reversed(code[start:end]))), end


def is_code(line: str) -> bool:
    """Return whether a line is sparse6, or has just the length and padding of a graph6 code."""
    if not re.fullmatch(r":?[?-~]+", code := line.strip()):
        return False
    n, start = _order(code)
    bits = n * (n - 1) // 2
    padded = len(code) == start + (bits + 5) // 6 and (ord(code[-1]) - 63) % 2 ** (-bits % 6) == 0
    return code[0] == ":" or padded


def decode(source: Source, line: int, code: str) -> Listing:
    """Read the graph of one code."""
    source.limit(len(code), limits.LINE, "characters on a line", line)
    if not re.fullmatch(r":?[?-~]+", code):
        raise source.error(line, "this is neither graph6 nor sparse6")
    n, start = _order(code.lstrip(":"))
    source.limit(n, limits.VERTICES, "vertices", line)
    if code[0] != ":":
        edges = sum(code.count(c, start) * (ord(c) - 63).bit_count() for c in set(code))
        source.limit(edges, limits.EDGES, "edges", line)
    from_bytes: Any = nx.from_sparse6_bytes if code[0] == ":" else nx.from_graph6_bytes
    try:
        G = from_bytes(code.encode())
    except (nx.NetworkXError, IndexError):
        raise source.error(line, "the code has the wrong length: is it truncated?") from None
    return Listing({v: v for v in G}, list(G.edges()))


def parse_graph6(source: Source) -> Listing:
    """Read a file of one graph."""
    first = next(found := codes(source.lines()), (1, ""))
    for line, _ in found:
        raise source.error(line, "a second graph starts here: clawlib.read_graphs reads them all")
    return decode(source, *first)
