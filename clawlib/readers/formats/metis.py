"""METIS: a header that counts the vertices and edges, then the neighbours of vertex k on line k."""

import re

from clawlib.readers.formats.numbered import one_to
from clawlib.readers.listing import Listing
from clawlib.readers.source import Source

HEADER = re.compile(r"\s*(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?\s*")


def parse_metis(source: Source) -> Listing:
    """Read METIS. A blank line is a vertex with no neighbour, and every edge is listed twice."""
    top, first = next(source.lines(), (1, ""))
    if not (header := HEADER.fullmatch(first)):
        raise source.error(top, "expected the header 'VERTICES EDGES', and perhaps flags like 011")
    n = source.order(top, header[1])
    sized, weighted, edge_weights = map(int, (header[3] or "").zfill(3))
    weights = weighted * max(int(header[4] or 1), 1)
    listing, skipped = Listing({}, []), top
    waiting = set()  # The edges that only their earlier end has listed so far.
    for line, text in source.lines(""):
        if line <= top or text.lstrip().startswith("%"):
            skipped += line > top
            continue
        u, words = line - skipped, text.split()
        if u > n:
            raise source.error(line, f"the header promises only {n:,} vertices")
        if len(words) < sized + weights or edge_weights and (len(words) - sized - weights) % 2:
            raise source.error(line, f"a weight is missing, which the flags {header[3]} promise")
        if weights:
            listing.weights[u] = line, words[sized]
        ends = words[sized + weights :: 1 + edge_weights]
        for v in dict.fromkeys(source.integer(line, word, n, "a vertex") for word in ends):
            if v >= u:
                listing.edges.append(edge := (u, v))
                waiting.add(edge)
            elif (v, u) not in waiting:
                raise source.error(line, f"{u} lists {v}, but {v} does not list {u}")
            waiting.discard((v, u))
    if weights:  # Without them the last lines may be blank, and are often lost.
        source.check_count(top, header[1], len(listing.weights), "vertices")
    source.check_count(top, header[2], len(listing.edges), "edges")
    both = len(listing.edges) - len(waiting)
    source.check_count(top, header[2], both, "edges that both their ends list")
    if weights > 1:
        source.warn(top, f"each vertex has {weights} weights; using the first")
    listing.vertices = one_to(n)
    return listing
