"""How each strategy runs. Slow libraries and kernels are loaded here, with the stopwatch paused."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ccviz.algorithms import cluster
from ccviz.algorithms.budget import Budget
from ccviz.algorithms.charges import Charges
from ccviz.algorithms.events import Charged, Event
from ccviz.algorithms.greedy import ByDegree
from ccviz.algorithms.job import Job
from ccviz.algorithms.orders import Extreme, OrderTable
from ccviz.algorithms.pivot import InOrder, Pivoted, pivot
from ccviz.algorithms.sampler import AtRandom
from ccviz.algorithms.solution import Bounded
from ccviz.algorithms.triplets import (
    MAX_LP_TRIPLETS,
    MAX_TRIPLETS,
    Triplets,
    bad_triplets,
    path_count,
    worth_compiling,
)
from ccviz.model import Clustering, Floats, LimitError, cost

# Cluster does as well on rough charges, which take half the time. Small graphs get fine ones to look at.
_FINE_GAP, _ROUGH_GAP, _FEW_TRIPLETS = 1.1, 1.3, 2_000
_MOST_HELD = 1_000  # Supernodes.
CHARGE_SECONDS, SEARCH_SECONDS, EXACT_SECONDS = 20.0, 1.0, 10.0

# `search` starts from `charge` where that is expected to take no more than its share of the time.
_START_SHARE = 0.6
_TRIPLETS_PER_SECOND = 1_500_000
_PATHS_PER_SECOND = 400_000_000
_NODES_PER_SECOND = 100_000


def _load_charge(job: Job) -> None:
    with job.stopwatch.paused():
        from ccviz.algorithms import charge

        cluster.warm()
        charge.warm()


def _load_if_large(job: Job) -> bool:
    """Whether G′ is large enough for the compiled loops, which are then ready."""
    if compiled := worth_compiling(job.transformed.graph):
        with job.stopwatch.paused():
            cluster.warm()
    return compiled


def _tell_charges(job: Job, triplets: Triplets, charges: Charges, passes: int = 1) -> None:
    if job.record:
        job.record(Charged(triplets.pairs, charges.x, charges.primal, charges.dual, charges.gap, passes))


def _prove(job: Job, seconds: float, most: int) -> Pivoted:
    """Refine the charges until Cluster's cost is within 3+ε of the dual, which proves the factor.

    Only the last pass is recorded. Its rounds are held back until it is known to be the last or, where
    they would take too much memory, it is run again: Cluster is deterministic.
    """
    from ccviz.algorithms.charge import charge

    budget, transformed = Budget(seconds, job.watch), job.transformed
    triplets = bad_triplets(transformed.graph, most=most, compiled=True)
    gap = _FINE_GAP if len(triplets) <= _FEW_TRIPLETS else _ROUGH_GAP
    finest, passes, held = 1 + job.epsilon / 3, 1, list[Event]()
    hold = held.append if job.record and transformed.graph.n <= _MOST_HELD else None
    while True:
        charges = charge(triplets, gap, budget)
        result = pivot(transformed, cluster.Cluster(triplets, charges.x, compiled=True), hold, budget)
        paid = cost(transformed.graph, Clustering(result.round_of))
        if gap <= finest or paid <= (3 + job.epsilon) * charges.dual:
            break
        gap, passes = max(finest, (1 + gap) / 2), passes + 1
        held.clear()
    _tell_charges(job, triplets, charges, passes)
    if job.record:
        if not hold:
            return job.pivot(cluster.Cluster(triplets, charges.x, compiled=True))
        for event in held:
            job.record(event)
    return result


def run_charge(job: Job) -> Pivoted:
    _ = job.transformed  # An impossible instance need not wait for the compiler.
    _load_charge(job)
    return _prove(job, job.seconds_left(CHARGE_SECONDS), MAX_TRIPLETS)


def run_lp(job: Job) -> Pivoted:
    compiled = _load_if_large(job)
    with job.stopwatch.paused():
        from ccviz.algorithms.charging_lp import charging_lp
    triplets = bad_triplets(job.transformed.graph, most=MAX_LP_TRIPLETS)
    charges = charging_lp(triplets, Budget(job.seconds_left(CHARGE_SECONDS), job.watch))
    _tell_charges(job, triplets, charges)
    return job.pivot(cluster.Cluster(triplets, charges.x, compiled=compiled))


def run_fewest_mistakes(job: Job) -> Pivoted:
    compiled = _load_if_large(job)
    return job.pivot(cluster.Cluster(bad_triplets(job.transformed.graph), None, compiled=compiled))


def by_weight(job: Job) -> Floats:
    return job.transformed.graph.weights


def by_size(job: Job) -> Floats:
    return np.bincount(job.transformed.supernodes.of).astype(float)


def run_random(job: Job) -> Pivoted:
    return job.pivot(AtRandom(by_weight(job), job.seed))


def run_uniform(job: Job) -> Pivoted:
    return job.pivot(AtRandom(by_size(job), job.seed))


def run_max_degree(job: Job) -> Pivoted:
    return job.pivot(ByDegree(job.transformed, largest=True))


def run_min_degree(job: Job) -> Pivoted:
    return job.pivot(ByDegree(job.transformed, largest=False))


def run_order(job: Job) -> Pivoted:
    first = job.transformed.supernodes.of[list(job.order)].tolist()
    return job.pivot(InOrder(job.transformed.graph.n, first))


def run_best_order(job: Job) -> Pivoted:
    return job.pivot(Extreme(OrderTable(job.transformed, job.watch), worst=False))


def run_worst_order(job: Job) -> Pivoted:
    return job.pivot(Extreme(OrderTable(job.transformed, job.watch), worst=True))


def run_lp_rounding(job: Job) -> Clustering:
    with job.stopwatch.paused():
        from ccviz.algorithms.lp_rounding import lp_rounding, warm

        warm()
    return lp_rounding(job.instance, time_limit=job.time_limit, watch=job.watch)


def _start(job: Job) -> Clustering:
    """The paper's answer: `charge` where it fits the time limit, else `random`."""
    job = replace(job, record=None)
    transformed, result = job.transformed, None
    seconds = _START_SHARE * job.seconds_left(SEARCH_SECONDS)
    spare = (
        seconds - transformed.graph.n / _NODES_PER_SECOND - path_count(transformed.graph) / _PATHS_PER_SECOND
    )
    if spare > 0:
        with suppress(LimitError):
            result = _prove(job, seconds, min(MAX_TRIPLETS, int(spare * _TRIPLETS_PER_SECOND)))
    return transformed.contraction.expand((result or run_random(job)).round_of)


def run_search(job: Job) -> Bounded:
    _load_charge(job)
    with job.stopwatch.paused():
        from ccviz.algorithms.search import search, warm

        warm(job.instance)
    start = _start(job)
    seconds = max(job.seconds_left(SEARCH_SECONDS), 1e-3)
    return search(job.instance, start, seed=job.seed, time_limit=seconds, watch=job.watch)


def run_exact(job: Job) -> Bounded:
    with job.stopwatch.paused():
        from ccviz.algorithms.exact import exact, warm

        warm(job.instance)
    return exact(job.instance, seed=job.seed, time_limit=job.time_limit or EXACT_SECONDS, watch=job.watch)
