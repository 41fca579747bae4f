"""Local search and proof, taking turns on the parts of an instance until they meet or time is up."""

import functools
import math

import numpy as np

from ccviz.algorithms.budget import Budget, Watcher
from ccviz.algorithms.optimum.graph import split
from ccviz.algorithms.optimum.improve import Improver
from ccviz.algorithms.optimum.stars import pack_stars
from ccviz.algorithms.optimum.subsets import MOST_NODES, best_partition
from ccviz.algorithms.solution import Bounded
from ccviz.algorithms.supernodes import contract
from ccviz.model import Clustering, Instance, cost


def optimise(
    instance: Instance, start: Clustering | None, seed: int, time_limit: float, watch: Watcher | None
) -> Bounded:
    budget = Budget(time_limit, watch)
    contraction = contract(instance)
    graph, place, firsts = split(contraction)
    of, proven = np.arange(graph.n), True
    for first, stop in zip(firsts[:-1].tolist(), firsts[1:].tolist(), strict=True):
        if stop - first > MOST_NODES:
            proven = False
        elif stop - first > 1:
            of[first:stop] = first + best_partition(graph.gains(first, stop))
    gap = 0.0
    if not proven:
        worth = np.zeros(graph.n)
        for _ in pack_stars(graph, worth):
            budget.report()
        improver = Improver(graph, of, np.random.default_rng(seed))
        for _ in improver.run():
            budget.report()
            if budget.expired() or improver.rounds > 200:
                break
        of, gap = improver.best, float(improver.excess.sum() - worth.sum())
    found = contraction.expand(of[place])
    paid = cost(instance, found)
    bound = paid if proven else math.floor(paid - gap)
    if start is not None and cost(instance, start) < paid:
        found, paid = start, cost(instance, start)
    return Bounded(found, paid, bound, bound == paid)


@functools.cache
def warm() -> None:
    optimise(Instance.build(edges=[(u, u + 1) for u in range(20)] + [("a", "b")]), None, 0, 60, None)
