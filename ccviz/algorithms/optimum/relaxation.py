"""The linear program over a set of rows, and a certified bound from any prices on them.

A price y ≥ 0 on a row loads each of its pairs with y times the pair's factor, and what is `left` of a pair
is its gain less its load. Whatever the prices, a clustering's excess is at least `bound`, plus what is
left of each pair that it decides against that remainder's sign. This is a fractional packing of the rows
in which an overloaded pair is paid for in full, so no prices are infeasible.

Good prices come from the proximal method of multipliers, one row at a time. Only links and the pairs
that are in a row take memory.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ccviz.algorithms.jit import kernel
from ccviz.algorithms.optimum.graph import Graph
from ccviz.algorithms.optimum.rows import Rows
from ccviz.algorithms.optimum.steps import CALL, Steps
from ccviz.model import Floats, Ints

Columns = NDArray[np.uint32]
Factors = NDArray[np.float32]
Table = NDArray[np.int32]

_STEP = 30_000_000
_REACH = 0.7  # A pair whose z is further than this from ½ is not expected to give way to a row.


class Point(NamedTuple):
    """A fractional clustering: `x` is 1 where u and v are joined. A pair left out follows its gain."""

    u: Ints
    v: Ints
    x: Floats


NO_POINT = Point(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))


class Relaxation:
    """Its columns are the pairs `u`, `v`. `bound` and `left` hold for the prices as last checked."""

    def __init__(self, graph: Graph, rows: Rows, start: Point) -> None:
        self.graph, self.rows = graph, rows
        sizes = np.diff(rows.starts)
        starts = np.concatenate(([0], np.cumsum(sizes * (sizes - 1) // 2)))
        self.entries = int(starts[-1])
        columns, factors = np.empty(self.entries, np.uint32), np.empty(self.entries, np.float32)
        self._matrix, self._limits = (starts, columns, factors), np.zeros(len(sizes))
        room = min(graph.n * (graph.n - 1) // 2, len(graph.ends) // 2 + self.entries)
        table = np.full(1 << (3 * room // 2).bit_length(), -1, np.int32)
        keys, pulls, x = np.empty(room, np.int64), np.empty(room), np.empty(room)
        count = _index(*graph, *rows[:3], *start, table, keys, pulls, x, columns, factors, self._limits)
        self.u, self.v, self.pulls, self.x = (
            keys[:count] >> 32,
            keys[:count] & 0xFFFFFFFF,
            pulls[:count],
            x[:count],
        )
        self.masses = graph.weights[self.u] * graph.weights[self.v]
        self.gains = self.pulls - self.masses
        self.bound, self.left = 0.0, self.gains
        self.work = 3 * CALL + 6 * self.entries + 30 * count

    @property
    def point(self) -> Point:
        return Point(self.u, self.v, self.x)

    def support(self) -> Graph:
        """The pairs that are joined at all, with x for their pull."""
        some = np.flatnonzero(self.x > 0.01)
        return Graph.of_pairs(self.u[some], self.v[some], self.x[some], self.graph.weights)

    def check(self) -> None:
        """Work out the bound from the rows and their prices alone, whatever way they were found."""
        prices = self.rows.prices
        prices[~(np.isfinite(prices) & (prices > 0))] = 0.0
        # On a grid this coarse, every load is a sum without rounding.
        starts, _, factors = self._matrix
        most = (prices * np.diff(starts)).sum() * max(factors.max(initial=1), -factors.min(initial=0))
        grid = math.ldexp(1.0, math.frexp(most)[1] - 52)
        prices[:] = np.rint(prices / grid) * grid
        loads = np.zeros(len(self.gains))
        _load(*self._matrix, prices, loads)
        self.left = self.gains - loads
        paid = np.where(self.gains > 0, np.minimum(self.gains, loads), np.minimum(0, loads - self.gains))
        self.bound = float(paid.sum() - (self._limits * prices).sum())

    def ascend(self, stiffness: float, sweeps: int) -> Steps:
        """Improve the prices and x. The stiffer, the less x moves, and the more the prices do."""
        ease, loads = 1 / (stiffness * self.masses), np.zeros(len(self.gains))
        _load(*self._matrix, self.rows.prices, loads)
        z = self.x + (self.gains - loads) * ease
        each = 1 + 4 * self.entries + 15 * len(self._limits) + len(z)
        batch = 2 + 2 * (_STEP // (2 * each))
        for done in range(0, sweeps, batch):
            now = min(batch, sweeps - done)
            _ascend(*self._matrix, self._limits, self.rows.prices, ease, z, self.x, now)
            yield now * each
        self.check()
        yield 4 * CALL + each + 10 * len(z)


@kernel
def _slot(table: Table, keys: Ints, u: int, v: int) -> tuple[int, int]:
    """A pair's key, and its place in an open hash table of columns."""
    if u > v:
        u, v = v, u
    key, mask = u << 32 | v, len(table) - 1
    slot = (u * 2654435761 + v * 40503 >> 3) & mask
    while table[slot] >= 0 and keys[table[slot]] != key:
        slot = (slot + 1) & mask
    return key, slot


@kernel
def _index(
    firsts: Ints,
    ends: Ints,
    link_pulls: Floats,
    weights: Floats,
    starts: Ints,
    nodes: Ints,
    numbers: Ints,
    known_u: Ints,
    known_v: Ints,
    known_x: Floats,
    table: Table,
    keys: Ints,
    pulls: Floats,
    x: Floats,
    columns: Columns,
    factors: Factors,
    limits: Floats,
) -> int:
    """Give each pair a column, and write the rows out over them. Returns the number of columns."""
    count = entry = 0
    for u in range(len(weights)):
        for link in range(firsts[u], firsts[u + 1]):
            v = ends[link]
            if u < v:
                keys[count], slot = _slot(table, keys, u, v)
                table[slot], pulls[count] = count, link_pulls[link]
                x[count] = link_pulls[link] > weights[u] * weights[v]
                count += 1
    for row in range(len(limits)):
        for i in range(starts[row], starts[row + 1]):
            limits[row] += numbers[i] * (numbers[i] - 1) // 2
            for j in range(starts[row], i):
                key, slot = _slot(table, keys, nodes[i], nodes[j])
                if table[slot] < 0:
                    table[slot], keys[count], pulls[count], x[count] = count, key, 0.0, 0.0
                    count += 1
                columns[entry], factors[entry] = table[slot], -numbers[i] * numbers[j]
                entry += 1
    for k in range(len(known_x)):
        column = table[_slot(table, keys, known_u[k], known_v[k])[1]]
        if column >= 0:
            x[column] = known_x[k]
    return count


@kernel
def _load(starts: Ints, columns: Columns, factors: Factors, prices: Floats, loads: Floats) -> None:
    for row in range(len(prices)):
        for entry in range(np.uint64(starts[row]), np.uint64(starts[row + 1])):
            loads[columns[entry]] += factors[entry] * prices[row]


@kernel
def _ascend(
    starts: Ints,
    columns: Columns,
    factors: Factors,
    limits: Floats,
    prices: Floats,
    ease: Floats,
    z: Floats,
    x: Floats,
    sweeps: int,
) -> None:
    """z is x plus `ease` times what is left of the pair. Clipped to [0, 1], it is where x would go next.

    Each row's price takes a Newton step towards making that next x meet the row. Unsigned indices spare
    numba a test for negative ones.
    """
    for sweep in range(sweeps):
        for row in range(len(prices)):
            over, slope, steepest = -limits[row], 0.0, 0.0
            first, stop = np.uint64(starts[row]), np.uint64(starts[row + 1])
            for entry in range(first, stop):
                at, factor = z[columns[entry]], factors[entry]
                over += factor * min(1.0, max(0.0, at))
                rate = factor * factor * ease[columns[entry]]
                slope += rate * (abs(at - 0.5) < _REACH)
                steepest = max(steepest, rate)
            step = max(-prices[row], over / max(slope, steepest))
            if step != 0:
                prices[row] += step
                for entry in range(first, stop):
                    z[columns[entry]] -= step * factors[entry] * ease[columns[entry]]
        if sweep % 2:
            for k in range(len(z)):
                moved = min(1.0, max(0.0, z[k]))
                z[k] += moved - x[k]
                x[k] = moved
