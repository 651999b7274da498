"""The built book, as a reader meets it."""

import io
import re
from pathlib import Path

import nbformat
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect
from sphinx_external_toc.parsing import parse_toc_yaml

from tools.checks import notebooks

from .checks import broken_links, faults, play, step_through
from .conftest import new_page
from .hands import no_formulas

ROOT = Path(__file__).resolve().parents[2]
CHECKS = [f"book/checks/{path.stem}" for path in ROOT.glob("book/checks/*.ipynb")]
PAGES = sorted({*parse_toc_yaml(ROOT / "_toc.yml"), *CHECKS})
PHONE = {"width": 375, "height": 700}


@pytest.fixture(scope="module")
def site(live_site):
    return live_site


@pytest.fixture(scope="module")
def html(site):
    return {name: (site / f"{name}.html").read_text(encoding="utf-8") for name in PAGES}


@pytest.mark.same_tab
@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_page_works_on_a_phone(page, errors, url, name):
    page.set_viewport_size(PHONE)
    page.goto(f"{url}{name}.html")
    assert faults(page) == {}
    for card in page.locator(".claw-stepper").all():
        step_through(card)
    for card in page.locator(".claw-puzzle").all():
        play(card)
    for card in page.locator(".claw-question").all():
        assert card.locator(".claw-right").count() == 1 <= card.locator(".claw-wrong").count()
    assert errors == []


def test_no_link_is_broken(site):
    folders = (".", "book", "book/checks", "slides")
    pages = [page for folder in folders for page in (site / folder).glob("*.html")]
    assert broken_links(site, pages) == []


def test_no_page_is_over_2_mb(html):
    assert [name for name in PAGES if len(html[name].encode()) > 2_000_000] == []


def test_the_book_has_its_interactive_parts(html):
    def having(kind):
        return {name for name in PAGES if f'class="claw-card claw-{kind}' in html[name]}

    assert len(having("stepper")) >= 6
    assert having("puzzle") >= {"book/index", "book/01-claws"}
    assert having("explorer") >= {name for name in PAGES if name.startswith("book/0")}


def test_downloads_are_resolved_and_labs_hold_no_solution(site):
    chapters = list(site.glob("_sources/book/**/*.ipynb"))
    assert len(chapters) == len(notebooks(ROOT))
    for path in chapters:
        cells = nbformat.read(path, as_version=4).cells
        assert "clawlib" in cells[0].source
        for cell in cells:
            if cell.cell_type == "markdown":
                assert not any(myst in cell.source for myst in ("```{", "}`")), path.name
    for path in site.rglob("*.ipynb"):
        assert "BEGIN SOLUTION" not in path.read_text(encoding="utf-8"), path


@pytest.mark.parametrize("scheme", ["http", "file"])
def test_reader_arrives_searches_and_reads(page, errors, site, url, scheme):
    page.goto(f"{url}index.html" if scheme == "http" else (site / "index.html").as_uri())
    page.wait_for_url("**/book/index.html")
    page.keyboard.press("Control+k")
    page.keyboard.type("linear forest")
    page.keyboard.press("Enter")
    page.locator("#search-results a[href*='04-forests']").first.click()
    page.wait_for_url("**/04-forests.html*")
    assert faults(page) == {}
    step_through(page.locator(".claw-stepper").first)
    assert errors == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_figures_and_cards_follow_the_theme(page, url, theme):
    no_formulas(page)
    page.emulate_media(color_scheme=theme)
    page.goto(f"{url}book/04-forests.html")
    expect(page.locator("html")).to_have_attribute("data-theme", theme)
    for part in ("figure:not(.claw-still) img", ".claw-stepper", ".claw-explorer"):
        pixels = imread(io.BytesIO(page.locator(f"article {part}").first.screenshot()))[..., :3]
        assert (pixels.mean() < 0.25) if theme == "dark" else (pixels.mean() > 0.75)


@pytest.mark.same_tab
def test_a_question_gives_its_reason_only_when_answered(page, url):
    page.goto(f"{url}book/04-forests.html")
    card = page.locator(".claw-question").first
    assert "Right." not in card.inner_text() and "No." not in card.inner_text()
    card.locator(".claw-wrong summary").first.click()
    assert "Right." not in card.inner_text() and "No." in card.inner_text()
    card.locator(".claw-right summary").press("Enter")
    assert "Right." in card.inner_text()


def test_no_punctuation_is_doubled_after_a_formula(html):
    doubled = re.compile(r"\\\)</span>([,;:])</span>\1")
    assert [name for name in PAGES if doubled.search(html[name])] == []


@pytest.mark.same_tab
def test_the_menu_leads_to_a_chapter_on_a_phone(page, url):
    page.set_viewport_size(PHONE)
    page.goto(f"{url}book/index.html")
    page.locator(".primary-toggle:visible").click()
    page.locator(".bd-docs-nav").get_by_role("link", name="Forests").click(timeout=10_000)
    page.wait_for_url("**/04-forests.html")


@pytest.mark.same_tab
def test_a_solution_opens_by_keyboard(page, url):
    page.goto(f"{url}book/04-forests.html")
    solution = page.locator(".solution").first
    expect(solution.locator("section p").first).to_be_hidden()
    solution.get_by_role("button").press("Enter")
    expect(solution.locator("section p").first).to_be_visible()


def test_the_checks_find_planted_faults(page, url, tmp_path):
    planted = r"""<span class="math">\(\nosuchmacro\)</span> $x$ {prf:ref}`x` <img src="data:,">
        <button></button><div style="width: 600px">wide</div>
        <div class="math">\[\rule{30em}{1em}\]</div></article>"""

    def plant(route):
        route.fulfill(
            content_type="text/html", body=route.fetch().text().replace("</article>", planted)
        )

    page.route("**/04-forests.html", plant)
    page.set_viewport_size(PHONE)
    page.goto(f"{url}book/04-forests.html")
    assert set(faults(page)) == {
        *("erroneous TeX", "unrendered TeX", "unrendered MyST", "no alt text", "broken image"),
        *("no label", "sideways scrolling", "cut formula"),
    }
    links = tmp_path / "a.html"
    links.write_text('<a id="x" href="a.html#x"></a><a href="#y"></a><a href="b.html"></a>')
    assert broken_links(tmp_path, [links]) == ["a.html: #y", "a.html: b.html"]


@pytest.mark.parametrize("asker", ["page", "worker"])
def test_a_request_to_another_host_is_blocked_and_fails_the_test(browser, serve, tmp_path, asker):
    url = serve(tmp_path)
    elsewhere = url.replace("127.0.0.1", "localhost")  # The same server, so it would answer.
    ask = f"fetch('{elsewhere}', {{ mode: 'no-cors' }}).then(() => 'answered', () => 'blocked')"
    (tmp_path / "worker.js").write_text(f"{ask}.then(postMessage)")
    by_worker = "new Promise((done) => (new Worker('worker.js').onmessage = (e) => done(e.data)))"
    with pytest.raises(AssertionError, match="localhost"), new_page(browser) as page:
        page.goto(url)
        outcome = page.evaluate(ask if asker == "page" else by_worker)
    assert outcome == "blocked"
