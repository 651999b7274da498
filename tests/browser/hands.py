"""A reader at a board. Mouse and finger go to places on the screen, and never scroll there."""

from contextlib import contextmanager
from itertools import combinations
from math import dist

from playwright.sync_api import expect

from .conftest import new_page

PATIENCE = 120_000  # Milliseconds. Python has to start inside the browser.
SCREENS = {
    "mouse": {"viewport": {"width": 1280, "height": 800}},
    "finger": {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True},
}
IN_VIEW = """(element) => {
  const { left, top, right, bottom, height } = element.getBoundingClientRect();
  const showsAt = (y) => element.contains(document.elementFromPoint((left + right) / 2, y));
  return height > 0 && left > -1 && right < innerWidth + 1 && [top + 3, bottom - 3].every(showsAt);
}"""
PAINTED = """(svg) => {
  const box = svg.getBoundingClientRect();
  const vertices = [...svg.querySelectorAll("[data-vertex]")].map((g) => {
    const { e, f } = g.transform.baseVal[0].matrix;
    const { width, height } = g.querySelector("path").getBoundingClientRect();
    const at = [box.left + e, box.top + f];
    const name = g.querySelector("title").textContent;
    return { name, role: g.dataset.role, at, size: Math.max(width, height) };
  });
  const nameAt = (x, y) => vertices.find(({ at }) =>
    Math.hypot(at[0] - box.left - x.baseVal.value, at[1] - box.top - y.baseVal.value) < 1).name;
  const edges = [...svg.querySelectorAll("[data-edge] > :first-child")].map((line) =>
    [nameAt(line.x1, line.y1), nameAt(line.x2, line.y2), line.parentNode.dataset.kind]);
  return { vertices, edges };
}"""


@contextmanager
def screen(browser, pointer):
    """A page on a laptop or a phone. An error, or a request to another host, fails the test."""
    wrong = []
    with new_page(browser, **SCREENS[pointer]) as page:
        no_formulas(page)
        page.on("pageerror", lambda error: wrong.append(str(error)))
        page.on("console", lambda line: line.type == "error" and wrong.append(line.text))
        yield page
    assert wrong == []


def no_formulas(page):
    """Setting a chapter's formulas takes longer than starting Python, and is tested elsewhere."""
    page.route("**/tex-chtml.js", lambda route: route.fulfill(content_type="text/javascript"))


def in_view(*locators):
    """Return whether each lies on the screen from top to bottom, with nothing over it."""
    return all(locator.evaluate(IN_VIEW) for locator in locators)


class Reader:
    def __init__(self, card):
        self.card, self.page = card, card.page
        self.board = card.locator(".claw-board > svg")
        self.sentence, self.alert = card.locator(".claw-sentence"), card.get_by_role("alert")
        self.by_finger = self.page.evaluate("navigator.maxTouchPoints > 0")

    def wait(self):
        expect(self.card).to_have_attribute("aria-busy", "false", timeout=PATIENCE)

    def says(self):
        """Return the answer, which has to be in view."""
        self.wait()
        assert in_view(self.sentence)
        return self.sentence.inner_text()

    def press(self, name, role="button"):
        control = self.card.get_by_role(role, name=name, exact=True)
        control.tap() if self.by_finger else control.click()

    def painted(self):
        return self.board.evaluate(PAINTED)

    def having(self, role):
        return {v["name"] for v in self.painted()["vertices"] if v["role"] == role}

    def edges(self, *kinds):
        found = self.painted()["edges"]
        return {frozenset((u, v)) for u, v, kind in found if not kinds or kind in kinds}

    def hidden(self):
        """Return the pairs of vertices whose symbols overlap."""
        pairs = combinations(self.painted()["vertices"], 2)
        return [
            (u["name"], v["name"])
            for u, v in pairs
            if dist(u["at"], v["at"]) < (u["size"] + v["size"]) / 2 - 0.01
        ]

    def point(self, place):
        """Find a vertex's name, or a pair of fractions of the board, on the screen."""
        if isinstance(place, str):
            return next(v["at"] for v in self.painted()["vertices"] if v["name"] == place)
        box = self.board.bounding_box()
        return box["x"] + place[0] * box["width"], box["y"] + place[1] * box["height"]

    def click(self, *places):
        click = self.page.touchscreen.tap if self.by_finger else self.page.mouse.click
        for place in places:
            click(*self.point(place))

    def drag(self, start, end):
        (x, y), (to_x, to_y) = self.point(start), self.point(end)
        if not self.by_finger:
            self.page.mouse.move(x, y)
            self.page.mouse.down()
            self.page.mouse.move(to_x, to_y, steps=3)
            self.page.mouse.up()
            return
        finger = self.page.context.new_cdp_session(self.page)
        for kind, part in [("Start", 0), ("Move", 0.3), ("Move", 0.7), ("Move", 1)]:
            points = [{"x": x + part * (to_x - x), "y": y + part * (to_y - y)}]
            finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
