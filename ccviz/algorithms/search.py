"""The `search` strategy."""

from ccviz.algorithms.budget import Watcher
from ccviz.algorithms.optimum.driver import optimise
from ccviz.algorithms.optimum.driver import warm as warm
from ccviz.algorithms.solution import Bounded
from ccviz.model import Clustering, Instance


def search(
    instance: Instance,
    start: Clustering,
    *,
    seed: int = 0,
    time_limit: float = 1.0,
    watch: Watcher | None = None,
) -> Bounded:
    return optimise(instance, start, seed, time_limit, watch)
