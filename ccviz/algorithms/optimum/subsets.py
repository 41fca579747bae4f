"""The optimum of a few nodes, by dynamic programming over their subsets, in 3ⁿ steps."""

import numpy as np

from ccviz.algorithms.jit import kernel
from ccviz.model import Floats, Ints

MOST_NODES = 16


def best_partition(gains: Floats) -> Ints:
    """A clustering of least excess, each cluster named by its first node.

    A gain of +∞ forces a pair together and one of −∞ apart; where both cannot hold, some pair is broken.
    """
    n = len(gains)
    of = np.zeros(n, np.int64)
    _partition(gains, of, np.zeros(1 << n), np.zeros(1 << n))
    return of


@kernel
def _partition(gains: Floats, of: Ints, price: Floats, least: Floats) -> None:
    n = len(of)
    everyone = (1 << n) - 1
    # A cluster's price is twice its share of the excess. Nothing is subtracted, so nothing cancels.
    for u in range(n):
        for sign in range(-1, 2, 2):
            least[0] = 0.0
            for v in range(n):
                term = sign * gains[u, v]
                term = term if term > 0 else 0.0
                for subset in range(1 << v):
                    least[subset + (1 << v)] = least[subset] + term
            for subset in range(everyone + 1):
                if subset >> u & 1:
                    price[subset] += least[subset if sign < 0 else everyone - subset]
    # The first node's cluster is chosen last, so only the sets without that node are tabled.
    for nodes in range(2, everyone, 2):
        first = nodes & -nodes
        others = nodes - first
        best, rest = price[nodes], others
        while rest:
            total = price[nodes - rest] + least[rest]
            best = total if total < best else best
            rest = (rest - 1) & others
        least[nodes] = best
    nodes = everyone
    for u in range(n):
        if nodes >> u & 1:
            others = nodes - (1 << u)
            best, left, rest = price[nodes], 0, others
            while rest:
                if price[nodes - rest] + least[rest] < best:
                    best, left = price[nodes - rest] + least[rest], rest
                rest = (rest - 1) & others
            for v in range(n):
                if (nodes - left) >> v & 1:
                    of[v] = u
            nodes = left
