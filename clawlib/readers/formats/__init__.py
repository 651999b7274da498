"""The formats by name, and how a file shows which one it is."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from clawlib.readers.formats import dot, gml, graph6, json_graphs, markup, metis, numbered, pajek
from clawlib.readers.listing import Listing
from clawlib.readers.messages import Advice
from clawlib.readers.source import Source
from clawlib.readers.tables import edge_lists, lists, matrices


def _parse_biadjacency(source: Source) -> Listing:
    if shown(source)[0] == "mtx":
        return numbered.parse_matrix_market(source, two_sides=True)
    return matrices.parse_biadjacency(source)


FORMATS: dict[str, Callable[[Source], Listing]] = {
    "edgelist": edge_lists.parse_table,
    "counted": lists.parse_counted,
    "edge_index": lists.parse_edge_index,
    "adjlist": lists.parse_adjacency_list,
    "sif": lists.parse_sif,
    "matrix": matrices.parse_adjacency,
    "biadjacency": _parse_biadjacency,
    "incidence": matrices.parse_incidence,
    "pace": numbered.parse_dimacs,
    "dimacs": numbered.parse_dimacs,
    "metis": metis.parse_metis,
    "mtx": numbered.parse_matrix_market,
    "graph6": graph6.parse_graph6,
    "sparse6": graph6.parse_graph6,
    "pajek": pajek.parse_pajek,
    "graphml": markup.parse_graphml,
    "gexf": markup.parse_gexf,
    "gml": gml.parse_gml,
    "dot": dot.parse_dot,
    "json": json_graphs.parse_json,
}

_TAKES = dict.fromkeys(["adjlist", "sif", "matrix", "incidence"], ["header"])  # As options.
_TAKES["biadjacency"] = ["header", "bipartite"]
_TABLES = (".csv", ".tsv", ".edges", ".edgelist")
_GAP = r"(?:\s|/\*(?s:.{0,999}?)\*/|(?://|#).*){0,999}+"
_DOT = rf"""(/\*.*\*/ *)?(?i:(strict\s+)?(di)?graph){_GAP}("[^"\n]*"|[\w.]+)?{_GAP}\{{(?!['}}])"""

# A format, what starts a line of it, and its suffixes. Those not in FORMATS are refused.
_SIGNS = [
    ("json", r'\A\s*(\{\s*["}]|\[\s*[\[{\]])', ".json .cyjs .cx .cx2"),
    ("graphml", r"(<[?!].*>[ \t]*)?<(\w+:)?graphml\b", ".graphml"),
    ("gexf", r"(<[?!].*>[ \t]*)?<(\w+:)?gexf\b", ".gexf"),
    ("HTML, or XML of another kind", r"(?i:<\?xml\s|<!doctype\s|<html[ >].*[<>\n])", ".xml"),
    ("mtx", r"(?i:%+ *MatrixMarket\s)", ".mtx"),
    ("pajek", r"(?i:\*vertices\s+\d)", ".net .paj .pajek"),
    ("dot", _DOT, ".dot .gv"),
    ("gml", r"graph\s*\[", ".gml"),
    ("pace", rf"p\s+({numbered.PACE_PROBLEMS})\s+\d+\s+\d", ".gr"),
    ("dimacs", rf"p\s+({numbered.DIMACS_PROBLEMS}|cnf|hs|ocr)\s+\d+\s+\d", ".col .clq .dimacs"),
    ("dimacs", r"p +\w+ +\d+ +\d+ *\n([cn]\b.*\n)*+[ea] +\d+ +\d", ""),
    ("a tree decomposition", r"s\s+td\s+\d+\s+\d+\s+\d", ".td"),
    ("graph6", r">>graph6<<", ".g6 .graph6 .s6 .sparse6"),
    ("sparse6", r">>sparse6<<|\A:[?-~]+$", ""),
    ("digraph6", r">>digraph6<<|\A&[?-~]+$", ".d6"),
    ("UCINET's DL", r"(?i:\Adl[\s,]+n\s*=)", ".dl"),
    ("GDF", r"nodedef>", ".gdf"),
    ("LEDA", r"LEDA\.GRAPH", ".gw .lgr"),
    ("gSpan's list of graphs", r"t # \d+ *\nv \d+ ", ""),
    ("metis", None, ".metis"),
    ("SteinLib's STP", r"33D32945 STP", ".stp"),
    ("sif", None, ".sif"),
    ("TGF", None, ".tgf"),
    ("LGL", None, ".lgl"),
    ("a multiline adjacency list", None, ".multiline_adjlist"),
    ("adjlist", None, ".adjlist"),
]


def shown(source: Source) -> tuple[str | None, int]:
    """Return the format that the text or else the suffix shows, if any, and the line that does."""
    if source.separator:
        return None, 1  # A workbook.
    start = source.text[: 2**18]
    for name, sign, _ in _SIGNS:
        if sign and (match := re.search(rf"(?m)^[ \t]*+(?:{sign})", start)):
            return name, source.line_at(match.start())
    for name, _, suffixes in _SIGNS:
        if source.suffix in suffixes.split():
            return name, 1
    head = [line for _, line in islice(source.lines(), 1000)]
    if head and source.suffix not in _TABLES and all(map(graph6.is_code, head)):
        if len(head) == 1 and head[0].strip().isalpha():
            source.warn(1, "read as graph6", Advice("the name of a vertex", {"format": "edgelist"}))
        return "graph6", 1
    return "adjlist" if lists.are_colon_lists(head) else None, 1


def parse(source: Source) -> Listing:
    """Parse the file in the given format, or else in the one that it shows."""
    format, columns = source.options.format, source.options.columns
    name, line = (format, 1) if format else shown(source)
    if format in ("edgelist", *_TAKES) and shown(source)[0] == "json":
        with suppress(ValueError):  # If it is no frame, its text is the table.
            json_graphs.unfold(source, json_graphs.load(source))
    if name is None or name == "sif" and not format and columns is not None:
        return _parse_unmarked(source)
    if name not in FORMATS:
        cause = f"this looks like {name}, which is not supported as a graph. The formats are "
        raise source.error(line, cause + ", ".join(FORMATS))
    if name == "adjlist" and format and columns is not None:
        name = "edgelist"  # The second of the columns holds lists.
    if name not in ("edgelist", "json"):
        source.refuse_table_options(name, _TAKES.get(name, ()))
    return FORMATS[name](source)


def _parse_unmarked(source: Source) -> Listing:
    """Read METIS, which has no mark but its counts, or else a table."""
    head = [line for _, line in islice(source.lines(), 1000)]
    if head and metis.HEADER.fullmatch(head[0]) and not source.table_options():
        if source.suffix == ".graph" and len({len(line.split()) for line in head[1:]}) > 1:
            return metis.parse_metis(source)
        with suppress(ValueError):  # If its counts and its symmetry hold, that is no accident.
            if (listing := metis.parse_metis(source)).edges:
                return listing
    return edge_lists.parse_table(source)
