"""The public graphs of `graphs.toml`: finding them, fetching them, and checking them."""

from __future__ import annotations

import bz2
import lzma
import os
import tomllib
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import quote
from urllib.request import urlopen

HOST = "https://raw.githubusercontent.com"
MAX_BYTES = 50 * 2**20  # Far more than any of the files.


class Listed(NamedTuple):
    """A graph of the list. `address` is repository/commit/path."""

    file: str
    address: str
    sha256: str
    optima: list[int]


class UnavailableError(Exception):
    """A graph could not be had, or is not the listed one."""


def catalogue() -> list[Listed]:
    sources = tomllib.loads(Path(__file__).with_name("graphs.toml").read_text("utf-8"))["source"]
    return [
        Listed(
            file,
            f"{source['repository']}/{source['commit']}/{graph['path']}",
            graph["sha256"],
            graph.get("optima", []),
        )
        for source in sources
        for file, graph in source["graphs"].items()
    ]


def cache(name: str = "graphs") -> Path:
    """Return the folder for something that is too large to keep in each checkout."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "clawlib" / name


def _checked(graph: Listed, data: bytes, origin: str) -> bytes:
    """Return `data`, unpacked as the name `origin` says, if it has the listed checksum."""
    suffix = PurePosixPath(origin).suffix
    try:
        if suffix in (".xz", ".bz2"):
            data = (lzma if suffix == ".xz" else bz2).decompress(data)
    except (lzma.LZMAError, OSError, ValueError) as error:
        raise UnavailableError(f"{origin} cannot be unpacked: {error}") from None
    if sha256(data).hexdigest() != graph.sha256:
        raise UnavailableError(f"{origin} does not have the checksum in graphs.toml")
    return data


def find(graph: Listed, folder: Path) -> Path:
    """Return the file of `graph` in `folder`, where it may also be packed with xz."""
    for path in folder / graph.file, folder / f"{graph.file}.xz":
        if path.is_file():
            _checked(graph, path.read_bytes(), str(path))
            return path
    raise UnavailableError(f"{folder} has no file {graph.file}")


def fetch(graph: Listed, folder: Path, host: str) -> Path:
    """Return the file of `graph` in `folder`. Download it first if it is missing or damaged."""
    try:
        return find(graph, folder)
    except UnavailableError:
        url = f"{host}/{quote(graph.address)}"
    try:
        with urlopen(url, timeout=30) as response:
            data = response.read(MAX_BYTES)
    except (OSError, HTTPException) as error:
        raise UnavailableError(f"{url} cannot be fetched: {error}") from None
    data = _checked(graph, data, url)
    path = folder / graph.file
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)  # If this is cut short, the checksum fails next time.
    return path
