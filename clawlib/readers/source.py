"""From the bytes of a file to its text, however it was compressed and encoded."""

import io
import locale
import re
import sys
import unicodedata
import zipfile
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from clawlib.readers import limits
from clawlib.readers.messages import Advice, Log, Options, printable
from clawlib.readers.opening import DAMAGED, File, name_of, opened, read_rest, suffix_of
from clawlib.readers.workbooks import sheet_as_csv

_SPELLINGS = [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n")]
_SPELLINGS += [("\xa0", " "), ("\ufeff", ""), ("\u200b", "")]  # What nobody can see.
_ACCENTS = re.compile(r"(?<![^\w\0-\xff])[^\w\0-\xff]{1000}")  # NFC is quadratic in their number.
_WIDE = {  # A byte-order mark, or the zeros beside the first character.
    rb"\xff\xfe\0\0|.\0\0\0": "utf-32-le",
    rb"\0\0": "utf-32-be",
    rb"\xff\xfe|.\0": "utf-16-le",
    rb"\xfe\xff|\0": "utf-16-be",
    rb"\xef\xbb\xbf": "utf-8",
}


class Source(Log):
    """The text of a file, with the user's `options` for it.

    A workbook's text is that of one sheet, as CSV: the one that is named, or the only one that
    holds anything, or the only one whose name fits the pattern `topic`.
    """

    def __init__(self, file: File, options: Options, name: str = "", topic: str = "edge|link"):
        super().__init__(name or name_of(file))
        self.options, self.suffix = options, suffix_of(self.name)
        self.separator: str | None = None  # Of the cells, where it is known.
        data = self._read(file)
        if data.startswith(b"PK\3\4"):
            data = self._unzip(data, topic)
        if self.options.sheet is not None and self.separator is None:
            raise self.error(None, "only an .xlsx workbook has sheets")
        if data[257:262] == b"ustar" and b"\0" in data[:257]:
            raise self.error(None, "this is a tar archive: unpack it, and give the graph's file")
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise self.error(None, "this is an old or locked Office file: save it as .xlsx or CSV")
        self.limit(max(data.count(b"\n"), data.count(b"\r") // 2), limits.LINES, "lines")
        self.text = self._decode(data).rstrip("\x1a")
        del data
        for written, meant in _SPELLINGS:
            self.text = self.text.replace(written, meant)
        self.limit(self.text.count("\n"), limits.LINES, "lines")
        if "\0" in self.text or not self.text.isascii() and _ACCENTS.search(self.text):
            raise self.error(self.line_at(max(self.text.find("\0"), 0)), "this is not a text file")
        self.text = unicodedata.normalize("NFC", self.text)

    def question(self, line: int, doubt: str, *advice: Advice) -> ValueError:
        """Return the error that shows the rows from `line` on, and the advice for each reading."""
        rows = [doubt]
        for row in islice((text for k, text in self.lines("") if k >= line), 4):
            rows.append(printable(row[:90].expandtabs()) + ("..." if row[90:] else ""))
        return self.error(line, "\n    ".join(rows), *advice)

    def ask(self, line: int, doubt: str, *advice: Advice) -> None:
        """Ask. If the user has said how to read the table, only warn."""
        if self.is_open():
            raise self.question(line, doubt, *advice)
        self.warn(line, doubt, *advice)

    def table_options(self) -> list[str]:
        """Return the names of the options that were given, and that only a table can have."""
        names = "columns", "edge_if", "bipartite", "header"
        return [name for name in names if getattr(self.options, name) is not None]

    def is_open(self) -> bool:
        """Return whether the user has left it open what kind of table this is."""
        options = self.options
        return options.format in (None, "json") and options.columns is options.edge_if is None

    def refuse_table_options(self, format: str, allowed: Sequence[str] = ()) -> None:
        """Refuse an option that would be ignored."""
        for name in self.table_options():
            if name not in allowed:
                raise self.error(1, f"{name} can be chosen only in an edge list, not in {format}")

    def integer(self, line: int, word: str, high: int, what: str, low: int = 1) -> int:
        """Return `word` as an int from `low` to `high`."""
        if word.isdecimal() and len(word) < 100 and low <= (value := int(word)) <= high:
            return value
        raise self.error(line, f"{what} must be from {low} to {high:,}, not {word[:60]!r}")

    def order(self, line: int, word: str) -> int:
        """Return the number of vertices that a header states."""
        if word.isdecimal():
            self.limit(int(word[:99]), limits.VERTICES, "vertices", line)
        return self.integer(line, word, limits.VERTICES, "the number of vertices", low=0)

    def edge(self, line: int, words: list[str], n: int, m: int | None = None) -> tuple[int, int]:
        """Return the first two words as vertices from 1 to n, or the second from 1 to m."""
        if len(words) < 2:
            raise self.error(line, "an edge needs two vertices: is the file truncated?")
        u = self.integer(line, words[0], n, "a vertex")
        return u, self.integer(line, words[1], n if m is None else m, "a vertex")

    def check_count(self, line: int, promised: str, found: int, what: str) -> None:
        """Refuse a file that holds more or fewer items than its header says."""
        count = self.integer(line, promised, 10**18, f"the number of {what}", low=0)
        if found != count:
            cure = "is the file truncated?" if found < count else "correct the header"
            cause = f"the header promises {count:,} {what}, but {found:,} follow: {cure}"
            raise self.error(line, cause)

    def line_at(self, position: int) -> int:
        """Return the number of the line that holds this position of the text."""
        return self.text.count("\n", 0, position) + 1

    def lines(self, comments: str = "#%") -> Iterator[tuple[int, str]]:
        """Return the lines that are neither blank nor comments, numbered. Refuse a long one."""
        text, start = self.text, 0
        while len(text) - start > limits.LINE:
            if not (end := text.rfind("\n", start, start + limits.LINE + 1) + 1):
                self.limit(len(text), limits.LINE, "characters on a line", self.line_at(start))
            start = end
        blocks = (block[0] for block in re.finditer(r"(?s).{1,65536}[^\n]*\n?", text))
        lines = chain.from_iterable(block.removesuffix("\n").split("\n") for block in blocks)
        return (
            (number, line)
            for number, line in enumerate(lines, 1)
            if (content := line.lstrip()) and content[0] not in comments
        )

    def _read(self, file: File) -> bytes:
        with opened(file, self.name) as stream:
            self.limit(len(data := read_rest(stream)), limits.BYTES, "bytes")
        return data

    def _unzip(self, data: bytes, topic: str) -> bytes:
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
            self.limit(sum(part.file_size for part in archive.filelist), limits.BYTES, "bytes")
            names = [n for n in archive.namelist() if not re.search(r"(?i)/$|readme|__MACOSX", n)]
            if "xl/workbook.xml" in names:
                self.separator = ","
                return sheet_as_csv(self, data, self.options.sheet, topic).encode()
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise self.error(None, "this is a document, but no .xlsx workbook: save it as CSV")
            if len(names) != 1:
                cause = f"the archive holds {len(names)} files: unpack it, and give one"
                raise self.error(None, cause)
            self.suffix = suffix_of(names[0])
            return self._read(archive.open(names[0]))
        except DAMAGED as error:
            raise self.error(None, f"it is truncated or cannot be unpacked ({error})") from None

    def _decode(self, data: bytes) -> str:
        encoding = next((e for start, e in _WIDE.items() if re.match(start, data, re.S)), None)
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""", data)
        encoding = encoding or (declared[1].decode() if declared else None)
        try:
            return data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
        except (LookupError, UnicodeError):
            raise self.error(1, f"the encoding {encoding!r} is not known") from None
        if encoding:
            raise self.error(line, f"this is not {encoding} text: is it truncated, or binary?")
        page = "cp1251" if re.search(rb"[\xe0-\xff]{4}", data) else "cp1252"  # No byte says which.
        page = locale.getencoding() if sys.platform == "win32" else page
        doubt = f"not UTF-8, so read as {page}; if names look wrong, save the file as UTF-8"
        self.warn(line, doubt)
        text = data.decode("utf-8", "surrogateescape")
        bad = len(text) - len(data.decode("utf-8", "ignore"))
        if len(text) - len(text.encode("ascii", "ignore")) < 2 * bad:
            return data.decode(page, "backslashreplace")
        # Mostly UTF-8: a few rows were added by another program.
        strays = {0xDC00 + k: bytes([k]).decode(page, "backslashreplace") for k in range(128, 256)}
        return text.translate(strays)
