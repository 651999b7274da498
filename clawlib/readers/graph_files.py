"""From a file, and perhaps a file of weights, to simple undirected graphs."""

import io
import re
import unicodedata
import warnings
from collections.abc import Iterator
from itertools import chain
from operator import is_
from typing import Any

import networkx as nx

from clawlib.graphs import Graph, Node
from clawlib.readers import limits
from clawlib.readers.formats import FORMATS, graph6, parse, shown
from clawlib.readers.listing import Listing
from clawlib.readers.messages import Columns, Note, Options
from clawlib.readers.opening import File, name_of, opened, read_rest
from clawlib.readers.source import Source
from clawlib.readers.weight_files import exact_weight, read_weights

_WEIGHT_SHEETS = "node|vert|weight|cost"


def read_graph(
    path: File,
    *,
    weights: File | None = None,
    format: str | None = None,
    columns: Columns | None = None,
    sheet: str | None = None,
    header: bool | None = None,
    edge_if: str | int | None = None,
    bipartite: bool | None = None,
    weight_columns: Columns | None = None,
) -> Graph:
    r"""Read a simple undirected graph from a file.

    Loops, repeated edges, directions and the data of edges are dropped. The file may be
    compressed. The book's page on files describes the formats, and how a table is interpreted.

    Parameters
    ----------
    path : str, os.PathLike or file object
        The graph's file.
    weights : str, os.PathLike or file object, optional
        A file with a vertex and its weight on each row. These replace the graph's own weights.
    format : str, optional
        For a table, one of ``edgelist``, ``counted``, ``edge_index``, ``adjlist``, ``sif``,
        ``matrix``, ``biadjacency`` and ``incidence``. Otherwise one of ``pace``, ``dimacs``,
        ``metis``, ``mtx``, ``graph6``, ``sparse6``, ``pajek``, ``graphml``, ``gexf``, ``gml``,
        ``dot`` and ``json``. By default the file's text decides, and then its suffix.
    columns : pair of str or int, optional
        The two columns of a table that hold an edge's ends, by their headings or by their numbers
        from 1. ``("1+2", "3+4")`` makes each name of two columns.
    sheet : str, optional
        The sheet of an ``.xlsx`` workbook, if it has several.
    header : bool, optional
        Whether a table has a header. With False, no row is skipped.
    edge_if : str or int, optional
        The column whose 0, blank, ``no`` or ``false`` marks a row as no edge.
    bipartite : bool, optional
        Whether the two ends are different things, such as users and items.
    weight_columns : pair of str or int, optional
        The columns of the weights file that hold the vertex and its weight.

    Returns
    -------
    networkx.Graph
        Its vertices are ints if every name is a whole number, and strings otherwise; JSON ids
        keep their own types. A vertex that was given a weight has it as the attribute
        ``weight``: an int or a ``Fraction``, exactly as written.

    Raises
    ------
    ValueError
        If a file is ambiguous, truncated, malformed, in an unsupported format, or past a limit.
        It names the file, line and cause, and for an ambiguous table the options of each reading.
    ImportError
        If a workbook needs openpyxl, which is the extra ``formats``.
    OSError
        If a file cannot be opened.

    Warns
    -----
    UserWarning
        If something had to be assumed, such as a code page, or if the result looks wrong.

    Examples
    --------
    >>> from io import StringIO
    >>> roads = StringIO("Source,Target,Length\nLeeds,York,40\nYork,Hull,60\n")
    >>> G = read_graph(roads, weights=StringIO("town;cost\nYork;2,5\n"))
    >>> list(G.edges), G.nodes["York"]
    ([('Leeds', 'York'), ('York', 'Hull')], {'weight': Fraction(5, 2)})
    """
    options = Options(format, columns, sheet, header, edge_if, bipartite, weight_columns)
    return _warned(*read_with_notes(path, weights, **options._asdict()))


def read_graphs(path: File, *, weights: File | None = None, **options: Any) -> Iterator[Graph]:
    """Iterate over the graphs of a file that has one on each line, in graph6 or sparse6.

    Each is read when it is asked for, so the file may be a pipe, and of any length. A file in
    another format gives its one graph. The parameters, errors and warnings are `read_graph`'s.

    Examples
    --------
    >>> import io
    >>> [G.size() for G in read_graphs(io.StringIO("CF\\nCU\\nC~\\n"))]
    [3, 3, 6]
    """
    for G, notes, _ in read_each(path, weights, **options):
        yield _warned(G, notes)


def _warned(G: Graph, notes: list[Note]) -> Graph:
    for note in notes:
        if note.guess:
            warnings.warn(str(note), stacklevel=3)
    return G


def read_with_notes(path: File, weights: File | None, **said: Any) -> tuple[Graph, list[Note]]:
    """Return the graph, and all that was dropped, skipped or assumed on the way."""
    costs = _prepare(weights, options := Options(**said))
    source = Source(path, options)
    return _build(source, parse(source), costs)


def read_each(
    path: File, weights: File | None, **said: Any
) -> Iterator[tuple[Graph, list[Note], str | None]]:
    """Yield each graph of a file with its notes, and its code if it is in graph6 or sparse6."""
    name, costs = name_of(path), _prepare(weights, options := Options(**said))
    with opened(path, name) as stream:
        head = stream.read1(2**16)  # No more than a pipe has ready, and then the rest of that line.
        head += b"" if head.endswith(b"\n") else stream.readline(limits.LINE + 1)
        plain = options.sheet is None and re.fullmatch(rb"[:<>-~\r\n]+", head)
        if not (plain and _has_codes(source := Source(io.BytesIO(head), options, name))):
            source = Source(io.BytesIO(head + read_rest(stream)), options, name)
            if not _has_codes(source):
                yield *_build(source, parse(source), costs), None
                return
        rest = iter(lambda: stream.readline(limits.LINE + 3).decode("latin-1"), "")
        lines = chain(source.lines(), enumerate(rest, head.count(b"\n") + 1))
        for line, code in graph6.codes(lines):
            yield *_build(source, graph6.decode(source, line, code), costs), code


def _has_codes(source: Source) -> bool:
    format = source.options.format or shown(source)[0]
    return format in ("graph6", "sparse6") and not source.table_options()


def _prepare(weights: File | None, options: Options) -> Source | None:
    """Check the options, and load any file of weights."""
    if options.format not in (None, *FORMATS):
        raise ValueError(f"unknown format {options.format!r}: choose one of {', '.join(FORMATS)}")
    if {type(options.header), type(options.bipartite)} - {bool, type(None)}:
        raise ValueError("header and bipartite must be True, False or None")
    if weights is not None:
        return Source(weights, Options(columns=options.weight_columns), topic=_WEIGHT_SHEETS)
    if options.weight_columns is not None:
        raise ValueError("the columns of the weights are given, but no weights file is")
    return None


def _build(source: Source, listing: Listing, costs: Source | None) -> tuple[Graph, list[Note]]:
    """Return the simple graph with its weights, and the notes that are new since the last one."""
    name = listing.vertices
    source.limit(len(name), limits.VERTICES, "vertices")
    source.limit(len(listing.edges), limits.EDGES, "edges")
    G: Graph = nx.Graph()
    G.add_nodes_from(name.values())
    near, loops, size = dict(G.adjacency()), 0, 0
    ends: Iterator[Node] = chain.from_iterable(listing.edges)
    ends = ends if all(map(is_, name, name.values())) else map(name.__getitem__, ends)
    for u, v in zip(ends, ends, strict=True):  # Quicker than `add_edges_from`.
        if u == v:
            loops += 1
        elif v not in (beside := near[u]):
            beside[v] = near[v][u] = {}
            size += 1
    for v, (line, text) in listing.weights.items():
        G.nodes[name[v]]["weight"] = exact_weight(source, line, name[v], text)
    _note_dropped(source, loops, len(listing.edges) - loops - size, listing)
    _note_near_names(source, G)
    if costs is not None:
        nx.set_node_attributes(G, read_weights(costs, G), "weight")
    missing = (costs or listing.weights) and sum(not data for _, data in G.nodes(data=True))
    if missing and missing < len(G):
        cause = f"no weight is given for {missing:,} of the {len(G):,} vertices; each weighs 1"
        (costs or source).note(None, cause)
    return G, source.take_notes() + (costs.take_notes() if costs else [])


def _note_dropped(source: Source, loops: int, repeats: int, listing: Listing) -> None:
    counts = {"loop": loops, "repeated edge": repeats}
    dropped = [f"{k:,} {what}" + ("s" if k > 1 else "") for what, k in counts.items() if k]
    if listing.directed:
        dropped.append("the directions of the edges")
    if dropped:
        tell = source.warn if loops == len(listing.edges) > 0 else source.note
        tell(None, "dropped " + " and ".join(dropped))


def _note_near_names(source: Source, G: Graph) -> None:
    """Warn of names that may be two spellings of one."""
    first, pairs = dict[str, str](), []
    for v in G:
        if isinstance(v, str) and len(v) < 1000:
            key = unicodedata.normalize("NFKC", v).casefold().removesuffix(".")
            if first.setdefault(key, v) != v:
                pairs.append((first[key], v))
    if pairs:
        (u, v), more = pairs[0], f" ({len(pairs):,} such pairs)" if pairs[1:] else ""
        doubt = "are two vertices, but differ only by case, width or a final full stop"
        source.warn(None, f"{u[:60]!r} and {v[:60]!r} {doubt}{more}")
