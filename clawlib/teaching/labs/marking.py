"""The judge that marking fetches for itself, so that a notebook's own `check` does not count."""

import os
from collections.abc import Callable
from functools import partial
from itertools import chain
from random import Random
from typing import Any

from clawlib.teaching.labs.feedback import Verdict, cases_of, find_shortcut, tell, try_cases
from clawlib.teaching.labs.running import Caller, call


def examine(task: str, caller: Caller, seed: str, methods: bool) -> Verdict:
    """Try the cases that `check` tries, then unseen ones unless `seed` is "", then the method."""
    number = Random(seed).randrange(1, 2**62) if seed else 0
    cases = chain.from_iterable(cases_of(task, each) for each in sorted({0, number}))
    verdict = try_cases(task, task.partition(".")[2], caller, cases)
    if verdict.passed and methods:
        return find_shortcut(task, caller, verdict, number) or verdict
    return verdict


def mark(task: str, answer: Callable[..., Any]) -> None:
    """Raise an ``AssertionError`` unless `answer` earns the task's points.

    This is each lab's hidden test. If the environment variable ``CLAWLIB_SEED`` is set, it adds
    the unseen cases of that seed, and refuses shortcuts.
    """
    seed = os.environ.get("CLAWLIB_SEED", "")
    verdict = examine(task, partial(call, answer), seed, methods=bool(seed))
    if not verdict.passed:
        print("Marking found this.\n")
        tell(verdict)
        raise AssertionError(f"no points for {task}")
