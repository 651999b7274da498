"""Nice decompositions written as one line, and drawn from left to right.

``+v`` introduces v, ``-v`` forgets it, and ``join[L | R]`` joins two branches that start at leaves.
"""

import re
from random import Random

import networkx as nx

from clawlib.graphs import Graph, Node
from clawlib.teaching.figures.layouts import Layout, by_level
from clawlib.treewidth.nice import LEAF, NiceDecomposition, NiceNode


def parse_script(script: str) -> list[NiceNode]:
    """Return the nodes that a script describes. `validate_nice` says whether they fit a graph.

    >>> [node.kind for node in parse_script("join[+a | +a] -a")]
    ['leaf', 'introduce', 'leaf', 'introduce', 'join', 'forget']
    """
    nodes = [LEAF]
    open_joins: list[int | None] = []  # The end of each one's left branch, once it is known.
    for token in re.findall(r"join\[|[+-]\w+|\S", script.replace("−", "-")):
        last, bag, v = len(nodes) - 1, nodes[-1].bag, token[1:]
        if token == "join[" and nodes[-1] is LEAF:
            open_joins.append(None)
        elif token == "|" and open_joins and open_joins[-1] is None:
            open_joins[-1] = last
            nodes.append(LEAF)
        elif token == "]" and open_joins and (left := open_joins.pop()) is not None:
            nodes.append(NiceNode("join", None, bag, (left, last)))
        elif token[0] == "+" and v:
            nodes.append(NiceNode("introduce", v, bag | {v}, (last,)))
        elif token[0] == "-" and v:
            nodes.append(NiceNode("forget", v, bag - {v}, (last,)))
        else:
            raise ValueError(f"“{token}” is out of place. Use +v, -v and join[left | right].")
    if open_joins:
        raise ValueError("A join is not closed by “]”.")
    return nodes


def random_script(G: Graph, rng: Random) -> str:
    """Return a random nice decomposition of a small graph whose vertices are named by words.

    It is grown from the root down, and any decomposition can come out whose joins have a
    forgotten vertex on each side.
    """

    def grow(bag: list[Node], below: list[Node]) -> str:
        moves = [("+", v) for v in bag if set(below).isdisjoint(G[v])] + [("-", v) for v in below]
        if not moves:
            return ""
        pieces = sorted(nx.connected_components(G.subgraph(below)), key=sorted)
        if len(pieces) > 1 and rng.random() < 0.5:
            left = set().union(*rng.sample(pieces, rng.randrange(1, len(pieces))))
            sides = [[v for v in below if (v in left) == side] for side in (True, False)]
            return f"join[{grow(bag, sides[0])} | {grow(bag, sides[1])}]"
        sign, v = rng.choice(moves)
        rest = [u for u in bag if u != v] if sign == "+" else [*bag, v]
        return f"{grow(rest, [u for u in below if u != v])} {sign}{v}".lstrip()

    return grow([], list(G))


def vertices_seen(nodes: NiceDecomposition) -> list[frozenset[Node]]:
    """Return, for each node, the vertices in its bag or in a bag below it."""
    seen: list[frozenset[Node]] = []
    for node in nodes:
        seen.append(node.bag.union(*(seen[child] for child in node.children)))
    return seen


def step_name(node: NiceNode) -> str:
    """Return ``+v``, ``−v``, ``join`` or ``leaf``."""
    signs = {"introduce": "+", "forget": "−"}
    return signs[node.kind] + str(node.vertex) if node.kind in signs else node.kind


def as_tree(nodes: NiceDecomposition) -> tuple[Graph, Layout]:
    """Return the tree on the nodes' positions, laid out with its root on the right."""
    tree: Graph = nx.from_dict_of_lists({t: node.children for t, node in enumerate(nodes)})
    return tree, {t: (-y, x) for t, (x, y) in by_level(tree, len(nodes) - 1).items()}
