"""Graphs and vertices typed into an explorer."""

import re

import networkx as nx

from clawlib.graphs import Graph, Node


def parse_edges(text: str, max_vertices: int) -> Graph:
    """Read edges such as ``a-b`` or ``a b``, between commas or on lines of their own.

    A name that stands alone is a vertex.

    >>> list(parse_edges("a-b, b c", 10).edges)
    [('a', 'b'), ('b', 'c')]
    """
    G: Graph = nx.Graph()
    for piece in filter(None, map(str.strip, re.split(r"[,;\n]", text))):
        ends = re.split(r"\s*-\s*|\s+", piece)
        if len(ends) > 2 or not all(ends):
            raise ValueError(f"“{piece}” is not an edge. Write two names, as in a-b, then a comma.")
        if len(set(ends)) < len(ends):
            raise ValueError(f"“{piece}” joins a vertex to itself.")
        nx.add_path(G, ends)
    if not G:
        raise ValueError("The graph is empty. Draw or type at least one edge, such as a-b.")
    if len(G) > max_vertices:
        raise ValueError(f"That makes {len(G)} vertices. This explorer takes {max_vertices}.")
    return G


def parse_vertices(text: str, G: Graph) -> list[Node]:
    """Read names of vertices of `G`, between commas or spaces."""
    names: list[Node] = list(dict.fromkeys(text.replace(",", " ").split()))
    for name in names:
        if name not in G:
            raise ValueError(f"The graph has no vertex called “{name}”.")
    return names
