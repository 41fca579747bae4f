"""Edits, as pure functions from instance to instance. Nodes go by name."""

from dataclasses import replace

import numpy as np

from ccviz.model import pairs
from ccviz.model.errors import InputError
from ccviz.model.instance import PAIR_KINDS, Instance

_OPPOSITE = {"friendly": "hostile", "hostile": "friendly"}


def add_node(instance: Instance, label: str, x: float, y: float) -> Instance:
    return replace(
        instance,
        labels=(*instance.labels, label),
        weights=np.append(instance.weights, 1.0),
        positions=np.vstack((instance.positions, (x, y))),
    )


def move_node(instance: Instance, label: str, x: float, y: float) -> Instance:
    positions = instance.positions.copy()
    positions[instance.node(label)] = x, y
    return replace(instance, positions=positions)


def change_node(instance: Instance, label: str, new_label: str, weight: float) -> Instance:
    u, weights = instance.node(label), instance.weights.copy()
    weights[u] = weight
    return replace(
        instance, labels=(*instance.labels[:u], new_label, *instance.labels[u + 1 :]), weights=weights
    )


def delete_node(instance: Instance, label: str) -> Instance:
    return instance.induced(np.delete(np.arange(instance.n), instance.node(label)))


def toggle_pair(instance: Instance, kind: str, first: str, second: str) -> Instance:
    """`kind` is "edges", "friendly" or "hostile". A constraint takes the place of its opposite."""
    if kind not in PAIR_KINDS or first == second:
        raise InputError("A pair is two different nodes, and is an edge, friendly or hostile.")
    pair = pairs.canonical([instance.node(first), instance.node(second)])
    sets = {name: getattr(instance, name) for name in PAIR_KINDS}
    if pairs.contains(sets[kind], pair)[0]:
        sets[kind] = pairs.difference(sets[kind], pair)
    else:
        sets[kind] = pairs.union(sets[kind], pair)
        if kind in _OPPOSITE:
            sets[_OPPOSITE[kind]] = pairs.difference(sets[_OPPOSITE[kind]], pair)
    return replace(instance, **sets)


def with_places_from(instance: Instance, earlier: Instance) -> Instance:
    """Give each node that has no place the one that its namesake had."""
    positions = instance.positions.copy()
    for u in np.flatnonzero(np.isnan(positions[:, 0])).tolist():
        if instance.labels[u] in earlier.index:
            positions[u] = earlier.positions[earlier.index[instance.labels[u]]]
    return replace(instance, positions=positions)


def redrawn(before: Instance, after: Instance) -> bool:
    """Whether these are two different drawings, rather than one drawing before and after an edit."""
    places = [
        set(zip(each.labels, map(tuple, each.positions.tolist()), strict=True)) for each in (before, after)
    ]
    return len(places[0] ^ places[1]) > max(2, len(places[0] & places[1]))
