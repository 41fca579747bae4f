"""Instances and clusterings: immutable values and pure functions."""

from ccviz.model.clustering import Clustering, broken_constraints, cost, mistakes
from ccviz.model.errors import CcvizError, Conflict, ImpossibleError, InputError, LimitError
from ccviz.model.instance import Instance
from ccviz.model.pairs import Floats, Ints

__all__ = [
    "CcvizError",
    "Clustering",
    "Conflict",
    "Floats",
    "ImpossibleError",
    "InputError",
    "Instance",
    "Ints",
    "LimitError",
    "broken_constraints",
    "cost",
    "mistakes",
]
