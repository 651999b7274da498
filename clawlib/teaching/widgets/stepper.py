"""A run of an algorithm as a slide show that needs no kernel."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clawlib.teaching.widgets.embed import card, still


class Frame(NamedTuple):
    """One step: a picture, and a sentence of plain text that says what has just happened."""

    svg: str
    sentence: str


@dataclass(frozen=True, repr=False)
class StepThrough:
    """Frames with previous and next buttons, a slider and arrow keys. Make it a cell's value.

    `key_frames` are indices into `frames`, negative ones counting from the end. These frames stand
    in for the whole on paper, and wherever scripts do not run.
    """

    title: str
    frames: Sequence[Frame]
    key_frames: Sequence[int]

    def __post_init__(self) -> None:
        if not self.key_frames:
            raise ValueError(f"{self.title!r} needs at least one key frame")
        for i in self.key_frames:
            if not -len(self.frames) <= i < len(self.frames):
                raise ValueError(f"key frame {i} is not among the {len(self.frames)} frames")

    def __repr__(self) -> str:
        return f"{self.title}: {len(self.frames)} steps. Run this cell to step through them."

    def _repr_html_(self) -> str:
        n = len(self.frames)
        keys = {i % n for i in self.key_frames}
        stills = "".join(
            still(svg, f"Step {i + 1} of {n}", sentence, hidden=i not in keys)
            for i, (svg, sentence) in enumerate(self.frames)
        )
        return card("stepper", self.title, f'<div class="claw-frames">{stills}</div>', script=True)
