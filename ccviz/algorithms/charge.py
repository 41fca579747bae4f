"""Charge as the solver runs it: in Fleischer's phases, until a measured gap is reached.

It works on shares z = x / mass, which makes the weighted LP a covering LP with capacities.
`charge_steps` has the literal form, one cheapest triplet at a time.
"""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from ccviz.algorithms.budget import Budget
from ccviz.algorithms.charges import NO_CHARGES, Charges, covering
from ccviz.algorithms.jit import kernel
from ccviz.algorithms.triplets import Indices, Triplets, bad_triplets
from ccviz.model import Floats, Instance, LimitError

RESCALE_ABOVE = 1e80
SMALLEST_SHARE = 1e-200  # Rescaling never takes a share to 0, from where it could not grow.
_STEP_PER_GAP = 1.0
_WORK_PER_CALL = 4_000_000  # Triplet visits between two looks at the clock.


def log_bound(pairs: int, step: float) -> float:
    """The logarithm of the paper's stopping bound B, which itself overflows a float."""
    return math.log(pairs * (1 + step)) / step - math.log1p(step)


def charge(triplets: Triplets, gap: float = 1.1, budget: Budget | None = None) -> Charges:
    """Charges whose primal is at most `gap` times their dual. `LimitError` if the budget runs out."""
    if not len(triplets):
        return NO_CHARGES
    step = min(0.5, _STEP_PER_GAP * (gap - 1))
    while (found := _attempt(triplets, gap, step, budget or Budget())) is None:
        step /= 2
    return found


def _attempt(triplets: Triplets, gap: float, step: float, budget: Budget) -> Charges | None:
    """None where the bound B comes before the gap: the step was too coarse."""
    masses = triplets.masses
    z, best, load = 1 / masses, 1 / masses, np.zeros(len(masses))
    sums, picked, y = np.zeros((3, len(triplets)))
    state = np.array([0.0, np.inf, 0.0, 0.0, 0.0])
    phases = max(1, _WORK_PER_CALL // len(triplets))
    while True:
        _phases(triplets.opposite, masses, step, gap, phases, z, best, load, sums, picked, y, state)
        _, primal, dual, log_total, _ = state.tolist()
        if primal <= gap * dual:
            return Charges(covering(triplets, best), y)
        if log_total >= log_bound(len(masses), step):
            return None
        reached = primal / dual if dual else math.inf
        budget.report(f"Charge: gap {reached:.3f}, going to {gap:.3f}", (gap - 1) / (reached - 1))
        if budget.expired():
            raise LimitError("Charge did not finish within the time limit; allow more, or use random.")


@kernel
def _phases(
    opposite: Indices,
    masses: Floats,
    step: float,
    gap: float,
    phases: int,
    z: Floats,
    best: Floats,
    load: Floats,
    sums: Floats,
    picked: Floats,
    y: Floats,
    state: Floats,
) -> None:
    """Run up to `phases` phases. Each raises every triplet until it is 1+step above the least.

    `sums` holds each triplet's sum as last seen. Shares only grow, so it is a lower bound, and most
    triplets are passed over without a look at their pairs.
    """
    least, primal, dual, log_total, log_scale = state[0], state[1], state[2], state[3], state[4]
    for _ in range(phases):
        goal, least = least * (1 + step), np.inf
        for t in range(len(sums)):
            total = sums[t]
            if total <= goal:
                a, b, c = opposite[t, 0], opposite[t, 1], opposite[t, 2]
                total = z[a] + z[b] + z[c]
                while total < goal:
                    amount = min(masses[a], masses[b], masses[c])
                    picked[t] += amount
                    for pair in (a, b, c):
                        share = amount / masses[pair]
                        load[pair] += share
                        z[pair] *= 1 + step * share
                    total = z[a] + z[b] + z[c]
                sums[t] = total
            least = min(least, total)

        total = 0.0
        for pair in range(len(z)):
            total += masses[pair] * z[pair]
        log_total = math.log(total) + log_scale
        if total / least < primal:
            primal = total / least
            for pair in range(len(z)):
                best[pair] = z[pair]

        # Scaling each triplet's picks by the heaviest load among its own pairs overloads no pair.
        total = 0.0
        for t in range(len(sums)):
            if picked[t] > 0:
                y[t] = picked[t] / max(load[opposite[t, 0]], load[opposite[t, 1]], load[opposite[t, 2]])
                total += y[t]
        dual = total
        if primal <= gap * dual:
            break

        if least > RESCALE_ABOVE:
            for pair in range(len(z)):
                z[pair] = max(z[pair] / least, SMALLEST_SHARE)
            for t in range(len(sums)):
                sums[t] /= least
            log_scale, least = log_scale + math.log(least), 1.0
    state[0], state[1], state[2], state[3], state[4] = least, primal, dual, log_total, log_scale


@cache
def warm() -> None:
    charge(bad_triplets(Instance.build(edges=[("a", "b"), ("b", "c")])))
