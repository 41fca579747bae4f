"""Pairs and node tables that add to a graph."""

import pytest

from ccviz.formats.side_files import apply_nodes, apply_pairs, guess_role
from ccviz.formats.writers import WRITERS
from ccviz.model import InputError, Instance
from tests.formats.shapes import got, said, spelled

GRAPH = Instance.build(edges=[("alice", "bob"), ("bob", "Zoë"), ("Zoë", "01")], hostile=[("bob", "01")])


@pytest.mark.parametrize(
    "text",
    [
        "alice,Zoë\n01,bob\n",
        "Node 1;Node 2\r\nalice;Zoë\r\n01;bob\r\n",
        "wer,wen\nalice,Zoë\n01,bob\nZoë,alice\n",
        "# known\nalice Zoë\n01 bob\n",
        "friendly alice Zoë\nfriendly 01 bob\n",
        '[["alice", "Zoë"], ["01", "bob"]]',
        '{"must_link": [["alice", "Zoë"], ["01", "bob"]]}',
    ],
)
def test_pairs_in_many_forms(text):
    instance = apply_pairs(GRAPH, text.encode(), "pairs.csv", "friendly").instance
    assert (spelled(instance, "friendly"), spelled(instance, "hostile")) == ("01~bob Zoë~alice", "01~bob")
    assert (instance.labels, spelled(instance)) == (GRAPH.labels, spelled(GRAPH))


@pytest.mark.parametrize("text", ["a,b,type\nalice,bob,ML\nalice,01,CL\n", "alice,bob,1\nalice,01,-1\n"])
def test_a_column_says_the_kind(text):
    instance = apply_pairs(GRAPH, text.encode(), "constraints.csv", None).instance
    assert (spelled(instance, "friendly"), spelled(instance, "hostile")) == ("alice~bob", "01~alice 01~bob")


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        (
            "alice,bob\nalise,01\n",
            "friendly",
            "'p.csv': Line 2: No node is named 'alise'. Did you mean 'alice'",
        ),
        ("alise,bobb\nalice,bob\n", "friendly", "Line 1: No node is named 'alise'"),
        ("alice,1\n", "hostile", "Did you mean '01'"),
        ("alice,alice\n", "hostile", "itself"),
        ("alice,bob,Zoë\n", "friendly", "one pair a line"),
        ("alice,bob\n", None, "friendly or hostile"),
    ],
)
def test_a_bad_pair_is_an_error(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        apply_pairs(GRAPH, text.encode(), "p.csv", kind)


@pytest.mark.parametrize(
    "text",
    [
        "Id,Weight\nbob,2.5\n01,3\n",
        "bob;2,5\n01;3\n",
        "colour,weight,name\nred,2.5,bob\nblue,3,01\n",
        "node,weight\nbob,2.5\n01,3\nTotal,5.5\n",
        '{"bob": 2.5, "01": 3}',
    ],
)
def test_weights_in_many_forms(text):
    assert apply_nodes(GRAPH, text.encode(), "weights.csv").instance.weights.tolist() == [1, 2.5, 1, 3]


def test_a_node_table_names_places_and_adds_nodes_and_pairs_may_go_by_id_or_label():
    nodes = b"Id,Label,x,y\n2,Bo,5,6\n1,Al,0,1\n3,Cy,7,8\n", "nodes.csv"
    reading = got("Source,Target\n1,2\n", nodes=nodes, friendly=(b"1,3\n", "f"), hostile=(b"Bo,Cy\n", "h"))
    instance = reading.instance
    assert (instance.labels, instance.positions.tolist()) == (("Al", "Bo", "Cy"), [[0, 1], [5, 6], [7, 8]])
    assert (spelled(instance, "friendly"), spelled(instance, "hostile")) == ("Al~Cy", "Bo~Cy")
    assert "Added 1 node with no edges" in said(reading)


def test_ids_pass_from_one_reading_to_the_next():
    named = apply_nodes(got("Source,Target\n1,2\n"), b"Id,Label\n1,Al\n2,Bo\n", "nodes.csv")
    assert spelled(apply_pairs(named, b"1,2\n", "pairs.csv", "hostile").instance, "hostile") == "Al~Bo"


def test_a_slip_in_a_node_table_is_pointed_out():
    assert "Did you mean 'alice'" in said(apply_nodes(GRAPH, b"bob,2\nalise,3\n", "w.csv"))
    with pytest.raises(InputError, match="No row names a node"):
        apply_nodes(GRAPH, b"x,2\n", "w.csv")
    with pytest.raises(InputError, match="Line 3: a weight is a positive"):
        apply_nodes(GRAPH, b"id,weight\nbob,1\nalice,0\n", "w.csv")


@pytest.mark.parametrize(
    ("filename", "text", "role"),
    [
        ("got-edges.csv", "Source,Target,Weight\na,b,1\n", "graph"),
        ("people.csv", "Id,Label\na,A\n", "nodes"),
        ("node_weights.txt", "a 2\nb 3\n", "nodes"),
        ("edge_weights.txt", "a b 2\nb c 3\n", "graph"),
        ("must_link.csv", "a,b\n", "friendly"),
        ("CannotLink.csv", "source,target\na,b\n", "hostile"),
        ("pairs.csv", "source,target,type\na,b,must-link\n", "constraints"),
        ("hostile-pair.csv", WRITERS[".csv"].write(GRAPH)[0].decode(), "graph"),
        ("hostile.json", WRITERS[".json"].write(GRAPH)[0].decode(), "graph"),
        ("one.txt", "a b\nhostile a c\n", "graph"),
        ("one.csv", "a,b,edge\na,c,hostile\n", "graph"),
        ("broken.csv", '"\n\0\0\0', "graph"),
    ],
)
def test_roles(filename, text, role):
    assert guess_role(text.encode(), filename) == role
