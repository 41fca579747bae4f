"""Sizes and outlines, worked out once for the browser and the exporters."""

from dataclasses import dataclass

import numpy as np

from ccviz.model import Floats, Instance, Ints, pairs
from ccviz.scenes.layout import display_scale
from ccviz.scenes.layout.units import RADIUS as RADIUS, distances, radii as radii

_MAX_TREE = 400


def places(instance: Instance) -> Floats:
    """Where the nodes of a placed instance are drawn."""
    return instance.positions * display_scale(instance)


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
        ring = members if len(members) == 3 else members[_hull(own)]
        if len(members) > _MAX_TREE or not _swallows(points[ring], np.delete(points, members, axis=0)):
            return Outline(ring, np.column_stack((ring, np.roll(ring, -1))))
    if len(members) < 3:
        return Outline(members[:0], pairs.within(members))
    from scipy.sparse.csgraph import minimum_spanning_tree

    tree = minimum_spanning_tree(distances(own, own) + 1).tocoo()
    return Outline(members[:0], np.column_stack((members[tree.row], members[tree.col])))


def _hull(points: Floats) -> Ints:
    from scipy.spatial import ConvexHull  # Slow to import, and the first page does without it.

    corners: Ints = ConvexHull(points, qhull_options="QJ").vertices
    return corners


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
