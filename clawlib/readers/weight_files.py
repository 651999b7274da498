"""Vertex weights: exact numbers from text, and the weights file."""

import re
from copy import copy
from fractions import Fraction
from itertools import islice, permutations

from clawlib.graphs import Graph, Node
from clawlib.readers import limits
from clawlib.readers.listing import Names
from clawlib.readers.messages import Advice, two_columns
from clawlib.readers.source import Source
from clawlib.readers.tables.cells import SEPARATORS, TITLE_ROWS, Cells, Table
from clawlib.readers.tables.headers import key, named_ends

_PLAIN = re.compile(r"[-+]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?)")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # A thousand and more, or one and a bit?
_WEIGHT_FIRST = re.compile(r"(?i)\W*(weight|cost|price)\W+(id|vertex|node|name)\W*")


def _number(text: str, point: str | None) -> Fraction | None:
    """Return the value of `text`. Given a decimal mark, take other marks as groups of digits."""
    text = text.replace("D+", "e+").replace("D-", "e-")  # Fortran's exponents.
    if point is not None and len(text) <= 2 * limits.DIGITS:
        marks = "[ '’\u202f" + ("," if point == "." else ".") + "]"
        if re.fullmatch(rf"[1-9]\d{{0,2}}({marks}\d{{3}})+([{point}]\d*)?", text):
            text = re.sub(marks, "", text)
        if point == ",":
            text = text.translate(str.maketrans(",.", ".,"))
    return Fraction(text) if len(text) <= limits.DIGITS and _PLAIN.fullmatch(text) else None


def exact_weight(
    source: Source, line: int | None, v: Node, text: str, point: str | None = None
) -> int | Fraction:
    """Return the weight that `text` spells, with no rounding."""
    if text.isdecimal() and len(text) <= limits.DIGITS:
        return int(text)
    value = _number(text.strip(), point)
    if value is None or value < 0:
        fault = "negative" if value else f"not a finite number of at most {limits.DIGITS:,} digits"
        if value is None and _is_weight(text):
            fault = f"not written with the file's decimal mark, {point or '.'!r}"
        raise source.error(line, f"the weight of vertex {v!r} is {text[:60]!r}, which is {fault}")
    return value.numerator if value.denominator == 1 else value


def _is_weight(text: str) -> bool:
    return _number(text, ".") is not None or _number(text, ",") is not None


def read_weights(source: Source, G: Graph) -> dict[Node, int | Fraction]:
    """Return the weight that each row gives to a vertex of `G`."""
    names, start = Names(G), copy(source)  # Each separator is tried on the first lines.
    start.text, start.notes = "\n".join(text for _, text in islice(source.lines(), 200)), []

    def fit(separator: str) -> tuple[int, int]:
        try:
            rows = Table(start, separator).rows
        except ValueError:
            return -1, 0
        named = sum(any(cell in names for cell in cells) and len(cells) > 1 for cells in rows)
        return named, sum(len(cells) == 2 and _is_weight(cells[1]) for cells in rows)

    _take_header(table := Table(source, max(SEPARATORS, key=fit)), names)
    if not table.rows and len(G):
        raise source.error(1, "the file holds no weights: expected rows of a vertex and a number")
    said = source.options.columns
    a, b = _columns(table, names) if said is None else (table.find(k)[0] for k in two_columns(said))
    weights, point = dict[Node, int | Fraction](), _decimal_mark(table, b)
    for line, row in zip(table.lines, table.rows, strict=True):
        if len(row) <= max(a, b) or not said and len(row) > max(len(table.header), a + 1, b + 1):
            raise source.error(line, f"expected two cells, a vertex and its weight, not {len(row)}")
        v = names.find(source, line, row[a])
        if weights.setdefault(v, value := exact_weight(source, line, v, row[b], point)) != value:
            raise source.error(line, f"vertex {v!r} already has another weight")
    return weights


def _take_header(table: Table, names: Names) -> None:
    """Drop the rows above the first that could give a weight. The last of them is the header."""
    start, left, header = 0, table.margin(), Cells()
    for k, row in enumerate(table.rows[:TITLE_ROWS]):
        cells = row[left:]
        weighed = any(a in names and _is_weight(b) for a, b in permutations(cells[:20], 2))
        named = cells[0] in names and len(cells) <= 2 or header and any(c in names for c in cells)
        if weighed or named and "weight" not in map(key, cells[1:]):
            break
        if not cells[0] or not any(map(_is_weight, cells)):
            start, header = k + 1, row if cells[1:] else header
    if start:
        table.source.note(table.lines[start - 1], "header; the weights start below it")
    table.drop(start)
    split = table.separator == " " and max(map(len, table.rows), default=0) == left + 2
    table.header = () if split and len(header) > left + 2 else header  # As in Node Id Weight.


def _columns(table: Table, names: Names) -> tuple[int, int]:
    """Return the columns of the vertex and of its weight. With no header, that is their order."""
    source, header, left = table.source, table.header, table.margin()
    if not header and _WEIGHT_FIRST.fullmatch(table.comment[1]):  # The header is a comment.
        return left + 1, left
    if named_ends(header) and table.rows:
        raise source.error(table.lines[0], "expected two cells, a vertex and its weight: no edge")
    used = {k: key(text) for k, text in enumerate(header[:30]) if text or len(header) == left + 2}
    weights = [k for k in used if used[k] == "weight"]
    numbers = [k for k in used if any(map(_is_weight, table.column(k)))]
    weights = weights or [k for k in numbers if re.search("weight|cost|price", used[k])]
    if len(found := _fitting(table, names, used, weights)) > 1:
        advice = (
            Advice(f"{header[a]!r} weighing {header[b]!r}", {"weight_columns": (a + 1, b + 1)})
            for a, b in found[:6]
        )
        raise source.question(1, "which columns hold a vertex and its weight?", *advice)
    b = [left + 1, *used, *weights][-1]  # If none fit, these will show the row at fault.
    return found[0] if found else (next((k for k in used if k != b), left), b)


def _fitting(
    table: Table, names: Names, used: dict[int, str], weights: list[int]
) -> list[tuple[int, int]]:
    """Return the pairs whose values are vertices and weights, and whose headings fit best."""
    others = [k for k in used if k not in weights]
    half = len(table.rows) / 2  # A mistyped name is refused later, by its line.
    vertices = [k for k in others if sum(v in names for v in table.column(k)) > half]
    candidates = others if len(used) == 2 else vertices
    said = [k for k in candidates if used[k] in ("id", "vertex", "node", "name")]
    distinct = [k for k in vertices if len({*table.column(k)}) == len(table.rows)]
    weights = weights or [k for k in used if all(map(_is_weight, table.column(k)))]
    return [(a, b) for a in said[:1] or distinct or vertices for b in weights if a != b]


def _decimal_mark(table: Table, k: int) -> str:
    """Return the mark that the first clear weight uses. Refuse a 1,234 that nothing explains."""
    rows = zip(table.lines, table.column(k), strict=True)
    marked = [(line, text) for line, text in rows if "," in text or "." in text]
    for _, text in marked:
        if not _EITHER.fullmatch(text):
            return "," if _number(text, ".") is None and _is_weight(text) else "."
    for line, text in marked:
        if ("," in text) != (table.separator == ";"):  # Semicolons go with decimal commas.
            digits, decimal = re.sub("[.,]", "", text), text + "0"
            raise table.source.error(line, f"{text} is ambiguous: write {digits} or {decimal}")
    return "," if table.separator == ";" else "."
