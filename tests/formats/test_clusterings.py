"""Clusterings out and in."""

import random

import pytest

from ccviz.formats.clusterings import CLUSTERING_WRITERS, read_clustering, write_clustering
from ccviz.model import Clustering, InputError, Instance
from tests import oracle
from tests.formats.shapes import awkward_instance

PATH = Instance.build(edges=[("1", "2"), ("2", "3"), ("3", "4"), ("4", "5")])
NAMED = Instance.build(edges=[("Ann Lee", "bob"), ("bob", "c"), ("c", "dan")])


@pytest.mark.parametrize("extension", CLUSTERING_WRITERS)
def test_round_trips(extension):
    for seed in range(400):
        instance, rng = awkward_instance(seed), random.Random(seed)
        clustering = Clustering([rng.randrange(3) for _ in instance.labels])
        data = write_clustering(instance, clustering, extension)
        assert read_clustering(instance, data, "found" + extension) == clustering, (seed, data)


def test_an_edit_list_is_as_long_as_the_cost():
    for seed in range(30):
        instance = oracle.random_instance(seed)
        of = [u % 2 for u in range(instance.n)]
        edits = write_clustering(instance, Clustering(of), ".sol").splitlines()
        assert len(set(edits)) == oracle.plain_cost(instance, of)


@pytest.mark.parametrize(
    "text",
    [
        '{"clusters": [[1, 2, 3], ["4", "5"]], "cost": 2}',
        "[[1, 2, 3], [4, 5]]",
        '{"1": 0, "2": 0, "3": 0, "4": "x", "5": "x"}',
        "[7, 7, 7, 0, 0]",
        "Cluster;Node\nA;1\nA;2\nA;3\nB;4\nB;5\n",
        ",node,cluster\n0,1,0\n1,2,0\n2,3,0\n3,4,1\n4,5,1\n",
        "1,1\n2,1\n3,1\n4,2\n5,2\n",
        "v,part\n1,0\n2,0\n3,0\n4,1\n5,1\n",
        "1 2 3\n4 5\n",
        "1, 2, 3\n4, 5\n",
        "c found by hand\n1 3\n3 4\n",
    ],
)
def test_one_clustering_in_many_forms(text):
    assert read_clustering(PATH, text.encode(), "result.txt").named(PATH) == [["1", "2", "3"], ["4", "5"]]


@pytest.mark.parametrize("text", ["Ann Lee,bob\nc\ndan\n", '"Ann Lee" bob\nc\ndan\n', "2 3\n3 4\n"])
def test_named_nodes(text):
    assert read_clustering(NAMED, text.encode()).named(NAMED) == [["Ann Lee", "bob"], ["c"], ["dan"]]


def test_a_file_that_fits_two_forms_says_so_and_the_extension_settles_it():
    cycle, notices = Instance.build(edges=["12", "23", "34", "41"]), []
    assert read_clustering(cycle, b"1 2\n3 4\n", "a.txt", notices.append).of.tolist() == [0, 0, 1, 1]
    assert "also a PACE edit list" in notices[-1]
    assert read_clustering(cycle, b"1 2\n3 4\n", "a.sol").of.tolist() == [0, 1, 1, 0]


@pytest.mark.parametrize(
    ("text", "filename", "cause"),
    [
        ("node,cluster\nbob,1\ndann,2\n", "", "Line 3: No node is named 'dann'. Did you mean 'dan'"),
        ("bob c dan\n", "", "leaves out 'Ann Lee'"),
        ("Ann Lee,bob,c\nc,dan\n", "", "'c' is in two clusters"),
        ("1 2\n", "a.sol", "'bob' and 'dan' are connected but share no edge"),
        ('{"nodes": 3, "edges": []}', "", "no clustering"),
    ],
)
def test_a_bad_clustering_gets_its_cause(text, filename, cause):
    with pytest.raises(InputError, match=cause):
        read_clustering(NAMED, text.encode(), filename)
