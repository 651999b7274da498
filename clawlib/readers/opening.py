"""Opening a path or a stream, compressed or not."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import IO, Any, TypeAlias

from clawlib.readers import limits

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

_PACKED: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY|\x17rE)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
DAMAGED = (OSError, EOFError, RuntimeError, lzma.LZMAError, zlib.error, zipfile.BadZipFile)


def name_of(file: File) -> str:
    """Return what messages call a file."""
    if isinstance(file, str | bytes | os.PathLike):
        return os.fsdecode(file)
    return name if isinstance(name := getattr(file, "name", None), str) else "<input>"


def suffix_of(name: str) -> str:
    """Return the suffix that a file's name has without that of its compression."""
    return os.path.splitext(re.sub(r"(?i)\.(gz|bz2|xz)$", "", name))[1].lower()


def read_rest(stream: IO[bytes]) -> bytes:
    """Read to the end, or to just past the limit."""
    return b"".join(islice(iter(lambda: stream.read(2**20), b""), limits.BYTES // 2**20 + 1))


@contextmanager
def opened(file: File, name: str) -> Iterator[Any]:
    """Open a file, unless it is open, and undo gzip, bzip2 or xz as it is read."""
    with ExitStack() as stack:
        stream: Any = file
        if isinstance(file, str | bytes | os.PathLike):
            stream = stack.enter_context(open(file, "rb"))
        elif not hasattr(file, "peek"):
            data = stream.read(limits.BYTES + 1)
            stream = io.BufferedReader(io.BytesIO(data.encode() if type(data) is str else data))
        packers = [opener for magic, opener in _PACKED.items() if re.match(magic, stream.peek(9))]
        try:
            yield stack.enter_context(packers[0](stream)) if packers else stream
        except DAMAGED as error:
            if not packers:
                raise
            raise ValueError(f"{name}: it is truncated or cannot be unpacked ({error})") from None
