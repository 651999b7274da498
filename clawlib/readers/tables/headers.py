"""Finding the header of a table, and the pairs of columns that its words name as an edge's ends."""

import re
from collections.abc import Collection
from itertools import chain, permutations, product

from clawlib.readers.listing import MISSING, is_number, whole
from clawlib.readers.tables.cells import COMMENT_OR_ROW, TITLE_ROWS, Cells, Table

_THING = (
    "node|vertex|id|name|label|col|column|var|item|end|endpoint|person|user|actor|author"
    "|character|protein|gene|interactor|city|station|stop|bus|airport|employee|manager|friend"
)
_FROM = "source|src|from|origin|origen|quelle|von|sender"
_TO = "target|tgt|dst|dest|destination|to|destino|ziel|nach|cible|recipient|receiver"
_END = re.compile(rf"({_THING})+(\d*|[a-z])({_THING})*|start|head|tail|parent|child|[vx]\d+")
_TWINS = "1 2,0 1,a b,u v,i j,x y,f t,from to,source target,src dst,start end,init term,tail head"
_TWINS += ",origin destination,left right,parent child,first second,home away,who whom"
_TWINS += ",er ee,or ee,winner loser,subject object,predator prey,bait prey,tf gene,citing cited"
_WORD = re.compile(r"u|[VX]1|\D.{2,}")  # It could be a heading, or a word of a title.
DATA = re.compile(  # The headings of columns that hold no vertices.
    r"(edge)?(weight|label|type|cost|length|id)|(shared)?interaction|suid|index|edge|link(id)?"
    r"|selected|sharedname|unnamed0"
    r"|(start|end|from|to)?(time|date|year|lat|lon|lng|score)(stamp)?[12ab]?"
)


def key(cell: str) -> str:
    """Return a heading without its case and punctuation."""
    return re.sub(r"[\W_]", "", cell[:60].lower())


def named_ends(cells: Cells) -> list[tuple[int, int]]:
    """Return the pairs of columns called source and target, or the like, that fit best."""
    keys = [key(cell) for cell in cells[:200]]
    sides = (re.compile(rf"((?:{_THING})*)(?:{side})((?:{_THING})*)") for side in (_FROM, _TO))
    ends = ([(k, m.groups()) for k, s in enumerate(keys) if (m := e.fullmatch(s))] for e in sides)
    fit = {
        (i, j): (keys[i] + keys[j] == "sourcetarget", a == b) for (i, a), (j, b) in product(*ends)
    }
    best = [pair for pair in fit if fit[pair] == max(fit.values())]
    return [pair for pair in best if {*pair} & {*best[0]}]  # Ids and names would say the same.


def twins(cells: Cells) -> list[tuple[int, int]]:
    """Return the pairs of columns whose names differ as town1 and town2 do, or fbus and tbus."""
    keys, marks = [key(cell) for cell in cells[:40]], [m.split() for m in _TWINS.split(",")]
    return [
        (min(i, j), max(i, j))
        for (i, a), (j, b) in permutations(enumerate(keys), 2)
        if any(b in (re.sub(f"^{x}", y, a), re.sub(f"{x}(?=(id)?$)", y, a)) for x, y in marks)
        and a != b
    ]


def _family(cell: str) -> str:
    """Return what a name has in common with others of its kind: u with v, Room 1 with Room 2."""
    if re.fullmatch(r"[a-z]\d*", word := key(cell)):
        return "a1"[: len(word)]
    return "an end" if _END.fullmatch(word) else re.sub(r"\d+$|.$", "", word)


def _is_value(cell: str) -> bool:
    return bool(is_number(cell)) or cell in MISSING or cell.lower() in ("true", "false")


def _stands_over_values(cells: Cells, below: list[Cells], recurs: bool) -> bool:
    """One of three or more words has only numbers below it, or true and false."""
    widths = {*map(len, below[: 1 if recurs else 2])}  # The root of a tree has no parent.
    fits = len(cells) > 2 and len(cells) in widths
    for k in range(2 if recurs else 0, len(cells)):
        column = [row[k] for row in below if row[k:]]
        word = cells[k] and not _is_value(cells[k]) and (fits or DATA.fullmatch(key(cells[k])))
        if word and column and all(map(_is_value, column)):
            return len(below) > 2 or not recurs
    return False


def _has_words_of_headings(cells: Cells, below: list[Cells]) -> bool:
    """Its words often head columns, and are unlike the cells below. One alone may be a name."""
    known = [cell for cell in cells[:3] if _END.fullmatch(key(cell))]
    data = [cell for cell in cells if DATA.fullmatch(key(cell))]
    if data and not any(data[0] in row for row in below):
        return bool(below) and (len(cells) > 2 or len({*known, *data}) > 1)
    families = {_family(cell) for row in below for cell in row[:3]}
    return len(known) > 1 and bool(below) and families.isdisjoint(map(_family, known[:2]))


def _surely_heads(table: Table, k: int, recurs: bool) -> bool:
    """Judge row k. It `recurs` if a later row has one of its first two cells."""
    cells, below = table.rows[k][:200], table.rows[k + 1 : k + 1000]
    if cells[2:] and not cells[0] and below and all(row[0] for row in below):
        return True  # R and pandas leave the column of row numbers unnamed.
    stacked = cells[2:] == ("0",) and twins(cells)  # pandas calls a column with no name 0.
    if len(cells) < 2 or any(map(is_number, cells)) and not stacked:
        return False
    if ends := named_ends(cells):  # But "Roads from Rome to Pisa" is a title.
        fits = max(ends[0]) == 1 or max(map(len, below), default=0) >= len(cells)
        return fits or table.separator != " "
    alike = [*map(len, table.rows[:k])].count(len(cells))  # Words alone make no edges a title.
    worded = not recurs and alike < 2 and _has_words_of_headings(cells, below)
    return worded or _stands_over_values(cells, below, recurs)


def _likely_heads(table: Table, k: int) -> bool:
    """It has twins of its own, or is pandas' 0, 1 above words or above numbers that skip 2."""
    cells, below = table.rows[k][:200], table.rows[k + 1 : k + 1000]
    names = [name for row in below for name in row[:2]]
    if _counts_columns(cells):
        far = table.separator != " " and len(below) > 2 and "2" not in names
        return far or not all(map(is_number, names[:2]))
    fresh = {_family(cells[i]) for i, _ in twins(cells)} - {*map(_family, names)}
    fits = table.separator != " " or len(cells) <= max(map(len, below), default=0)
    worded = [row for row in table.rows[: k + 1] if not any(map(is_number, row))]
    first = [row for row in worded if len(row) == len(cells)] == [cells]
    return bool(below) and fits and first and bool(fresh - {"a", "a1"} or fresh and len(below) > 2)


def _could_head(table: Table) -> bool:
    """The first row has unknown words, none of which comes again. It stays, but is doubted."""
    first, *below = table.rows[:1000]
    fresh = not any(cell in first and not is_number(cell) for cell in chain(*below))
    words = fresh and any(map(_WORD.fullmatch, first[:2]))
    return bool(below and first[1:]) and (
        words or table.separator != " " and _counts_columns(first)
    )


def _counts_columns(cells: Cells) -> bool:
    return cells == tuple(map(str, range(max(len(cells), 2))))


def _find(table: Table) -> tuple[int, bool]:
    """Return the number of rows down to the header, and whether that number is in doubt."""
    left, found = table.margin(), (0, False)
    us, vs = table.column(left), table.column(left + 1)
    for k, row in enumerate(table.rows[: TITLE_ROWS + 1]):
        met = [v for v in row[left : left + 2] if v in us[k + 1 :] or v in vs[k + 1 :]]
        if _surely_heads(table, k, bool(met)) and not (met[1:] and table.source.options.columns):
            found = k + 1, False
        elif not met and _likely_heads(table, k):
            found = k + 1, True
        elif not (k or met):
            found = 0, _could_head(table)
        joined = met[1:] or len(row) == 2 and not all(map(is_number, met))
        if joined or all(map(is_number, row[:2])) or found[0] > k and named_ends(row):
            break
    return found


def _omits_the_corner(table: Table) -> bool:
    """R's write.table gives the names of the rows no heading, not even a blank one."""
    rows = table.rows
    if not re.match(r'\s*"', table.source.text) or {*map(len, rows[1:])} != {len(rows[0]) + 1}:
        return False
    return table.separator == " " or rows[1][0].isdecimal() or bool(named_ends(rows[0]))


def take_header(table: Table, wanted: Collection[str] = ()) -> None:
    """Set the header apart, and drop any title. The user may have `wanted` some headings."""
    source, rows, said = table.source, table.rows, table.source.options.header
    if said is False or not rows:
        return
    if _omits_the_corner(table):
        rows[0] = "", *rows[0]
    named = (k for k, row in enumerate(rows[: TITLE_ROWS + 1], 1) if {*wanted} <= {*row})
    count = next(named, 0) if wanted else 0
    if not wanted and (not all(map(is_number, rows[0][:2])) or _counts_columns(rows[0])):
        count, table.doubtful = _find(table)
    if said:
        count, table.doubtful = count or next((k for k, r in enumerate(rows, 1) if r[1:]), 1), False
    if count:
        table.header, table.top = rows[count - 1], table.lines[count - 1]
    elif wanted or not (count := _words_above_numbers(table)):
        table.header = _commented(table, wanted)
    if count > bool(table.header):
        tell = source.note if wanted or named_ends(table.header) else source.warn
        tell(table.lines[0], "skipped as a title")
    table.drop(count)


def _words_above_numbers(table: Table) -> int:
    """Count the first rows if only numbers follow them. One that fits the columns is a header."""
    rows = table.rows
    count = next((k for k, row in enumerate(rows[:TITLE_ROWS]) if is_number(row[0])), 0)
    distinct = 0 < count == len({row[0] for row in rows[:count]})
    if not distinct or any(whole(name) is None for row in rows[count:] for name in row[:2]):
        return 0
    table.doubtful = count == 1 < len(rows[0]) == len(rows[1]) and not any(map(is_number, rows[0]))
    table.header = rows[0] if table.doubtful else ()
    return count


def _commented(table: Table, wanted: Collection[str]) -> Cells:
    """Return the last comment above the rows, if it is their header."""
    line, text = table.comment
    parts = text.lstrip("#% \t").split(table.separator.strip(" ") or None)
    cells = tuple(part.strip(' "') for part in parts)
    fits = len(cells) == len(table.rows[0])
    if wanted and {*wanted} <= {*cells}:
        return cells
    if fits and not wanted and not any(map(is_number, cells)) and named_ends(cells) + twins(cells):
        return cells if len(cells) > 2 and not cells[0].endswith(":") else ()
    if fits and table.separator != " " and re.match(r"\s*[#%][^ #%]", text):
        table.source.warn(line, COMMENT_OR_ROW)
    return ()
