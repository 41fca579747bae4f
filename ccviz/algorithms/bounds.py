"""Costs below which no valid clustering of the constrained instance itself can go."""

from dataclasses import replace

from ccviz.algorithms.budget import Watcher
from ccviz.algorithms.optimum.driver import optimise
from ccviz.algorithms.optimum.driver import warm as warm
from ccviz.algorithms.supernodes import contract
from ccviz.model import Instance, cost, pairs


def forced_cost(instance: Instance) -> float:
    """What the constraints alone cost: non-edges inside supernodes, and edges between hostile ones."""
    contraction = contract(instance)
    groups, edges = contraction.supernodes, instance.edges
    settled = groups.joins(edges) | pairs.contains(contraction.hostile, groups.of[edges])
    return cost(replace(instance, edges=edges[settled]), groups)


def lower_bound(instance: Instance, *, time_limit: float = 1.0, watch: Watcher | None = None) -> float:
    return optimise(instance, None, 0, time_limit, watch).lower_bound
