import pickle
import random

import networkx as nx
import pytest

from ccviz.model import Clustering, Conflict, ImpossibleError, InputError, Instance, cost, mistakes
from ccviz.model.words import listing, number
from tests.oracle import WEIGHTS, plain_cost, random_instance


@pytest.mark.parametrize("weights", WEIGHTS)
def test_cost_and_mistakes_match_a_count_over_all_pairs(weights):
    for seed in range(60):
        instance = random_instance(seed, weights)
        of = random.Random(seed).choices(range(3), k=instance.n)
        expected = pytest.approx(plain_cost(instance, of))
        assert cost(instance, Clustering(of)) == expected
        assert sum(instance.masses(rows).sum() for rows in mistakes(instance, Clustering(of))) == expected


def test_tiny_weights_are_not_lost_beside_huge_ones():
    edges = [("a", "b"), ("a", "c"), ("a", "d"), ("b", "c"), ("b", "d")]
    instance = Instance.build(edges=edges, weights={"a": 1e9, "b": 1e9, "c": 1e-6, "d": 1e-6})
    assert cost(instance, Clustering([0, 0, 0, 0])) == pytest.approx(1e-12, rel=1e-9, abs=0)


def test_the_empty_instance_costs_nothing():
    assert cost(Instance(), Clustering([])) == 0
    assert Clustering([]).groups == []


def test_networkx_round_trip_keeps_everything():
    instance = Instance.build(
        ["01", "1"], [("1", "x")], [("01", "x")], [("01", "1")], {"x": 2.5}, {"1": (3, 4)}, "n"
    )
    assert Instance.from_networkx(instance.to_networkx()) == instance


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Instance.build(weights={"a": 0}), "weight of 'a' is 0"),
        (lambda: Instance.build(weights={"a": float("nan")}), "weight of 'a' is nan"),
        (lambda: Instance.build(hostile=[("a", "a")]), "hostile to itself"),
        (lambda: Instance.from_networkx(nx.Graph([(1, "1")])), "Two nodes are named '1'"),
        (lambda: Instance.from_networkx(nx.Graph([("anna", "b")]), [("Ana", "b")]), "Did you mean 'anna'"),
        (lambda: Clustering.from_names(Instance(("a", "b")), [["a"]]), "leaves out 'b'"),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_an_impossible_error_crosses_processes():
    error = ImpossibleError(Conflict(("a", "c"), ("a", "b", "c")))
    assert pickle.loads(pickle.dumps(error)).conflict == error.conflict


def test_words():
    assert [number(x) for x in (0, 1200, 2.25, 1800 / 41, 1e-12)] == ["0", "1,200", "2.25", "43.902", "1e-12"]
    assert [listing("abcdefg"[:k], 3) for k in (0, 1, 3, 7)] == ["", "a", "a, b and c", "a, b and 5 more"]
