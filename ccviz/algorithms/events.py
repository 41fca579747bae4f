"""What the algorithms report as they run. Recording is optional: pass `record=events.append`.

Nodes are indices into the instance, and supernodes are indices into `supernodes(instance).groups`.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ccviz.model import Floats, Ints

Pair = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Connected:
    """Transform, line 3: the edges that one supernode lacked. Not reported where it lacked none."""

    supernode: int
    added: Ints


@dataclass(frozen=True, eq=False)
class Disconnected:
    """Transform, line 4: the edges between two hostile supernodes. Not reported where there were none."""

    supernodes: Pair
    removed: Ints


@dataclass(frozen=True, eq=False)
class Dropped:
    """Transform, line 7: hostile U1 and U2 each give up `mass` of one edge into U3.

    `edges` are (u1, u3) and (u2, u3′), each with its end in U3 second. `left` is the mass that each
    edge keeps, which is 0 unless weights differ.
    """

    hostile: Pair
    shared: int
    edges: tuple[Pair, Pair]
    mass: float
    left: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Rounded:
    """Transform, lines 11 and 12: `mass` of a `possible` remained between two supernodes.

    Reported for each pair of supernodes with an edge left in E3, except two single nodes whose edge
    is whole: there, nothing is to decide.
    """

    supernodes: Pair
    mass: float
    possible: float
    filled: bool
    added: Ints
    removed: Ints


@dataclass(frozen=True, eq=False)
class Bucket:
    """The weighted sampler's bucket for weights in [2^exponent, 2^(exponent+1)), before a draw."""

    exponent: int
    size: int
    initial: float
    actual: float
    rebuilds: int


@dataclass(frozen=True, eq=False)
class Round:
    """One round of PIVOT, in the nodes of the graph that is pivoted on (see `Solution.units`).

    `candidates` are all that remained, and `scores` the number by which the rule chose among them:
    a probability, a degree, a mass of mistakes, Cluster's ratio, a place in the order, or the final
    cost that the pivot leads to. Cluster's ratio is `numerators / denominators`.
    """

    pivot: int
    members: Ints
    candidates: Ints
    scores: Floats
    numerators: Floats | None = None
    denominators: Floats | None = None
    buckets: tuple[Bucket, ...] = ()


@dataclass(frozen=True, eq=False)
class Charged:
    """The charges that `charge` or `lp` handed to Cluster, reported before the first `Round`.

    `pairs` are the pairs of supernodes that lie in a bad triplet; all others have x = 0. `primal` is
    the sum of `x`, and `dual` bounds the optimum of G′ (not of the instance) from below. `gap` is their
    ratio, and `passes` counts the runs of Charge and Cluster that the proof of the factor took.
    """

    pairs: Ints
    x: Floats
    primal: float
    dual: float
    gap: float
    passes: int


Event = Connected | Disconnected | Dropped | Rounded | Charged | Round
Recorder = Callable[[Event], None]
