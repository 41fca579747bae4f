"""Instances and scenes that every format has to cope with."""

import random
from itertools import combinations, pairwise

import numpy as np

from ccviz.model import Instance
from ccviz.scenes import palette
from ccviz.scenes.scene import Frame, Storyboard

NAMES = [
    "</script><b>x",
    "=1+1",
    "a_b$%",
    "![x](y)",
    "Zoë",
    "Σωκράτης",
    "中文名",
    "Жук",
    '\\end{x}#&~^"',
    "01",
]


def oddly_named():
    """The names are in the drawing, in captions and in the title."""
    return Instance.build(
        NAMES, pairwise(NAMES), [NAMES[0:3:2], NAMES[4:7:2]], [NAMES[2:4]], name="</title><b>{{ 7 * 7 }}"
    )


def random_graph(n, density):
    rng = random.Random(n)
    edges = [pair for pair in combinations(range(n), 2) if rng.random() < density]
    return Instance.build(range(n), edges, positions={u: (u % 16 * 130, u // 16 * 130) for u in range(n)})


def board_of_four():
    """Four nodes at the corners of a square, with one frame and no marks yet."""
    places = {"a": (0, 0), "b": (300, 0), "c": (300, 300), "d": (0, 300)}
    board = Storyboard(Instance.build("abcd", positions=places))
    board.add(Frame("Title", "Caption"))
    return board


def every_kind():
    board = board_of_four()
    for kind in palette.GROUPS:
        board.show(kind, [0, 1, 2], texts=("U₁",))
    for kind in palette.PAIRS:
        board.show(kind, [(0, 1), (1, 3)], values=np.array([1, 0.3]))
    for kind in palette.NODES:
        board.show(kind, [3], texts=("12%",))
    return board.scene(legend={kind: kind for kind in palette.ORDER}, warning="Take care")
