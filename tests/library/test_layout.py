"""The package shows the paper at its top, and the modules' old names keep working."""

import pickle
import subprocess
import sys
import tomllib
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import pytest

import clawlib
from clawlib._moved import NEW_NAME

ROOT = Path(__file__).parents[2]


def test_few_modules_stand_at_the_top():
    assert len(list((ROOT / "clawlib").glob("[!_]*.py"))) <= 12


@pytest.mark.parametrize(("old", "new"), NEW_NAME.items())
def test_an_old_name_is_the_same_module(old, new):
    if "tightening" in new:
        pytest.importorskip("ortools")
    assert import_module(old) is import_module(new)
    assert import_module(old).__spec__.name == new


def test_every_module_of_the_last_release_is_found():
    command = ["git", "ls-tree", "-r", "--name-only", "de667b6", "clawlib"]
    listed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout.split()
    if not listed:
        pytest.skip("this needs a git clone with its history")
    paths = [path.removesuffix(".py") for path in listed if path.endswith(".py")]
    assert len(paths) > 130
    paths.remove("clawlib/teaching/playground/examples")  # Only the build used it: see tools/.
    for path in paths:
        name = path.removesuffix("/__init__").replace("/", ".")
        place = ROOT / NEW_NAME.get(name, name).replace(".", "/")
        assert place.with_suffix(".py").exists() or (place / "__init__.py").exists(), name


def test_a_patch_under_an_old_name_reaches_the_solver():
    with patch("clawlib.portfolio.pieces", side_effect=KeyError), pytest.raises(KeyError):
        clawlib.solve(nx.petersen_graph())


def test_a_pickle_with_old_names_opens():
    assert pickle.loads(b"cclawlib.solver\nsolve\n.") is clawlib.solve
    picture = pickle.loads(b"cclawlib.teaching.picture\nPicture\n.")
    assert picture.__module__ == "clawlib.teaching.figures.picture"


def test_old_names_are_lazy_and_work_as_attributes():
    probe = """if True:
        import sys, clawlib
        assert "clawlib.teaching" not in sys.modules and "clawlib.ilp" not in sys.modules
        assert clawlib.ilp is clawlib.solver.ilp
        import clawlib.teaching.drawing
        assert clawlib.teaching.picture is clawlib.teaching.figures.picture
        assert not hasattr(clawlib, "nothing")
    """
    subprocess.run([sys.executable, "-c", probe], cwd=ROOT, check=True)


def test_the_citation_names_this_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert f"\nversion: {project['version']}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
