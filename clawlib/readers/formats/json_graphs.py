"""Graphs in JSON. Each layout is brought to a list of vertices and a list of edges."""

import json
from collections import ChainMap
from decimal import Decimal
from typing import Any, TypeAlias

from clawlib.graphs import Node
from clawlib.readers import limits
from clawlib.readers.formats.records import Record, collect
from clawlib.readers.listing import Listing, labelled, whole
from clawlib.readers.messages import Advice
from clawlib.readers.source import Source
from clawlib.readers.tables.edge_lists import parse_table
from clawlib.readers.tables.headers import named_ends
from clawlib.readers.workbooks import as_csv

# The vertices if they are listed, the edges, and whether names serve better than the ids.
_Layout: TypeAlias = tuple[list[Any] | None, list[Any], bool]

_ENDS = [("source", "target"), ("from", "to"), ("s", "t"), ("src", "dst")]
_NESTED = ("attributes", "attrs", "attr", "metadata", "properties", "data", "v")  # A vertex's data.
_NO_LAYOUT = (TypeError, LookupError, AttributeError, ValueError)


def parse_json(source: Source) -> Listing:
    """Read JSON as networkx, D3, Cytoscape and pandas write it. Ids keep their JSON types."""
    if unfold(source, data := load(source)):
        return parse_table(source)
    source.refuse_table_options("json")
    try:
        items, links, serial = _list_layout(data) if type(data) is list else _layout(source, data)
    except _NO_LAYOUT:
        cause = 'expected "nodes" and "edges" or "links", or a layout of networkx or Cytoscape'
        raise source.error(1, cause) from None
    source.limit(len(links), limits.EDGES, "edges")
    edges = [_edge(source, link) for link in links]
    if items is None:
        ends = dict.fromkeys(v for edge in edges for v in edge.fields.values())
        nodes = [Record(None, "node", {"id": v}) for v in ends if v is not None]
    else:
        source.limit(len(items), limits.VERTICES, "vertices")
        nodes = [_node(source, item) for item in items]
        _resolve_ends(source, nodes, edges)
    listing = collect(source, nodes, edges)
    if _are_all_pairs(links, len(nodes)):
        source.warn(None, "nearly all pairs are listed, some beside a 0, and all are edges")
    listing.directed = isinstance(data, dict) and data.get("directed") is True
    if serial:
        labels = [str(node.fields.get("name", node.fields.get("n", ""))) for node in nodes]
        listing.vertices = labelled(source, listing.vertices, labels)
    return listing


def load(source: Source) -> Any:
    """Return the data, with decimals exact."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(fields := dict(pairs)) < len(pairs):
            raise ValueError("an object has the same key twice")
        return fields

    source.limit(sum(map(source.text.count, "[{")), limits.RECORDS, "lists and objects")
    source.limit(source.text.count(","), 3 * limits.RECORDS, "values")
    try:
        return json.loads(source.text, parse_float=Decimal, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        cause = f"the JSON is truncated, malformed or more than one graph: {error.msg}"
        raise source.error(error.lineno, cause) from None
    except RecursionError:
        cause = f"it is nested past Python's limit of about {limits.DEPTH:,} levels"
    except (ValueError, ArithmeticError) as error:
        cause = str(error)
    raise source.error(None, f"the JSON cannot be read: {cause}")


def _frame(data: Any) -> list[Any]:
    """Return the headings and the rows of what pandas could have written, in any ``orient``."""
    if isinstance(data, list):
        keys = [*max(data, key=dict.__len__)]  # Each record must have them all.
        return [keys, *([record[key] for key in keys] for record in data)]
    if "data" in data and data.keys() & {"columns", "schema"}:
        return _frame(data["data"]) if "schema" in data else [data["columns"], *data["data"]]
    if {*map(type, parts := [*data.values()])} != {list}:
        keys, *parts = frame = _frame(parts)
        if data.keys() >= {*keys}:
            return []  # Each vertex and its neighbours.
        if named_ends(keys) or "".join(data).isdecimal() and not keys[0].isdecimal():
            return frame  # The index is outside.
        data, parts = ["", *data], frame
    return [[*data], *zip(*parts, strict=True)]


def unfold(source: Source, data: Any) -> bool:
    """Turn a frame into CSV, unless the JSON is better taken for a graph. Return whether it was."""
    try:
        header, *rows = frame = _frame(data)
        cells = {cell for row in rows for cell in row}
        if not rows or len(header) < 2 or {"nodes", "edges", "links"} & {*header}:
            return False
    except _NO_LAYOUT:
        return False
    if not source.table_options() and source.options.format in (None, "json"):
        if isinstance(data, list) and (keys := _end_keys(data[0])):
            if not _are_all_pairs(data, len({link[key] for link in data for key in keys})):
                return False
        elif [*data] == header and not _are_columns(source, data, cells):
            return False
    source.text, source.separator = as_csv(source, frame), ","
    source.options = source.options._replace(header=source.options.header is not False)
    return True


def _are_all_pairs(edges: list[Any], n: int) -> bool:
    """Return whether nearly all pairs of n vertices are listed, and only some beside a 0."""
    if n < 3 or len(edges) < 0.45 * n * (n - 1):
        return False
    rows: list[Any] = [dict(enumerate(edge)) if type(edge) is list else edge for edge in edges]
    rows = [ChainMap(row, *(part for part in row.values() if type(part) is dict)) for row in rows]
    keys = rows[0].keys() - {0, 1, "id", "key", "index", *_end_keys(rows[0])}
    return any({row.get(key) == 0 for row in rows} == {True, False} for key in keys)


def _are_columns(source: Source, data: dict[str, list[Any]], cells: set[Any]) -> bool:
    """Return whether lists of one length are columns, and not the neighbours of their keys."""
    keys, lists = tuple(data), list(data.values())
    repeats = any(len(set(values)) < len(values) for values in lists)
    if repeats and len(keys) == len(lists[0]) and str not in map(type, cells):
        return True  # A matrix.
    if not repeats and {*map(str, cells)} & {*keys}:
        return False
    if source.options.format or named_ends(keys) or not repeats and len(lists[0]) <= len(keys):
        return bool(named_ends(keys))
    columns = Advice("the columns of a table", {"header": True})
    neighbours = Advice("vertices and their neighbours", {"format": "json"})
    raise source.error(None, f"what are the keys, such as {keys[0]!r}?", columns, neighbours)


def _end_keys(item: dict[str, Any]) -> tuple[str, ...]:
    return next((keys for keys in _ENDS if item.keys() >= {*keys}), ())


def _list_layout(data: list[Any]) -> _Layout:
    """Read a list of pairs, of Cytoscape's aspects (CX), or of its elements."""
    if all(type(item) is list for item in data):
        if not data or {*map(len, data)} - {2, 3} or _may_be_no_edges(data):
            raise ValueError
        return None, data, False
    if any("metaData" in item or "CXVersion" in item for item in data):
        nodes, edges = ([x for item in data for x in item.get(k, [])] for k in ("nodes", "edges"))
        return [{"id": v.get("@id"), **v.get("v", {}), **v} for v in nodes], edges, True
    nodes, edges = [], []
    for item in data:
        (edges if _end_keys(item.get("data", item)) else nodes).append(item)
    if not edges and not all("data" in item for item in data):
        raise ValueError
    return nodes or None, edges, bool(nodes)


def _may_be_no_edges(rows: list[list[Any]]) -> bool:
    """Return whether the rows could be an edge index, a matrix, or each vertex's neighbours."""
    if len(rows) < 4:
        return len(rows) > 1 and all(len(r) == 3 and type(r[2]) is type(r[0]) for r in rows)
    if any(type(v) is not int for row in rows for v in row):
        return False
    arcs = ({(u, v) for u, near in enumerate(rows, start) for v in near} for start in (0, 1))
    return any(all(u != v and (v, u) in listed for u, v in listed) for listed in arcs)


def _layout(source: Source, data: dict[str, Any]) -> _Layout:
    """Tell the layouts apart by the names of their lists."""
    lists = {key: value for key, value in data.items() if type(value) is list}
    if "elements" in lists:
        return *_list_layout(data["elements"])[:2], True
    if type(inner := data.get("elements")) is dict:  # Cytoscape leaves out an empty list of edges.
        return *_layout(source, inner if "links" in inner else {"edges": []} | inner)[:2], True
    if lists.keys() >= {"nodes", "adjacency"}:
        rows = zip(lists["nodes"], lists["adjacency"], strict=True)
        return lists["nodes"], [[u["id"], v["id"]] for u, near in rows for v in near], False
    if ("edges" in lists) != ("links" in lists):
        nodes = data.get("nodes", data.get("vertices"))
        if isinstance(nodes, dict):  # The JSON Graph Format.
            nodes = [{**fields, "id": v} for v, fields in nodes.items()]
        return None if nodes is None else [*nodes], lists.get("edges", data.get("links", [])), False
    if "children" in lists and data.keys() & {"id", "name"}:
        nodes, key = [data], min(data.keys() & {"id", "name"})
        for node in nodes:
            nodes += node.get("children", [])
        return nodes, [[u[key], v[key]] for u in nodes for v in u.get("children", [])], False
    if isinstance(data.get("graph"), dict) and "nodes" in data["graph"]:
        return _layout(source, data["graph"])
    return _neighbours(source, data)


def _neighbours(source: Source, data: dict[str, Any]) -> _Layout:
    """Read a dict of lists or of dicts, whose keys JSON has made strings."""
    if not data or data.keys() & {"nodes", "edges", "links", "graphs"}:
        raise ValueError
    entries = []
    for u, near in data.items():
        if type(near) is dict and near.keys() <= data.keys():
            entries += [([u, v], entry not in (0, None, "", "0")) for v, entry in near.items()]
        elif type(near) is list and {*map(type, near)} <= {str, int}:
            entries += [([u, str(v)], True) for v in near]
        else:
            raise ValueError
    matrix = 2 * len(entries) >= len(data) * (len(data) - 1)
    edges = [edge for edge, nonzero in entries if nonzero or not matrix]
    if not matrix and not all(nonzero for _, nonzero in entries):
        source.warn(None, "not all pairs are listed, so an entry of 0 is taken for an edge too")
    return list(dict.fromkeys([*data, *(v for _, v in edges)])), edges, True


def _resolve_ends(source: Source, nodes: list[Record], edges: list[Record]) -> None:
    """Give each vertex an id. An end may instead be its position, as in D3, or its ``value``."""
    named = not any("id" in node.fields for node in nodes)
    ids = [v.fields.setdefault("id", v.fields.get("name", k)) for k, v in enumerate(nodes)]
    ends = {v for edge in edges for v in edge.fields.values()}
    if named and len(set(ids)) < len(ids) and ends <= {*range(len(ids))}:
        source.note(None, "names are repeated, so vertices are named by their positions")
        for k, node in enumerate(nodes):
            node.fields["id"] = k
        return
    fitting = [meant for meant in _meanings(nodes, ids, named) if ends <= meant.keys() - {None}]
    if named and any(meant[v] != fitting[0][v] for meant in fitting[1:] for v in ends):
        taken = "names, not positions" if ends <= {*ids} else "positions, not names"
        source.warn(None, f'ends are taken as {taken}; an "id" for each vertex settles it')
    if fitting:
        for edge in edges:
            edge.fields = {end: fitting[0][v] for end, v in edge.fields.items()}


def _meanings(nodes: list[Record], ids: list[Node], named: bool) -> list[dict[Any, Node]]:
    """Return the ways to get from an end to a vertex's id, the likeliest first."""
    by_id = {v: v for v in ids}
    by_number = {whole(str(v)): v for v in ids} | by_id
    by_position = dict(enumerate(ids)) | {v: v for v in ids if not isinstance(v, int)}
    by_value = {node.fields["#value"]: node.fields["id"] for node in nodes}
    if named:
        return [by_id, by_position, by_number, by_value]
    return [by_id, by_value] if int in map(type, ids) else [by_id, by_number, by_position, by_value]


def _name(source: Source, value: Any, depth: int = 0) -> Node:
    if isinstance(value, dict) and "id" in value and not depth:
        return _name(source, value["id"], 1)  # A running D3 layout puts the vertex in its place.
    if isinstance(value, dict | bool) or depth > 20:
        raise source.error(None, f"{str(value)[:60]} cannot name a vertex")
    if isinstance(value, list):
        return tuple(_name(source, part, depth + 1) for part in value)
    return float(value) if isinstance(value, Decimal) else value


def _edge(source: Source, item: Any) -> Record:
    if not isinstance(item, dict):
        item = dict(zip(_ENDS[0], item if isinstance(item, list) else (), strict=False))
    elif isinstance(item.get("data"), dict) and not _end_keys(item):
        item = item["data"]  # Cytoscape.
    ends = zip(_ENDS[0], _end_keys(item) or _ENDS[0], strict=True)
    return Record(None, "edge", {end: _name(source, item.get(key)) for end, key in ends})


def _node(source: Source, item: Any) -> Record:
    fields = dict(item) if isinstance(item, dict) else {"id": item}
    if isinstance(fields.get("data"), dict) and "id" not in fields:
        fields = fields["data"]  # Cytoscape.
    if naming := [key for key in ("id", "name", "key") if key in fields]:  # graphology has keys.
        fields["name" if naming[0] == "name" else "id"] = _name(source, fields[naming[0]])
    listed = type(value := fields.get("value")) is list and {*map(type, value)} <= {int, str}
    fields["#value"] = _name(source, value) if listed else None
    for part in [*(fields[key] for key in _NESTED if isinstance(fields.get(key), dict)), fields]:
        fields |= {k: "null" if x is None else x for k, x in part.items() if k.lower() == "weight"}
    return Record(None, "node", fields)
