"""An explorer's controls, as plain data. A notebook makes ipywidgets of them, and the site inputs.

Each class has the name of its ipywidgets twin, and its fields are that widget's arguments.
"""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass
class Text:
    """A line of text."""

    value: str
    description: str = ""


@dataclass
class IntSlider:
    """A whole number from `min` to `max`."""

    value: int
    min: int
    max: int
    description: str = ""


@dataclass
class Dropdown:
    """One of a few `options`."""

    value: str
    options: Sequence[str]
    description: str = ""


@dataclass
class Checkbox:
    """On or off."""

    value: bool
    description: str = ""
