"""Places for a few new nodes, among others that stay where they are."""

import numpy as np

from ccviz.model import Floats, Instance, Ints
from ccviz.scenes.layout import units

_CLEARANCE = 32


def with_free_spots(instance: Instance) -> Floats:
    """The positions, with each missing one on a free spot near that node's neighbours."""
    scale = units.display_scale(instance)
    places = instance.positions * scale
    missing = np.isnan(places[:, 0])
    lines = np.concatenate((instance.edges, instance.friendly, instance.hostile))
    reach = units.reaches(instance)
    waiting = {u: lines[(lines == u).any(axis=1)].sum(axis=1) - u for u in np.flatnonzero(missing).tolist()}
    while waiting:
        known = ~np.isnan(places[:, 0])
        node = max(waiting, key=lambda u: int(known[waiting[u]].sum()))
        neighbours = waiting.pop(node)
        anchors = places[neighbours[known[neighbours]]]
        drawn = lines[known[lines].all(axis=1)] if len(lines) <= 500 else lines[:0]
        places[node] = _spot(places, reach + reach[node], anchors, drawn)
    return np.where(missing[:, None], places / scale, instance.positions)


def _spot(places: Floats, gaps: Floats, anchors: Floats, lines: Ints) -> Floats:
    known = ~np.isnan(places[:, 0])
    others, gaps = places[known], gaps[known]
    target = (anchors if len(anchors) else others).mean(axis=0)
    near = np.argsort(units.distances(target[None], others)[0])[:400]
    spots = np.round(target + 60 * units.sunflower(np.arange(400.0)))
    # The nodes that were not looked at lie farther out, so the spots must stop short of them.
    if len(others) > len(near):
        horizon = np.hypot(*(others[near[-1]] - target)) - gaps.max()
        spots = spots[np.hypot(*(spots - target).T) < horizon]
    apart = units.distances(spots, others[near])
    free = (apart >= gaps[near]).all(axis=1)
    if not free.any():
        return np.round([others[:, 0].max() + units.SPACING, target[1]])
    spots, apart = spots[free], apart[free]
    score = np.hypot(*(spots - target).T) + 4 * np.maximum(0, 0.9 * units.SPACING - apart.min(axis=1))
    to_lines = units.segment_distances(spots[:, None], places[lines[:, 0]], places[lines[:, 1]])
    score += 150 * (to_lines < _CLEARANCE).sum(axis=1)
    for anchor in anchors[:8]:
        passed = others[near][(others[near] != anchor).any(axis=1)]
        score += 150 * (units.segment_distances(passed, anchor, spots[:, None]) < _CLEARANCE).sum(axis=1)
    best: Floats = spots[score.argmin()]
    return best
