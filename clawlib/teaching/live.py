"""The one function that the site's pages call in the browser's Python."""

import json
from functools import cache
from importlib import import_module
from typing import Any

from clawlib.teaching.widgets.explorer import for_site


@cache
def _explorer(chapter: str, maker: str) -> Any:
    return getattr(import_module(f"clawlib.teaching.chapters.{chapter}"), maker)()


def explore(chapter: str, maker: str, values: dict[str, Any]) -> dict[str, Any]:
    """Run the function that the notebook's explorer runs."""
    return for_site(*_explorer(chapter, maker).show(**values))


def answer(name: str, arguments: str) -> str:
    """Call `explore`, or a function of `playground.answers`. Arguments and answer are JSON."""
    playground = "clawlib.teaching.playground.answers"
    function = explore if name == "explore" else getattr(import_module(playground), name)
    try:
        return json.dumps(function(**json.loads(arguments)))
    except ValueError as mistake:
        return json.dumps({"mistake": str(mistake)})
