"""Pajek's .net, and a .paj project that holds one network.

networkx's reader takes one section of edges and no lists, and rounds the weights.
"""

import re
from typing import NamedTuple

from clawlib.readers.listing import ZERO, Listing, is_number, labelled
from clawlib.readers.source import Source

_EXTRAS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Section(NamedTuple):
    line: int
    title: str
    counts: list[str]
    rows: list[tuple[int, str]]


def parse_pajek(source: Source) -> Listing:
    """Read the vertices, and any number of sections of edges, arcs, lists or matrices."""
    sections, listing = _sections(source), Listing({}, [])
    if not sections or sections[0].title != "*vertices":
        raise source.error(sections[0].line if sections else 1, "expected '*Vertices N'")
    top, _, (count, mode, *_), rows = sections[0]
    n, left = source.order(top, count), source.order(top, mode) if mode.isdecimal() else 0
    if n and len(sections) == 1:
        cause = "the file ends before any *Edges or *Arcs: is it truncated?"
        raise source.error(source.line_at(len(source.text.rstrip())), cause)
    labels = {}
    for line, text in rows:
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', text)]
        v = source.integer(line, words[0], n, "a vertex")
        if v in labels or text.count('"') % 2:
            raise source.error(line, f"vertex {v} is listed twice, or its label is not closed")
        labels[v] = "".join(words[1:2])
        if "weight" in words[2:-1]:
            listing.weights[v] = line, words[words.index("weight", 2) + 1]
    for section in sections[1:]:
        matrix = section.title == "*matrix"
        listing.edges += _matrix(source, section, n, left) if matrix else _edges(source, section, n)
        listing.directed |= section.title.startswith("*arcs")
    listing.vertices = labelled(source, range(1, n + 1), map(labels.get, range(1, n + 1)))
    return listing


def _sections(source: Source) -> list[_Section]:
    """Return the sections that make up the network."""
    sections, current = list[_Section](), _Section(1, "*network", [], [])
    for line, text in source.lines():
        word, *counts = text.split()
        if not word.startswith("*"):
            if current.title == "*network":
                raise source.error(line, "expected '*Vertices N'")
            current.rows.append((line, text))
            continue
        title = word.lower().partition(":")[0]
        if title == "*vertices" and current.title in _EXTRAS:
            continue  # The length of a partition or vector.
        current = _Section(line, title, [*counts, "", ""], [])
        if title in ("*vertices", "*network") and sections:
            raise source.second_graph(line)
        if re.fullmatch(r"\*(vertices|matrix|(edges|arcs)(list)?)", title):
            sections.append(current)
        elif title in (*_EXTRAS, "*description"):
            source.note(line, f"the section {word} gives no edge or weight, and is skipped")
        elif title != "*network":
            raise source.error(line, f"the section {word[:60]!r} is not supported")
    return sections


def _edges(source: Source, section: _Section, n: int) -> list[tuple[int, int]]:
    edges = []
    for line, text in section.rows:
        words = re.sub(r"^\s*\d+\s*:", "", text).split()  # Without the number of a relation.
        if section.title.endswith("list"):  # A minus sign belongs to the edge's value.
            edges += [source.edge(line, [words[0], v.removeprefix("-")], n) for v in words[1:]]
        else:
            edges.append(source.edge(line, words, n))
    return edges


def _matrix(source: Source, section: _Section, n: int, left: int) -> list[tuple[int, int]]:
    """With two modes, the rows are the first `left` vertices, and the columns are the others."""
    entries = []
    for line, text in section.rows:
        if not all(map(is_number, set(words := text.split()))):
            raise source.error(line, "expected a row of numbers")
        entries += words
    source.check_count(section.line, str((left or n) * (n - left)), len(entries), "entries")
    places = (divmod(k, n - left) for k, x in enumerate(entries) if not ZERO.fullmatch(x))
    return [(i + 1, left + j + 1) for i, j in places]
