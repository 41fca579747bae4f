"""Sizes and outlines, worked out once for the browser and the exporters."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import ConvexHull, distance_matrix

from ccviz.model import Floats, Instance, Ints, pairs
from ccviz.scenes.layout import display_scale

RADIUS, MIN_RADIUS, MAX_RADIUS = 18.0, 10.0, 44.0
_MAX_TREE = 400


def places(instance: Instance) -> Floats:
    """Where the nodes of a placed instance are drawn."""
    return instance.positions * display_scale(instance)


def radii(instance: Instance) -> Floats:
    """Area shows weight, as far as a disc stays legible."""
    typical = float(np.median(instance.weights)) if instance.n else 1.0
    sizes: Floats = np.clip(RADIUS * np.sqrt(instance.weights / typical), MIN_RADIUS, MAX_RADIUS)
    return sizes


@dataclass(frozen=True, eq=False)
class Outline:
    """The union of a padded disc at each member, a thick line along each pair of the `spine`, and the
    polygon through the nodes of the `ring`."""

    ring: Ints
    spine: Ints


def outline(points: Floats, members: Ints) -> Outline:
    """The group's convex hull, or a tree of tubes where the hull would swallow another node."""
    own = points[members]
    if len(members) > 2:
        hull = ConvexHull(own, qhull_options="QJ") if len(members) > 3 else None
        ring = members if hull is None else members[hull.vertices]
        if len(members) > _MAX_TREE or not _swallows(points[ring], np.delete(points, members, axis=0)):
            return Outline(ring, np.column_stack((ring, np.roll(ring, -1))))
    if len(members) < 3:
        return Outline(members[:0], pairs.within(members))
    tree = minimum_spanning_tree(distance_matrix(own, own) + 1).tocoo()
    return Outline(members[:0], np.column_stack((members[tree.row], members[tree.col])))


def _swallows(ring: Floats, others: Floats) -> bool:
    """Whether one of the other points is inside the convex polygon, or within a disc's width of it."""
    reach = 2 * RADIUS
    near = others[((others > ring.min(axis=0) - reach) & (others < ring.max(axis=0) + reach)).all(axis=1)]
    sides = np.roll(ring, -1, axis=0) - ring
    offsets = near[:, None] - ring
    turns = sides[:, 0] * offsets[..., 1] - sides[:, 1] * offsets[..., 0]
    along = np.clip((offsets * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=1), 1e-9), 0, 1)
    gaps = np.linalg.norm(offsets - along[..., None] * sides, axis=2)
    return bool(((turns > 0).all(axis=1) | (turns < 0).all(axis=1) | (gaps < reach).any(axis=1)).any())
