"""Each file gives the graph that its writer meant, or an error that says where and why."""

import bz2
import gzip
import io
import json
import lzma
import random
import re
import tarfile
from fractions import Fraction
from importlib import import_module

import networkx as nx
import pytest

from clawlib import read_graph, readers, solve
from clawlib.readers import read_decomposition
from clawlib.readers.formats import FORMATS
from clawlib.readers.graph_files import read_with_notes
from clawlib.readers.messages import Question
from tests.readers.helpers import ABC, CITIES, PATH, graph, refusal, shape, weights_of, zipped

pytestmark = pytest.mark.filterwarnings("error")


GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n{}\n</graphml>'

READ = {
    "spaces": ("a b\nb   c\n", ABC),
    "tabs": ("a\tb\nb\tc", ABC),
    "tabs and spaces": ("a\tb\nb c\n", ABC),
    "aligned tabs": ("1\t\t2\n2\t\t3\n", PATH),
    "commas": ("a, b\nb ,c\n", ABC),
    "comma and tab": ("a,\tb\nb,\tc\n", ABC),
    "semicolons": ("a;b;0,5\nb;c;1,5\n", ABC),
    "decimal commas after spaces": ("a b 0,5\nb c 1,5\n", ABC),
    "commas in a later column": ("1 2 red,big\n2 3 blue,small\n", PATH),
    "comments": ("# one\n% two\na b # three, four\n\n  # five\nb c % six\n", ABC),
    "some edges weighted": ("a b 2.5\nb c\n", ABC),
    "weights like names": ("1 2 3\n2 3 1\n", PATH),
    "three rows of three": ("1 2 5\n2 3 1\n3 1 2\n", graph((1, 2), (2, 3), (3, 1))),
    "three symmetric rows": ("1 2 3\n2 3 1\n3 1 2\n", graph((1, 2), (2, 3), (3, 1))),
    "text column": ("a b friend\nb c foe\n", ABC),
    "blank rows and cells": (",,\na,b,\n,,\nb,c,\n", ABC),
    "a row of control characters": ("\x1c\n1 2\n2 3\n", PATH),
    "blank first column": (",a,b\n,b,c\n", ABC),
    "matching": ("a b\nc d\n", graph("ab", "cd")),
    "quotes": ('"New York" Boston\nBoston "Los Angeles"\n', CITIES),
    "single quotes": ("'New York' Boston\nBoston 'Los Angeles'\n", CITIES),
    "curly quotes": ("“New York” Boston\nBoston “Los Angeles”\n", CITIES),
    "spaces in CSV": ("New York,Boston\nBoston,Los Angeles\n", CITIES),
    "spaces in TSV": ("New York\tBoston\nBoston\tLos Angeles\n", CITIES),
    "quoted marks": ('"#1","x, y"\n"x, y","a ""b"""\n', graph(("#1", "x, y"), ("x, y", 'a "b"'))),
    "quoted punctuation": ('"a," "(b"\n"(b" "-"\n', graph(("a,", "(b"), ("(b", "-"))),
    "marks in names": ("C# F#\nF# O'Neil\n", graph(("C#", "F#"), ("F#", "O'Neil"))),
    "number sign": (
        "Room #5,Hall\nRoom #6,Hall\n",
        graph(("Room #5", "Hall"), ("Room #6", "Hall")),
    ),
    "commas in names": ("Li, A;Wu, B\nWu, B;Ng\n", graph(("Li, A", "Wu, B"), ("Wu, B", "Ng"))),
    "cell of two lines": ('from,to,note\na,b,"x\ny,z"\nb,c,w\n', ABC),
    "invisible marks": ("New\xa0York,Boston\n\ufeffBoston\u200b,Los Angeles\n", CITIES),
    "negative names": ("-12 -13\n4 5\n-4 5\n", graph((-12, -13), (4, 5), (-4, 5))),
    "007": ("007 7\n7 8\n", graph(("007", "7"), ("7", "8"))),
    "1.1 and 1.10": ("1.1 1.10\n1.10 2\n", graph(("1.1", "1.10"), ("1.10", "2"))),
    "numbers and words": ("1 a\n1 2\n", graph(("1", "a"), ("1", "2"))),
    "numpy": ("1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n", PATH),
    "markup": ("<b> $x\n$x </script>\n", graph(("<b>", "$x"), ("$x", "</script>"))),
    "names like keywords": ("c p\np graph\n", graph("cp", ("p", "graph"))),
    "hub called e": ("e 1 5\ne 2 7\n1 2 1\n", graph("e1", "e2", "12")),
    "Gephi": ("Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,1\n2,3,Directed,1,,4\n", PATH),
    "ends in later columns": ("Id;Weight;Target;Source\n7;1;a;b\n8;1;b;c\n", ABC),
    "interaction between ends": ("source\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\n", ABC),
    "STRING": ("protein1 protein2 combined_score\na b 900\nb c 400\n", ABC),
    "node1": ("node1,node2\na,b\nb,c\n", ABC),
    "v1 as a name": ("v1 v2\nu1 u2\n", graph(("v1", "v2"), ("u1", "u2"))),
    "header over a number column": ("Chef,Helfer,Stunden\na,b,3\nb,c,4\n", ABC),
    "header shorter than rows": ("source target\n2 1 5\n2 3 7\n", PATH),
    "header alone": ("Source,Target\n", graph()),
    "title": ("Roads of Kent, 2020\n\nSource,Target\na,b\nb,c\n", ABC),
    "titles": ("Table 1\nMade on Monday\nfrom to\n1 2\n2 3\n", PATH),
    "padded title": ("Roads;;\n;;\nSource;Target;Weight\na;b;1,5\nb;c;2\n", ABC),
    "Excel's hint": ("sep=;\na;b\nb;c\n", ABC),
    "write.csv": ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n', ABC),
    "write.csv2": ('"";"who";"whom";"w"\n"1";1;2;0,5\n"2";2;3;1\n', PATH),
    "write.table": ('"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"\n', ABC),
    "pandas": (",0,1\n0,1,2\n1,2,3\n", PATH),
    "SNAP": ("# Directed graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", PATH),
    "KONECT": ("% sym positive\n% 2 3 3\n1 2\t1\t99\n2 3\t1\t98\n", PATH),
    "KONECT, two sides": ("% bip unweighted\n1 1\n2 1\n", graph(("L1", "R1"), ("L2", "R1"))),
    "PACE": ("c hello\np tw 4 2\n1 2\nc again\n2 3\n", graph((1, 2), (2, 3), lone=[4])),
    "DIMACS": ("p edge 3 2\ne 1 2\ne 2 3 7\n", PATH),
    "DIMACS both ways": ("p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
    "DIMACS flow": ("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n", PATH),
    "Matrix Market": (
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .5\n2 3 -1\n",
        PATH,
    ),
    "Network Repository": (
        "%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        PATH,
    ),
    "Pajek without labels": ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 1.5\n", PATH),
    "Pajek lists": ('*Network x\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edgeslist\n2 1 3\n', ABC),
    "Pajek, equal labels": ('*Vertices 3\n1 "a"\n2 "b"\n3 "a"\n*Edges\n1 2\n2 3\n', PATH),
    "METIS": ("5 2\n2\n1 4\n\n% four\n2\n", graph((1, 2), (2, 4), lone=[3, 5])),
    "METIS cycle": ("% ring\n3 3\n2 3\n1 3\n1 2\n", graph((1, 2), (2, 3), (3, 1))),
    "METIS with weights on edges": ("3 2 1\n2 7\n1 7 3 9\n2 9\n", PATH),
    "nauty": (">>graph6<<Bg\n", graph((0, 1), (1, 2))),
    "GML by igraph": (
        'Creator "igraph"\ngraph\n[\nnode [ id 0 name "a" ] node [ id 1 name "b" ]\n'
        'node [ id 2 name "c" graphics [ id 9 ] ] edge [ source 0 target 1 w 1e-05 ]\n'
        "edge [ source 1 target 0 ] edge [ source 1 target 2 ] ]",
        ABC,
    ),
    "GraphML without a namespace": (
        '\n<?xml version="1.0"?><graphml><graph><edge source="a" target="b"/><node id="a"/>'
        '<node id="b"/><node id="c"/><edge source="b" target="c" directed="true"/>'
        "</graph></graphml>",
        ABC,
    ),
    "D3": (
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        ABC,
    ),
    "JSON's types": (
        '{"nodes": [{"id": 1}, {"id": "1"}, {"id": [0, 1]}],'
        ' "edges": [{"source": 1, "target": "1"}]}',
        graph((1, "1"), lone=[(0, 1)]),
    ),
}


@pytest.mark.parametrize("case", READ)
def test_reads(save, case):
    text, expected = READ[case]
    G = read_graph(save(text))
    assert shape(G) == expected
    assert type(G) is nx.Graph and not weights_of(G)


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: ("\n" + text).encode("utf-16-be"),
        lambda text: gzip.compress(text.encode("utf-32")),
    ],
)
def test_reads_the_same_however_it_is_saved(save, resave):
    for case, (text, expected) in READ.items():
        assert shape(read_graph(save(resave(text)))) == expected, case


@pytest.mark.parametrize(
    "content, expected, warning",
    [
        ("Zoë Köln\nKöln €\n".encode("cp1252"), graph(("Zoë", "Köln"), ("Köln", "€")), "not UTF-8"),
        ("wer wen\n1 2\n3 4\n", graph((1, 2), (3, 4)), "line 1: skipped"),
        ("My graph, 2020\n1 2\n2 3\n", PATH, "line 1: skipped"),
        ("Ann,Bob\na,b\n", graph(("Ann", "Bob"), "ab"), "line 1: read as part of the graph"),
        ("node1 node2\nnode3 node4", graph(("node1", "node2"), ("node3", "node4")), "as part of"),
        ("Roads from Rome to Pisa\n1 2\n2 3\n", PATH, "line 1: skipped"),
        ("u,v\na,b\n", graph("uv", "ab"), "not as a header"),
        ("Zelda,Link\na,b\n", graph(("Zelda", "Link"), "ab"), "not as a header"),
        ("V1,V2\nn0,n1\n", graph(("V1", "V2"), ("n0", "n1")), "not as a header"),
        ("1,2.0\n2,3.0\n", PATH, "7 and 7.0"),
        ("d\na b\nb c\ne\n", graph("ab", "bc", lone="de"), r"line 1: .* no edge \(2 in all"),
        ("a\nb\n", graph(lone="ab"), "no edge"),
        ("1 2\n2 3\n9\n", graph((1, 2), (2, 3), lone=[9]), "line 3: .* no edge"),
        ("a,b\nNew York\n", graph("ab", lone=["New York"]), "no edge|as part of"),
        ('a b\n"a c"\n', graph("ab", lone=["a c"]), "no edge"),
        ("source,target,weight\na,b,1\nc,,1\n", graph("ab", lone="c"), "line 3: .* no edge"),
        ("a a\nb b\n", graph(lone="ab"), "2 loops"),
        ("Rye,a\nRYE,a\n", graph(("Rye", "a"), ("RYE", "a")), "'Rye' and 'RYE'"),
        ("Co,a\nCo.,a\n", graph(("Co", "a"), ("Co.", "a")), "'Co' and 'Co.'"),
        ("A1,b\nＡ１,b\n", graph(("A1", "b"), ("Ａ１", "b")), "width"),
        ("a,b\n#a,c\nb,c\n", ABC, "line 2: skipped as a comment"),
        ("#Kent, 2020\na,b\nb,c\n", ABC, "line 1: skipped as a comment"),
        ("0,1\na,b\nb,c\n", ABC, "line 1: skipped as a header"),
        ("way,inn1,inn2\nx,a,b\ny,b,c\n", ABC, "line 1: skipped as a header"),
        ("7 30 2\n8 30 9\n7 60 5\n", graph((7, 30), (8, 30), (7, 60)), "columns 1 and 2"),
        ('a,"b\nc"\nd,a\n', graph(("a", "b\nc"), "ad"), "several lines"),
        ("a,b # it's; here\nb,c\n", ABC, "a name and a comment"),
        ("0,1\n7,8\n7,9\n8,9\n", graph((7, 8), (7, 9), (8, 9)), "line 1: skipped as a header"),
        ("0,1\n2,3\n", graph((0, 1), (2, 3)), "line 1: read as part of the graph"),
        ('"b, c",a\nb,a\n', graph(("a", "b, c"), "ab"), "lists others"),
        ("1,2\n3,NA\n", graph((1, 2), lone=[3]), "line 2: .* no edge"),
        ("from,to\nb,a\na,NA\n", graph("ab"), "line 3: .* no edge"),
        ("a b\na a\nb b\nc c\nd d\n", graph("ab", lone="cd"), "loops or repeated"),
        ("Bo\n", graph((0, 1), (0, 2)), "read as graph6"),
        ("NA,ZA\nZA,BW\n", graph(("NA", "ZA"), ("ZA", "BW")), "not a missing value"),
        ("node,parent\n1,-1\n2,1\n3,1\n", graph((1, -1), (2, 1), (3, 1)), "-1 is a vertex"),
        (
            '{"edges": [[1, 2, 1], [1, 3, 0], [2, 3, 1]]}',
            graph((1, 2), (1, 3), (2, 3)),
            "all pairs",
        ),
        (
            '[[1, 2, {"tie": 1}], [1, 3, {"tie": 0}], [2, 3, {"tie": 1}]]',
            graph((1, 2), (1, 3), (2, 3)),
            "all pairs",
        ),
        ("from,to\nb,a\na,none\n", graph("ab"), "line 3: .* no edge"),
        (
            "a b oui\na c non\na d oui\nb c non\nb d non\nc d non\n",
            shape(nx.complete_graph("abcd")),
            "column 3 marks",
        ),
        ("1 2\n2 3\n3 l\n", graph("12", "23", "3l"), "'l' is a vertex"),
        ("Москва Тула".encode("cp1251"), graph(("Москва", "Тула")), "cp1251"),
        ("é b\n".encode() + "é c\n".encode("cp1252"), graph("éb", "éc"), "line 2: not UTF-8"),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1\n2 3 1\n1 3 0.0\n",
            PATH,
            "line 5",
        ),
    ],
)
def test_an_assumption_comes_with_a_warning(save, content, expected, warning):
    with pytest.warns(UserWarning, match=warning):
        assert shape(read_graph(save(content))) == expected


REFUSED = {
    "empty": ("# nothing\n", 1, "no graph"),
    "unquoted spaces": ("Boston Salem\nNew York Boston\n", 1, "quotes"),
    "unquoted spaces under a header": ("from to\na b\nNew York a\n", 3, "quotes"),
    "a header above nothing": ("pupil,friend1,friend2\n:,,\nBob", 1, "adjlist"),
    "a comment without a space": ("a 1\nb 2#two\n", 2, "may end in a comment"),
    "dashes": ("1-2\n2-3\n", 1, "another separator"),
    "two separators": ("a,b\nb,c\nc;d\n", 3, "another separator"),
    "commas or semicolons": ("a,b;c\nb,c;d\n", 1, "separator"),
    "open quote": ('a,b\n"b,c\nc,d\n', 2, "quotation mark"),
    "table of vertices": ("Id,Label\n1,a\n2,b\n", 1, "which columns"),
    "weights for a graph": ("vertex,weight\na,1\nb,2\n", 1, "which columns"),
    "Cytoscape's table": ("SUID,interaction,name\n70,pp,a (pp) b\n", 1, "which columns"),
    "header or edge": ("source target\nsource a\na target\n", 1, "a header or an edge"),
    "row names or ends": ("from to\n1 5 6\n2 6 7\n", 1, "one more cell"),
    "two tables": ("source,target\na,b\nsource,target\nb,c\n", 3, "its own file"),
    "two tables of other data": ("from,to,km\na,b,1\nfrom,to,hours\nb,c,2\n", 3, "its own file"),
    "header under edges": ("1,2\n2,3\nsource,target\n3,4\n", 3, "header"),
    "total": ("source,target,weight\n1,2,5\n2,3,5\nTotal,,10\n", 4, "Total"),
    "multiline adjacency list": ("0 1\n1 {}\n1 0\n", 2, "'{}'"),
    "hashtags after spaces": ("ann #a\nbob #a\n", 1, "a name with #"),
    "DIMACS weight": ("p edge 1 0\nn 1 1,234\n", 2, "decimal mark"),
    "one name or two": ("a\tb\nNew York\n", 2, "one name or two"),
    "code fence": ("a,b\nb,c\n```\n", 3, "```"),
    "short SNAP": ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", 1, "truncated"),
    "short KONECT": ("% sym unweighted\n% 3 3 3\n1 2\n", 2, "truncated"),
    "web page": ("<!DOCTYPE html>\n<html></html>", 1, "HTML"),
    "decomposition": ("s td 1 2 2\nb 1 1 2\n", 1, "tree decomposition"),
    "binary": (b"a b\n\x01\0\x02", 2, "not a text file"),
    "cut UTF-16": ("a b\nb c".encode("utf-16")[:-1], 2, "truncated"),
    "cut gzip": (gzip.compress(b"1 2\n" * 99)[:-9], None, "truncated"),
    "cut xz": (lzma.compress(b"1 2\n" * 99)[:-9], None, "truncated"),
    "short PACE": ("p tw 3 2\n1 2\n", 1, "truncated"),
    "long PACE": ("p tw 3 1\n1 2\n2 3\n", 1, "correct the header"),
    "half an edge": ("p tw 3 2\n1 2\n2", 3, "truncated"),
    "vertex 0": ("p tw 3 1\n0 1\n", 2, "from 1 to 3"),
    "two PACE graphs": ("p tw 2 1\n1 2\np tw 2 1\n1 2\n", 3, "second graph"),
    "a formula": ("p cnf 3 1\n1 2 0\n", 1, "header"),
    "huge PACE": (f"p tw {10**12} 0\n", 1, "limit of 10,000,000"),
    "huge Pajek": (f"*Vertices {10**12}\n*Edges\n", 1, "limit"),
    "huge matrix": (f"%%MatrixMarket matrix coordinate\n{10**12} {10**12} 0\n", 2, "limit"),
    "huge sparse6": (":~~~~~~~~\n", 1, "limit"),
    "oblong matrix": ("%%MatrixMarket matrix coordinate\n2 3 1\n1 3\n", 2, "square"),
    "two graph6": ("Bg\nBw\n", 2, "second graph"),
    "cut graph6": (">>graph6<<IheA@G\n", 1, "truncated"),
    "cut Pajek": ('*Vertices 3\n1 "a"\n2 "b"\n', 3, "truncated"),
    "cut GML": ("graph [\nnode [ id 1 ]\nnode [ id", 3, "truncated"),
    "two GML graphs": ("graph [ ]\ngraph [ ]", 2, "second"),
    "GML stranger": ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", 3, "'2'"),
    "GML weight": ("graph [\nnode [ id 1 weight -2 ] ]", 2, "negative"),
    "cut GraphML": (GRAPHML.format("<graph/>")[:-4], 3, "truncated"),
    "two GraphML graphs": (GRAPHML.format("<graph/>\n<graph/>"), 3, "second"),
    "hyperedge": (GRAPHML.format("<graph><hyperedge/></graph>"), 2, "hyperedges"),
    "equal ids": (GRAPHML.format('<graph><node id="a"/>\n<node id="a"/></graph>'), 3, "'a'"),
    "entity": ('<!DOCTYPE x [<!ENTITY a "b">]>\n<graphml/>', 1, "entity"),
    "cut JSON": ('{"nodes": [],\n"links": [', 2, "truncated"),
    "JSON stranger": ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', None, "2"),
    "deep JSON": ("[" * 10**5, None, "cannot be read"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refuses(save, case):
    content, line, cause = REFUSED[case]
    with refusal(path := save(content), line, cause):
        read_graph(path)


def test_format_settles_a_doubt(save):
    path = save("1 2 3\n2 3\n")
    assert shape(read_graph(path, format="edgelist")) == PATH
    assert shape(read_graph(path, format="adjlist")) == graph((1, 2), (1, 3), (2, 3))
    for text in ["b: a c\n", "b: a, c\na: b\n", "b,a,c\na,,\n"]:
        assert shape(read_graph(save(text), format="adjlist")) == ABC
    with refusal(path, 2, "its neighbours"):
        read_graph(save("2\n0 : 1;\n1 : 0;\n"), format="adjlist")
    assert shape(read_graph(save(""), format="edgelist")) == graph()
    with pytest.raises(ValueError, match="unknown format 'doc'"):
        read_graph(path, format="doc")


def test_the_docstring_names_every_format():
    assert all(f"``{name}``" in read_graph.__doc__ for name in FORMATS)


def write_json(convert):
    return lambda G, path: path.write_text(json.dumps(convert(G)))


WRITERS = {
    "edges": nx.write_edgelist,
    "csv": lambda G, path: nx.write_weighted_edgelist(G, path, delimiter=","),
    "tsv": lambda G, path: nx.write_edgelist(G, path, delimiter="\t"),
    "adjlist": nx.write_adjlist,
    "graphml": nx.write_graphml_xml,
    "gml": nx.write_gml,
    "gexf": nx.write_gexf,
    "net": nx.write_pajek,
    "g6": nx.write_graph6,
    "s6": nx.write_sparse6,
    "json": write_json(lambda G: nx.node_link_data(G, edges="edges")),
    "adjacency": write_json(nx.adjacency_data),
    "lists": write_json(nx.to_dict_of_lists),
    "dicts": write_json(nx.to_dict_of_dicts),
    "cyjs": write_json(nx.cytoscape_data),
}


@pytest.mark.parametrize("suffix", WRITERS)
def test_reads_what_networkx_writes_with_or_without_a_suffix(tmp_path, suffix):
    for seed in range(20):
        G = nx.connected_watts_strogatz_graph(5 + 4 * seed, 4, 0.5, seed=seed)
        nx.set_edge_attributes(G, {e: {"weight": 2.5, "kind": "a, b"} for e in G.edges})
        WRITERS[suffix](G, path := tmp_path / f"g.{suffix}")
        format = "adjlist" if suffix == "adjlist" else None  # Its text alone is ambiguous.
        for H in read_graph(path), read_graph(path.rename(tmp_path / "g"), format=format):
            assert shape(H) == shape(G) and not weights_of(H)


def test_a_grid_written_by_networkx(tmp_path):
    nx.write_edgelist(G := nx.grid_2d_graph(3, 3), path := tmp_path / "grid")
    assert shape(read_graph(path)) == shape(nx.relabel_nodes(G, str))


@pytest.mark.parametrize("suffix", ["graphml", "gml", "gexf", "json", "adjacency", "cyjs"])
def test_weights_in_the_graph_file_are_exact(tmp_path, suffix):
    G = nx.path_graph(["Zoë", "a & b", "c", "d"])
    nx.set_node_attributes(G, {"Zoë": 0.1, "a & b": 10**30 + 1, "c": 1e-7}, "weight")
    nx.set_edge_attributes(G, 9, "weight")
    WRITERS[suffix](G, path := tmp_path / f"g.{suffix}")
    expected = {"Zoë": Fraction(1, 10), "a & b": 10**30 + 1, "c": Fraction(1, 10**7)}
    assert weights_of(read_graph(path)) == expected


def test_weights_of_dimacs_pajek_and_a_graphml_default(save):
    keys = (
        '<key id="n" for="node" attr.name="Weight"><default>4</default></key>'
        '<key id="e" for="edge" attr.name="weight"><default>9</default></key>'
    )
    for text in [
        "2 1 011\n4 2 9\n7 1 9\n",
        "p edge 2 1\nn 1 4\nn 2 7\ne 1 2 9\n",
        "*vertices 2\n1 1 0.0 0.0 box weight 4\n2 2 0.0 0.0 box weight 7\n*edges\n1 2 9\n",
        GRAPHML.format(
            keys + '<graph><node id="1"/><node id="2"><data key="n">7</data></node></graph>'
        ),
    ]:
        assert weights_of(read_graph(path := save(text))) == {1: 4, 2: 7}
        assert weights_of(read_graph(path, weights=save("2 3", "w"))) == {1: 4, 2: 3}


def test_compression_is_recognised_by_content(save):
    for pack in gzip.compress, bz2.compress, lzma.compress:
        assert shape(read_graph(save(pack(b"1 2\n2 3\n")))) == PATH
    assert shape(read_graph(save(zipped({"readme.html": "", "g.adjlist": "2 1 3"})))) == PATH


def test_archives_that_are_not_one_graph(save):
    with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w:bz2") as archive:
        archive.add(save("1 2"), "out.graph")
    for data, cause in [
        (tar.getvalue(), "tar archive"),
        (zipped({"a": "1 2", "b": "2 3"}), "2 files"),
        (zipped({"[Content_Types].xml": ""}), "save it as CSV"),
    ]:
        with refusal(path := save(data), None, cause):
            read_graph(path)


def test_the_size_limit_applies_after_unpacking(save, monkeypatch):
    monkeypatch.setattr("clawlib.readers.limits.BYTES", 1000)
    with refusal(path := save(gzip.compress(b"1 2\n" * 251)), None, "limit of 1,000 bytes"):
        read_graph(path)


def test_a_damaged_file_raises_nothing_but_a_value_error_with_its_name(save):
    rng, refused = random.Random(0), 0
    for text, _ in list(READ.values()) * 10:
        i, j = sorted(rng.choices(range(len(text) + 1), k=2))
        path = save(text[:i] + rng.choice(["", *'"\n,;[]{}-0² ']) + text[rng.choice([i, j]) :])
        options = rng.choice([{}, {}, {"header": True}, {"edge_if": 3}, {"bipartite": True}])
        try:
            options["format"] = rng.choice([None, None, rng.choice([*FORMATS])])
            read_with_notes(path, None, **options)
        except ValueError as error:
            assert str(error).startswith(str(path))
            refused += 1
    assert refused


def test_public_graphs_have_their_sizes_and_decompositions(graphs_folder, expected):
    for row in expected:
        path = graphs_folder / row["file"]
        if int(row["vertices"]) < 10**5:
            G = read_graph(path)
            assert (len(G), G.size()) == (int(row["vertices"]), int(row["edges"])), path
            if (td := path.with_suffix(".td")).exists():
                largest = re.search(r"s td \d+ (\d+)", td.read_text())[1]
                assert max(map(len, read_decomposition(td, G))) == int(largest)


HALVES = {"a": Fraction(3, 2), "b": 2}


@pytest.mark.parametrize(
    "text, expected",
    [
        ("a 1.5\nb 2\n", HALVES),
        ("a 1,5\nb 2\n", HALVES),
        ("a\t3/2\nb\t2.0 # two\n", HALVES),
        ('a,"1,5"\nb,2\nb,2\n', HALVES),
        ("Kosten 2024\n\nKnoten;Gewicht\na;1,500\nb;2\n;\n", HALVES),
        ("Costs 2024\nvertex cost\na 15e-1\nb +2\n", HALVES),
        ("Node Id Weight\na 1.5\nb 2\n", HALVES),
        ("weight,node\n1.5,a\n2,b\n", HALVES),
        ("town,weight,remark\na,1.5,x\nb,2,\n", HALVES),
        ("zone,Cost (EUR),town,people\nx,1.5,a,70\ny,2,b,80\n", HALVES),
        ("a 1.5D+00\nb 2\n", HALVES),
        ("Id,Label,Weight\na,Ann,1.5\nb,Bob,2\n", HALVES),
        ('"","name","cost"\n"1","a",1.5\n"2","b",2\n', HALVES),
        ('"x"\n"a" 1.5\n"b" 2\n', HALVES),
        (",0\na,1.5\nb,2\n", HALVES),
        ("a 1.234\nb 0\n", {"a": Fraction(1234, 1000), "b": 0}),
        ("a;1.234\nb;1.000,5\n", {"a": 1234, "b": Fraction(2001, 2)}),
        ('a,"1,234"\nb,0.5\n', {"a": 1234, "b": Fraction(1, 2)}),
        ("a;1\u202f234,5\n", {"a": Fraction(2469, 2)}),
        (f"a {10**40 + 1}\n", {"a": 10**40 + 1}),
    ],
)
def test_weights_file(save, text, expected):
    found = weights_of(read_graph(save("a b\nb c"), weights=save(text, "weights")))
    assert found == expected
    assert list(map(type, found.values())) == list(map(type, expected.values()))


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("", 1, "no weights"),
        ("z 1\na 2\n", 1, "'z' is not a vertex"),
        ("a heavy\nb 2\n", 1, "'heavy'"),
        ("a 1\nb nan\n", 2, "not a finite number"),
        ("a 1e999999999\n", 1, "not a finite number"),
        ("town,weight,remark\na,n/a,x\nb,2,y\n", 2, "'n/a'"),
        ("zone,town,cost\nx,a,1\nx,z,2\nx,b,2\n", 3, "'z' is not a vertex"),
        ("town,weight,people\na,n/a,70\nb,n/a,80\n", 2, "'n/a'"),
        ("a 1/0\n", 1, "not a finite number"),
        ("a -1\n", 1, "negative"),
        ("a 1\na 2\n", 2, "another weight"),
        ("a,1\nb,\n", 2, "two cells"),
        ("a,1,5\n", 1, "two cells"),
        ("a b 3\nb c 4\n", 1, "two cells"),
        ("source,target,weight\na,b,3\n", 2, "two cells"),
        ("a 1,234\n", 1, "write 1234 or 1,2340"),
        ("a;1.234\n", 1, "ambiguous"),
        ("a 1,5\nb 2.5\n", 2, "decimal mark"),
    ],
)
def test_weights_file_refused(save, text, line, cause):
    with refusal(weights := save(text, "weights"), line, cause):
        read_graph(save("a b\nb c"), weights=weights)


def test_the_columns_of_a_weights_file_of_numbers(save):
    path, rows = save("1 2\n2 3\n"), "\n2,1\n3,2\n1,3\n"
    forward, backward = {2: 1, 3: 2, 1: 3}, {1: 2, 2: 3, 3: 1}
    headers = {"": forward, "# cost,id": backward, "cost,town": backward, "euros,node": backward}
    for header, expected in headers.items():
        assert weights_of(read_graph(path, weights=save(header + rows, "w"))) == expected
    with pytest.raises(Question) as question:
        read_graph(path, weights=(costs := save("Preis,Ort" + rows, "w")))
    graphs = [read_graph(path, weights=costs, **a.options) for a in question.value.note.advice]
    assert list(map(weights_of, graphs)) == [forward, backward]
    assert weights_of(read_graph(path, weights=costs, weight_columns="Ort,Preis")) == backward


def test_no_other_column_stands_in_for_the_one_that_is_named(save):
    path = save("1 2\n2 3\n")
    with refusal(costs := save("euros,node\n1,70\n2,80\n", "w"), 2, "'70' is not a vertex"):
        read_graph(path, weights=costs)
    with pytest.raises(ValueError, match="two names or two numbers"):
        read_graph(path, weights=costs, weight_columns=())


def test_a_second_file_names_vertices_as_the_first_does(save):
    for edges, weights, expected in [
        ("7 8", "7 2\n8.0 3", {7: 2, 8: 3}),
        ("7 007", "007 2\n7 3", {"007": 2, "7": 3}),
        ("Route 1,Route 2", "Route 1,5", {"Route 1": 5}),
        ("Zoe\u0308 b", "Zo\xeb 2", {"Zo\xeb": 2}),
        ("name weight\nweight name", "name 2\nweight 3", {"name": 2, "weight": 3}),
    ]:
        assert weights_of(read_graph(save(edges), weights=save(weights, "w"))) == expected
    for edges, name, cause in [("7 8", "007", "not a vertex"), (READ["JSON's types"][0], 1, "'1'")]:
        with refusal(path := save(f"{name} 2", "w"), 1, cause):
            read_graph(save(edges), weights=path)


def test_equal_bags_become_one(save):
    bags = "b 1 1 2\nb 2 1 2 3\nb 3 1 2\nb 4 1 4\nb 5\nb 6\n"
    path = save(f"c star\ns td 6 3 4\n{bags}1 2\n2 3\n3 4\n4 5\n1 6\n")
    G = nx.star_graph([1, 2, 3, 4])
    for tree in read_decomposition(path), read_decomposition(path, G):
        assert set(tree) == set(map(frozenset, [(1, 2), (1, 2, 3), (1, 4), ()]))
        assert solve(G, decomposition=tree).weight == 1


def test_bags_hold_the_graph_s_own_vertices(save):
    path = save("s td 2 2 3\nb 1 007 7\nb 2 7 a\n1 2\n")
    tree = read_decomposition(path, nx.path_graph(["007", "7", "a"]))
    assert set(tree) == {frozenset({"007", "7"}), frozenset({"7", "a"})}


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("p tw 3 2\n", 1, "s td"),
        ("s td 2 2 3\nb 1 1 2\n", 1, "2 bags.*truncated"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n", 1, "edges.*truncated"),
        ("s td 2 2 3\nb 1 1 2\nb 1 2 3\n", 3, "twice"),
        ("s td 1 2 3\nb 1 1 2 3\n", 2, "more than 2"),
        ("s td 1 3 3\nb 1 1 2 4\n", 2, "'4' is not a vertex"),
        ("s td 1 3 4\nb 1 1 2 3\n", 1, "4 vertices"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 3\n", 4, "from 1 to 2"),
        ("s td 2 2 3\nb 1 1 2\nb 2 1 3\n1 2\n", None, "covers the edge 2 - 3"),
        ("s td 3 2 3\nb 1 1 2\nb 2 2 3\nb 3 1 2\n1 2\n2 3\n", None, "vertex 1 are not connected"),
        ("s td 3 2 3\nb 1 1 2\nb 2 2 3\nb 3 1 2\n1 2\n2 1\n", None, "tree"),
    ],
)
def test_decomposition_refused(save, text, line, cause):
    with refusal(path := save(text), line, cause):
        read_decomposition(path, nx.path_graph([1, 2, 3]))


def test_the_modules_of_the_second_release_keep_their_names():
    for folder, modules in {
        "formats": "dot gml graph6 json_graphs markup metis numbered pajek records",
        "tables": "columns edge_lists headers lists matrices",
    }.items():
        for name in modules.split():
            moved = import_module(f"clawlib.readers.{folder}.{name}")
            assert import_module(f"clawlib.readers.{name}") is getattr(readers, name) is moved
