"""Checks on an edge list, whatever rule chose its ends: is it absurd, and are its rows sound?"""

import re
from itertools import filterfalse
from typing import NamedTuple

from clawlib.readers.listing import is_number, whole
from clawlib.readers.messages import Advice
from clawlib.readers.tables import lists
from clawlib.readers.tables.cells import Table
from clawlib.readers.tables.columns import Ends, Profile
from clawlib.readers.tables.headers import key, named_ends, twins
from clawlib.readers.tables.matrices import NO_EDGE

_STRAY = re.compile(r"^[-<>=|]+$|[,;:]$|^[(\[][^)\]]*$|^\{(\}|')|^```|^[#%] |^\d+[,;].")
_PROMISE = r"(?m)^# Nodes: \d+,? Edges: (\d{1,18})|^% *(?:a?sym|bip) .*\n% *(\d{1,18}) "
_QUOTE = "If it is one name, put it in double quotes"
_TAGS = re.compile(r"(?m)^#?\w+ #\w+\n#?\w+ #\w+$")
_SOURCES = ("source", "Source", "SOURCE", "from", "From", "FROM")
SAYS_NO = re.compile(NO_EDGE.pattern + "|f|n")  # In a column that marks the edges.


class Result(NamedTuple):
    """What these `ends` give: an edge for each row, though perhaps with an empty name."""

    ends: Ends
    edges: list[tuple[str, str]]
    names: dict[str, None]


def _lists_all_pairs(p: Profile, r: Result) -> bool:
    """Return whether nine tenths of all pairs are listed, or of the pairs between two sides."""
    n, (left, right) = len(r.names), (len(p.values[k]) if k in p.kind else 0 for k in r.ends[:2])
    pairs = n * (n - 1) // 2 if left + right > n or min(left, right) < 2 else left * right
    if pairs < 3 or len(r.edges) < 0.9 * pairs:
        return False
    return len({frozenset((u, v)) for u, v in r.edges if u != v}) >= 0.9 * pairs


def all_pairs(p: Profile, r: Result) -> None:
    """Nearly every pair is listed, beside a column that may say which are edges."""
    row_numbers = p.unique & {p.i}
    others = sorted(p.kind.keys() - {*r.ends} - row_numbers)
    if p.source.options.format == "edgelist" or not others or not _lists_all_pairs(p, r):
        return
    every_row, marks = p.advice(r.ends, "an edge on every row", format="edgelist"), []
    for k in others:
        cells = {c.lower() for c, (u, v) in zip(p.table.column(k), r.edges, strict=True) if u != v}
        noes, title = set(filter(SAYS_NO.fullmatch, cells)), repr([*p.header[k:], k + 1][0])
        if cells in ({"t", "f"}, {"y", "n"}) or noes - {"f", "n"} and cells - noes:
            marks.append(p.advice(r.ends, f"edges where column {title} is not 0", edge_if=k + 1))
        elif len(cells) == 2 and len(r.edges) > 5:
            doubt = f"nearly all pairs are listed: if column {title} marks the edges, use 1 and 0"
            p.source.warn(None, doubt, every_row)
    if marks:
        doubt = "all or nearly all pairs are listed, some beside a 0: which rows are edges?"
        p.source.ask(p.table.top, doubt, *marks[:4], every_row)


def loops_and_repeats(p: Profile, r: Result) -> None:
    """Most rows give a loop or a repeat. Ask if they have three vertices, and others have more."""
    n, edges = len(r.names), r.edges[:30_000]
    distinct = len({(u, v) for u, v in edges if u != v})
    if len(edges) > max(3, distinct if n <= 3 else 2 * distinct):
        others = [(a, b) for a, b in p.pairs() if len(p.values[a] | p.values[b]) > 3 >= n]
        others = [pair for pair in others if {*pair}.isdisjoint(r.ends)][:3]
        doubt = f"{len(r.edges):,} rows give {n:,} vertices, and many loops or repeated edges"
        tell = p.source.ask if others else p.source.warn
        tell(p.table.top, doubt, *map(p.advice, [*others, r.ends]))


def refer_to_ids(p: Profile, columns: Ends) -> bool:
    """Return whether these columns hold the unique ids of the first, and never their own."""
    if p.i not in p.unique or not p.kind.keys() - {p.i} >= {*columns}:
        return False
    names = {name for k in columns for name in p.values[k]}
    selves = any(len(p.edges(p.i, k)) < p.size for k in columns)
    return not selves and 2 * len(names & p.values[p.i]) >= max(p.size, len(names))


def ids_referred_to(p: Profile, r: Result) -> None:
    """The ends refer to a first column of unique ids, so each row may be a vertex."""
    words = " ".join(key(heading) for k, heading in enumerate(p.header) if k in (p.i, *r.ends))
    of_edges = named_ends(p.header) or re.search("edge|link|node", words)  # These are numbered too.
    if refer_to_ids(p, r.ends) and not (of_edges and p.kind[p.i] == "whole"):
        doubt = "the ends refer to the ids in the first column: is each row a vertex?"
        p.source.ask(p.table.top, doubt, lists.advise(p.table), p.advice(r.ends))


def lists_in_cells(p: Profile, r: Result) -> None:
    """An end is a list, which is long, or has an item that is a vertex on another row."""
    for name in filter(re.compile("[,;|]").search, filterfalse(str.isalnum, r.names)):
        items = lists.items(name)
        known = len(items) > 1 and any(item in r.names for item in items)
        if known or len(items) > 2 and not name.startswith("("):
            tell = p.source.ask if known and name not in dict(r.edges) else p.source.warn
            listed = p.advice(r.ends, lists.IN_CELLS, format="adjlist")
            advice = listed, p.advice(r.ends, "one name in each cell")
            return tell(p.table.top, f"{name[:60]!r} lists others: is it one vertex?", *advice)


def colliding_numbers(p: Profile, r: Result) -> None:
    """The headings name different things, and some number stands under both."""
    a, b = r.ends[:2]
    if not p.header[max(a, b) :] or not p.kind.get(a) == p.kind.get(b) == "whole":
        return
    headings, rooted = (p.header[a], p.header[b]), not p.values[a].issuperset(p.cells[b])
    tree = rooted and a in p.unique and len(p.edges(a, b)) == p.size  # Each id, and its parent.
    if not tree and p.common(a, b) and not named_ends(headings) + twins(headings):
        doubt = "the same number under {!r} and {!r} is taken for one vertex".format(*headings)
        two = Advice("two kinds of vertex", {"bipartite": True})
        p.source.warn(None, doubt, two, Advice("one kind", {"bipartite": False}))


CHECKS = {  # Each with the option by which the user settles it.
    all_pairs: "edge_if",
    ids_referred_to: "columns",
    lists_in_cells: "columns",
    loops_and_repeats: "columns",
    colliding_numbers: "bipartite",
}


def check_header(p: Profile, r: Result, sides: list[Ends]) -> None:
    """Refuse a header that heads an empty column, comes again, or could be an edge."""
    source, table = p.source, p.table
    headings = [" ".join(p.header[k] for k in side if p.header[k:]) for side in sides]
    for k, heading in enumerate(headings):
        if r.edges and source.options.columns is None and not any(edge[k] for edge in r.edges):
            raise source.question(table.top, f"the column {heading!r} is empty: no row is an edge")
    if any(v in r.names and whole(v) is None for v in headings):
        for line, row, edge in zip(table.lines, table.rows, r.edges, strict=True):
            if row == p.header or [*edge] == headings and not any(map(is_number, row)):
                raise source.error(line, "the header comes again: give each graph its own file")
        if len(p.header) == 2 and source.options.header is None:
            advice = (p.advice(r.ends, header=said) for said in (True, False))
            raise source.error(table.top, "a header or an edge? Its names are vertices", *advice)
    source.note(table.top, "header; using {!r} and {!r}".format(*headings))


def _odd_names(table: Table, r: Result, lone: dict[int, str]) -> dict[str, str]:
    """Return the cells that are unlikely to be names, each with the reason."""
    words = list(filterfalse(str.isalnum, r.names))
    odd = dict.fromkeys(filter(_STRAY.search, words), "is not likely to be a name")
    if table.separator == " ":
        odd |= {v: "may end in a comment" for v in words if re.match(r"\d+[#%].", v)}
    for name in lone.values():
        first, *more = re.split(r"[\s,;|:>-]+", name, maxsplit=1)
        known = len(lone) == len(table.rows) or first in r.names or first.isdecimal()
        if first and more and known:
            odd[name] = "may be an edge with another separator than the file's"
    if lone and re.fullmatch("(?i)(grand )?total|sum", last := lone.get(table.lines[-1], "")):
        odd[last] = "looks like a spreadsheet's last row. Delete it"
    quoted = set(re.findall(r'"([^"]*)"', table.source.text)) if odd else ()
    return {name: reason for name, reason in odd.items() if name not in quoted}


def check_rows(table: Table, r: Result, lone: dict[int, str]) -> None:
    """Refuse rows in another notation than the rest. If the user chose the columns, only warn."""
    source, odd, faults = table.source, _odd_names(table, r, lone), []
    late = not table.header and source.options.header is None and r.names.keys() & _SOURCES
    if odd or late:
        for line, row in zip(table.lines, table.rows, strict=True):
            if late and named_ends(row) == [(0, 1)]:
                faults.append((line, "a header below edges? If it is an edge, add a header on top"))
            faults += [(line, f"{v[:60]!r} {odd[v]}. {_QUOTE}") for v in row if v in odd]
    if table.separator == " " and "#" in source.text and (match := _TAGS.search(source.text)):
        faults.append((source.line_at(match.start()), f"a comment, or a name with #? {_QUOTE}"))
    if faults and source.options.columns is None:
        raise source.error(*faults[0])
    if faults:
        source.warn(*faults[0])
    match, found = re.search(_PROMISE, source.text[:2000]), len(table.rows) - len(lone)
    if match and found < (promised := int(match[1] or match[2])):
        cause = f"{promised:,} edges are promised, but {found:,} follow: is the file truncated? "
        raise source.error(source.line_at(match.end()), cause + "If not, delete this line")
