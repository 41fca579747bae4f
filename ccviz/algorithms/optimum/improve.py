"""Local search: make rivals to the best clustering, and keep whatever part of them is better."""

from collections.abc import Generator

import numpy as np

from ccviz.algorithms.optimum.graph import Graph
from ccviz.algorithms.optimum.moves import cross, renumber, sweep
from ccviz.model import Floats, Ints

Steps = Generator[int, None, None]
"""Long work in short steps. Each yields the work it did, in units of very roughly a nanosecond."""

CALL = 15_000
"""The work of a few calls from Python."""

_STEP_LINKS = 4_000_000
_NO_FENCE = np.empty(0, np.int64)


class Improver:
    """`best` only ever gets better. It is valid if it starts valid, since no move joins a hostile pair."""

    def __init__(self, graph: Graph, start: Ints, rng: np.random.Generator) -> None:
        self.graph, self.rng = graph, rng
        self.best = np.unique(start, return_inverse=True)[1]
        self.excess = graph.excess(self.best)
        self.rounds = 0
        self._luck = rng.gumbel(size=4096)

    def offer(self, rival: Ints) -> None:
        cross(self.best, self.excess, rival, self.graph.excess(rival))

    def run(self) -> Steps:
        graph, rng = self.graph, self.rng
        while True:
            kind = self.rounds % 4
            rival = np.arange(graph.n) if kind == 1 else self.best.copy()
            if kind == 2:
                sweeps = int(rng.integers(2, 6 + min(self.rounds, 200)))
                yield from self._sweep(graph, rival, np.linspace(rng.uniform(0.3, 1.5), 0.1, sweeps))
            if kind == 3:
                loose = (rng.random(graph.n) < 0.3)[rival]
                rival = np.unique(np.where(loose, graph.n + np.arange(graph.n), rival), return_inverse=True)[
                    1
                ]
            for _ in range(2):
                yield from self._descend(graph, rival)
                self.offer(rival)
            self.rounds += 1
            yield CALL + 4 * graph.size

    def _sweep(self, graph: Graph, of: Ints, heats: Floats, fence: Ints = _NO_FENCE) -> Steps:
        order, awake = self.rng.permutation(graph.n), np.ones(graph.n, np.int64)
        batch = 1 + _STEP_LINKS // (graph.size + 12 * graph.n)
        for first in range(0, len(heats), batch):
            yield CALL + 2 * sweep(*graph, of, fence, order, awake, heats[first : first + batch], self._luck)
            if not awake.any():
                break

    def _descend(self, graph: Graph, of: Ints) -> Steps:
        """Move nodes, then pieces of clusters, then pieces made of pieces, as the Leiden algorithm does."""
        yield from self._sweep(graph, of, np.zeros(12))
        pieces = np.arange(graph.n)
        yield from self._sweep(graph, pieces, np.zeros(1), fence=of)
        count = renumber(pieces)
        if count < graph.n:
            renumber(of)
            coarse = np.empty(count, np.int64)
            coarse[pieces] = of
            yield CALL + 2 * graph.size
            yield from self._descend(graph.merged(pieces), coarse)
            of[:] = coarse[pieces]
