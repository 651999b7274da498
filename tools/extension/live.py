"""The playground's card, and the scripts that bring it and the explorers to life."""

from __future__ import annotations

import json
import shutil
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from clawlib import find_claw
from clawlib.readers.formats import FORMATS
from clawlib.teaching.figures.drawing import draw
from clawlib.teaching.figures.layouts import sketch
from clawlib.teaching.playground import link
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets import puzzle
from clawlib.teaching.widgets.embed import card, still
from tools.extension.named_graphs import NAMED

WEB = Path(__file__).resolve().parents[2] / "web" / "live"
STILL_BECAUSE = (
    "This is a still picture, because the playground needs Python. It works on the book's web "
    "site, with scripts allowed."
)


def playground() -> str:
    """Return the card: a still, and the controls that the script puts in its place."""
    G = lettered("abc cd ce ef eg")
    pos = sketch("a  d   f\n  c  e\nb      g")
    upright = {v: (x, -y) for v, (x, y) in pos.items()}
    picture = draw(G, claws=filter(None, [find_claw(G)]), pos=upright)
    rules = {
        "version": link.VERSION,
        "maxVertices": link.MAX_VERTICES,
        "maxName": link.MAX_NAME,
        "weight": link.WEIGHT,
        "first": link.to_drawing(G, pos),
    }
    controls = (
        (WEB / "playground.html")
        .read_text(encoding="utf-8")
        .format(
            named="".join(
                f'<option value="{escape(link.fragment(*make()))}">{escape(name)}</option>'
                for name, make in NAMED.items()
            ),
            formats="".join(f"<option>{escape(name)}</option>" for name in FORMATS),
        )
    )
    return card(
        "playground",
        "Your graph",
        still(picture._repr_svg_(), "A graph with a claw lit up", "Claws light up as you draw.")
        + f'<p class="claw-note">{STILL_BECAUSE}</p>'
        + f'<template data-rules="{escape(json.dumps(rules))}">{controls}</template>',
    )


class Playground(SphinxDirective):
    """Put the card here, in the form of a cell's output, so that the PDF prints its still."""

    def run(self) -> list[nodes.Node]:
        output = nodes.container("", nodes.raw("", playground(), format="html"))
        output["mime_type"] = "text/html"
        return [nodes.container("", output)]


def add_scripts(
    app: Sphinx, _page: str, _template: str, context: dict[str, Any], _doctree: object
) -> None:
    body = context.get("body", "")
    if app.config.labs_in_browser and ("data-explorer=" in body or "data-rules=" in body):
        address = context["pathto"]("live", True)
        context["body"] += (
            f'<link rel="stylesheet" href="{address}/live.css">'
            f'<script defer src="{address}/start.js"></script>'
        )


def write_scripts(folder: Path) -> None:
    """Copy the scripts into `folder`, and add the module that has the figures' shapes."""
    shutil.copytree(WEB, folder, ignore=shutil.ignore_patterns("*.html"), dirs_exist_ok=True)
    looks = json.dumps({"vertices": puzzle.VERTICES, "edges": puzzle.EDGES})
    (folder / "looks.js").write_text(f"export default {looks};\n", encoding="utf-8")


def copy_scripts(app: Sphinx, error: Exception | None) -> None:
    if not error and app.builder.format == "html" and app.config.labs_in_browser:
        write_scripts(Path(app.outdir, "live"))


def setup(app: Sphinx) -> None:
    app.add_directive("playground", Playground)
    app.connect("html-page-context", add_scripts)
    app.connect("build-finished", copy_scripts)
