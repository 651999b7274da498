"""GML: keys, each followed by a value or by a list in square brackets."""

import html
import re

from clawlib.readers import limits
from clawlib.readers.formats.records import Record, one_graph
from clawlib.readers.listing import Listing
from clawlib.readers.source import Source


def parse_gml(source: Source) -> Listing:
    """Read GML. Vertices are named by their labels."""
    source.limit(source.text.count("["), limits.RECORDS, "lists")
    stack, records, key, line = [Record(1, "")], [], None, 1
    for match in re.finditer(r'"[^"]*"|#.*|[\[\]\n]|[^\s\[\]]+', source.text):
        if (token := match[0]) == "\n" or token[0] == "#":
            pass
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and token.isidentifier():
            key = token.lower()
        elif key is None or token == "]" or token.count('"') == 1:
            raise source.error(line, f"{token[:60]!r} is out of place")
        elif token == "[":
            stack.append(Record(line, key))
            source.limit(len(stack) - 1, limits.DEPTH, "lists inside one another", line)
            if [r.tag for r in stack[1:4]] in (["graph"], ["graph", "node"], ["graph", "edge"]):
                records.append(stack[-1])
            key = None
        elif key in stack[-1].fields and key in ("id", "source", "target", "weight"):
            raise source.error(line, f"the {key} is given twice")
        else:
            value = re.sub(r"&#?\w{1,30};", lambda m: html.unescape(m[0]), token.strip('"'))
            stack[-1].fields[key], key = value, None
        line += token.count("\n")
    if key or len(stack) > 1:
        raise source.error(stack[-1].line, "a [ is never closed: is the file truncated?")
    return one_graph(source, records, "label", "name")
