"""Faults in a drawing, found with geometry that the layout does not share."""

import numpy as np
from scipy.spatial import ConvexHull, KDTree


def least_gap(instance):
    return KDTree(instance.positions).query(instance.positions, 2)[0][:, 1].min()


def lines_through_nodes(instance, lines):
    places, radii = instance.positions, _radii(instance)
    found = []
    for u, v in lines.tolist():
        near = KDTree(np.linspace(places[u], places[v], 400)).query(places)[0] < radii
        found += [(u, v, w) for w in np.flatnonzero(near).tolist() if w not in (u, v)]
    return found


def arcs_through_nodes(instance):
    """Hostile pairs bend to one side, by more of the drawing's units the smaller it is shown."""
    places, t = instance.positions @ [1, 1j], np.linspace(0, 1, 400)[:, None]
    found = set()
    for u, v in instance.hostile.tolist():
        a, b = places[u], places[v]
        for most in (70, 90):
            via = (a + b) / 2 - 1j * (b - a) * min(0.3, most / abs(b - a))
            arc = (1 - t) ** 2 * a + 2 * t * (1 - t) * via + t**2 * b
            found |= set(np.flatnonzero(abs(arc - places).min(axis=0) < _radii(instance)).tolist()) - {u, v}
    return sorted(instance.labels[w] for w in found)


def swallowed(instance, clustering, padding=30):
    """The nodes whose disc reaches into the padded hull of a cluster that is not theirs."""
    turn = np.exp(2j * np.pi * np.arange(48) / 48)
    circle = np.column_stack((turn.real, turn.imag))
    found = []
    for members in clustering.groups:
        if len(members) > 1:
            sides = ConvexHull(
                (instance.positions[members, None] + padding * circle).reshape(-1, 2)
            ).equations
            outside = (instance.positions @ sides[:, :2].T + sides[:, 2]).max(axis=1)
            found += [
                instance.labels[u] for u in np.flatnonzero(outside < _radii(instance) - 1) if u not in members
            ]
    return found


def _radii(instance):
    return np.clip(18 * np.sqrt(instance.weights / np.median(instance.weights)), 10, 44)
