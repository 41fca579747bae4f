"""Supernodes (line 1 of Transform), the impossibility witness (line 2), and the contracted instance."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csgraph, csr_array

from ccviz.model import Clustering, Conflict, Floats, ImpossibleError, Instance, Ints, pairs


def adjacency(n: int, rows: Ints, values: Floats | None = None) -> csr_array:
    """The symmetric sparse matrix of these pairs, with each row's columns in order."""
    data = np.ones(len(rows)) if values is None else values
    u, v = rows[:, 0], rows[:, 1]
    return csr_array(
        (np.concatenate((data, data)), (np.concatenate((v, u)), np.concatenate((u, v)))), shape=(n, n)
    )


def components(n: int, rows: Ints) -> Clustering:
    if not len(rows):
        return Clustering(np.arange(n))
    return Clustering(csgraph.connected_components(adjacency(n, rows), directed=False)[1])


def supernodes(instance: Instance) -> Clustering:
    """The components of (V, F), numbered in node order."""
    return components(instance.n, instance.friendly)


def friendly_path(instance: Instance, start: int, end: int) -> list[int]:
    """A shortest path of friendly pairs between two nodes of one supernode."""
    _, towards = csgraph.breadth_first_order(adjacency(instance.n, instance.friendly), end)
    path = [start]
    while path[-1] != end:
        path.append(int(towards[path[-1]]))
    return path


def find_conflict(instance: Instance, groups: Clustering | None = None) -> Conflict | None:
    """The first hostile pair inside a supernode, or None where a valid clustering exists."""
    inside = instance.hostile[(groups or supernodes(instance)).joins(instance.hostile)]
    if not len(inside):
        return None
    path = tuple(instance.labels[u] for u in friendly_path(instance, *inside[0].tolist()))
    return Conflict((path[0], path[-1]), path)


@dataclass(frozen=True, eq=False)
class Contraction:
    """A feasible instance with each supernode as one node.

    `links` are the pairs of supernodes with an edge between them, hostile ones too, and `masses` the
    mass of those edges, out of a possible `weights[U] * weights[W]`.
    """

    supernodes: Clustering
    weights: Floats
    links: Ints
    masses: Floats
    hostile: Ints

    def expand(self, cluster_of_supernode: Ints) -> Clustering:
        return Clustering(cluster_of_supernode[self.supernodes.of])


def contract(instance: Instance) -> Contraction:
    """Raises `ImpossibleError` where a supernode is hostile to itself."""
    groups = supernodes(instance)
    if conflict := find_conflict(instance, groups):
        raise ImpossibleError(conflict)
    across = instance.edges[~groups.joins(instance.edges)]
    links, link_of_edge = np.unique(pairs.keys(groups.of[across]), return_inverse=True)
    return Contraction(
        groups,
        np.bincount(groups.of, instance.weights, groups.count).astype(float),
        pairs.from_keys(links),
        np.bincount(link_of_edge, instance.masses(across), len(links)).astype(float),
        pairs.canonical(groups.of[instance.hostile]),
    )
