"""Read a table as an edge list if the evidence supports that reading alone, or else ask."""

import re
from collections.abc import Iterator
from itertools import chain

from clawlib.readers.listing import MISSING, Listing, from_names, is_number, whole
from clawlib.readers.messages import Advice, two_columns
from clawlib.readers.source import Source
from clawlib.readers.tables import checks, columns, headers, lists, matrices
from clawlib.readers.tables.cells import COLUMN_NUMBER, Table
from clawlib.readers.tables.columns import Ends, Profile

_KONECT = re.compile(r"\s*% *(a?sym|bip)\b")
_BROKEN = ("#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#N/A")  # In Excel.


def parse_table(source: Source) -> Listing:
    """Read an edge from each row, unless the user has left it open and the table is a matrix."""
    table, options = Table(source), source.options
    given = [] if options.columns is None else two_columns(options.columns)
    marks = [] if options.edge_if is None else [str(options.edge_if)]
    if not table.rows and not options.format:
        raise source.error(1, "the file holds no graph: it is empty, or all comments")
    shapes = matrices.readings(table) if source.is_open() else []
    if shapes == [matrices.PLAINLY_ADJACENCY] and not options.bipartite:
        return matrices.parse_adjacency(source, table)
    headers.take_header(table, [k for k in given + marks if not COLUMN_NUMBER.fullmatch(k)])
    _refuse_long_rows(table)
    p, marked = Profile(table), [table.find(mark)[0] for mark in marks]
    p.data.update(marked)
    sides = list(map(table.find, given)) or _choose(p, shapes)
    if sides[0] == sides[1]:
        raise source.error(None, "the two ends of an edge need two different columns")
    _, edges, names = _read(p, sides)
    for row, cell in enumerate(chain(*map(table.column, marked))):
        if checks.SAYS_NO.fullmatch(cell):  # The row still gives its vertices.
            edges.append(("", edges[row][1]))
            edges[row] = edges[row][0], ""
    return _listing(source, edges, names)


def _refuse_long_rows(table: Table) -> None:
    """Refuse more text than the header explains, and rows that may start with their numbers."""
    width = len(table.header)
    if table.source.options.header or not 0 < width < max(map(len, table.rows), default=0):
        return
    if all(row[0] == str(k) and row[width:] for k, row in enumerate(table.rows, 1)):
        raise table.source.error(table.top, "the rows have one more cell than the header: name it")
    for line, row in zip(table.lines, table.rows, strict=True):
        if row[width:] and not all(is_number(cell) or cell[:1] in "{;" for cell in row[2:]):
            raise table.source.error(line, "more cells than headings: does a name need quotes?")


def _choose(p: Profile, shapes: list[Advice]) -> list[Ends]:
    """Return the columns of each end in the one reading with evidence. Ask if there is not one."""
    source, found = p.source, columns.by_header(p)
    commented = p.header and p.table.lines[:1] == [p.table.top]
    prose = commented and p.table.separator == " " and (0, 1) not in found  # It may be no header.
    obvious = prose or not found and (columns.first_two(p) or len(p.kind) < 3)
    if _KONECT.match(source.text) or source.options.format == "edgelist" and obvious:
        return [(p.i,), (p.j,)]
    if source.is_open():
        shapes = shapes + _as_lists(p.table)
    if prose:
        found = [*found, (0, 1)]
    named, found = bool(found), found or columns.by_values(p)
    if len(found) != 1 or shapes or found[0][2:]:
        raise _question(p, shapes, found)
    if not named:
        _doubt_weak_evidence(p, *found[0])
    return [(k,) for k in found[0]]


def _as_lists(table: Table) -> list[Advice]:
    """Return the readings as lists. A header allows one only if it is like Pupil, Pal 1, Pal 2."""
    if not table.header:
        return lists.readings(table)
    listed = (1, 2) in headers.twins(table.header) and lists.are_lists(table)
    return [lists.advise(table)] if listed else []


def _doubt_weak_evidence(p: Profile, a: int, b: int) -> None:
    """Warn if only their values speak for two later columns, or if the first two have a rival."""
    rivals = [(p.j, p.k)] if (p.j, p.k) in p.pairs() else columns.around_a_label(p)
    if (a, b) != p.first and not p.common(a, b):
        raise _question(p, [], [(a, b)])
    if (a, b) != p.first or rivals and (not p.linked(a, b) or columns.could_be_numbered(p)):
        doubt = f"the ends are taken from columns {a + 1} and {b + 1}, but others could hold them"
        p.source.warn(None, doubt, *map(p.advice, dict.fromkeys([*rivals[:1], (a, b)])))


def _question(p: Profile, shapes: list[Advice], found: list[Ends]) -> ValueError:
    """Return the question, with the advice for each reading that is worth offering."""
    advice = list(shapes)
    if not found and p.j in p.kind.keys() - p.data:
        found = [p.first]
    if shapes and (p.header[5:] or p.header[:1] == ("",)):
        found = []  # Those are the names along the top of a matrix.
    for ends in found:
        if not (shapes and 0 < p.size < 4 and len({p.table.column(k)[0] for k in ends}) == 1):
            advice += _variants(p, ends)  # Few rows are hardly edges, if the first is a loop.
    if not shapes and len(p.kind) > 2 and checks.refer_to_ids(p, (*p.kind,)[1:]):
        advice.append(lists.advise(p.table))
    doubt = "what kind of table is this?" if shapes else "which columns hold an edge's ends?"
    if not advice:
        doubt += " No two seem to: give each end a column of its own"
    if lists.NEIGHBOURS in shapes and (p.table.separator, p.kind.get(0)) == (" ", "text"):
        doubt += " If names have spaces in them, put each in double quotes"
    return p.source.question(p.table.top, doubt, *advice)


def _variants(p: Profile, ends: Ends) -> Iterator[Advice]:
    if max(ends) >= len(p.cells):
        return
    if any(lists.items(cell)[1:] for cell in p.table.column(ends[-1])[:1000]):
        yield p.advice(ends, lists.IN_CELLS, format="adjlist")
    yield p.advice(ends)
    if p.table.doubtful:
        yield p.advice(ends, header=not p.header)


def _read(p: Profile, sides: list[Ends]) -> checks.Result:
    """Read the edges whose two names are spelled by the columns in `sides`, and check them."""
    table, source, ends = p.table, p.source, sides[0] + sides[1]
    edges = list(zip(*(table.column(*side) for side in sides), strict=True))
    names, lone = dict.fromkeys(chain.from_iterable(edges)), {}
    if gaps := _missing(source, names, edges):
        edges = [("" if u in gaps else u, "" if v in gaps else v) for u, v in edges]
        names = dict.fromkeys(chain.from_iterable(edges))
    if names.pop("", 0) is None:
        lone = {k: u or v for k, (u, v) in zip(table.lines, edges, strict=True) if not (u and v)}
        cause = f"this row gave no edge ({len(lone):,} in all); a name alone is taken for a vertex"
        source.warn(min(lone), cause)
    result = checks.Result(ends, edges, names)
    if table.doubtful:
        doubt = "skipped as a header" if p.header else "read as part of the graph, not as a header"
        source.warn(table.top, doubt, p.advice(ends, header=not p.header), p.advice(ends))
    if p.header:
        checks.check_header(p, result, sides)
    elif source.options.columns is None and edges and table.rows[0][ends[-1] + 1 :]:
        source.note(table.top, "the cells after an edge's two ends are ignored")
    for check, option in checks.CHECKS.items():
        if getattr(source.options, option) is None:
            check(p, result)
    if source.options.format in (None, "json"):
        checks.check_rows(table, result, lone)
    return result


def _missing(source: Source, names: dict[str, None], edges: list[tuple[str, str]]) -> set[str]:
    """Return the cells that stand for no name: NA among numbers or as a root's parent, or #REF!."""
    gaps = {name for name in MISSING if name in names and f'"{name}"' not in source.text}
    others = names.keys() - gaps - {""} if gaps else set()
    numbers = all(name.isdecimal() or whole(name) is not None for name in others)
    if not numbers and sorted(u for u, _ in edges) != sorted(others):
        gaps = set()
    if broken := [name for name in _BROKEN if name in names]:
        source.warn(None, f"{broken[0]} is a spreadsheet's error, so its rows lack an end")
    return gaps.union(broken)


def _listing(source: Source, edges: list[tuple[str, str]], names: dict[str, None]) -> Listing:
    """Take lists apart, and keep two kinds of vertex apart, if the user or the file says so."""
    konect, said = _KONECT.match(source.text), source.options.bipartite
    if source.options.format == "adjlist":
        edges = [(u, v) for u, cell in edges for v in lists.items(cell) or [""]]
        names = dict.fromkeys(filter(None, chain.from_iterable(edges)))
    collide = said and (konect or {u for u, _ in edges if u} & {v for _, v in edges})
    if collide or said is None and konect and konect[1] == "bip":
        source.note(None, "the two sides are different things, so they are named L1, ... R1, ...")
        edges = [(u and "L" + u, v and "R" + v) for u, v in edges]
        names = dict.fromkeys(filter(None, chain.from_iterable(edges)))
    directed = re.search(r"% asym\b|# Directed|[,;\t]Directed\b", source.text[:2000])
    return from_names(source, names, list(filter(all, edges)), directed=bool(directed))
