"""The playground's answers, held to the oracle."""

import json
from base64 import b64encode
from fractions import Fraction
from itertools import combinations
from math import dist
from random import Random

import networkx as nx
import pytest

from clawlib.teaching import live, oracle, samples
from clawlib.teaching.figures.layouts import by_distance
from clawlib.teaching.playground.answers import METHODS
from clawlib.teaching.playground.link import to_drawing, to_graph
from tools.extension.named_graphs import NAMED

DRAWINGS = [to_drawing(G, dict.fromkeys(G, (0, 0))) for G in samples.all_graphs(6)]


def ask(function, **arguments):
    return json.loads(live.answer(function, json.dumps(arguments)))


def test_each_claw_lights_up_once_and_alone():
    with_claws = 0
    for drawing in DRAWINGS:
        G, shown = to_graph(drawing), []
        for which in range(ask("look", drawing=drawing, deleted=None)["claws"]):
            answer = ask("look", drawing=drawing, deleted=None, which=which)
            ((centre,), leaves) = map(set, zip(*answer["lit"], strict=True))
            assert answer["roles"] == {centre: "centre", **dict.fromkeys(leaves, "leaf")}
            assert oracle.is_claw(G, centre, leaves) and f"centre {centre} " in answer["sentence"]
            shown.append(sorted(answer["roles"]))
        assert sorted(shown) == sorted(map(sorted, oracle.claw_sets(G)))
        with_claws += bool(shown)
    assert with_claws == 208 - (1 + 2 + 4 + 10 + 26 + 85)  # OEIS A086991.


def test_a_puzzle_is_solved_by_the_lightest_sets_alone():
    drawing = to_drawing(samples.with_random_weights(nx.complete_bipartite_graph(3, 3), Random(1)))
    G = to_graph(drawing)
    lightest = oracle.weighted_cdn(G)
    for S in oracle.subsets(G):
        right = oracle.leaves_no_claw(G, S) and oracle.weight_of(G, S) == lightest
        assert ask("look", drawing=drawing, deleted=sorted(S)).get("solved", False) == right
    assert oracle.weight_of(G, ask("solved", drawing=drawing)["deleted"]) == lightest


@pytest.mark.parametrize(
    ("method", "applies"), [("forest", nx.is_forest), ("block", samples.is_block_graph)]
)
def test_a_method_that_does_not_apply_shows_a_true_reason(method, applies):
    refused = [drawing for drawing in DRAWINGS if not applies(to_graph(drawing))]
    assert len(refused) > 100
    for drawing in refused:
        G, answer = to_graph(drawing), ask("steps", drawing=drawing, method=method)
        cycle = nx.Graph(answer["lit"])
        assert nx.is_isomorphic(cycle, nx.cycle_graph(len(cycle)))
        assert all(G.has_edge(*edge) for edge in cycle.edges)
        if method == "block":
            ((u, v),) = answer["missing"]
            assert u in cycle and v in cycle and not G.has_edge(u, v)


@pytest.mark.parametrize("method", METHODS)
def test_steps_work_on_odd_graphs_and_state_their_limit(method):
    for G in (nx.empty_graph(1), nx.Graph([("<b>", "x"), ("y", "a long name")])):
        html = ask("steps", drawing=to_drawing(G), method=method)["html"]
        assert "<figure" in html and "<b>" not in html
    limit = METHODS[method][1]
    too_long = to_drawing(nx.path_graph(limit + 1))
    assert f"1 to {limit} vertices" in ask("steps", drawing=too_long, method=method)["mistake"]


@pytest.mark.parametrize("name", NAMED)
def test_every_named_graph_has_a_claw(name):
    assert oracle.claw_sets(NAMED[name]()[0])


@pytest.mark.parametrize(
    ("kind", "is_right"),
    [("tree", nx.is_tree), ("block graph", samples.is_block_graph), ("puzzle", nx.is_connected)],
)
def test_random_graphs_are_of_their_kind_and_fresh(kind, is_right):
    graphs = [to_graph(ask("fresh", kind=kind, seed=seed)["drawing"]) for seed in range(5)]
    assert all(is_right(G) and oracle.cdn(G) >= 2 for G in graphs)
    assert len({frozenset(G.edges) for G in graphs}) == 5


def read(text, name="pasted", **options):
    return ask("read", name=name, base64=b64encode(text.encode()).decode(), options=options)


def test_hyphens_are_edges_unless_a_format_is_chosen():
    answer = read("New-York Los-Angeles")
    assert len(answer["drawing"]["edges"]) == 2 and "hyphen" in answer["remark"]
    drawing = read("New-York Los-Angeles", format="edgelist")["drawing"]
    assert list(to_graph(drawing).edges) == [("New-York", "Los-Angeles")]


@pytest.mark.parametrize(
    "text",
    [
        "0-1, 0-2, 0-3",
        "0 - 1\n0 - 2\n0 - 3\n",
        "[(0,1),(0,2),(0,3)]",
        "(0, 1), (0, 2), (0, 3), (3, 0)",
        "[[0, 1],\n [0, 2],\n [0, 3]]",
        "{{'0', '1'}, {'0', '2'}, {\"0\", \"3\"}}",
    ],
)
def test_edges_paste_as_people_write_them_with_no_remark(text):
    answer = read(text)
    assert list(to_graph(answer["drawing"]).edges) == [("0", "1"), ("0", "2"), ("0", "3")]
    assert not answer.get("remark")


def test_deleted_vertices_are_listed_in_order():
    stars = nx.Graph((v, f"{v}{leaf}") for v in ("v10", "v9", "10", "9") for leaf in "wxyz")
    drawing = to_drawing(stars)
    assert "Delete 9, 10, v9 and v10:" in ask("solved", drawing=drawing)["sentence"]
    for method in ("forest", "block"):
        assert "9, 10, v9 and v10" in ask("steps", drawing=drawing, method=method)["html"]


def test_the_forest_on_offer_keeps_the_vertices_and_their_components():
    for drawing in DRAWINGS:
        G, F = to_graph(drawing), to_graph(ask("spanning", drawing=drawing)["drawing"])
        assert nx.is_forest(F) and all(G.has_edge(*edge) for edge in F.edges)
        assert list(nx.connected_components(F)) == list(nx.connected_components(G))


@pytest.mark.parametrize("G", [nx.karate_club_graph(), nx.complete_bipartite_graph(2, 25)])
def test_vertices_with_like_neighbours_get_room(G):
    pos = by_distance(G)
    assert min(dist(pos[u], pos[v]) for u, v in combinations(G, 2)) > 0.5


def test_a_bad_file_is_named_as_the_reader_knows_it():
    mistake = read("p edge 3 5\ne 1 2\n", name="../my graph.col")["mistake"]
    assert mistake.startswith("../my graph.col") and "/tmp" not in mistake


def test_the_advice_on_columns_can_be_followed():
    table = "1,a,b,c\n2,b,c,a\n3,c,d,b\n4,a,d,d\n"
    offers = [options for _, options in read(table)["advice"] if "columns" in options]
    assert offers
    for options in offers:
        (i, j), rows = options["columns"], [row.split(",") for row in table.split()]
        edges = {frozenset((row[i - 1], row[j - 1])) for row in rows}
        G = to_graph(read(table, **options)["drawing"])
        assert set(map(frozenset, G.edges)) == {edge for edge in edges if len(edge) == 2}


def test_weights_stay_exact_and_alike_names_are_refused():
    G = nx.path_graph(3)
    nx.set_node_attributes(G, {0: Fraction(1, 3), 1: 0.1, 2: 10**18 + 1}, "weight")
    weights = nx.get_node_attributes(to_graph(to_drawing(G)), "weight")
    assert weights == {"0": Fraction(1, 3), "1": Fraction(1, 10), "2": 10**18 + 1}
    with pytest.raises(ValueError, match="Two vertices are called “1”"):
        to_drawing(nx.Graph([(1, "1")]))
