from itertools import combinations

import numpy as np
import pytest

from ccviz.model import Clustering, Instance
from ccviz.scenes.differences import difference_scenes
from ccviz.scenes.scene import Frame
from tests import oracle


def items(scene, kind, faint=None):
    marks = [m for m in scene.marks_at(0) if m.kind == kind and faint in (None, m.fade == 0)]
    return {tuple(np.atleast_1d(item).tolist()) for mark in marks for item in mark.items}


def hues(scene):
    return {u: mark.hue for mark in scene.marks if mark.kind == "cluster" for u in mark.items.tolist()}


@pytest.mark.parametrize("seed", range(12))
def test_exactly_the_differences_are_marked(seed):
    instance = oracle.random_instance(seed, constraints=False)
    first, second = map(Clustering, np.random.default_rng(seed).integers(0, 3, (2, instance.n)))
    left, right = difference_scenes(instance, first, second, Frame("a", ""), Frame("b", "Mine."))
    a, b = (
        {(u, v) for u, v in combinations(range(instance.n), 2) if side.of[u] == side.of[v]}
        for side in (first, second)
    )
    assert (items(left, "focus"), items(right, "focus")) == (a - b, b - a)
    recoloured = {(u,) for u in range(instance.n) if hues(left)[u] != hues(right)[u]}
    assert items(left, "moved") == items(right, "moved") == recoloured
    assert len(set(hues(right).values())) == second.count
    edges = set(map(tuple, instance.edges.tolist()))
    assert items(left, "cut") == edges - a
    assert items(left, "cut", faint=True) == (edges - a - b if a != b else set())
    assert right.frames[0].caption == "Mine."


def test_captions():
    path = Instance.build(edges=[("a", "b"), ("b", "c")])
    whole, parted, blank = Clustering([0, 0, 0]), Clustering([0, 0, 1]), Frame("", "")
    left, _ = difference_scenes(path, whole, parted, blank, blank)
    assert left.frames[0].caption == "Placed differently: c. Only this clustering joins 2 pairs: a–c and b–c."
    assert "the same" in difference_scenes(path, whole, whole, blank, blank)[1].frames[0].caption
