"""Every method against the definitions."""

from functools import cache
from random import Random

import networkx as nx
import pytest

from benchmarks.instances import partial_k_tree
from clawlib import solve
from clawlib.graphs import adjacency
from clawlib.solver import METHODS, stars
from clawlib.teaching import oracle, samples
from clawlib.treewidth import tuned
from clawlib.treewidth.decomposition import decompose, width
from clawlib.treewidth.nice import make_nice, validate_nice
from clawlib.treewidth.ordering import follow, heights, least_fill
from clawlib.treewidth.recurrence import lightest_set
from clawlib.weights import whole_weights
from tests.engine import each_method, needs_engine


def assert_optimal(G, solution, optimum=None):
    optimum = oracle.weighted_cdn(G) if optimum is None else optimum
    assert oracle.leaves_no_claw(G, solution.deleted)
    assert solution.weight == oracle.weight_of(G, solution.deleted) == optimum
    assert solution.optimal and solution.lower_bound == solution.weight


@cache
def small_graphs(weighted):
    """Every graph on up to 7 vertices, with its optimum by the oracle."""
    rng = Random(1)
    graphs = [samples.with_random_weights(G, rng) if weighted else G for G in samples.all_graphs(7)]
    return [(G, oracle.weighted_cdn(G)) for G in graphs]


@pytest.mark.parametrize("weighted", [False, True])
@each_method([method for method in METHODS if method != "approximation"])
def test_all_graphs_up_to_7_vertices(method, weighted):
    applies = {"block": samples.is_block_graph, "forest": nx.is_forest}.get(method, bool)
    for G, optimum in small_graphs(weighted and method != "forest"):
        if weighted and method == "forest":
            G, optimum = samples.with_random_weights(G, Random(), 7, 7), 7 * optimum
        if applies(G):
            assert_optimal(G, solve(G, method=method), optimum)
        else:
            with pytest.raises(ValueError, match=f"not a {method}"):
                solve(G, method=method)


@pytest.mark.parametrize("weighted", [False, True])
def test_approximation_on_all_graphs_up_to_7_vertices(weighted):
    gaps = 0
    for G, optimum in small_graphs(weighted):
        found = solve(G, method="approximation")
        assert oracle.leaves_no_claw(G, found.deleted)
        assert not any(oracle.leaves_no_claw(G, found.deleted - {v}) for v in found.deleted)
        assert found.weight == oracle.weight_of(G, found.deleted)
        assert found.lower_bound <= optimum <= found.weight <= 4 * found.lower_bound
        assert found.optimal == (found.lower_bound == found.weight)
        gaps += found.weight > optimum
    assert gaps


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.slow
def test_both_recurrences_on_all_graphs_up_to_7_vertices(weighted):
    rng, joins = Random(2), 0
    for G, optimum in small_graphs(weighted):
        adj, w = adjacency(G), whole_weights(G)[0]
        shuffled = {v: adj[v] for v in rng.sample(list(G), len(G))}
        nodes = make_nice(shuffled, samples.random_decomposition(G, rng))
        validate_nice(adj, nodes)
        joins += any(node.kind == "join" for node in nodes)
        order = follow(adj, rng.sample(list(G), len(G)))
        for deleted in lightest_set(adj, w, nodes), tuned.lightest_set(adj, w, order):
            assert oracle.leaves_no_claw(G, deleted)
            assert oracle.weight_of(G, deleted) == optimum
    assert joins > 200


def test_tuned_recurrence_equals_the_readable_one_beyond_brute_force():
    rng = Random(6)
    for _ in range(120):
        G = partial_k_tree(rng.randint(10, 30), rng.randint(2, 3), seed=rng.random())
        for v in G:  # Heavy hubs stay in the graph, so that their flags matter.
            G.nodes[v]["weight"] = rng.randint(0, 3) * rng.choice([1, G.degree(v)])
        adj, w, tree = adjacency(G), whole_weights(G)[0], decompose(adjacency(G))
        optimum = oracle.weight_of(G, lightest_set(adj, w, make_nice(adj, tree)))
        rerooted = nx.Graph()
        rerooted.add_node(rng.choice(list(tree)))
        rerooted.update(tree)
        for order in least_fill(adj), follow(adj, sorted(G, key=heights(rerooted).get)):
            deleted = tuned.lightest_set(adj, w, order)
            assert oracle.leaves_no_claw(G, deleted)
            assert oracle.weight_of(G, deleted) == optimum
        assert max(map(len, order.values())) <= width(tree)


@pytest.mark.parametrize("size", [50, 200, 201, 600])
def test_dominance_against_its_definition(size):
    rng = Random(size)
    entries = sorted((rng.randrange(9), rng.getrandbits(14), 0, i) for i in range(size))
    entries[-1] = (9, 0, 0, size)
    assert tuned.undominated(entries) == [
        entry
        for i, entry in enumerate(entries)
        if all(earlier[1] & ~entry[1] for earlier in entries[:i])
    ]


@each_method(["auto", "treewidth", "branching", "ilp"])
def test_random_graphs_of_every_density(method):
    rng = Random(7)
    for _ in range(25):
        G = nx.gnp_random_graph(rng.randint(8, 11), rng.uniform(0.2, 0.7), seed=rng)
        G = samples.with_random_weights(G, rng, *rng.choice([(1, 1), (0, 9), (1, 1000)]))
        assert_optimal(G, solve(G, method=method))


@needs_engine
def test_stars_added_on_demand(monkeypatch):
    monkeypatch.setattr(stars, "MAX_LISTED", 0)
    rng, incomplete = Random(8), 0
    for _ in range(20):
        G = samples.with_random_weights(nx.gnp_random_graph(11, 0.5, seed=rng), rng, 1, 9)
        first = [{center, *I} for center, I in stars.first_stars(adjacency(G))]
        incomplete += not all(any(claw <= star for star in first) for claw in oracle.claw_sets(G))
        assert_optimal(G, solve(G, method="ilp"))
    assert incomplete >= 10


def test_random_forests():
    rng = Random(3)
    for _ in range(100):
        G = nx.random_labeled_tree(rng.randint(8, 13), seed=rng)
        G.remove_edges_from(rng.sample(list(G.edges), rng.randint(0, 2)))
        assert_optimal(G, solve(G, method="forest"))


def test_random_block_graphs_with_several_components():
    rng = Random(4)
    for _ in range(150):
        G = samples.random_block_graph(rng.randint(9, 13), rng)
        G.remove_nodes_from(rng.sample(list(G), rng.randint(0, 1)))
        H = nx.Graph(rng.sample(list(G.edges), G.number_of_edges()))
        H = samples.with_random_weights(H, rng)
        assert_optimal(H, solve(H, method="block"))


def test_random_graphs_over_random_decompositions():
    rng, branching = Random(5), 0
    for _ in range(80):
        n = rng.randint(8, 11)
        G = samples.with_random_weights(nx.gnm_random_graph(n, n + 4, seed=rng), rng)
        tree = samples.random_decomposition(G, rng)
        branching += max(degree for _, degree in tree.degree) >= 3
        assert_optimal(G, solve(G, method="treewidth", decomposition=tree))
    assert branching > 30
