import csv
import gc
import os
from pathlib import Path

import pytest

from benchmarks.catalogue import cache

GRAPHS = Path(os.environ.get("CLAWLIB_GRAPHS") or cache())


def pytest_configure():
    """With all that the tests import, Python's own threshold spends a tenth of their time."""
    gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """Order the files so that no worker waits for the site, or is left alone with a long file."""
    need_site = {item.path for item in items if "live_site" in getattr(item, "fixturenames", ())}
    builds_site = min(need_site, default=None)

    def turn(item):
        if item.path == builds_site:
            return 0
        if item.path in need_site:
            return 2
        is_short = item.path.suffix == ".ipynb" and item.path.parent.name != "labs"
        return 3 if is_short else 1

    items.sort(key=turn)


@pytest.fixture(scope="session")
def listed_folder():
    """The folder of the graphs in benchmarks/graphs.toml. The tests never fetch them."""
    if not GRAPHS.exists():
        pytest.skip("no public graphs: `make bench` fetches them, or CLAWLIB_GRAPHS names a folder")
    return GRAPHS


@pytest.fixture(scope="session")
def graphs_folder():
    """The same folder, if it also has decompositions and other formats, and a table of them."""
    if not (GRAPHS / "expected.tsv").exists():
        pytest.skip("CLAWLIB_GRAPHS names no folder with an expected.tsv")
    return GRAPHS


@pytest.fixture(scope="session")
def expected(graphs_folder):
    """The rows of expected.tsv, as dicts of strings."""
    with open(graphs_folder / "expected.tsv", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))
