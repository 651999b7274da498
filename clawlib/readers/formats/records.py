"""What GraphML, GEXF, GML and JSON share: a record for each vertex and for each edge.

networkx's readers do not serve for them. They round weights, name no line, skip GraphML's nested
graphs and default weights, refuse repeated edges in GML, and invent a vertex for a mistyped id.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from clawlib.readers.listing import Listing, labelled
from clawlib.readers.source import Source

_ARCS = [("edgedefault", "directed"), ("defaultedgetype", "directed")]
_ARCS += [("directed", "true"), ("directed", "1")]


@dataclass(slots=True)
class Record:
    """An XML element, a GML list or a JSON object."""

    line: int | None
    tag: str
    fields: dict[str, Any] = field(default_factory=dict)


def collect(source: Source, nodes: Iterable[Record], edges: Iterable[Record]) -> Listing:
    """List the vertices and edges. Every end of an edge must be declared."""
    listing = Listing({}, [])
    for node in nodes:
        if (v := node.fields.get("id")) is None or v in listing.vertices:
            cause = "a vertex has no id" if v is None else f"two vertices have the id {v!r}"
            raise source.error(node.line, cause)
        listing.vertices[v] = v
        for key, value in node.fields.items():
            if key.lower() == "weight" and value is not None:
                listing.weights[v] = node.line, str(value)
    for edge in edges:
        for end in ("source", "target"):
            if (v := edge.fields.get(end)) not in listing.vertices:
                cause = f"has no {end}" if v is None else f"has the {end} {v!r}, which is no vertex"
                raise source.error(edge.line, f"edge number {len(listing.edges) + 1} {cause}")
        listing.edges.append((edge.fields["source"], edge.fields["target"]))
    return listing


def one_graph(source: Source, records: list[Record], label: str = "", other: str = "") -> Listing:
    """List the only graph. Its vertices are named by the field `label`, or else by the `other`."""
    graphs, nodes, edges = ([r for r in records if r.tag == t] for t in ("graph", "node", "edge"))
    if not graphs:
        raise source.error(1, "the file holds no graph")
    if len(graphs) > 1:
        cause = "a second or nested graph starts here: give each graph its own file"
        raise source.error(graphs[1].line, cause)
    listing = collect(source, nodes, edges)
    labels = (node.fields.get(label, node.fields.get(other)) for node in nodes)
    listing.vertices = labelled(source, listing.vertices, labels)
    listing.directed = any(not r.fields.items().isdisjoint(_ARCS) for r in graphs + edges)
    return listing
