"""What helps a reader along: previews, marks, search, old addresses and accessibility."""

import json
import re

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from .axe import violations
from .conftest import ROOT

PHONE = {"width": 375, "height": 700}
KINDS = ["index", "02-split", "checks/04-forests", "results", "playground", "labs", "api"]

UNFOLD = """async () => {
  await window.MathJax?.startup?.promise;
  document.querySelectorAll("article details").forEach((fold) => (fold.open = true));
  await new Promise((resolve) => setTimeout(resolve, 400)); // The theme looks for what scrolls.
}"""


def serious_faults(page):
    page.evaluate(UNFOLD)
    return violations(page, serious=True)


@pytest.mark.same_tab
@pytest.mark.parametrize("address", [*(f"book/{k}.html" for k in KINDS), "search.html?q=exchange"])
def test_axe_finds_nothing_serious_in_either_theme(page, url, address):
    page.goto(url + address)
    assert serious_faults(page) == []


@pytest.mark.same_tab
def test_axe_notices_a_fault_of_the_dark_theme(page, url):
    page.goto(f"{url}search.html")
    page.add_style_tag(content="html[data-theme=dark] h1 { color: #333 }")
    (fault,) = serious_faults(page)
    assert fault.startswith("dark: color-contrast: <h1")


def test_a_reference_is_previewed_by_mouse_and_keyboard(page, errors, url):
    page.goto(f"{url}book/04-forests.html")
    preview = page.locator(".preview")
    for target, words, inside in [
        ("#lem-packing", "claws", "mjx-container"),  # This one is in another chapter.
        ("#fig-forest-territories", "Three cuts", "img"),
        ("bibliography.html#", "Bonomo", "p"),
    ]:
        link = page.locator(f"article a.reference[href*='{target}']")
        link.first.hover()
        expect(preview).to_contain_text(words)
        expect(preview.locator(inside).first).to_be_in_viewport()
        expect(preview).to_be_in_viewport(ratio=1)
        page.mouse.move(0, 0)
        expect(preview).to_be_hidden()
    page.keyboard.press("Tab")
    link.first.focus()
    expect(preview).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()


@pytest.mark.same_tab
def test_a_mark_leads_to_the_lean_theorem(page, errors, url):
    page.goto(f"{url}book/04-forests.html")
    page.locator("#thm-forest .check-mark", has_text="proved").click()
    expect(page.locator("#check-forest-steps .highlight-lean4").first).to_be_in_viewport()
    assert errors == []


def test_a_finger_taps_once_to_look_and_again_to_go(browser, url):
    with browser.new_context(viewport=PHONE, has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        page.goto(f"{url}book/checks/04-forests.html")
        link = page.locator("#check-forest-steps a[href$='#thm-forest']")
        link.tap()
        expect(page.locator(".preview")).to_contain_text("pairwise disjoint claws")
        expect(page.locator(".preview")).to_be_in_viewport(ratio=1)
        link.tap()
        page.wait_for_url("**/book/04-forests.html#thm-forest")


@pytest.mark.same_tab
def test_search_leads_to_a_statement_and_quotes_only_prose(page, errors, live_site, url):
    chapter = BeautifulSoup((live_site / "book/07-treewidth.html").read_bytes(), "html.parser")
    lemma = chapter.select("div.lemma")[3]
    assert "Lemma 7.4" in lemma.p.text
    page.goto(f"{url}search.html?q=Lemma 7.4")
    first = page.locator("#search-results a").first
    expect(first).to_have_attribute("href", f"book/07-treewidth.html#{lemma['id']}")
    page.goto(f"{url}search.html?q=claw")
    snippets = page.locator("#search-results .context").all_text_contents()
    assert len(snippets) == 40
    assert [text for text in snippets if re.search(r"\\|\$|from \S+ import", text)] == []
    page.goto(f"{url}search.html?q=<img src=x> zzz")
    expect(page.locator("#search-results")).to_have_text("No passages have all of these words.")
    assert errors == []


def test_the_released_anchors_of_checks_are_on_their_pages(live_site):
    released = json.loads((ROOT / "tests" / "released_anchors.json").read_bytes())
    for name, anchors in released.items():
        html = (live_site / f"book/{name}.html").read_text(encoding="utf-8")
        assert [anchor for anchor in anchors if html.count(f'id="{anchor}"') != 1] == []


@pytest.mark.parametrize(
    ("anchor", "now"), [("fig-forest-model", "#fig-forest-model"), ("checks", "")]
)
def test_an_anchor_that_moved_is_forwarded(page, url, anchor, now):
    page.goto(f"{url}book/04-forests.html#{anchor}", wait_until="commit")
    page.wait_for_url(f"{url}book/checks/04-forests.html{now}", wait_until="commit")
