"""A browser that may not leave this computer, and a web server for it."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import ExitStack, closing, contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tools.site import is_fresh

ROOT = Path(__file__).resolve().parents[2]
SUBPATH = "/some/subpath/"
LAPTOP = {"width": 1280, "height": 900}
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
SWITCHES = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # No test runs Python for long enough to repay a second, optimising compilation of it.
    "--js-flags=--no-wasm-tier-up --no-wasm-dynamic-tiering",
]
# Chromium prepares these for each new profile, and that takes as long as loading a page.
UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"


@cache
def switches(path):
    """Chromium heeds only the last --disable-features, so ours repeats Playwright's own."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=SWITCHES)
        command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    disabled = re.findall(r"--disable-features=([\w,]+)", command)
    return [*SWITCHES, f"--disable-features={','.join([*disabled, UNUSED])}"]


@pytest.fixture(scope="module")  # Playwright holds an event loop, which nbval needs back.
def browser():
    """The system's Chromium. Without one the tests are skipped, or in CI they fail."""
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else NAMES
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no browser: install Chromium, or set CHROMIUM to its path")
    args = switches(path)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=args)


@pytest.fixture(scope="module")
def live_site(browser):
    """The folder in BOOK_SITE, or else a whole site that is newer than its sources."""
    if os.environ.get("BOOK_SITE"):
        return Path(os.environ["BOOK_SITE"]).resolve()
    (ROOT / "_build").mkdir(exist_ok=True)
    # Only one of pytest's workers builds it. SQLite has the standard library's portable file lock.
    with closing(sqlite3.connect(ROOT / "_build" / "tested.lock", timeout=3600)) as lock:
        lock.execute("BEGIN EXCLUSIVE")
        for folder in (ROOT / "_build" / "html", ROOT / "_build" / "tested"):
            if is_fresh(folder, live=True):
                return folder
        command = [sys.executable, "-m", "tools.site", "--output", folder]
        subprocess.run(command, cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def url(live_site, serve):
    return serve(live_site)


class Handler(SimpleHTTPRequestHandler):
    def send_head(self):
        if self.path == "/favicon.ico":  # Chromium asks the host's root of its own accord.
            self.send_response(204)
            return self.end_headers()
        if not self.path.startswith(SUBPATH):
            return self.send_error(404)
        self.path = self.path[len(SUBPATH) - 1 :]
        return super().send_head()

    def log_message(self, *args):
        pass


@pytest.fixture(scope="module")
def serve():
    """serve(folder) serves it under a subpath, and returns its URL, which ends in a slash."""
    with ExitStack() as stack:

        def start(folder):
            server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder))
            stack.enter_context(server)
            threading.Thread(target=server.serve_forever, daemon=True).start()
            stack.callback(server.shutdown)
            return f"http://127.0.0.1:{server.server_port}{SUBPATH}"

        yield start


def is_outside(url):
    parts = urlsplit(url)
    return parts.scheme in ("http", "https") and parts.hostname != "127.0.0.1"


@contextmanager
def new_page(browser, **options):
    """A page in a new profile. A request to another host finds no address, and fails the test."""
    requested = []
    with browser.new_context(**options) as context:
        # A route would hold up every request, and turn off the browser's cache.
        context.on("request", lambda request: requested.append(request.url))
        yield context.new_page()
    assert list(filter(is_outside, requested)) == []


@pytest.fixture(scope="module")
def kept_page(browser):
    with new_page(browser) as page:
        yield page


@pytest.fixture
def page(request, browser):
    """A page in a new profile, or for a test marked `same_tab`, one whose scripts are compiled."""
    if request.node.get_closest_marker("same_tab"):
        page = request.getfixturevalue("kept_page")
        page.set_viewport_size(LAPTOP)
        page.mouse.move(0, 0)
        yield page
    else:
        with new_page(browser, viewport=LAPTOP) as page:
            yield page


@pytest.fixture
def errors(page):
    """The errors that the page has logged or thrown so far. A missing file logs one."""
    found = []

    def logged(message):
        if message.type == "error":
            found.append(f"{message.text} ({message.location['url']})")

    def thrown(error):
        found.append(str(error))

    page.on("console", logged)
    page.on("pageerror", thrown)
    yield found
    page.remove_listener("console", logged)
    page.remove_listener("pageerror", thrown)
