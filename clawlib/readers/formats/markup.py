"""The XML formats: GraphML, and Gephi's GEXF."""

import re
from typing import Any
from xml.parsers import expat

from clawlib.readers import limits
from clawlib.readers.formats.records import Record, one_graph
from clawlib.readers.listing import Listing
from clawlib.readers.source import Source


def _walk(source: Source, ours: str = "") -> list[Record]:
    """Return the elements that make up the graph, with each vertex's weight as a field.

    An element has no tag if it is inside data, or in a namespace without the word `ours`.
    """
    source.limit(source.text.count("<"), 2 * limits.RECORDS, "tags")
    parser, records, stack = expat.ParserCreate("utf-8", "\n"), [], [Record(1, "")]
    keys: dict[str, str | None] = {}  # Those of the vertices' weights, each with its default.

    def start(name: str, fields: dict[str, str]) -> None:
        space, _, tag = name.rpartition("\n")
        foreign = stack[-1].tag == "data" or space and ours not in space
        stack.append(record := Record(parser.CurrentLineNumber, "" if foreign else tag, fields))
        source.limit(len(stack) - 1, limits.DEPTH, "elements inside one another", record.line)
        if record.tag in ("graph", "node", "edge"):
            records.append(record)
        elif record.tag == "hyperedge":
            raise source.error(record.line, "hyperedges are not supported")

    def text(data: str) -> None:
        if stack[-1].tag in ("data", "default"):
            stack[-1].fields.setdefault("#text", []).append(data)

    def entity(*declaration: object) -> None:
        raise source.error(parser.CurrentLineNumber, "XML entity declarations are not supported")

    parser.StartElementHandler, parser.buffer_text = start, True
    parser.EndElementHandler = lambda name: _weigh(source, stack.pop(), stack, keys)
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, entity
    try:  # Without the XML declaration, whose encoding no longer holds.
        parser.Parse(re.sub(r"\A(\s*)<\?xml[^>\n]*>", r"\1", source.text), True)
    except expat.ExpatError as error:
        cause = f"the XML is truncated or malformed: {expat.ErrorString(error.code)}"
        raise source.error(error.lineno, cause) from None
    return records


def _weigh(source: Source, record: Record, around: list[Record], keys: dict[str, Any]) -> None:
    """Pass on what an element that has just ended says about weights."""
    fields, parent = record.fields, around[-1].fields
    text = "".join(fields.get("#text", ""))
    if record.tag == "default":
        parent["#default"] = text
    elif record.tag in ("key", "attribute"):  # GraphML's word, and GEXF's.
        name = fields.get("attr.name", fields.get("title", fields.get("id", "")))
        owner = fields.get("for", parent.get("class", "all"))
        if name.lower() == "weight" and owner in ("node", "all"):
            keys[fields.get("id", "")] = fields.get("#default")
    elif record.tag == "data" and fields.get("key") in keys:
        parent["weight"] = text
    elif record.tag == "attvalue" and fields.get("for", fields.get("id")) in keys:
        node, value = around[-2:][0], fields.get("value", "")
        if node.tag == "node" and node.fields.setdefault("weight", value) != value:
            source.warn(None, "weights change with time; each vertex has its first")
    elif record.tag == "node":
        fields.setdefault("weight", next(filter(None, keys.values()), None))


def parse_graphml(source: Source) -> Listing:
    """Read GraphML. A vertex's weight is its data for a node key named ``weight``."""
    return one_graph(source, _walk(source, "graphml.graphdrawing.org"))


def parse_gexf(source: Source) -> Listing:
    """Read GEXF, ignoring times. Vertices are named by their labels, and may have a ``weight``."""
    return one_graph(source, _walk(source), "label")
