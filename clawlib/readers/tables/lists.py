"""Tables whose rows are not simply edges: adjacency lists, SIF, counted lists and edge indices."""

import re
from collections.abc import Sequence
from itertools import chain, islice
from string import digits

from clawlib.readers.listing import Listing, from_names, is_number, whole
from clawlib.readers.messages import Advice
from clawlib.readers.source import Source
from clawlib.readers.tables.cells import Cells, Table
from clawlib.readers.tables.headers import take_header, twins

NEIGHBOURS = Advice("a vertex and its neighbours on each row", {"format": "adjlist"})
IN_CELLS = "a list of neighbours in a cell"
_HEAD = re.compile(r"""\s*(?:"([^"]+)"|([^:,;\t"{#%]+)):(?:(?!\S)|(?!.*:))""")


def advise(table: Table) -> Advice:
    """Return the advice to read the rows below any header as vertices and their neighbours."""
    return Advice(NEIGHBOURS.reading, NEIGHBOURS.options | {"header": bool(table.header)})


def items(cell: str) -> list[str]:
    """Return the names in a cell such as ``Bo, Cy`` or ``['Bo', 'Cy']``."""
    return list(filter(None, (item.strip(" []'\"") for item in re.split("[,;|]", cell))))


def are_colon_lists(lines: list[str], *, surely: bool = True) -> bool:
    """Return whether the lines are like ``a: b c``, or like ``a:b c`` where b or c heads a line.

    With two words on each line, as in ``web:80 db``, that is not sure unless b does.
    """
    found = [match for line in lines if (match := _HEAD.match(line))]
    if not 0 < len(found) == len(lines):
        return False
    heads = {match[1] or match[2].strip() for match in found}
    tails = [re.split(r"[\s,]", match.string[match.end() :].rstrip())[:9] for match in found]
    if not any(tail[0] for tail in tails):
        return True
    if surely and {*map(len, tails)} == {2}:
        tails = [tail[:1] for tail in tails]
    return len(heads) == len(lines) and not heads.isdisjoint(chain(*tails))


def readings(table: Table) -> list[Advice]:
    """Return what else than an edge list a table with no header could be."""
    rows, found = table.rows, []
    lengths = set(map(len, rows)) - {1}
    if table.source.options.header is None and _is_counted(table):
        found.append(Advice("a first row that counts the vertices or edges", {"format": "counted"}))
    if len(rows) in (2, 3) and len(lengths) == 1 and _is_edge_index(rows):
        found.append(Advice("an edge in each column, above any weights", {"format": "edge_index"}))
    if max(lengths, default=0) > 2 and are_lists(table):
        if 2 not in lengths and _are_interactions(rows):
            found.append(Advice("a vertex, an interaction and neighbours", {"format": "sif"}))
        found.append(NEIGHBOURS)
    elif are_colon_lists([line for _, line in islice(table.source.lines(), 1000)], surely=False):
        found.append(NEIGHBOURS)
    return found


def _are_interactions(rows: list[Cells]) -> bool:
    """Return whether the second column has a few words of its own."""
    kinds, ends = {row[1] for row in rows if row[1:]}, {v for r in rows for v in r[:1] + r[2:]}
    return kinds.isdisjoint(ends) and 2 * len(kinds) <= max(len(rows), 4)


def _is_edge_index(rows: list[Cells]) -> bool:
    """Return whether two or three rows are too long for edges, or make poor ones."""
    names, width = {*rows[0], *rows[1]}, len(rows[0])
    if width != len(rows[1]) or width < 3 or "" in names or any(c[0] == "{" for c in names):
        return False
    if len({(is_number(name) is None, whole(name) is None) for name in islice(names, 1000)}) > 1:
        return False
    poor = sum(len(edge) - 1 for edge in {frozenset(row[:2]) for row in rows}) < 2
    return width > 4 or len(rows) == 2 and (poor or width == 4 and names <= {*digits})


def _counts(table: Table) -> tuple[Cells, list[Cells]]:
    """Return the first row and the others. n and m may have a row each."""
    first, *rows = table.rows or [("",)]
    apart = len(first) == 1 and rows[1:] and rows[0] == (str(len(rows) - 1),)
    return (first + rows[0], rows[1:]) if apart else (first, rows)


def _is_counted(table: Table) -> bool:
    """Return whether the first row could be n, m, n m, or n n m as in Matrix Market."""
    first, rows = _counts(table)
    if not (count := len(rows)) or min(map(len, rows)) < 2:
        return False
    if len(first) > 3 or not all(c.isdecimal() and len(c) < 20 for c in first):
        return False
    if first[1:] and (int(first[-1]) != count or len(first) == 3 and first[0] != first[1]):
        return False
    n, ends = int(first[0]), {whole(name) for row in rows for name in row[:2]}
    if None in ends or not first[1:]:
        return None not in ends and n in (len(ends), count)
    return all((v or 0) <= n for v in ends) and not {0, n} <= ends


def are_lists(table: Table) -> bool:
    """Return whether the cells after the second could be more neighbours."""
    rows, head, lengths = table.rows, table.rows[:1000], set(map(len, table.rows)) - {1}
    more = {cell for row in head for cell in row[2:] if cell}
    if not all(name.isdecimal() for row in head for name in row[:2]):
        text = {cell for cell in more if not is_number(cell) and not cell.startswith("{")}
        if len(lengths) > 1:
            return bool(text) and (table.separator == " " or any(text & {*r[:2]} for r in rows))
    elif len(lengths) > 1 and all(map(str.isdecimal, more)):
        return len(lengths) > 2 or len({row[0] for row in rows}) == len(rows)
    return len({row[0] for row in head}) == len(head) and _list_one_another(rows)


def _list_one_another(rows: list[Cells]) -> bool:
    """Return whether each neighbour has a row, and lists back, or some row lists nothing."""
    near = {row[0]: row[1:] for row in rows}
    if len(near) < len(rows) or not all(v in near and u != v for u in near for v in near[u]):
        return False
    mutual = len(rows) > 3 and all(u in near[v] for u in near for v in near[u])
    return mutual or not all(near.values())


def _from_lists(source: Source, rows: Sequence[Sequence[str]]) -> Listing:
    names = dict.fromkeys(chain((row[0] for row in rows), *rows))
    return from_names(source, names, [(u, v) for u, *near in rows for v in near])


def parse_adjacency_list(source: Source) -> Listing:
    """Read a vertex and then its neighbours from each row, also in the form ``a: b, c``."""
    if are_colon_lists([text for _, text in source.lines()], surely=False):
        return _colon_lists(source)
    table = Table(source)
    top = table.rows[0] if table.rows and source.suffix != ".adjlist" else ()
    if source.options.header or twins(top[1:]) and {*top}.isdisjoint(chain(*table.rows[1:])):
        take_header(table)  # Such as: Pupil, Friend 1, Friend 2.
    if table.doubtful or table.header and not source.options.header:
        source.warn(table.top, "skipped as a header" if table.header else "read as a vertex's list")
    rows = [list(filter(None, row)) for row in table.rows]
    for line, row in zip(table.lines, rows, strict=True):
        if row[-1].startswith("{") or re.search(r":(?!\S)", " ".join(row[:2])):
            raise source.error(line, "expected only a vertex and its neighbours")
    return _from_lists(source, rows)


def _colon_lists(source: Source) -> Listing:
    """Read ``a: b c``, ``a: b, c`` or ``a: [b, c]``, where commas let a name have spaces."""
    heads, tails, previous = [], [], 0
    for line, text in source.lines():
        match = _HEAD.match(text)
        assert match
        heads.append(head := (match[1] or match[2]).strip().strip("'"))
        tails.append(re.sub(r"\s[#%] .*", "", text[match.end() :]).strip(" \t[]{};,"))
        if len(heads) > 1 and head == heads[0] and line > previous + 1:
            raise source.second_graph(line)
        previous = line
    commas = any(re.search("[,;]", tail) for tail in tails) or any(" " in head for head in heads)
    commas = commas and not all(re.fullmatch(r"[\d\s,;]*", tail) for tail in tails)
    bare = r"[^\s,;][^,;\t]*" if commas else r"[^\s,;]+"
    name = re.compile(rf""""([^"]*)"|'([^']*)'|({bare})""")
    near = (["".join(forms).strip() for forms in name.findall(tail)] for tail in tails)
    return _from_lists(source, [[u, *filter(None, vs)] for u, vs in zip(heads, near, strict=True)])


def parse_sif(source: Source) -> Listing:
    """Read Cytoscape's SIF: a vertex, a kind of interaction, and the vertex's neighbours."""
    separator = " " if source.suffix == ".sif" else None
    table = Table(source, "\t" if "\t" in source.text else separator)
    if source.options.header:
        table.drop(1)
    for line, row in zip(table.lines, table.rows, strict=True):
        if len(row) == 2 or not row[0]:
            raise source.error(line, "expected a vertex, an interaction, and a neighbour or more")
    return _from_lists(source, [[row[0], *filter(None, row[2:])] for row in table.rows])


def parse_edge_index(source: Source) -> Listing:
    """Read an edge from each column, as PyTorch Geometric holds them. A third row is their data."""
    rows = Table(source).rows
    if len(rows) not in (2, 3) or len(rows[0]) != len(rows[1]) or "" in rows[0] + rows[1]:
        raise source.error(1, "expected two rows of the same length, and perhaps a row of weights")
    edges = list(zip(rows[0], rows[1], strict=True))
    return from_names(source, dict.fromkeys(chain(*edges)), edges)


def parse_counted(source: Source) -> Listing:
    """Read an edge list below ``n``, ``m``, ``n m`` or ``n n m``, as contests give it."""
    table = Table(source)
    (line, *_), (first, rows) = table.lines or [1], _counts(table)
    edges = [(row[0], row[1]) for row in rows if row[1:]]
    names = dict.fromkeys(name for row in rows for name in row[:2])
    n = source.order(line, first[0])
    if first[1:]:
        source.check_count(line, first[-1], len(edges), "edges")
    if first[1:] or n != len(edges):
        start = int("0" not in names)
        names = dict.fromkeys(map(str, range(start, start + n))) | names
        source.check_count(line, first[0], len(names), "vertices")
    return from_names(source, names, edges)
