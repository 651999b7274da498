"""Every task passes its model solution, and fails plausible mistakes on a smallest graph."""

import re
from functools import partial
from importlib import import_module
from textwrap import dedent

import networkx as nx
import pytest
import sympy

from clawlib import is_claw_deletion_set, vertex_cover_to_split
from clawlib.teaching.labs import check
from clawlib.teaching.labs.feedback import LABS, as_code, cases_of, find_shortcut, try_cases
from clawlib.teaching.labs.graphs import bare
from clawlib.teaching.labs.repair import Suspect
from clawlib.teaching.labs.running import call
from clawlib.teaching.labs.ugc import deletion_sets_of_split_graph
from clawlib.teaching.samples import all_graphs
from clawlib.teaching.words import count
from tests.labs.mistakes import BODY, MISTAKES
from tests.labs.notebooks import MODELS, edited, student_function


def test_the_labs_the_library_and_the_mistakes_have_the_same_tasks():
    """Students' saved notebooks use these names, so none may leave MISTAKES."""
    modules = {lab: import_module(f"clawlib.teaching.labs.{lab}") for lab in LABS}
    tasks = [f"{lab}.{task.__name__}" for lab in LABS for task in modules[lab].TASKS]
    assert tasks == list(MODELS) == list(MISTAKES)
    assert min(map(len, MISTAKES.values())) >= 2


@pytest.mark.parametrize("task", MODELS)
def test_the_model_solution_passes_unseen_cases_while_the_other_tasks_are_untouched(task):
    """nbval runs the cases that students see. The snippets are tried here, to reuse the cases."""
    caller = partial(call, student_function(task, MODELS[task]))
    cases = list(cases_of(task, seed=2**40))
    try_snippets(task, cases)
    verdict = try_cases(task, "model", caller, cases)
    assert verdict.passed, verdict.words
    assert find_shortcut(task, caller, verdict, seed=2**40) is None


@pytest.mark.parametrize(
    "task, mistake",
    [
        pytest.param(task, mistake, id=f"{task}-{i}")
        for task in MISTAKES
        for i, mistake in enumerate(MISTAKES[task])
    ],
)
def test_a_mistake_is_explained_on_a_smallest_graph(task, mistake, capsys):
    old, new, order, words = mistake
    function = student_function(task, edited(task, old, new))
    assert not check(task, function)
    said = capsys.readouterr().out
    assert words in said
    assert order is None or f"fails has {count(order, 'vertex')}." in said

    # The lines that the student is told to copy give the answer that was complained of.
    if "a new cell:" in said:
        snippet = dedent(said.split("a new cell:\n\n")[1])
        compile(snippet, task, "exec")
        if returned := re.search(r"Your function returned (True|False|None|\d+)\.\n", said):
            exec(snippet, function.__globals__)
            assert capsys.readouterr().out == f"{returned[1]}\n"


def same_argument(one, other):
    if isinstance(one, nx.Graph):
        return nx.utils.graphs_equal(bare(one), bare(other)) and weights(one) == weights(other)
    if isinstance(one, Suspect):
        return all(one(G) == other(G) for G in (nx.empty_graph(1), nx.star_graph(3)))
    return one == other and isinstance(one, sympy.Expr) == isinstance(other, sympy.Expr)


def weights(G):
    return nx.get_node_attributes(G, "weight")


def try_snippets(task, cases):
    """Each must make the very same call. Snippets that differ only in numbers are run once."""
    namespace, calls, shapes = student_function(task, MODELS[task]).__globals__, [], set()
    del namespace["guard"]  # As in the first edition.
    namespace["f"] = lambda *arguments: calls.append(arguments)
    for case in cases:
        if case.large:
            continue
        snippet = as_code("f", case.arguments)
        shape = frozenset(re.findall(r"[a-zA-Z_]+|\W", snippet))
        if shape not in shapes:
            shapes.add(shape)
            exec(snippet, namespace)
            pairs = zip(case.arguments.values(), calls[-1], strict=True)
            assert all(same_argument(*pair) for pair in pairs), snippet
    assert len(calls) == len(shapes) > 0


@pytest.mark.parametrize(
    "task, old, new",
    [
        ("claws.find_claw", "for center in G:", "for center in reversed(list(G)):"),
        ("claws.lightest_deletion_set", BODY, "return list(clawlib.solve(G).deleted)"),
        ("ugc.maximal_matching", BODY, "return nx.max_weight_matching(G)"),
        ("ugc.maximal_packing", "clawlib.iter_claws(G)", "[*clawlib.iter_claws(G)][::-1]"),
        ("forests.claw_deletion_set", "bottom_up(T, root)", "bottom_up(T, len(T) - 1)"),
        ("forests.gap_graph", BODY, "return nx.petersen_graph()"),
        ("kary.kary_formula", BODY, "return k**t * (k ** (h + 1 - t) - 1) / (k - 1) / (k + 1)"),
    ],
)
def test_another_right_answer_passes(task, old, new):
    assert check(task, student_function(task, edited(task, old, new)))


def test_the_map_back_is_given_only_claw_deletion_sets():
    for G in [*all_graphs(3), nx.path_graph(4)]:
        split = vertex_cover_to_split(G).graph
        assert all(is_claw_deletion_set(split, S) for S in deletion_sets_of_split_graph(G))
