"""Calling a student's function, which may be unwritten, raise, loop or change its input."""

import inspect
import operator
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from copy import deepcopy
from io import StringIO
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from clawlib.teaching.labs.watching import OutOfTime, Watch

SECONDS = 10.0  # For one call, in processor time, so that a busy computer costs no marks.
MAX_ITEMS = 10_000  # Taken from a generator, which may never end.
MAX_TEXT = 5_000  # Characters of a student's printing, or of an error's message, that are kept.


class Attempt(NamedTuple):
    """What came of one call."""

    result: Any = None
    fault: str = ""  # Why there is no result to judge.
    unwritten: str = ""  # The function that still has the line that stands in for the solution.
    printed: str = ""
    shortcut: str = ""  # A function that it called, and was meant to do without.


# `call` with its function filled in, or the same in another process.
Caller: TypeAlias = Callable[[dict[str, Any], tuple[str, ...], tuple[str, ...]], Attempt]


@contextmanager
def guard() -> Iterator[None]:
    """Stop the body of a ``with`` statement after ten seconds, and say where it was.

    A browser cannot interrupt Python, so an endless loop would otherwise need a restart. What the
    body prints is shown when it ends, and a flood is cut short.

    Examples
    --------
    >>> with guard():
    ...     print(6 * 7)
    42
    """
    frame, printed, stopped = sys._getframe(2), StringIO(), ""
    try:
        with redirect_stdout(printed), Watch(SECONDS, frame.f_globals) as watch:
            watch.follow(frame)
            yield
    except OutOfTime as error:
        stopped = explain(error, frame.f_globals).fault + "\n"
    finally:
        text = printed.getvalue()
        cut = "\n(The rest is left out.)\n" if len(text) > MAX_TEXT else ""
        print(text[:MAX_TEXT] + cut + stopped, end="")


def call(
    function: Callable[..., Any],
    arguments: dict[str, Any],
    banned: tuple[str, ...] = (),
    allowed: tuple[str, ...] = (),
) -> Attempt:
    """Call `function` on copies of `arguments`, under a `Watch`."""
    given = [x.copy() if isinstance(x, nx.Graph) else deepcopy(x) for x in arguments.values()]
    namespace, printed = getattr(inspect.unwrap(function), "__globals__", None), StringIO()
    watch = Watch(SECONDS, namespace, banned, allowed)
    try:
        with redirect_stdout(printed), redirect_stderr(printed), watch:
            result = function(*given)
            if isinstance(result, Iterator):
                result = list(islice(result, MAX_ITEMS))
    except (Exception, OutOfTime, SystemExit) as error:
        attempt = explain(error, namespace)
    else:
        attempt = Attempt(result, fault=changes(arguments, given))
    return attempt._replace(printed=printed.getvalue()[-MAX_TEXT:], shortcut=watch.shortcut)


def changes(arguments: dict[str, Any], given: list[Any]) -> str:
    """Complain if the copies that a function was given no longer equal `arguments`."""
    for (name, before), after in zip(arguments.items(), given, strict=True):
        same = nx.utils.graphs_equal if isinstance(before, nx.Graph) else operator.eq
        if not same(before, after):
            return (
                f"Your function changed its argument {name}, which the caller may still need. "
                f"Work on a copy instead: start with {name} = {name}.copy()."
            )
    return ""


def explain(error: BaseException, namespace: object) -> Attempt:
    """Say what went wrong, and in which of the student's own lines."""
    steps = traceback.walk_tb(error.__traceback__)
    frames = traceback.StackSummary.extract(s for s in steps if s[0].f_globals is namespace)
    if isinstance(error, NotImplementedError) and frames:
        return Attempt(unwritten=frames[-1].name)
    if isinstance(error, OutOfTime):
        fault = (
            f"Your code was still running after {SECONDS:g} seconds, so it was stopped. "
            "Is there a loop that never ends, or a search that tries far too much?"
        )
    elif isinstance(error, RecursionError):
        fault = "Your function calls itself without end. Does each call get nearer a base case?"
    elif isinstance(error, TypeError) and not frames:
        fault = f"Your function could not be called with the task's arguments: {error}"
    else:
        fault = f"Your function raised {type(error).__name__}: {str(error)[:MAX_TEXT]}"
    if frames:
        place = "the cell" if frames[-1].name == "<module>" else frames[-1].name
        fault += f"\nThis happened in {place}, at the line: {frames[-1].line}"
    return Attempt(fault=fault)
