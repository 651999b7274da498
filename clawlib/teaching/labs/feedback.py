"""Running a task's cases on a student's function, and saying what happened."""

import sys
from collections.abc import Callable
from functools import partial
from html import escape
from importlib import import_module
from textwrap import indent, shorten
from types import FunctionType, ModuleType
from typing import Any, NamedTuple

import networkx as nx

from clawlib.graphs import Graph
from clawlib.teaching.labs.answers import show
from clawlib.teaching.labs.cases import Case, Cases, Method, Wrong
from clawlib.teaching.labs.running import Caller, call
from clawlib.teaching.words import count, listing

LABS = ("claws", "split", "ugc", "forests", "kary", "blocks", "treewidth", "repair", "your_graph")
MAX_DRAWN = 40  # Vertices. A larger picture explains nothing.
MAX_PRINTED = 10  # Lines of the student's own output.


class Verdict(NamedTuple):
    """Whether a function passed, and the words and the picture that say why."""

    passed: bool
    words: str
    picture: dict[str, Any] | None = None  # The arguments of `draw`.
    shortcut: str = ""


def check(task: str, answer: Callable[..., Any]) -> bool:
    """Try a function on a lab task's cases, smallest first, and explain the first that fails.

    Any answer that the definitions allow passes. In a notebook, the explanation has a picture. A
    call that takes over ten seconds is stopped. Right answers that skip the method that the task
    asks for pass too, with a warning that marking will not take them.

    Parameters
    ----------
    task : str
        The name that the lab gives, such as ``"claws.find_claw"``.
    answer : function
        The function itself, not its result.

    Returns
    -------
    bool
        Whether every case passed.

    Raises
    ------
    ValueError
        If there is no such task.

    Examples
    --------
    >>> def find_claw(G):
    ...     return None
    >>> check("claws.find_claw", find_claw)
    Not yet. Of the graphs tried, the smallest on which find_claw fails has 4 vertices.
    It has the edges 0-3, 1-3 and 2-3.
    <BLANKLINE>
    Your function returned None.
    But there is the claw with centre 3 and leaves 0, 1 and 2.
    <BLANKLINE>
    To try this case yourself, copy it into a new cell:
    <BLANKLINE>
        from clawlib.teaching.labs import guard
        G = nx.Graph({0: [3], 1: [3], 2: [3], 3: [0, 1, 2]})
        with guard():
            print(find_claw(G))
    False
    """
    cases, name = cases_of(task), task.partition(".")[2]
    if not callable(answer):
        needs = f"check needs the function itself, not a value of type {type(answer).__name__}"
        print(f"Not yet. {needs}. Write {name} with no brackets after it.")
        return False
    if getattr(answer, "__name__", "").isidentifier():
        name = answer.__name__  # A student may try a second version under another name.
    verdict = try_cases(task, name, partial(call, answer), cases)
    tell(verdict)
    if verdict.passed and (warning := find_shortcut(task, partial(call, answer), verdict)):
        print("\nWarning: marking also looks at the method.")
        tell(warning)
    return verdict.passed


def lab_of(task: str) -> ModuleType:
    """Return the module of a task. No other lab is imported, since one of them needs sympy."""
    lab = str(task).partition(".")[0]
    if lab not in LABS:
        raise ValueError(f"there is no task {task!r}: a task's name is like 'claws.find_claw'")
    return import_module(f"{__package__}.{lab}")


def cases_of(task: str, seed: int = 0) -> Cases:
    """Return the cases of a task. Those of the seed 0 are the ones that students see."""
    tasks: dict[str, Callable[[int], Cases]] = {each.__name__: each for each in lab_of(task).TASKS}
    lab, _, name = task.partition(".")
    if name not in tasks:
        raise ValueError(f"there is no task {task!r}: the tasks of {lab!r} are {listing(tasks)}")
    return tasks[name](seed)


def method_of(task: str) -> Method:
    methods: dict[str, Method] = lab_of(task).METHODS
    return methods.get(task.partition(".")[2], Method())


def try_cases(task: str, name: str, caller: Caller, cases: Cases) -> Verdict:
    """Judge the function on each case, as far as the first that fails."""
    method, tried, shortcut = method_of(task), 0, ""
    for case in cases:
        attempt = caller(case.arguments, method.banned, method.allowed)
        if attempt.unwritten:
            return Verdict(False, unwritten(name, attempt.unwritten))
        try:
            if attempt.fault:
                raise Wrong(attempt.fault)
            case.judge(attempt.result)
        except Wrong as wrong:
            returned = f"Your function returned {shorten(show(attempt.result), 300)}.\n"
            words = report(name, case, attempt.fault or f"{returned}{wrong}", attempt.printed)
            return Verdict(False, words, {"G": case.graph} | wrong.picture)
        tried, shortcut = tried + 1, shortcut or attempt.shortcut
    extent = f" in all {tried:,} cases tried" if tried > 1 else ""
    return Verdict(True, f"Passed: {name} is right{extent}.", shortcut=shortcut)


def find_shortcut(task: str, caller: Caller, passed: Verdict, seed: int = 0) -> Verdict | None:
    """Explain why right answers did not come from the task's method, if that can be seen."""
    method, start = method_of(task), "The answers are right, but"
    shortcut = passed.shortcut
    if not shortcut and method.cases:
        verdict = try_cases(task, task.partition(".")[2], caller, method.cases(seed))
        if not verdict.passed:
            words = verdict.words.removeprefix("Not yet.").strip()
            return verdict._replace(words=f"{start} the task asks for {method.asks}.\n{words}")
        shortcut = verdict.shortcut
    if shortcut:
        return Verdict(False, f"{start} your code leaves the work to {shortcut}.")
    return None


def unwritten(name: str, stub: str) -> str:
    """Say which function is still to be written."""
    start = f"Not started: {name}" if stub == name else f"Not yet: {name} calls {stub}, which"
    advice = "Replace `raise NotImplementedError()`, run that cell, then run this one again."
    return f"{start} is waiting for your code.\n{advice}"


def report(name: str, case: Case, reason: str, printed: str) -> str:
    """Describe a case, why it failed, what the function printed, and how to try it again."""
    if case.graph is None:
        lines = ["Not yet."]
    else:
        order = count(len(case.graph), "vertex")
        lines = [f"Not yet. Of the graphs tried, the smallest on which {name} fails has {order}."]
        lines += in_words(case.graph)
    parts = ["\n".join([*lines, case.about]).strip(), reason]
    if last := printed.splitlines()[-MAX_PRINTED:]:
        parts += ["It last printed:", indent("\n".join(line[:200] for line in last), "    ")]
    if case.arguments and not case.large:
        parts += ["To try this case yourself, copy it into a new cell:"]
        parts += [indent(as_code(name, case.arguments), "    ")]
    return "\n\n".join(parts)


def in_words(G: Graph) -> list[str]:
    """Return a sentence on the edges of `G`, and one on its weights if it has any."""
    edges = [f"{u}-{v}" for u, v in G.edges]
    some = f"the edge{'s' * (len(edges) > 1)} {listing(edges)}"
    lines = [f"It has {some if edges else 'no edges'}."]
    if weights := nx.get_node_attributes(G, "weight"):
        lines.append(f"The weights are {listing(f'w({v}) = {w}' for v, w in weights.items())}.")
    return lines


def as_code(name: str, arguments: dict[str, Any]) -> str:
    """Return lines of Python that make the same call, and stop it if it does not end."""
    lines, passed = ["from clawlib.teaching.labs import guard"], []
    for key, value in arguments.items():
        text = f"sympy.Integer({value})" if getattr(value, "is_Integer", False) else show(value)
        if isinstance(value, nx.Graph):
            text = key
            lines.append(f"{key} = nx.Graph({nx.to_dict_of_lists(value)})")
            if weights := nx.get_node_attributes(value, "weight"):
                lines.append(f'nx.set_node_attributes({key}, {weights}, "weight")')
        elif isinstance(value, FunctionType):  # The student may have one of the same name.
            text = f"{value.__module__}.{value.__name__}"
            lines.append(f"import {value.__module__}")
        passed.append(text)
    trial = f"with guard():\n    print({name}({', '.join(passed)}))"
    return "\n".join([*dict.fromkeys(lines), trial])


def tell(verdict: Verdict) -> None:
    """Print a verdict. In a notebook, draw its graph too, and link to the playground."""
    print(verdict.words)
    ipython, picture = sys.modules.get("IPython"), verdict.picture or {}
    if ipython and ipython.get_ipython() and 0 < len(picture.get("G") or ()) <= MAX_DRAWN:
        from clawlib.teaching.figures.drawing import draw

        ipython.display.display(draw(**picture))
        if link := playground_link(picture["G"]):
            ipython.display.display({"text/html": link}, raw=True)


def playground_link(G: Graph) -> str:
    """Return a link that opens `G`, if this is the site's JupyterLite, or else ""."""
    if sys.platform != "emscripten":
        return ""
    from clawlib.teaching.playground.link import fragment

    # JupyterLab would take a relative address for one of its own files.
    site, found, _ = import_module("js").location.href.rpartition("/lite/extensions/")
    try:
        address = escape(f"{site}/book/playground.html{fragment(G)}")
    except ValueError:  # A student's own graph may have names that the playground refuses.
        return ""
    words = "Open this graph in the playground"
    return f'<a href="{address}" target="_blank" rel="noopener">{words}</a>' if found else ""
