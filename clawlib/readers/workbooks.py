"""Excel's .xlsx: openpyxl reads a sheet, and it goes on as the CSV that Excel would save."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from clawlib.readers import limits
from clawlib.readers.messages import Advice, Log

_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_CELL = re.compile(rb"<(?:\w+:)?c[\s/>]")


def sheet_as_csv(log: Log, data: bytes, name: str | None, topic: str) -> str:
    """Return the sheet called `name`, or the only one, or the only one whose name fits `topic`."""
    try:
        from openpyxl import load_workbook
        from openpyxl.utils import range_boundaries
    except ImportError as error:
        cause = "reading a workbook needs openpyxl, which is in clawlib's extra 'formats'"
        raise ImportError(f"{cause}: run python -m pip install openpyxl") from error
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        for part in archive.namelist():
            _check_size(log, archive.read(part))
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheet = _choose(log, {sheet.title: sheet for sheet in book.worksheets}, name, topic)
            merged = _MERGED.findall(archive.read(sheet._worksheet_path))
            ranges = [range_boundaries(cells.decode()) for cells in merged]
            return as_csv(log, _filled(log, _rows(log, sheet), ranges))
    except MemoryError:
        raise
    except Exception as error:  # openpyxl has no one class for a damaged workbook.
        if str(error).startswith(log.name):
            raise
        raise log.error(None, f"the workbook is damaged ({error})") from None


def as_csv(log: Log, rows: Iterable[Iterable[Any]]) -> str:
    """Return rows of values as text. None is an empty cell."""
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    for row in rows:
        cells = ["" if value is None else str(value) for value in row]
        log.limit(text.tell() + sum(map(len, cells)), limits.BYTES, "bytes")
        writer.writerow(cells if any(cells) else [])
    return text.getvalue()


def _check_size(log: Log, xml: bytes) -> None:
    """Refuse a long row before openpyxl sees it, because it builds each row whole."""
    for row in re.finditer(rb"(?s)<(?:\w+:)?row[\s>].*?(?:row>|\Z)", xml):
        cells = islice(_CELL.finditer(xml, *row.span()), limits.SHEET_COLUMNS + 1)
        log.limit(len(list(cells)), limits.SHEET_COLUMNS, "cells in a row")
    log.limit(xml.count(b"<"), 4 * limits.RECORDS, "tags")


def _choose(log: Log, sheets: dict[str, Any], name: str | None, topic: str) -> Any:
    if name is not None and name in sheets:
        return sheets[name]
    used = [title for title in sheets if any(map(any, _rows(log, sheets[title])))]
    if not used:
        raise log.error(None, "it is empty")
    fitting = [title for title in used if re.search(topic, title, re.I)]
    fitting = fitting or [t for t in used if not re.fullmatch("(?i)read ?me|notes|about", t)]
    if name is not None or len(fitting) != 1:
        doubt = "which sheet is meant?" if name is None else f"it has no sheet {name!r}"
        raise log.error(None, doubt, *(Advice(repr(title), {"sheet": title}) for title in used))
    if len(used) > 1:
        log.warn(None, f"of its sheets, {fitting[0]!r} is read")
    return sheets[fitting[0]]


def _rows(log: Log, sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs state them wrongly, and rows would be lost.
    count = 0
    for k, row in enumerate(sheet.values, 1):
        log.limit(k, limits.SHEET_ROWS, "rows")
        log.limit(count := count + len(row), limits.SHEET_CELLS, "cells")
        yield ["" if value is None else str(value) for value in row]


def _filled(log: Log, rows: Iterator[list[str]], merged: list[Any]) -> list[list[str]]:
    """Repeat a merged cell in each of its rows. Only the first holds its value."""
    table, count = list(rows), 0
    for column, top, _, bottom in merged:
        if top <= len(table) and column <= len(table[top - 1]):
            for row in filter(any, table[top:bottom]):
                row += [""] * (column - len(row))
                row[column - 1] = table[top - 1][column - 1]
            log.limit(count := count + column * len(table[top:bottom]), limits.CELLS, "cells")
    return table
