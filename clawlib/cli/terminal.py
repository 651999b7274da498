"""What the ``clawlib`` command says on standard error: messages, and the state of long work."""

import re
import shlex
import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from clawlib.readers.messages import printable


def in_shell(options: dict[str, Any]) -> str:
    """Spell the readers' options as the command takes them.

    >>> print(in_shell({"columns": ("New York", 3), "header": False, "edge_if": 2}))
    pass --columns 'New York,3' --no-header --edge-if 2
    """
    words = []
    for name, value in options.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
            words.append(f"--{flag}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}")
    return "pass " + " ".join(words)


def tell(message: str) -> None:
    """Print a message. Only an indented line may start a new one."""
    lines = map(printable, re.split(r"\n(?=  )", message))
    print("clawlib: " + "\n".join(lines), file=sys.stderr)


@contextmanager
def progress(doing: str, state: Callable[[], str] = str, hint: str = "") -> Iterator[None]:
    """Show what is being done, for how long, and its `state`, once it has taken a second.

    A terminal gets one line that is rewritten. A log gets a line when the state has changed, and
    less often as the run grows long.
    """
    done, start = threading.Event(), time.monotonic()

    def rewrite() -> None:
        line = ""
        while not done.wait(0.25 if line else 1):
            now = ", ".join(filter(None, [f"{doing}: {time.monotonic() - start:.0f} s", state()]))
            room = shutil.get_terminal_size().columns - 1
            line = (now + hint if len(now + hint) <= room else now).ljust(len(line))[:room]
            print("\r" + line, end="", file=sys.stderr, flush=True)
        if line:
            print("\r" + " " * len(line) + "\r", end="", file=sys.stderr, flush=True)

    def log() -> None:
        shown = ""
        while not done.wait(max(1, (time.monotonic() - start) / 20)):
            if (now := state()) != shown:
                tell(f"{doing}: {time.monotonic() - start:.0f} s, {now}")
                shown = now

    ticker = threading.Thread(target=rewrite if sys.stderr.isatty() else log, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
