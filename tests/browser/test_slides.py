"""The slides, paged through as a lecturer would."""

import re

import pytest
from bs4 import BeautifulSoup

from tools.slides import Lecture, ScriptError, write_decks

UNFIT = """() => [...document.querySelectorAll(".slides > section")].flatMap((slide, i) => {
  slide.querySelector(".claw-right")?.setAttribute("open", "");
  Reveal.slide(i);
  const body = slide.querySelector(".body");
  const spills = (box) => box.scrollWidth > box.clientWidth + 1;
  const faults = {
    "small type": parseInt(body?.style.fontSize) < 84,
    "too tall": body?.scrollHeight > body?.clientHeight + 1,
    "too wide": [...slide.querySelectorAll("h2, .body, .text")].some(spills),
    "bad formula": slide.querySelector("mjx-merror, .math:not(:has(mjx-container))"),
    "no picture": [...slide.querySelectorAll("img")].some((image) => !image.naturalWidth),
  };
  return Object.keys(faults).filter((name) => faults[name]).map((name) => `${i}: ${name}`);
})"""


def read(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


@pytest.fixture(scope="module")
def decks(live_site):
    return {number: read(live_site / f"slides/lecture-{number}.html") for number in range(1, 9)}


@pytest.mark.same_tab
@pytest.mark.parametrize("number", range(1, 9))
def test_every_slide_fits(page, errors, url, number):
    page.goto(f"{url}slides/index.html")
    page.locator(".reveal.ready").get_by_role("listitem").nth(number - 1).locator("a").click()
    page.wait_for_url(f"**/lecture-{number}.html*")
    page.locator(".reveal.ready").wait_for()
    page.keyboard.press("ArrowRight")
    assert page.locator("section.present h2").is_visible()
    assert page.locator("section").count() == page.locator(".body").count() + 1 >= 12
    assert page.evaluate(UNFIT) == [] and errors == []


def test_a_lecturer_plays_the_puzzle_reads_the_notes_and_unfolds_a_proof(page, errors, url):
    page.goto(f"{url}slides/lecture-1.html#/1")
    for vertex in "ij":
        page.get_by_role("button", name=f"Delete vertex {vertex}").click()
    assert "Solved!" in page.locator("section.present").inner_text()
    assert not page.locator("section.present .notes").is_visible()
    with page.expect_popup() as speaker:
        page.keyboard.press("s")
    speaker.value.get_by_text("Let the class call out vertices").wait_for()
    speaker.value.close()

    proof = page.locator("section:has(.fragment)").first
    proof.evaluate("(slide) => Reveal.slide(Reveal.getIndices(slide).h)")
    assert proof.locator(".fragment.visible").count() == 0
    page.keyboard.press("ArrowRight")
    assert proof.locator(".fragment.visible").count() == 1 and errors == []


def test_nothing_dangles(decks):
    """A slide cites no source by number, and refers only to what its deck has shown."""
    references = 0
    for number, deck in decks.items():
        shown = set()
        for slide in deck.select("section:has(.body)"):
            where, body = (number, slide.h2.text), slide.select_one(".body")
            shown |= {link["href"] for link in body.select("a.caption-number")}
            for link in body.select("a:not(.caption-number)"):
                references += 1
                assert link["href"] in shown, where
            assert not re.search(r"\[\d+\]|[$@]|Fig\. |chapter", body.text), where
            notes = slide.select_one(".notes").text
            assert notes and "$" not in notes, where  # The speaker's window sets no formulas.
    assert references


def test_chapters_and_the_teachers_page_lead_to_the_decks(live_site, decks):
    taught = {"01": [1], "02": [3], "03": [4], "04": [2], "05": [2], "06": [5], "07": [6, 7]}
    for chapter, numbers in (taught | {"08": [8], "09": [4]}).items():
        (path,) = live_site.glob(f"book/{chapter}-*.html")
        links = read(path).select('h1 + .lab-links a[href*="slides"]')
        assert [link["href"] for link in links] == [f"../slides/lecture-{n}.html" for n in numbers]
    plan = read(live_site / "book/teachers.html")
    for number, deck in decks.items():
        assert plan.select_one(f'a[href$="lecture-{number}.html"]').text == deck.h1.text


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("@show lem-gone", "names 0 parts"),
        ("@question Why", "names 2 parts"),
        ("@steps Run: 2", "has no frame 2"),
        ("@shw fig-one", "there is no @shw"),
        ("@show fig-one\n@frame Run: 1", "room for one picture"),
    ],
)
def test_a_script_must_name_what_a_chapter_has(tmp_path, script, message):
    (tmp_path / "book").mkdir()
    (tmp_path / "book" / "one.html").write_text(
        '<article><figure id="fig-one"><img><figcaption></figcaption></figure>'
        '<div class="claw-question">Why?</div><div class="claw-question">Why not?</div>'
        '<div class="claw-stepper">Run<figure><img><figcaption></figcaption></figure></div>'
    )
    with pytest.raises(ScriptError, match=f'lecture-3.md, slide "Title": .*{message}'):
        write_decks(tmp_path, [Lecture(3, "A lecture", ["one"], "", [f"Title\n{script}"])])
