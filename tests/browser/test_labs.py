"""A student with a lab, and a reader with a chapter, in a browser with nothing installed."""

import re
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.labs.notebooks import MODELS
from tools.labs import lab_sources

from .checks import step_through

PATIENCE = 300_000  # Milliseconds. Python has to start inside the browser.
SOON = 60_000  # On a busy machine, yet well short of JupyterLab's own two minutes between saves.
WRONG = "def is_claw(G, center, leaves):\n    return all(G.has_edge(center, v) for v in leaves)"
CHAPTERS = sorted(path.stem for path in Path(__file__).parents[2].glob("book/0*.ipynb"))

# Where the first release put a student's work. It must be found there for good.
SAVED = """() => new Promise((resolve) => {
  const opening = indexedDB.open("JupyterLite Storage - /some/subpath/lite/");
  opening.onsuccess = () => {
    const files = opening.result.transaction("files").objectStore("files").getAll();
    files.onsuccess = () => resolve(Object.fromEntries(files.result.map((f) => [f.path, f])));
    opening.result.close();
  };
})"""

# The first save ends only after the next edit, and after the next save was due.
SLOW_STORAGE = """() => {
  const { contents } = jupyterapp.serviceManager, save = contents.save;
  const { model } = jupyterapp.shell.currentWidget.context;
  contents.save = async (...options) => {
    const result = await save.apply(contents, options);
    if (!window.saving) {
      window.saving = true;
      await new Promise((resolve) => model.contentChanged.connect(resolve));
      await new Promise((resolve) => setTimeout(resolve, 3000));
    }
    return result;
  };
}"""

# A folded cell shows no number, so the notebook is asked whether its nth cell ran, or one failed.
ENDED = """(n) => jupyterapp.shell.currentWidget.content.widgets.some(({ model, node }) =>
  model.executionCount === n || node.querySelector('[data-mime-type$="stderr"]'))"""


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def type_answer(page, code):
    page.locator(".jp-CodeCell", has_text="def is_claw").locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(code)


def test_a_student_types_reloads_finds_the_work_and_passes(url, page, errors):
    page.set_default_timeout(PATIENCE)
    fetched = []
    page.context.on("request", lambda request: fetched.append(request.url))
    page.goto(url + "book/labs.html")
    page.get_by_role("link", name="Open the lab in your browser").first.click()
    page.get_by_text("Downloading Python").wait_for()
    page.evaluate(SLOW_STORAGE)
    type_answer(page, WRONG)
    page.wait_for_function("window.saving")
    type_answer(page, MODELS["claws.is_claw"])
    unsaved = page.locator(".lm-TabBar-tab.jp-mod-dirty")
    expect(unsaved).to_have_count(0, timeout=SOON)
    saved = page.evaluate(SAVED)["01-claws.ipynb"]["content"]["cells"]
    assert MODELS["claws.is_claw"] in ["".join(cell["source"]) for cell in saved]

    page.reload()
    page.get_by_text("Python (Pyodide) | Idle").wait_for()
    expect(page.locator("#claw-progress")).to_have_count(0, timeout=PATIENCE)
    choose(page, "Run", "Run All Cells")
    output = page.locator(".jp-CodeCell", has_text='"claws.is_claw"').locator(".jp-OutputArea")
    expect(output).to_contain_text("Passed: is_claw", timeout=PATIENCE)
    assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
    assert any("networkx" in name for name in fetched)
    assert not any("sympy" in name for name in fetched)

    with page.expect_download() as download:
        choose(page, "File", "Download")
    notebook = nbformat.read(download.value.path(), as_version=4)
    (cell,) = (cell for cell in notebook.cells if cell.source == MODELS["claws.is_claw"])
    assert cell.metadata.nbgrader.grade_id == "is_claw"
    assert errors == []


def test_a_reader_breaks_the_algorithm_and_sees_the_claw_that_survives(
    live_site, url, page, errors
):
    cells = nbformat.read(live_site / "lite/files/chapters/04-forests.ipynb", as_version=4).cells
    page.set_default_timeout(PATIENCE)
    page.goto(url + "book/04-forests.html")
    cards, source = page.locator(".claw-card").count(), page.locator(".tag_live pre").text_content()
    page.get_by_role("link", name="Run this chapter").click()
    page.get_by_text("Python (Pyodide) | Idle").wait_for()
    expect(page.locator(".claw-card")).to_have_count(cards, timeout=PATIENCE)
    step_through(page.locator(".claw-stepper[data-ready]").first)
    assert page.evaluate(SAVED) == {}  # A saved copy would hide the next edition.

    page.locator(".jp-CodeCell", has_text="def claw_deletion_set").locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    # Chapter 5 needs sympy, which is fetched on demand. This spares the start of another Python.
    page.keyboard.insert_text("import sympy\n" + source.replace(">= 3", "> 3"))
    choose(page, "Run", "Run All Cells")
    page.wait_for_function(ENDED, arg=sum(cell.cell_type == "code" for cell in cells), polling=500)
    failures = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')
    assert failures.all_text_contents() == []
    page.get_by_text("claws left: [Claw(center=10").wait_for(state="attached")
    page.locator(".jupyter-widgets .claw-explorer").first.wait_for(state="attached")
    assert page.locator(".jp-OutputArea", has_text="Skipped: this cell needs").count() == 0
    assert errors == []


@pytest.mark.parametrize("name", [*CHAPTERS, "known", "pruning", "checks/04-forests"])
def test_a_chapters_copy_has_the_pages_numbers_captions_and_code(live_site, name):
    page = BeautifulSoup((live_site / f"book/{name}.html").read_bytes(), "html.parser").article
    cells = nbformat.read(live_site / f"lite/files/chapters/{name}.ipynb", as_version=4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    text = re.sub(r"(?m)^(> ?)+", "", text)

    def on_page(selector):
        return [tag.text.strip() for tag in page.select(selector)]

    assert re.findall(r"(?m)^##? ([\d.]+) ", text) == on_page(":is(h1, h2) > .section-number")
    assert re.findall(r"(?m)^\*\*(Fig\. [\d.]+)\*\*", text) == on_page("figcaption .caption-number")
    for title in on_page(".admonition-title > .caption-number"):
        assert f"**{title}" in text
    for code in on_page(":is(.highlight-python, .highlight-default, .highlight-lean4) pre"):
        assert code in text
    for code in on_page(".tag_live pre"):
        assert code in [cell.source for cell in cells if cell.cell_type == "code"]
    assert re.findall(r"\{[a-z:]+\}`.*|(?:```|:::)\{.*|%s", text) == []


def test_the_page_of_labs_offers_each_lab_without_its_solutions(live_site):
    page = BeautifulSoup((live_site / "book/labs.html").read_bytes(), "html.parser")
    links = [link["href"].partition("&")[0] for link in page.select("article dd a")]
    assert links == [
        f"../{place}{source.name}"
        for source in lab_sources()
        for place in ("lite/lab/index.html?path=", "labs/")
    ]
    for source in lab_sources():
        for folder in "lite/files", "labs":
            assert b"BEGIN SOLUTION" not in (live_site / folder / source.name).read_bytes()


def test_the_install_command_names_the_wheel_where_the_site_serves_it(url, page):
    page.goto(url + "book/labs.html")
    command = page.locator(".install-command pre").inner_text().strip()
    wheel = re.fullmatch(r'python -m pip install jupyterlab "clawlib\[teaching\] @ (.*)"', command)[
        1
    ]
    assert wheel.startswith(url) and page.request.get(wheel).body().startswith(b"PK")
