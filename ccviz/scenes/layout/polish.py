"""Small graphs: nodes nudged until lines pass clear of them and outlines hold only their own members."""

import numpy as np

from ccviz.model import Floats, Ints, pairs
from ccviz.scenes.layout import units

_LINE_MARGIN, _OUTLINE_MARGIN = 12, 36
_SWEEPS, _MOST_VISITS = 14, 420


def polish(start: Floats, lines: Ints, gaps: Floats, radii: Floats, outlines: list[Ints]) -> Floats:
    """Each node in trouble in turn takes the best of some nearby spots that keep its `gaps`."""
    n = len(start)
    # An outline is the hull of its members, so a node is clear of it when clear of all their chords.
    chords = pairs.canonical(np.concatenate([lines[:0], *(pairs.within(g) for g in outlines if len(g) <= 8)]))
    segments = pairs.union(lines, chords)
    clearance = np.tile(radii + _LINE_MARGIN, (len(segments), 1))
    for members in outlines:
        inside = np.isin(np.arange(n), members)
        clearance[np.ix_(inside[segments].all(axis=1), ~inside)] = radii[~inside] + _OUTLINE_MARGIN
    clearance[np.arange(len(segments))[:, None], segments] = 0

    places, rng, visits = start.copy(), np.random.default_rng(0), 0
    for sweep in range(_SWEEPS):
        short = clearance - units.segment_distances(places, places[segments[:, :1]], places[segments[:, 1:]])
        touched, nodes = np.nonzero(short > 3)
        troubled = np.unique(np.concatenate((nodes, segments[touched].ravel())))
        visits += len(troubled)
        if not len(troubled) or visits > _MOST_VISITS:
            break
        for u in troubled.tolist():
            spots = places[u] + rng.normal(0, (45, 18)[sweep % 2], (20, 2))
            free = (units.distances(spots, places) >= gaps[u]).all(axis=1)
            spots = np.vstack((places[u], spots[free]))
            drift = ((spots - start[u]) ** 2).sum(axis=1) / 150
            places[u] = spots[(_trouble(u, spots, places, segments, clearance) + drift).argmin()]
    return places


def _trouble(u: int, spots: Floats, places: Floats, segments: Ints, clearance: Floats) -> Floats:
    """For each spot, how far u there would crowd other segments, and u's segments other nodes."""
    own = (segments == u).any(axis=1)
    ends = places[segments[own].sum(axis=1) - u]
    to_others = units.segment_distances(spots[:, None], places[segments[:, 0]], places[segments[:, 1]])
    from_own = units.segment_distances(places, ends[:, None], spots[:, None, None])
    crowding = (np.maximum(clearance[:, u] - to_others, 0) ** 2).sum(axis=1)
    total: Floats = crowding + (np.maximum(clearance[own] - from_own, 0) ** 2).sum(axis=(1, 2))
    return total
