"""Splitting text into rows of cells, for edge lists, matrices and weights files."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from operator import methodcaller
from typing import TypeAlias

from clawlib.readers import limits
from clawlib.readers.listing import is_number
from clawlib.readers.source import Source

Cells: TypeAlias = tuple[str, ...]

SEPARATORS = "\t;, "  # The space stands for any run of white space.
TITLE_ROWS = 10  # How far down a header may be.
COMMENT_OR_ROW = "skipped as a comment; if it is a row, put its first cell in quotes"
COLUMN_NUMBER = re.compile(r"-?\d{1,9}(\+\d{1,9})*")  # Such as 2, or 1+2 for two columns.
_QUOTED = r""""((?:[^"]++|"")*+)"|'([^'\n]{0,200})'|“([^”\n]{0,200})”"""
_DISGUISES = [  # Where tabs, semicolons and commas separate nothing.
    (rf"(?m)^( *[#%].*)|(?<![^\s,;])(?:{_QUOTED}|\([^()\n]*\))(?![^\s,;])", r"\1x"),
    (r"(?m)^([^\t;,\n]*?)[ \t](\{|[#%] (?!.*[\t;,]\S)).*", r"\1"),  # networkx's data; comments.
    (r"(?m)^ *(\d+ +\d+[ \t].*|[^\s,;]+ +[^\s,;]+[ \t]+-?[\d.]+,\d+ *)$", "x x"),  # a b 0,5
    (r"(?<=[,;])\t+|(?<=\S) [#%] \w\w[^\t,\n]*$", ""),
]


class Table:
    """The rows of a text that are not blank, without quotes, comments and empty last cells."""

    def __init__(self, source: Source, separator: str | None = None) -> None:
        self.source = source
        self.separator = s = source.separator or separator or _guess_separator(source)
        self.rows: list[Cells] = []
        self.lines: list[int] = []  # The number of each row's first line.
        self.comment = 0, ""  # The last comment above the rows, which may be a header.
        self.header: Cells = ()
        self.doubtful = False  # Whether a header could be an edge, or the first edge a header.
        source.limit(source.text.count(s) + source.text.count("\n"), limits.CELLS, "cells")
        lines, split = source.lines(""), s.strip(" ") or None
        text = "\n" + source.text.rstrip() + "\n"
        marks = {*"\"'#%({= \t\v\f\x1c\x1d\x1e\x1f", "\n\n", s + "\n"} - {s}
        if text.isascii() and not any(mark in text for mark in marks):  # As programs write it.
            self.rows = list(map(tuple, map(methodcaller("split", split), text[1:-1].split("\n"))))
            self.lines = list(range(1, len(self.rows) + 1))
        else:
            self._split_with_care(lines)
        self.top = self.lines[0] if self.lines else 1  # The line of the header, or the first.

    def _split_with_care(self, lines: Iterator[tuple[int, str]]) -> None:
        s, split, marked = self.separator, self.separator.strip(" ") or None, set()
        comment = r'"?sep=.?"?\s*$|\s*[#%]' + ("" if s == " " else rf"(?![^\s#%].*{s})")
        needs_care = re.compile(r"""["'“#%({]|^sep=""").search
        simple = re.compile(rf'(?:(?:"[^"\s{s}]+"|[\w.-]*+)(?:{s}|$))*+').fullmatch
        for number, line in lines:
            if not needs_care(line) or simple(line) and (line := line.replace('"', "")):
                cells = tuple(map(str.strip, line.split(split)))
            elif re.match(comment, line):
                self.comment = self.comment if self.rows or "sep=" in line else (number, line)
                continue
            else:
                cells = tuple(self.split(number, line, lines))
                if s != " " and re.search(r"(^|\s)[#%]", re.sub('"[^"]*"', "x", line)):
                    marked.add(number)
            if not cells[-1]:
                cells = cells[: max((k for k, cell in enumerate(cells, 1) if cell), default=0)]
            if cells:
                self.rows.append(cells)
                self.lines.append(number)
        if marked:
            self._drop_comments(marked)

    def column(self, k: int, *more: int) -> list[str]:
        """Return cell k of each row, with the words of any `more` columns after it."""
        if more:
            return [" ".join(row[j] for j in (k, *more) if row[j:]).strip() for row in self.rows]
        return [row[k] if k < len(row) else "" for row in self.rows]

    def find(self, column: str) -> tuple[int, ...]:
        """Return the position of a column that the user named or numbered, or of each in 1+2."""
        if not COLUMN_NUMBER.fullmatch(column):
            if self.header.count(column) != 1:
                named = column if self.header else self.source.options.columns or column
                raise self.source.question(1, f"no header has {named!r}, and just once")
            return (self.header.index(column),)
        width = max(map(len, [self.header, *self.rows]))
        if not all(1 <= int(k) <= width for k in column.split("+")):
            raise self.source.question(1, f"the columns are 1 to {width}, not {column}")
        return tuple(int(k) - 1 for k in column.split("+"))

    def margin(self) -> int:
        """Return the number of empty columns on the left."""
        if self.rows and self.rows[0][0]:
            return 0
        return min((next(k for k, cell in enumerate(row) if cell) for row in self.rows), default=0)

    def drop(self, count: int) -> None:
        """Forget the first rows."""
        del self.rows[:count], self.lines[:count]

    def split(self, number: int, line: str, rest: Iterator[tuple[int, str]]) -> Iterator[str]:
        """Yield the cells of a line. A quoted cell may run on into the `rest`."""
        s, position = self.separator, 0
        bare = r"""(\([^()]*\)|\{ *(?:['"]|\w+:).*|[^\s"]\S*))(?:\s+[#%].*|\s+|$)"""
        cell = rf'[^\S\t]*+(?:(?:{_QUOTED})[^\S\t]*|(?!")([^{s}]*))(?:{s}|\s[#%] .*|$)'
        pattern = re.compile(rf"\s*(?:{_QUOTED}|{bare}" if s == " " else cell)
        while position < len(line):
            if match := pattern.match(line, position):
                forms, position = match.groups(""), match.end()
                yield (forms[0].replace('""', '"') or "".join(forms)).strip()
                continue
            parts = [line[position:]]
            while s != " " and parts[0].count('"') % 2 and (more := next(rest, None)):
                parts.append(more[1])
                if '"' in more[1].replace('""', ""):
                    break
            line, position = "\n".join(parts), 0
            if not pattern.match(line):
                raise self.source.error(number, "a quotation mark is not closed at the cell's end")

    def _drop_comments(self, marked: set[int]) -> None:
        """Between separators # is text, unless the other rows show it to begin a comment."""
        count, rows, lines = Counter(chain(*self.rows)), self.rows, self.lines
        later, rare = {cell for row in rows for cell in row[1:]}, 2 * len(marked) <= len(rows)
        self.rows, self.lines = [], []
        for line, row in zip(lines, rows, strict=True):
            first, *more = row
            if line in marked and first.startswith(("#", "%")) and first not in later:
                alone = all(count[c] == 1 and c[:1] != "#" for c in more) and count[first] == 1
                known = count[first[1:]] or all(map(is_number, [first[1:], *more[:1]]))
                if alone and not known and not self.rows:
                    self.comment = line, self.separator.join(row)
                    continue
                if alone or known and rare:
                    self.source.warn(line, COMMENT_OR_ROW)
                    continue
            self.rows.append(self._without_remark(line, row, count) if line in marked else row)
            self.lines.append(line)

    def _without_remark(self, line: int, row: Cells, count: Counter[str]) -> Cells:
        """Cut off a remark that follows a number, or a name that other rows have."""
        for k, cell in enumerate(row[1:], 1):
            stem, *remark = re.split(r"\s[#%](?= ?[^\W\d]\w)", cell, maxsplit=1)
            stem = stem.strip()
            if remark and is_number(stem) and ("#" in cell or is_number(row[0])):
                return *row[:k], stem
            if remark and count[stem] and remark[0].startswith(" "):
                doubt = f"{cell[:60]!r} is taken for a name and a comment, unless quoted"
                self.source.warn(line, doubt)
                return *row[:k], stem
        return row


def _guess_separator(source: Source) -> str:
    """Return what separates the first two cells on most lines near the two ends of the text."""
    text = source.text[: 2**16] + source.text[max(2**16, len(source.text) - 2**16) :]
    for pattern, plain in _DISGUISES:
        text = re.sub(pattern, plain, text)
    lines = [line.strip(" ") for line in text.split("\n") if not re.match(r'"?sep=|\s*$', line)]
    lines = [line for line in lines if line.lstrip()[0] not in "#%"] or lines
    having = {s: [line for line in lines if s in line] for s in "\t;,"}
    spaced = [line for line in lines if " " in line and not re.search("[\t;,]", line)]
    best = max(having, key=lambda s: len(having[s]))
    if best == "\t" and _tabs_are_spaces(source, lines, spaced):
        return " "
    if best == ";" and all(re.match(r"[^;]*,[^ ;]", line) for line in having[";"]):
        raise source.error(1, "is the separator , or ;? Put the names in double quotes")
    enough = len(spaced) if len(spaced) > TITLE_ROWS else max(1, min(len(spaced), 2))
    return best if len(having[best]) >= enough else " "


def _tabs_are_spaces(source: Source, lines: list[str], spaced: list[str]) -> bool:
    """Return whether some rows have a tab between their names, and some a space."""
    tabbed = [line for line in lines if "\t" in line]
    if not tabbed or not spaced or source.suffix == ".tsv" or " " in "".join(tabbed):
        return False
    names = {name for line in tabbed for name in line.split("\t")[:2]}
    if any(word in names or word.isdecimal() for line in spaced for word in line.split()[:2]):
        return True
    if lines.index(spaced[-1]) > lines.index(tabbed[0]):
        cause = f"is {spaced[-1][:60]!r} one name or two? Put it in double quotes, or use a tab"
        raise source.error(source.line_at(source.text.find(spaced[-1])), cause)
    return False
