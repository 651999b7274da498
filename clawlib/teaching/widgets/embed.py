"""The HTML that step-throughs, puzzles and explorers share.

Each of them is a card that holds *stills*: a picture with a sentence. The stills are what a reader
gets where no script runs, and what the PDF prints. A script then adds the controls, so a control is
never there unless it works.
"""

import re
from html import escape
from importlib.resources import files
from urllib.parse import quote

CARD = "claw-card"
STILL = "claw-still"
WIDGET = "application/vnd.jupyter.widget-view+json"


def image(svg: str, alt: str) -> str:
    """Return the picture as an ``<img>``, in which its ids and styles stay its own.

    A wide picture scrolls, where shrinking it would make its letters too small to read.
    """
    found = re.match(r'\s*<svg[^>]* width="(\d+)[\d.]*pt"', svg)
    width = int(found[1]) if found else 0
    least = f' style="min-width:{0.8 * width:.0f}px"' if width > 450 else ""
    data = quote(svg.strip(), safe=" /:=;()'")
    return f'<img src="data:image/svg+xml,{data}" alt="{escape(alt)}"{least}>'


def still(svg: str, alt: str, sentence: str, *, hidden: bool = False) -> str:
    """Return a figure: a picture and a sentence of plain text."""
    hide = ' hidden="hidden"' if hidden else ""  # JupyterLab's sanitizer drops an empty attribute.
    picture = image(svg, alt)
    scrolls = ' tabindex="0"' if picture.endswith('px">') else ""  # So that keys can scroll it.
    return (
        f'<figure class="{STILL}"{hide}><div{scrolls}>{picture}</div>'
        f"<figcaption>{escape(sentence)}</figcaption></figure>"
    )


def card(kind: str, title: str, body: str, *, script: bool = False) -> str:
    """Return the HTML `body` on a card, with the style sheet and, if asked for, ``kind.js``."""
    folder = files("clawlib.teaching.widgets")
    css = (folder / "embed.css").read_text(encoding="utf-8")
    js = f"<script>{(folder / f'{kind}.js').read_text(encoding='utf-8')}</script>" if script else ""
    return (
        f'<div class="{CARD} claw-{kind} mathjax_ignore" role="group" aria-label="{escape(title)}"'
        f' data-lm-suppress-shortcuts="true"><p class="claw-title">{escape(title)}</p>{body}</div>'
        f"<style>{css}</style>{js}"
    )
