"""What passes between a reader and its user: options one way; notes, errors and advice back."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

Columns: TypeAlias = str | Sequence[str | int]


class Options(NamedTuple):
    """What the user has said about a file, as `read_graph` takes it. None leaves a thing open."""

    format: str | None = None
    columns: Columns | None = None
    sheet: str | None = None
    header: bool | None = None
    edge_if: str | int | None = None
    bipartite: bool | None = None
    weight_columns: Columns | None = None


def two_columns(columns: Columns) -> list[str]:
    """Return the two columns that the user gave, perhaps as one string."""
    parts = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(parts, Sequence) or [type(p) in (str, int) for p in parts] != [True, True]:
        raise ValueError(f"columns must be two names or two numbers, not {columns!r}")
    return [str(part).strip() for part in parts]


class Advice(NamedTuple):
    """One way to read a file, and the options to add so that it is read that way."""

    reading: str
    options: dict[str, Any]


def in_python(options: dict[str, Any]) -> str:
    """Spell options as arguments of `read_graph`.

    >>> print(in_python({"columns": ("from", 3), "header": True}))
    pass columns=("from", 3), header=True
    """

    def spell(value: object) -> str:
        if isinstance(value, tuple):
            return f"({', '.join(map(spell, value))})"
        return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else str(value)

    return "pass " + ", ".join(f"{name}={spell(value)}" for name, value in options.items())


class Note(NamedTuple):
    """Something that a reader did or asks. It is a `guess` if the file could mean otherwise."""

    message: str
    guess: bool
    advice: tuple[Advice, ...] = ()

    def render(self, spell: Callable[[dict[str, Any]], str]) -> str:
        """Return the message, and a line for each piece of advice."""
        lines = [f"  For {reading}, {spell(options)}" for reading, options in self.advice]
        return "\n".join([self.message, *lines])

    def __str__(self) -> str:
        return self.render(in_python)


class Question(ValueError):
    """A file is not read, because of the doubt in `note`."""

    def __init__(self, note: Note) -> None:
        super().__init__(note)
        self.note = note


class Log:
    """The name of a file, and the notes taken while reading it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.notes: list[Note] = []

    def error(self, line: int | None, cause: str, *advice: Advice) -> ValueError:
        """Return the error to raise for a fault on this line, or in the file as a whole."""
        message = self._place(line) + cause
        return Question(Note(message, True, advice)) if advice else ValueError(message)

    def note(self, line: int | None, text: str) -> None:
        """Record something that the user should know."""
        self.notes.append(Note(self._place(line) + text, False))

    def warn(self, line: int | None, doubt: str, *advice: Advice) -> None:
        """Record a guess."""
        self.notes.append(Note(self._place(line) + doubt, True, advice))

    def take_notes(self) -> list[Note]:
        """Return the notes, each once, and forget them."""
        notes, self.notes = {note.message: note for note in self.notes}, []
        return list(notes.values())

    def limit(self, count: int, most: int, what: str, line: int | None = None) -> None:
        """Refuse a file that holds too much of something."""
        if count > most:
            raise self.error(line, f"it holds more than the limit of {most:,} {what}")

    def second_graph(self, line: int) -> ValueError:
        """Return the error for a file that holds more than one graph."""
        return self.error(line, "a second graph starts here: give each graph its own file")

    def _place(self, line: int | None) -> str:
        return f"{self.name}, line {line}: " if line else f"{self.name}: "


def printable(text: str) -> str:
    """Return `text` with control characters spelled out, so that no terminal obeys them."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
