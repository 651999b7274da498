"""What marking adds to `check`: unseen cases, and the difference between method and shortcut."""

import sys
from functools import partial
from itertools import combinations, islice, product

import networkx as nx
import pytest

import clawlib
from clawlib.teaching import oracle
from clawlib.teaching.labs import check, repair, running
from clawlib.teaching.labs.feedback import as_code, cases_of, find_shortcut, try_cases
from clawlib.teaching.labs.graphs import bare
from clawlib.teaching.labs.marking import examine, mark
from clawlib.teaching.labs.running import call
from clawlib.teaching.samples import all_graphs
from tests.labs.mistakes import BODY, SHORTCUTS, SMALLEST
from tests.labs.notebooks import MODELS, edited, student_function

WITH_INPUT = [task for task, text in MODELS.items() if "():" not in text.splitlines()[0]]


@pytest.mark.parametrize("task", WITH_INPUT)
def test_a_table_of_the_cases_that_students_see_does_not_cover_a_seed(task):
    seen = {as_code("f", case.arguments) for case in cases_of(task)}
    assert any(as_code("f", case.arguments) not in seen for case in cases_of(task, seed=2**40))


def test_the_seed_alone_decides_the_unseen_cases(monkeypatch, capsys):
    task, table = "ugc.maximal_matching", {}
    model = student_function(task, MODELS[task])
    assert check(task, lambda G: table.setdefault(str(G.edges), model(G)))

    def by_heart(G):
        return table.get(str(G.edges), [])

    words = [examine(task, partial(call, by_heart), seed, False).words for seed in ("", *"aab")]
    assert words[0].startswith("Passed") and "not maximal" in words[1] and "not maximal" in words[3]
    assert words[1] == words[2] != words[3]

    monkeypatch.delenv("CLAWLIB_SEED", raising=False)
    mark(task, by_heart)
    monkeypatch.setenv("CLAWLIB_SEED", "a")
    with pytest.raises(AssertionError):
        mark(task, by_heart)
    assert words[1] in capsys.readouterr().out


@pytest.mark.parametrize("task, old, new, words", SHORTCUTS, ids=[each[0] for each in SHORTCUTS])
def test_a_shortcut_is_right_and_is_found_out(task, old, new, words, monkeypatch):
    caller = partial(call, student_function(task, edited(task, old, new)))
    verdict = try_cases(task, "f", caller, islice(cases_of(task), 15))
    assert verdict.passed
    monkeypatch.setattr(running, "SECONDS", 0.3)
    assert words in find_shortcut(task, caller, verdict).words


def test_a_shortcut_passes_check_with_a_warning_and_marking_refuses_it_on_request(capsys):
    task = "ugc.maximal_matching"
    assert check(task, nx.maximal_matching)  # Not even wrapped in a function of the student's.
    assert "Warning" in capsys.readouterr().out
    caller = partial(call, nx.maximal_matching)
    assert [examine(task, caller, "", methods).passed for methods in (False, True)] == [True, False]


LOADING = [
    "import clawlib.approximation as module",
    "from clawlib import approximation as module",
    "module = clawlib.approximation",
    "module = importlib.import_module('clawlib.approximation')",
    "import clawlib.solver.approximation as module",
]


@pytest.mark.parametrize("loading", LOADING)
def test_a_solver_may_be_loaded_by_its_old_name_or_its_new_but_not_called(loading, monkeypatch):
    task, found = "claws.smallest_deletion_set", []
    for use in "module.approximation", "module.approximation({0: {}}, {0: 1})":
        monkeypatch.delitem(sys.modules, "clawlib.approximation", raising=False)
        monkeypatch.delitem(vars(clawlib), "approximation", raising=False)
        lines = f"import importlib; {loading}; {use}\n    "
        text = MODELS[task].replace("### BEGIN SOLUTION\n    ", lines)
        assert text != MODELS[task]
        caller = partial(call, student_function(task, text))
        found.append(try_cases(task, "f", caller, islice(cases_of(task), 2)))
    assert [verdict.passed for verdict in found] == [True, True]
    assert [each.shortcut for each in found] == ["", "clawlib.solver.approximation.approximation"]


BRUTE = SMALLEST.format(G="G", start=0, test="clawlib.is_claw_deletion_set(G, S)")


@pytest.mark.parametrize(
    "task, old, new",
    [
        ("your_graph.search", BODY, BRUTE.replace("len(G)", "k")),
        ("your_graph.bounded_search", "lower_bound(G) > budget", "budget < 0"),
        (
            "your_graph.bounded_search",
            'budget - G.nodes[v]["weight"], lower_bound)',
            'budget - G.nodes[v]["weight"], lambda G: 0)',
        ),
    ],
)
def test_a_search_that_skips_its_idea_is_too_slow_for_a_large_case(task, old, new, monkeypatch):
    caller = partial(call, student_function(task, edited(task, old, new)))
    cases = list(cases_of(task))
    assert try_cases(task, "f", caller, cases[:150]).passed
    monkeypatch.setattr(running, "SECONDS", 0.5)
    assert "still running" in try_cases(task, "f", caller, cases[-2:]).words


def worst(G, score):
    """Return the most that a greedy rule deletes, however its ties are broken."""
    if not oracle.claw_sets(G):
        return 0
    best = [v for v in G if score(G, v) == max(score(G, u) for u in G)]
    return 1 + max(worst(bare(G.subgraph(set(G) - {v})), score) for v in best)


def test_no_counterexample_is_smaller_than_the_judges_demand():
    def degree(G, v):
        return len(G[v]) * any(oracle.is_claw(G, v, three) for three in combinations(G[v], 3))

    def claws(G, v):
        return sum(v in claw for claw in oracle.claw_sets(G))

    assert all(worst(G, degree) == oracle.cdn(G) for G in all_graphs(4))
    assert all(worst(G, claws) == oracle.cdn(G) for G in all_graphs(6))
    rejected = 0
    for G, left, right in joins(4):
        assert repair.join_rejects(G, left, right) == bool(oracle.claw_sets(G))
        rejected += repair.join_rejects(G, left, right)
    assert rejected == 12  # The claw, with its leaves in two or three places.


def joins(max_vertices):
    for G in all_graphs(max_vertices):
        for places in product("blr", repeat=len(G)):
            left, right = (frozenset(v for v in G if places[v] == side) for side in "lr")
            apart = not any(G.has_edge(u, w) for u in left for w in right)
            if apart and oracle.leaves_no_claw(G, left) and oracle.leaves_no_claw(G, right):
                yield G, left, right


def test_the_suspects_in_the_lab_are_those_of_the_judge():
    lab = student_function("repair.hunt", MODELS["repair.hunt"]).__globals__
    for G in all_graphs(6):
        assert (lab["by_degree"](G), lab["by_claws"](G)) == (
            repair.by_degree(G),
            repair.by_claws(G),
        )
    assert all(lab["join_rejects"](*join) == repair.join_rejects(*join) for join in joins(5))
