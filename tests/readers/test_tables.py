"""A table is read when one reading fits. Otherwise the question's advice gives the right graph."""

import json
import random
import re
import shlex
import warnings

import networkx as nx
import pytest

from clawlib import read_graph
from clawlib.cli import main
from clawlib.readers.messages import Question
from tests.readers.helpers import ABC, CITIES, PATH, graph, refusal, shape

FORK = graph((1, 2), (1, 3), (1, 4), (4, 5))
CLAW = graph("ha", "hb", "hc")
TAGS = graph(("#a", "#b"), ("#a", "ann"), ("ann", "bo"))

READ = {
    "numbered links": ("ARC,A,B,km\n1,1,2,4\n2,1,3,4\n3,1,4,2\n4,4,5,1\n", FORK),
    "tail and head": ("no tail head\n1 1 2\n2 1 3\n3 1 4\n4 4 5\n", FORK),
    "buses": ("branch;fbus;tbus;r\n1;1;2;0,1\n2;1;3;0,2\n3;1;4;0,2\n4;4;5;0,3\n", FORK),
    "ends in reverse": ("inn2,way,inn1\na,x,b\nb,y,c\n", ABC),
    "mail": ("date,sender,recipient\n2020-01-01,a,b\n2020-01-02,b,c\n", ABC),
    "trips": (
        "trip,start_time,end_time,start_stop,end_stop\n1,8:00,8:10,a,b\n2,9:00,9:30,b,c\n",
        ABC,
    ),
    "scores": ("team1,team2,score1,score2\na,b,1,2\nb,c,2,1\n", ABC),
    "ids and names": ("from_id,from_name,to_id,to_name\n1,a,2,b\n2,b,3,c\n", PATH),
    "a source of data": ("origin,destination,source_file\na,b,x\nb,c,y\n", ABC),
    "pandas' index, saved twice": ("Unnamed: 0,u,v\n0,a,b\n1,b,c\n", ABC),
    "header behind #": ("#Pair\tGene A\tGene B\n70\t1\t2\n71\t2\t3\n", PATH),
    "header behind # and a space": ("# made today\n# id,from,to\n70,1,2\n71,2,3\n", PATH),
    "a column called #": ("#,from,to\n70,1,2\n71,2,3\n", PATH),
    "TNTP": (
        "<NUMBER OF NODES> 3\t\t\n<ORIGINAL HEADER>~\tInit node\tTerm node\tB\t;\n"
        "<END OF METADATA>\n\n~ \tInit node \tTerm node \tB\t;\n\t1\t2\t0.15\t;\n\t2\t3\t0.15\t;\n",
        PATH,
    ),
    "an empty column between": ("a,,b\nb,,c\n", ABC),
    "pandas' headings": ("0,1,2\na,b,0.5\nb,c,1.5\n", ABC),
    "pandas' headings between spaces": ("0 1 2\na b 0.5\nb c 1.5\n", ABC),
    "R's names of rows": ('"x" "y"\n"e" "a" "b"\n"f" "b" "c"\n', ABC),
    "0 and 1 as an edge": ("0,1\n1,a\n", graph("01", "1a")),
    "weights that are also names": ("1 2 3\n1 3 4\n1 4 2\n4 5 1\n", FORK),
    "a weighted path": ("1 2 2\n2 3 5\n3 4 2\n4 5 3\n", shape(nx.path_graph(range(1, 6)))),
    "a weighted tree": ("2 1 3\n3 1 1\n4 1 4\n5 4 1\n", FORK),
    "a weighted tree from 0": (
        "1 0 2\n2 1 3\n3 0 1\n4 2 2\n5 3 4\n",
        graph((1, 0), (2, 1), (3, 0), (4, 2), (5, 3)),
    ),
    "ratings are no parents": ("who,dish,stars\n1,a,2\n2,a,3\n3,b,1\n", graph("1a", "2a", "3b")),
    "parents beside names": ("id,name,boss\n1,a,\n2,b,1\n3,c,1\n", graph((1, 2), (1, 3))),
    "a heading's word in row 3": ("a,b\nc,d\ne,Lon\nf,g\n", graph("ab", "cd", ("e", "Lon"), "fg")),
    "letters are no marks": ("from,to,way\na,b,N\nb,c,S\na,c,N\n", graph("ab", "bc", "ac")),
    "twins below a title as wide": ("Table 1\ntown_a town_b\na b\nb c\n", ABC),
    "roles": ("mentor,mentee\na,b\nb,c\n", ABC),
    "triples": ("subject,predicate,object\na,knows,b\nb,knows,c\n", ABC),
    "classes of the ends": ("a b M F\nb c F M\n", ABC),
    "# in both ends": (
        "No #A,No #B\nNo #B,No # C\n",
        graph(("No #A", "No #B"), ("No #B", "No # C")),
    ),
    "# before a word": (
        "h,Flat # two\nh,Flat # six\n",
        graph(("h", "Flat # two"), ("h", "Flat # six")),
    ),
    "% in a name": ("h;5 % off\n%x;h\n", graph(("h", "5 % off"), ("h", "%x"))),
    "hashtags": ("from\tto\n#a\t#b\n#a\tann\nann\tbo\n", TAGS),
    "hashtags with no header": ("#a,#b\n#a,ann\n# a comment, really\nann,bo\n", TAGS),
    "only hashtags": ("#a,#b\n#b,#c\n", graph(("#a", "#b"), ("#b", "#c"))),
    "numbered rooms": ("from,to\n#1,h\n#2,h\n", graph(("#1", "h"), ("#2", "h"))),
    "a comment after numbers": ("1,2 #first\n2,3 # second, last\n", PATH),
    "a long cell": ('from,to,mail\na,b,"' + '# x, ""y""\n\n% z\n' * 200 + '"\nb,c,\n', ABC),
    "two long cells": ('from,note,to,more\na,"x\n",b,"\ny"\nb,,c,\n', ABC),
    "a long heading": ('"length\nin km",from,to\n3,a,b\n4,b,c\n', ABC),
    "colons": ("1: 2 3 4\n2: 1\n3:\n4: 5\n", FORK),
    "colons and commas": ("Boston: New York, Los Angeles\n", CITIES),
    "colons and one name": ("New York: Boston\nBoston: Los Angeles\n", CITIES),
    "YAML": ("# claw\nh: [a, 'b', \"c\"]\na: []\n", CLAW),
    "colons without spaces": ("1:2 3 4\n4:1 5\n", FORK),
    "prefixes are no lists": ("GO:1 a\nGO:2 a\n", graph(("GO:1", "a"), ("GO:2", "a"))),
    "numbers and marks": ("h,50% off\nh,7#B\n", graph(("h", "50% off"), ("h", "7#B"))),
    "a quoted remark": ('h,a\nh,"a # two"\n', graph("ha", ("h", "a # two"))),
    "showg": ("  1 : 2 3 4;\n  4 : 1 5;\n", FORK),
    "times are no lists": ("8:00 9:00\n9:00 9:30\n", graph(("8:00", "9:00"), ("9:00", "9:30"))),
    "matrix": ("0 1 0\n1 0 1\n0 1 0\n", graph((0, 1), (1, 2))),
    "matrix from numpy": (
        "0.0e+00 1.0e+00 0e+00\n1.0e+00 0e+00 1e+00\n0e+00 1e+00 0e+00\n",
        graph((0, 1), (1, 2)),
    ),
    "matrix of arcs": ("0,1,0\n0,0,1\n0,0,0\n", graph((0, 1), (1, 2))),
    "matrix of lengths": ("0;2,5;0\n2,5;0;7\n0;7;0\n", graph((0, 1), (1, 2))),
    "matrix with inf": ("0 2 inf\n2 0 7\ninf 7 0\n", graph((0, 1), (1, 2))),
    "matrix of digits": ("Graph 1, order 3.\n010\n101\n010\n", graph((0, 1), (1, 2))),
    "matrix under its order": ("3\n0 1 0\n1 0 1\n0 1 0\n", graph((0, 1), (1, 2))),
    "half a matrix": ("0\n1 0\n0 1 0\n", graph((0, 1), (1, 2))),
    "matrix with a top": ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", ABC),
    "matrix with a side": ("a 0 1 0\nb 1 0 1\nc 0 1 0\n", ABC),
    "matrix with blanks": (",a,b,c\na,,x,\nb,x,,x\nc,,x,\n", ABC),
    "matrix in another order": ("id,c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", ABC),
    "matrix of two": (",a,b\na,0,1\nb,1,0\n", graph("ab")),
    "matrix under a title": ("Roads of Kent\n\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", ABC),
    "matrix from R": ('"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', ABC),
    "unnamed matrix from R": ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', PATH),
    "matrix from pandas": (
        ",1,2,3\n1,False,True,False\n2,True,False,True\n3,False,True,False\n",
        PATH,
    ),
    "matrix from pandas, no index": ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", graph((0, 1), (1, 2))),
    "matrix with numbers on top": ("7,8,9\n0,1,0\n1,0,1\n0,1,0\n", graph((7, 8), (8, 9))),
    "matrix with numbers at the side": ("7,0,1,0\n8,1,0,1\n9,0,1,0\n", graph((7, 8), (8, 9))),
    "an edge named like the header": ("u,v,weight\na,u,1\nu,v,2\n", graph("au", "uv")),
    "a star's lengths": ("0,7,8,5\n7,0,0,0\n8,0,0,0\n5,0,0,0\n", graph((0, 1), (0, 2), (0, 3))),
    "matrix with a lone vertex": (",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n", graph("ab", lone="c")),
}


@pytest.mark.filterwarnings("ignore:.*skipped as a (title|header)", "ignore:.*ends are taken")
@pytest.mark.filterwarnings("ignore:.*gave no edge")
@pytest.mark.parametrize("case", READ)
def test_reads(save, case):
    text, expected = READ[case]
    assert shape(read_graph(save(text))) == expected


def pairs(text):
    """Return the graph of "a-b b-c d", where _ is a space and numbers are ints."""
    name = int if re.fullmatch(r"[\d -]*", text) else lambda v: v.replace("_", " ")
    parts = [[name(v) for v in part.split("-")] for part in text.split()]
    return graph(*(p for p in parts if p[1:]), lone=[p[0] for p in parts])


# Each table, and the graph of each reading that its question must offer, in order.
ASKED = {
    "row numbers": ("0,a,b\n1,b,c\n", ["a-b b-c", "0-a 1-b"]),
    "numbered links": ("1 1 2\n2 1 3\n3 1 4\n4 4 5\n", ["1-2 1-3 1-4 4-5", "2-1 3-1 4"]),
    "times first": ("900 1 2\n900 1 3\n920 3 2\n", ["1-2 1-3 2-3", "900-1 920-3"]),
    "dates first": ("2020-01-01,h,a\n2020-01-02,h,b\n", ["h-a h-b"]),
    "labels first": ("M1,h,a\nM2,h,b\nM3,h,c\n", ["h-a h-b h-c", "M1-h M2-h M3-h"]),
    "a header of unknown words": (
        "Weg,Start,Ankunft\nM1,h,a\nM2,a,b\n",
        ["Start-Ankunft h-a a-b", "h-a a-b", "Weg-Start M1-h M2-a", "M1-h M2-a"],
    ),
    "a third person": ("wer,wen,für,n\na,b,c,1\nc,b,d,2\n", ["a-c c-d", "a-b c-b"]),
    "years of a tie": (
        "who,whom,from,to\na,b,1990,1995\nb,c,1995,1999\n",
        ["a-b b-c", "1990-1995 1995-1999"],
    ),
    "two sources": ("source,origin,destination\nx,a,b\nx,b,c\n", ["x-b x-c", "a-b b-c"]),
    "parents": ("id,parent\n2,1\n3,1\n", ["1-2 1-3"]),
    "a root's parent": ("id,parent\n1,NA\n2,1\n3,1\n", ["1-2 1-3"]),
    "all pairs": ("ego,alter,tie\na,b,1\na,c,1\nb,c,0\n", ["a-b a-c", "a-b a-c b-c"]),
    "all pairs, marked first": ("tie,from,to\n1,a,b\n1,a,c\n0,b,c\n", ["a-b a-c", "a-b a-c b-c"]),
    "all pairs with T and F": ("from,to,tie\na,b,T\na,c,T\nb,c,F\n", ["a-b a-c", "a-b a-c b-c"]),
    "all pairs with Y and N": ("from,to,tie\na,b,y\na,c,n\nb,c,y\n", ["a-b b-c", "a-b a-c b-c"]),
    "all pairs with none": (
        "from,to,tie\na,b,kin\na,c,pal\nb,c,none\n",
        ["a-b a-c", "a-b a-c b-c"],
    ),
    "all pairs of two sides": (
        "from,to,in\na,x,yes\na,y,no\nb,x,no\nb,y,no\nc,x,1\nc,y,0\n",
        ["a-x c-x b y", "a-x a-y b-x b-y c-x c-y"],
    ),
    "flags": ("who,whom,to,from\n5,6,0,0\n5,7,1,0\n5,8,0,1\n8,9,0,0\n", ["5-6 5-7 5-8 8-9", "0-1"]),
    "picks": (
        "pupil,pick1,pick2\n1,2,3\n2,4,1\n3,1,4\n4,2,3\n",
        ["1-2 1-3 2-4 3-4", "2-3 1-4"],
    ),
    "picks with no header": (
        "1,2,3\n2,4,1\n3,1,5\n4,5,3\n5,2,1\n",
        ["2-3 4-1 1-5 5-3 2-1", "1-2 2-4 3-1 4-5 5-2", "1-2 1-3 2-4 3-5 4-5 4-3 5-2 5-1"],
    ),
    "all pairs from R": (
        '"ego" "alter" "tie"\n"1" 1 2 1\n"2" 1 3 0\n"3" 2 3 1\n',
        ["1-2 2-3", "1-2 2-3 1-3"],
    ),
    "all pairs in JSON": (
        '[{"s": 1, "t": 2, "k": 1}, {"s": 1, "t": 3, "k": 0}, {"s": 2, "t": 3, "k": 1}]',
        ["1-2 2-3", "1-2 2-3 1-3"],
    ),
    "lists as Python writes them": ('id,near\n1,"[2, 3]"\n2,[1]\n', ["1-2 1-3", "1-[2,_3] 2-[1]"]),
    "lists in cells": ('name,friends\na,"b, c"\nb,d\n', ["a-b a-c b-d", "a-b,_c b-d"]),
    "friends by number": (
        "pupil,friend1,friend2,friend3\n0,1,2,3\n1,0,,\n2,0,,\n3,0,,\n",
        ["0-1 0-2 0-3", "1-2 0"],
    ),
    "a kind between numbered ends": (
        "0,1,sea,2\n1,1,road,3\n2,1,sea,4\n3,4,sea,5\n",
        ["1-2 1-3 1-4 4-5", "0-1 1-2 3-4"],
    ),
    "ports": ("w:8 d\nd:5 k\n", ["w-8 w-d d-5 d-k", "w:8-d d:5-k", "d:5-k"]),
    "keys of JSON": (
        '{"p": ["a", "b", "c"],\n"q": ["b", "c", "a"]}',
        ["a-b b-c a-c", "p-a p-b p-c q-a q-b q-c"],
    ),
    "a staff list": ("StaffNo,Name,Boss\n1,a,\n2,b,1\n3,c,1\n", ["1-2 1-3", "1-a 2-b 3-c"]),
    "a layer first": ("1 1 2\n1 2 3\n1 3 1\n1 3 4\n", ["1-2 2-3 3-1 3-4", "1-2 1-3"]),
    "a column between two roles": ("Employee,Job,Manager\na,x,b\nb,x,c\n", ["a-b b-c", "a-x b-x"]),
    "counts on two rows": ("4\n2\n1 2\n2 3\n", ["1-2 2-3 4", "1-2 2-3 4"]),
    "Cytoscape's table, which has no column of ends": (
        "SUID,interaction,name,selected,shared name\n7,pp,a (pp) b,false,a (pp) b\n",
        [],
    ),
    "header or prose": ("# id source target\n7 1 2\n8 2 3\n", ["1-2 2-3", "7-1 8-2"]),
    "arrows": ("a -> b\nc -> d\n", ["a-b c-d"]),
    "interactions": ("a pp b\nb pp c\n", ["a-b b-c", "a-pp b-pp"]),
    "DIMACS without p": ("e 1 2\ne 2 3\n", ["1-2 2-3", "e-1 e-2"]),
    "segments": ("x1,y1,x2,y2\n1,1,1,2\n1,2,3,4\n", ["1_1-1_2 1_2-3_4", "1-2"]),
    "full names": ("Al Wu Bo Ng {}\nAl Wu Cy Li {'w': 2}\n", ["Al_Wu-Bo_Ng Al_Wu-Cy_Li", "Al-Wu"]),
    "edges in columns": ("1,1,1,4\n2,3,4,5\n", ["1-2 1-3 1-4 4-5"]),
    "named edges in columns": ("h h h\na b c\n", ["h-a h-b h-c"]),
    "counts": ("5 3\n1 2\n2 3\n3 4\n", ["1-2 2-3 3-4 5", "5-3 1-2 2-3 3-4"]),
    "one count": ("3\n0 1\n1 2\n", ["0-1 1-2", "0-1 1-2 3"]),
    "lists": ("1 2 3 4\n2 3\n3\n4\n", ["1-2 1-3 1-4 2-3", "1-2 2-3 4"]),
    "a star's lists": ("0 1 2 3\n1\n2\n3\n", ["0-1 0-2 0-3", "0-1 2 3"]),
    "clubs": (",go,tea\nal,1,0\nbo,1,1\ncy,0,0\n", ["al-go bo-go bo-tea cy"]),
    "counts of visits": (",p,q,r\nx,3,0,1\ny,0,2,7\n", ["p-r q-r", "x-p x-r y-q y-r"]),
    "incidence": (",e,f\na,1,0\nb,1,1\nc,0,1\n", ["a-b b-c", "a-e b-e b-f c-f"]),
    "no names": ("1 1 1 0\n0 0 1 0\n0 0 0 0\n", ["L1-R1 L1-R2 L1-R3 L2-R3 L3 R4"]),
    "three arcs or nine entries": (
        "0,2,0\n0,0,3\n7,0,0\n",
        ["0-1 1-2 2-0", "L1-R2 L2-R3 L3-R1", "0-2 7-0"],
    ),
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("case", ASKED)
def test_each_piece_of_advice_gives_its_graph(save, capsys, case):
    text, readings = ASKED[case]
    path, expected = save(text), list(map(pairs, readings))
    with refusal(path, None, "", anywhere=True) as question:
        read_graph(path)
    advice = question.value.note.advice if expected else ()
    assert [shape(read_graph(path, **options)) for _, options in advice] == expected
    for (_, options), words in zip(
        advice, re.findall(r"pass (.*)", str(question.value)), strict=True
    ):
        assert eval(f"dict({words})") == options

    assert main(["check", str(path)]) == 2
    sizes = []
    for option in re.findall(r"pass (--.*)", capsys.readouterr().err):
        assert main(["check", str(path), "--json", *shlex.split(option)]) < 2
        result = json.loads(capsys.readouterr().out)
        sizes.append((result["vertices"], result["edges"]))
    assert sizes == [(len(vertices), len(edges)) for vertices, edges in expected]


def test_columns_by_name_or_number(save):
    path = save("Walks\nwer,km,x y,wen\na,1,p,b\nb,2,q,c\n")
    for columns in [("wer", "wen"), (1, 4), [4, "wer"], "wer, wen", "1,4"]:
        with warnings.catch_warnings(action="ignore"):
            assert shape(read_graph(path, columns=columns)) == ABC
    for columns, cause in [
        ((0, 1), "1 to 4, not 0"),
        ((1, 5), "1 to 4, not 5"),
        (("wer", "wem"), "(?s)'wem'.*wer,km"),
        ((1, "wer"), "different"),
        ((1, 2, 3), "two names or two numbers"),
        ("wer", "two names or two numbers"),
        (3, "two names or two numbers"),
    ]:
        with pytest.raises(ValueError, match=cause):
            read_graph(path, columns=columns)
    with refusal(path := save("p tw 2 1\n1 2\n"), 1, "only in an edge list"):
        read_graph(path, columns=(1, 2))


@pytest.mark.filterwarnings("ignore:.*skipped as a header")
def test_lists_under_a_header(save):
    path = save("Pupil,Friend 1,Friend 2,Friend 3\nh,a,b,c\na,h,b,\nb,h,a,\nc,h,,\n")
    with refusal(path, 1, 'format="adjlist"'):
        read_graph(path)
    assert shape(read_graph(path, format="adjlist")) == pairs("h-a h-b h-c a-b")


def test_an_empty_end_is_refused(save):
    for header in "km,from,to", "km,inn1,inn2":
        with refusal(path := save(header + "\n3,a,\n4,b,\n"), 1, "'(to|inn2)' is empty"):
            read_graph(path)


@pytest.mark.parametrize(
    "old, new", [("b,1,0", "b,1,#REF!"), (",a,b", ",A,B"), ("\nd,", "\ndd,"), ("\n", ",x y\n")]
)
def test_a_flawed_matrix_is_no_edge_list(save, old, new):
    text = ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n"
    with refusal(path := save(text.replace(old, new)), 1, "looks like an adjacency matrix"):
        read_graph(path)


def test_two_graphs_in_lists_are_not_merged(save):
    with refusal(path := save("1: 2\n2: 1\n\n1: 3\n3: 1\n"), 4, "second graph"):
        read_graph(path)


def test_generated_tables_are_read_rightly_or_asked_about(save):
    """The ends stand among columns of other data, with or without a header."""
    rng, read, asked = random.Random(0), 0, 0
    data = {
        "link": str,
        "year": lambda k: str(2000 + k % 3),
        "line": lambda k: f"M{k}",
        "day": lambda k: f"2020-01-{k % 28 + 1:02}",
        "hours": lambda k: str(rng.randint(1, 9)),
        "price": lambda k: f"{rng.random():.2f}",
    }
    for seed in range(200):
        G = nx.connected_watts_strogatz_graph(rng.randint(12, 40), 4, 0.3, seed=seed)
        G = nx.relabel_nodes(G, rng.choice([int, lambda v: f"town {v}"]))
        before = rng.sample(list(data)[:4], rng.randint(0, 1))
        after = rng.sample(list(data)[4:], rng.randint(0, 2))
        ends = rng.choice([["from", "to"], ["inn_a", "inn_b"], []])
        rows = [before + ends + after] * bool(ends)
        for k, edge in enumerate(G.edges):
            rows.append([*(data[c](k) for c in before), *edge, *(data[c](k) for c in after)])
        path = save("".join(",".join(map(str, row)) + "\n" for row in rows))
        with warnings.catch_warnings(action="ignore"):
            try:
                H, read = read_graph(path), read + 1
            except Question as question:
                assert before and not ends
                H, asked = read_graph(path, **question.note.advice[0].options), asked + 1
        assert shape(H) == shape(G), seed
    assert read > 100 and asked > 20


def shapes_of_forty(seed):
    rng = random.Random(seed)
    yield list(nx.random_labeled_tree(40, seed=seed).edges)
    yield [(v, rng.randrange(v)) for v in range(1, 40)]
    yield rng.sample([(v, v + 1) for v in range(1, 40)], 39)
    yield list(nx.barabasi_albert_graph(40, 2, seed=seed).edges)


@pytest.mark.parametrize("ids", ["from 0", "from 1", "from 2", "with gaps", "shuffled"])
def test_the_numbers_of_links_are_never_ends_in_silence(save, ids):
    rng, asked = random.Random(0), 0
    for edges in (edges for seed in range(10) for edges in shapes_of_forty(seed)):
        m = len(edges)
        numbers = {f"from {k}": range(k, m + k) for k in range(3)} | {
            "with gaps": sorted(rng.sample(range(2 * m), m)),
            "shuffled": rng.sample(range(m), m),
        }
        rows = [f"{k},{u},{v}\n" for k, (u, v) in zip(numbers[ids], edges, strict=True)]
        path = save("".join(rows))
        with warnings.catch_warnings(action="error"):
            try:
                assert shape(read_graph(path)) == graph(*edges)
            except UserWarning as doubt:
                assert "columns=(2, 3)" in str(doubt)
            except Question as question:
                assert question.note.advice[0].options == {"columns": (2, 3)}
                asked += 1
    assert asked >= 30 or ids == "from 2"  # Those may be the children in a tree with root 1.


@pytest.mark.filterwarnings("ignore:.*others could")
@pytest.mark.parametrize("heaviest", [1, 9, 1000])
def test_weights_are_no_ends(save, heaviest):
    rng = random.Random(0)
    for edges in (edges for seed in range(10) for edges in shapes_of_forty(seed)):
        path = save("".join(f"{u} {v} {rng.randint(1, heaviest)}\n" for u, v in edges))
        assert shape(read_graph(path)) == graph(*edges)


def test_a_year_that_is_also_a_name_links_no_columns(save):
    rows = [(1990 + v % 20, 2009 + v, 2009 + v // 2) for v in range(60)]
    with refusal(path := save("".join("{},{},{}\n".format(*row) for row in rows)), 1, "2, 3"):
        read_graph(path)
