"""On generated tables: nothing is misread in silence, and every piece of advice keeps its word."""

import ast
import io
import pickle
import random
import re
from collections import Counter
from itertools import combinations, permutations

import networkx as nx
import pytest

from clawlib import read_graph
from clawlib.readers.graph_files import read_with_notes
from clawlib.readers.messages import Question
from tests.readers.helpers import ABC, graph, shape

DATA = {
    "link": lambda rng, k: k + 1,
    "year": lambda rng, k: 2000 + k % 3,
    "line": lambda rng, k: f"M{k}",
    "day": lambda rng, k: f"2020-01-{k % 28 + 1:02}",
    "weight": lambda rng, k: rng.randint(1, 9),
    "price": lambda rng, k: f"{rng.random():.2f}",
    "kind": lambda rng, k: rng.choice(["road", "rail"]),
}
HEADINGS = [["from", "to"], ["inn_a", "inn_b"], ["node1", "node2"], ["ego", "alter"], [], []]


def random_graph(rng):
    n, seed = rng.randint(6, 30), rng.randrange(10**6)
    G = rng.choice(
        [
            nx.connected_watts_strogatz_graph(n, 4, 0.3, seed=seed),
            nx.barabasi_albert_graph(n, 2, seed=seed),
            nx.random_labeled_tree(n, seed=seed),
        ]
    )
    return nx.relabel_nodes(G, rng.choice([int, lambda v: v + 1, lambda v: f"t{v}x"]))


def edge_list(rng, G):
    before = rng.sample(list(DATA)[:4], rng.randint(0, 1))
    after, ends = rng.sample(list(DATA)[4:], rng.randint(0, 2)), rng.choice(HEADINGS)
    rows = [before + ends + after] if ends else []
    for k, edge in enumerate(G.edges):
        rows.append([*(DATA[c](rng, k) for c in before), *edge, *(DATA[c](rng, k) for c in after)])
    return rows


def all_pairs(rng, G):
    ends, (no, yes) = (
        rng.choice(HEADINGS[:4]),
        rng.choice(["01", ["FALSE", "TRUE"], ["0.0", "2.5"]]),
    )
    pairs = rng.choice([combinations, permutations])(G, 2)
    return [[*ends, "tie"]] + [[u, v, yes if G.has_edge(u, v) else no] for u, v in pairs]


def matrix(rng, G):
    return [["", *G]] + [[u, *(int(G.has_edge(u, v)) for v in G)] for u in G]


def neighbours(rng, G):
    return [[u, *G[u]] for u in G]


def lists_in_cells(rng, G):
    return [["name", "friends"]] + [[u, '"' + ", ".join(map(str, G[u])) + '"'] for u in G]


def tables(count):
    """Yield each table's kind, its text, and the graph that it was made from."""
    rng = random.Random(0)
    for _ in range(count):
        kind = rng.choice([edge_list] * 6 + [all_pairs, matrix, neighbours, lists_in_cells])
        rows, separator = kind(rng, G := random_graph(rng)), rng.choice(",,;\t")
        if kind is edge_list and rng.random() < 0.3:
            separator = " "
        yield kind.__name__, "".join(separator.join(map(str, row)) + "\n" for row in rows), G


def read(text, **options):
    return read_with_notes(io.StringIO(text), None, **options)


def test_every_piece_of_advice_gives_the_graph_that_it_promised():
    outcomes = Counter()
    for _, text, meant in tables(250):
        try:
            G, notes = read(text)
            graphs, outcome = [G], "warned" if any(note.guess for note in notes) else "read"
        except Question as question:
            graphs, outcome, notes = [], "asked", [question.note]
        for reading, options in (advice for note in notes for advice in note.advice):
            graphs.append(G := read(text, **options)[0])  # No second question.
            names, outcomes["followed"] = nx.relabel_nodes(G, str), outcomes["followed"] + 1
            if promise := re.fullmatch(r"edges like ('.*') to ('.*')", reading):
                u, v = map(ast.literal_eval, promise.groups())
                assert names.has_edge(u, v) or u == v and u in names, (text, reading)
            elif promise := re.fullmatch(r"edges between the columns ('.*') and ('.*')", reading):
                assert not names.has_edge(*map(ast.literal_eval, promise.groups()))
        assert shape(meant) in map(shape, graphs), text
        outcomes[outcome] += 1
    assert min(outcomes["read"], outcomes["asked"], outcomes["followed"]) > 50


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text, options, expected",
    [
        ("from,to\nto,a\n", {"header": False}, graph(("from", "to"), ("to", "a"))),
        ("# id from to\n7 1 2\n8 2 3\n", {"format": "edgelist"}, graph((7, 1), (8, 2))),
        ("c,a\na,b\nb,c\n", {"header": True}, ABC),
        ("Ann,Bob\na,b\nb,c\n", {"header": True}, ABC),
        ("who,likes\nb,a,c\n", {"header": True, "format": "adjlist"}, ABC),
        ("7,8,9\n0,1,0\n1,0,1\n0,1,0\n", {"header": True}, graph((7, 8), (8, 9))),
        ("ok,x,y\n1,a,b\n,a,d\nyes,b,c\n", {"edge_if": "ok"}, graph("ab", "bc", lone="d")),
        ("a b 1\nb c 2\nc a 0\n", {"edge_if": 3}, ABC),
        ("1 1\n2 1\n", {"bipartite": True}, graph(("L1", "R1"), ("L2", "R1"))),
        ("a b\nc b\n", {"bipartite": True}, ABC),
        ("user_id,item_id\n1,2\n2,3\n", {"bipartite": False}, graph((1, 2), (2, 3))),
        (
            'a,3,"[b]"\nc,4,"b; d"\n',
            {"format": "adjlist", "columns": (1, 3)},
            graph("ab", "cb", "cd"),
        ),
    ],
)
def test_the_user_s_word_is_final(text, options, expected):
    assert shape(read_graph(io.StringIO(text), **options)) == expected


def test_a_header_that_comes_again_is_no_edge():
    with pytest.raises(ValueError, match="line 3: the header comes again"):
        read("p,q\na,b\np,q\n", header=True)


def test_a_column_of_marks_excuses_no_row_in_another_notation():
    with pytest.raises(ValueError, match="line 3: .*another separator"):
        read("a,b,1\nb,c,1\nc;d;1\n", edge_if=3)


def test_an_edge_list_keeps_a_first_row_that_only_sounds_like_a_header():
    G, _ = read("Zelda,Link\na,b\nb,c\n", format="edgelist")
    assert shape(G) == graph(("Zelda", "Link"), "ab", "bc")


def test_numbers_of_two_things_that_collide_are_doubted():
    text = "user_id,item_id\n1,1\n1,2\n2,1\n"
    ((_, options), _), *_ = (note.advice for note in read(text)[1] if note.advice)
    assert shape(read(text, **options)[0]) == graph(("L1", "R1"), ("L1", "R2"), ("L2", "R1"))


@pytest.mark.parametrize(("header", "doubted"), [("actor,movie", True), ("town1,town2", False)])
def test_colliding_numbers_are_doubted_unless_the_headings_name_one_kind(header, doubted):
    _, notes = read(f"{header}\n5,7\n5,3\n7,3\n7,9\n")
    assert any("the same number" in note.message for note in notes) == doubted


def test_ids_beside_other_ids_are_a_tree_only_with_a_root():
    for first, doubted in ("2", True), ("9", False):
        _, notes = read(f"pupil_id,class_id,age\n1,{first},7.5\n2,1,8.5\n3,1,7.5\n4,2,9.5\n")
        assert any("the same number" in note.message for note in notes) == doubted


@pytest.mark.parametrize("option", ["header", "bipartite"])
def test_an_option_is_never_ignored(option):
    with pytest.raises(ValueError, match=f"{option} can be chosen only in an edge list"):
        read("p tw 2 1\n1 2\n", **{option: True})
    with pytest.raises(ValueError, match="True, False or None"):
        read("a b\n", **{option: 0})


def test_a_question_can_pass_between_processes():
    with pytest.raises(Question) as question:
        read("0,a,b\n1,b,c\n")
    assert pickle.loads(pickle.dumps(question.value)).note == question.value.note
