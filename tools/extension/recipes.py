"""What the site's script needs to bring an explorer to life, before Python has loaded."""

import json
import re
from dataclasses import asdict
from html import escape

from tools.scripts.answers import explore, explorer_of


def with_recipes(body: str) -> str:
    """Put each explorer's recipe in place of its name, in the HTML of a page."""
    return re.sub(r'data-explorer="(\w+)\.(\w+)"', _recipe, body)


def _recipe(name: re.Match[str]) -> str:
    chapter, maker = name.groups()
    given = explorer_of(chapter, maker).given
    controls = {key: {"kind": type(each).__name__, **asdict(each)} for key, each in given.items()}
    recipe = {"chapter": chapter, "maker": maker, "controls": controls}
    first = explore(chapter, maker, {key: each.value for key, each in given.items()})
    if "drawing" in first:  # A board takes the place of the still.
        recipe["first"] = first
    return f'data-explorer="{escape(json.dumps(recipe))}"'
