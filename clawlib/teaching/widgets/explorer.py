"""A picture that follows a few controls: ipywidgets in a notebook, and inputs on the site."""

import json
from collections.abc import Callable, Collection, Sequence
from dataclasses import asdict, is_dataclass
from functools import cached_property
from html import escape
from typing import Any, NamedTuple

from clawlib.claws import Claw
from clawlib.graphs import Graph, Node
from clawlib.teaching.figures import Picture, draw
from clawlib.teaching.figures.layouts import Layout
from clawlib.teaching.playground.link import to_drawing
from clawlib.teaching.widgets.embed import WIDGET, card, image, still
from clawlib.teaching.words import in_order

ALT = "The picture for these settings"
STILL_BECAUSE = (
    "This is a still picture, because its controls need Python. They work on the book's web site, "
    "with scripts allowed, and in a running notebook."
)


def lights(claws: Sequence[Claw]) -> dict[str, Any]:
    """Return the ``roles`` of the vertices, and the ``lit`` edges, that show disjoint claws."""
    roles = {str(v): "leaf" for claw in claws for v in claw.leaves}
    return {
        "roles": roles | {str(claw.center): "centre" for claw in claws},
        "lit": [(str(claw.center), str(v)) for claw in claws for v in claw.leaves],
    }


class Scene(NamedTuple):
    """A marked graph. If ``show`` returns it as its picture, the site puts it on a board."""

    G: Graph
    deleted: Collection[Node] = ()
    claws: Sequence[Claw] = ()
    lit: Sequence[tuple[Node, Node]] = ()  # Edges to light up, in place of claws.
    pos: Layout | None = None  # On the board, until the reader moves something.
    picture: Picture | None = None  # For a notebook. By default, `draw` makes it.
    below: Picture | None = None  # What `picture` shows besides the graph.

    def _repr_svg_(self) -> str:
        return (self.picture or draw(self.G, self.deleted, claws=self.claws))._repr_svg_()


def for_site(shown: Any, sentence: str) -> dict[str, Any]:
    """Return what ``show`` gave as the plain data that the site's script takes."""
    if not isinstance(shown, Scene):
        return {"sentence": sentence, "html": image(shown._repr_svg_(), ALT)}
    board = {"drawing": to_drawing(shown.G, shown.pos), "deleted": in_order(shown.deleted)}
    marks = {"lit": shown.lit} if shown.lit else lights(shown.claws)
    html = image(shown.below._repr_svg_(), ALT) if shown.below else ""
    return {"sentence": sentence, "html": html, **board, **marks}


class Explorer:
    """Controls above a picture and a sentence. Make it a cell's value.

    ``show(**values)`` takes the value of each control and returns ``(picture, sentence)``, where
    the picture has a ``_repr_svg_``. When it raises a ``ValueError``, the last picture stays and
    the error's message becomes the sentence. The initial values must be good ones.

    The controls come from `controls`, or from ipywidgets. With the first kind, an
    explorer that a module of `clawlib.teaching.chapters` makes is live on the site too.
    """

    def __init__(self, show: Callable[..., tuple[Any, str]], **controls: Any) -> None:
        self.show, self._given = show, controls
        for name, control in controls.items():
            control.description = control.description or name
        self._draw(controls)

    @cached_property
    def controls(self) -> dict[str, Any]:
        """The ipywidgets, by name. Setting a value redraws the picture."""
        import ipywidgets

        widgets = dict(self._given)
        for name, given in self._given.items():
            if is_dataclass(given) and not isinstance(given, type):
                widgets[name] = getattr(ipywidgets, type(given).__name__)(**asdict(given))
            if isinstance(widgets[name], ipywidgets.Text):
                widgets[name].layout.width = "95%"
            widgets[name].style.description_width = "initial"
            widgets[name].observe(self._update, names="value")
        self._view = ipywidgets.HTML(card("explorer", "Explorer", self._still))
        self._widget = ipywidgets.VBox([*widgets.values(), self._view])
        return widgets

    def _draw(self, controls: dict[str, Any]) -> None:
        self._shown, self.sentence = self.show(**{k: c.value for k, c in controls.items()})
        self.svg: str = self._shown._repr_svg_()
        self._still = still(self.svg, ALT, self.sentence)

    def _update(self, _change: object) -> None:
        message = ""
        try:
            self._draw(self.controls)
        except ValueError as mistake:
            self.sentence = str(mistake)
            message = f'<p class="claw-mistake" role="alert">{escape(self.sentence)}</p>'
        self._view.value = card("explorer", "Explorer", message + self._still)

    def __repr__(self) -> str:
        return f"An explorer of {', '.join(self._given)}. Run this cell to use it."

    def _repr_mimebundle_(self, **_options: object) -> dict[str, Any]:
        settings = "; ".join(map(_setting, self.controls.values()))
        note = f'<p class="claw-note">Shown for {escape(settings)}. {STILL_BECAUSE}</p>'
        return {
            WIDGET: {"model_id": self._widget.model_id, "version_major": 2, "version_minor": 0},
            "text/html": card(
                "explorer", "Explorer", f"<div{self._recipe()}>{self._still}{note}</div>"
            ),
            "text/plain": repr(self),
        }

    def _recipe(self) -> str:
        """Return the attribute that tells the site's script how to make this explorer again."""
        package, _, chapter = str(getattr(self.show, "__module__", "")).rpartition(".")
        plain = all(map(is_dataclass, self._given.values()))
        if package != "clawlib.teaching.chapters" or not plain:
            return ""
        controls = {k: {"kind": type(c).__name__, **asdict(c)} for k, c in self._given.items()}
        maker = self.show.__qualname__.partition(".")[0]
        recipe: dict[str, Any] = {"chapter": chapter, "maker": maker, "controls": controls}
        if isinstance(self._shown, Scene):
            recipe["first"] = for_site(self._shown, self.sentence)
        return f' data-explorer="{escape(json.dumps(recipe))}"'


def _setting(control: Any) -> str:
    """Return a control's name and value as the reader would see them."""
    value = getattr(control, "label", control.value)
    if isinstance(value, bool):
        value = "on" if value else "off"
    elif isinstance(value, tuple):
        value = ", ".join(map(str, value)) or "none"
    return f"{control.description.rstrip(':')}: {', '.join(str(value).strip().splitlines())}"
