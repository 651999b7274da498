"""Watching a student's code as it runs: how long it takes, and whose functions it calls.

A browser's Python has neither threads nor alarms, so all of this is done by ``sys.settrace``.
"""

from __future__ import annotations

import dis
import sys
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from time import monotonic, process_time
from types import CodeType, FrameType
from typing import Any

IMPORTING = ("importlib._bootstrap", "clawlib._moved.")  # Loading a solver is no shortcut.


class OutOfTime(BaseException):
    """Not an `Exception`, so that a student's ``except Exception`` lets it through."""


@dataclass
class Watch:
    """A context that raises `OutOfTime` after some seconds of processor time.

    It looks at the clock on every call, and on every line of the code whose globals are
    `namespace`. `shortcut` becomes the full name of the first function called that starts with
    one of `banned`. What starts with one of `allowed` is exempt, with all that it calls.
    """

    seconds: float
    namespace: object
    banned: tuple[str, ...] = ()
    allowed: tuple[str, ...] = ()
    shortcut = ""
    active = exempt = False

    def __enter__(self) -> Watch:
        self.soonest, self.deadline = monotonic() + self.seconds, process_time() + self.seconds
        self.previous, self.active = sys.gettrace(), True
        self.report, sys.unraisablehook = sys.unraisablehook, self.on_unraisable
        sys.settrace(self.on_call)
        return self

    def __exit__(self, *error: object) -> None:
        self.active, sys.unraisablehook = False, self.report
        sys.settrace(self.previous)

    def follow(self, frame: FrameType) -> None:
        """Watch the lines of a frame, which may be running already."""
        if self.active:
            frame.f_trace, frame.f_trace_opcodes = self.on_line, jumps_on_the_spot(frame.f_code)
            sys.settrace(self.on_call)

    def on_call(self, frame: FrameType, event: str, argument: object) -> Callable[..., Any] | None:
        if frame.f_globals is globals():
            return None
        if self.banned and not self.exempt and not self.shortcut:
            name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"
            if name.startswith(self.allowed) or name.startswith(IMPORTING):
                self.exempt = True
                return self.on_exempt
            if name.startswith(self.banned):
                self.shortcut = name
        if frame.f_globals is self.namespace or self.is_late():
            self.follow(frame)
            return self.on_line
        return None

    def on_exempt(self, frame: FrameType, event: str, argument: object) -> None:
        self.exempt = event != "return"
        self.on_line(frame, event, argument)

    def on_line(self, frame: FrameType, event: str, argument: object) -> None:
        # The other events also come from a generator that is being closed, which drops errors.
        if self.is_late() and event in ("line", "opcode"):
            raise self.alarm(frame)

    def on_unraisable(self, lost: sys.UnraisableHookArgs) -> None:
        """An alarm in a finalizer stops nothing. Drop it, so that it rings again."""
        if lost.exc_type is not OutOfTime:
            self.report(lost)

    def is_late(self) -> bool:
        """Look at the cheaper clock first."""
        return self.active and monotonic() > self.soonest and process_time() > self.deadline

    def alarm(self, frame: FrameType) -> OutOfTime:
        """Raising ends all tracing. So if a bare ``except:`` drops the error, start again."""
        error = OutOfTime(f"still running after {self.seconds:g} seconds, so it was stopped")
        weakref.finalize(error, self.follow, frame)
        return error


@lru_cache(maxsize=1024)
def jumps_on_the_spot(code: CodeType) -> bool:
    """Return whether `code` has a loop like ``while True: pass``, in which no line begins."""
    jumps = (step for step in dis.get_instructions(code) if step.opcode in dis.hasjrel)
    return any(jump.argval == jump.offset for jump in jumps)
