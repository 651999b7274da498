"""A question that the reader answers before going on. It needs neither a kernel nor a script."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from clawlib.teaching.widgets.embed import card


@dataclass(frozen=True, repr=False)
class Question:
    """A multiple-choice question in plain text. Make it a cell's value.

    `choices` maps each answer, in the order shown, to the reason why it is right or wrong.
    `right` is one of them. Where the answer is a number, compute it.

    >>> Question("How many leaves has a claw?", {3: "One for each edge.", 4: "One is the centre."},
    ...          right=3)
    A question with 2 choices. Run this cell to answer it.
    """

    text: str
    choices: Mapping[object, str]
    right: object

    def __post_init__(self) -> None:
        if self.right not in self.choices:
            raise ValueError(f"the right answer, {self.right!r}, is not among the choices")
        if len(self.choices) < 2 or not all(self.choices.values()):
            raise ValueError("a question needs two choices or more, each with its reason")

    def __repr__(self) -> str:
        return f"A question with {len(self.choices)} choices. Run this cell to answer it."

    def _repr_html_(self) -> str:
        body = f'<p class="claw-ask">{escape(self.text)}</p>'
        for choice, reason in self.choices.items():
            kind, verdict = ("right", "Right.") if choice == self.right else ("wrong", "No.")
            body += (
                f'<details class="claw-{kind}"><summary>{escape(str(choice))}</summary>'
                f"<p><b>{verdict}</b> {escape(reason)}</p></details>"
            )
        return card("question", "Before you go on", body)
