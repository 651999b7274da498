"""The process that runs one student's code, apart from the judge and from the marks."""

from __future__ import annotations

import linecache
import os
import re
import sys
from collections.abc import Collection
from contextlib import redirect_stderr, redirect_stdout, suppress
from decimal import Decimal
from fractions import Fraction
from io import StringIO
from multiprocessing.connection import Connection
from typing import Any

import networkx as nx

from clawlib.teaching import labs
from clawlib.teaching.labs import marking, running
from clawlib.teaching.labs.answers import show
from clawlib.teaching.labs.running import Attempt
from clawlib.teaching.labs.watching import OutOfTime, Watch

MAX_MEMORY = 2 << 30
UNDEFINED = "The notebook defines no function {} above its check."
MAGIC = re.compile(r"^([ \t]*)[%!].*", re.MULTILINE)


class Unknown:
    """Stands for a value that no task asks for."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


def plain(value: Any) -> Any:
    """Return `value` in types that the judge has too, with none of the student's code in it."""
    kind = type(value)
    if value is None or kind in (bool, Fraction, Decimal) or kind.__module__.startswith("sympy."):
        return value
    if kind.__module__ == "numpy":
        return plain(value.tolist())
    if isinstance(value, nx.Graph):
        if value.is_directed() or value.is_multigraph():
            return Unknown(show(value))
        G: nx.Graph[Any] = nx.empty_graph(list(map(plain, value)))
        G.add_edges_from(map(plain, value.edges))
        return G
    for simple in int, float, str:
        if isinstance(value, simple):
            return simple(value)
    for container in list, set, frozenset:
        if isinstance(value, container):
            return container(map(plain, value))
    return tuple(map(plain, value)) if isinstance(value, Collection) else Unknown(show(value))


def run_cell(code: str, namespace: dict[str, Any], seconds: float) -> str:
    """Run a cell, and return what went wrong. Lines such as ``%pip install`` are left out."""
    name = f"<cell {len(linecache.cache)}>"
    linecache.cache[name] = len(code), None, code.splitlines(keepends=True), name
    try:
        try:
            program = compile(code, name, "exec")
        except SyntaxError:
            program = compile(MAGIC.sub(r"\1pass", code), name, "exec")
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()), Watch(seconds, namespace):
            exec(program, namespace)
    except SyntaxError as error:
        line = (error.text or "").strip()[:200]
        return f"{type(error).__name__} in line {error.lineno}: {error.msg}\n    {line}"
    except (Exception, OutOfTime, SystemExit) as error:
        return running.explain(error, namespace).fault.replace("Your function", "Your code")
    return ""


def run_function(name: str, namespace: dict[str, Any], *request: Any) -> Attempt:
    if not callable(function := namespace.get(name)):
        return Attempt(fault=UNDEFINED.format(name))
    attempt = running.call(function, *request)
    try:
        return attempt._replace(result=plain(attempt.result))
    except Exception as error:
        return Attempt(fault=f"What your function returned cannot be read: {type(error).__name__}.")


def serve(pipe: Connection, folder: str, setup: str, seconds: float) -> None:
    """Answer requests until the pipe closes. A request is a cell's code, or a call."""
    os.chdir(folder)
    for stream in 1, 2:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # A lower limit may be in force.
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
    running.SECONDS = seconds
    vars(labs)["check"] = vars(marking)["mark"] = lambda *args, **options: True  # To save time.
    namespace: dict[str, Any] = {"__name__": "__main__", "display": print}
    exec(setup, namespace)
    pipe.send("ready")
    with suppress(EOFError):
        while True:
            first, *rest = pipe.recv()
            if rest:
                pipe.send(run_function(first, namespace, *rest))
            else:
                pipe.send(run_cell(first, namespace, 2 * seconds))  # A `guard` stops it first.
