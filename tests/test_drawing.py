"""`draw`, for the reader's own graph."""

import io
import math
import os
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

from clawlib import Claw, find_claw, solve
from clawlib.teaching.figures.drawing import draw
from clawlib.teaching.figures.layouts import by_distance
from clawlib.teaching.figures.picture import Picture
from clawlib.teaching.figures.style import CLAW, LOOKS


def elements(picture, tag):
    return list(ElementTree.fromstring(picture._repr_svg_()).iterfind(f".//{{*}}{tag}"))


def texts(picture):
    return {element.text for element in elements(picture, "text")}


def symbols(picture, role):
    return sum(len(g) for g in elements(picture, "g") if g.get("fill") == LOOKS[role].fill)


@pytest.mark.parametrize(
    "label", ["<b>", "$x", "$x^$", "</script>", "a & b", "1.23456789", "爪爪爪"]
)
def test_labels_and_titles_stay_text(label):
    assert label in texts(draw(nx.star_graph([label, 1, 2, 3])))
    assert label in texts(draw(nx.path_graph(2), title=label))


def test_control_characters_are_spelled_out():
    assert "a\\x00b" in texts(draw(nx.Graph([("a\x00b", "c")])))


def test_each_role_is_drawn_and_has_a_key():
    G = nx.petersen_graph()
    assert symbols(draw(G, solve(G)), "deleted") == 3 + 1
    picture = draw(G, claws=[find_claw(G)])
    assert (symbols(picture, "centre"), symbols(picture, "leaf")) == (1 + 1, 3 + 1)
    (lit,) = (path for path in elements(picture, "path") if path.get("stroke") == CLAW)
    assert lit.get("d").count("M") == 3


def test_weights_are_written():
    G = nx.path_graph("ab")
    G.nodes["a"]["weight"] = 2.5
    assert {"a", "2.5"} <= texts(draw(G))


@pytest.mark.parametrize(
    "G",
    [
        nx.Graph(),
        nx.empty_graph(1),
        nx.path_graph(40),
        nx.star_graph(60),
        nx.disjoint_union(nx.random_labeled_tree(400, seed=1), nx.star_graph(30)),
        nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(4)),
        nx.MultiGraph([(1, 1), (1, "a"), (1, "a"), ("a", (2, 3)), ((2, 3), 1)]),
    ],
)
def test_every_vertex_gets_a_place_of_its_own(G):
    places = {(dot.get("cx"), dot.get("cy")) for dot in elements(draw(G), "circle")}
    assert len(places) == len(G)


def test_bad_input_is_named():
    G = nx.cycle_graph(3)
    with pytest.raises(ValueError, match="7 is not a vertex"):
        draw(G, [7])
    with pytest.raises(ValueError, match="3 is not a vertex"):
        draw(G, claws=[Claw(0, (1, 2, 3))])
    with pytest.raises(ValueError, match="no position for the vertex 1"):
        draw(G, pos={0: (0, 0)})
    with pytest.raises(ValueError, match="1,001 vertices"):
        draw(nx.cycle_graph(1001))


def test_a_large_graph_names_its_deleted_vertices():
    G = nx.random_labeled_tree(300, seed=1)
    found = solve(G)
    assert texts(draw(G, found)) == {*map(str, found.deleted), "kept", "deleted"}


def test_a_large_tree_is_no_strip():
    picture = draw(nx.random_labeled_tree(3000, seed=1))
    cells = {
        (int(5 * x / picture.width), int(5 * y / picture.height))
        for mark in picture.marks
        if mark.kind == "symbols"
        for x, y in mark.points
    }
    assert 0.8 < picture.width / picture.height < 1.25 and len(cells) >= 15


def test_the_layout_untangles_a_grid():
    G = nx.grid_2d_graph(5, 5)
    pos = by_distance(G)
    edges = [math.dist(pos[u], pos[v]) for u, v in G.edges]
    assert max(edges) < min(math.dist(pos[u], pos[v]) for u, v in nx.non_edges(G))


def test_without_matplotlib_and_numpy_the_picture_is_the_same():
    code = (
        "import sys; sys.modules.update(matplotlib=None, numpy=None, scipy=None)\n"
        "import networkx as nx; from clawlib.teaching.figures.drawing import draw\n"
        "picture = draw(nx.petersen_graph(), [0]); print(picture._repr_svg_())\n"
        "picture.savefig('never.png')"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.strip() == draw(nx.petersen_graph(), [0])._repr_svg_()
    assert "savefig need matplotlib" in done.stderr


def test_a_picture_is_still_a_figure_to_change_and_save():
    picture = draw(nx.path_graph(2))
    assert isinstance(picture, Figure)
    picture.axes[0].text(1, 1, "added")
    assert {"added", "0", "1"} <= texts(picture)


def test_savefig_paints_every_kind_of_mark():
    for paint in [
        lambda p: p.write(0.5, 0.5, "█", color="#ff0000", size=30),
        lambda p: p.strokes([[(0, 0.5), (1, 0.5)]], color="#ff0000", linewidth=5),
        lambda p: p.shade([(0.1, 0.1), (0.9, 0.1), (0.9, 0.95), (0.1, 0.9)], "#ff0000", 0.01),
        lambda p: p.card(0.5, 0.5, 0.3, 0.3, facecolor="#ff0000"),
        lambda p: p.symbols([(0.5, 0.5)], "h", 20, mfc="#ff0000", mec="none", mew=1),
    ]:
        picture, file = Picture(1, 1), io.BytesIO()
        paint(picture)
        assert "#ff0000" in picture._repr_svg_()
        picture.savefig(file, format="png", dpi=100)
        file.seek(0)
        assert list(imread(file)[50, 45]) == [1, 0, 0, 1]


def test_the_elimination_is_drawn_alike_under_any_hash_seed():
    program = (
        "from clawlib.teaching.chapters.elimination import step_through\n"
        "print(ascii(step_through()._repr_html_()))"
    )
    pages = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(pages) == 1
