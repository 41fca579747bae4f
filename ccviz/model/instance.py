"""An instance of Constrained Correlation Clustering, with node weights."""

from __future__ import annotations

import difflib
import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ccviz.model import pairs
from ccviz.model.errors import InputError
from ccviz.model.pairs import Floats, Ints
from ccviz.model.words import count

PAIR_KINDS = ("edges", "friendly", "hostile")

# Products of several weights must stay far from the ends of a float's range.
MIN_WEIGHT, MAX_WEIGHT = 1e-30, 1e30


def _no_pairs() -> Ints:
    return pairs.as_pairs([])


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A graph of preferences, friendly and hostile pairs, and node weights.

    Nodes are 0 … n−1, named by `labels`. Pair arrays are canonical (see `ccviz.model.pairs`) and all
    arrays are read-only. A pair that is both friendly and hostile makes the instance impossible.
    `positions` has y pointing down, and NaN for a node with no place yet.

    >>> Instance.build(edges=[("a", "b"), ("b", "c")], hostile=[("a", "c")]).summary()
    '3 nodes · 2 edges · 1 hostile'
    """

    labels: tuple[str, ...] = ()
    edges: Ints = field(default_factory=_no_pairs)
    friendly: Ints = field(default_factory=_no_pairs)
    hostile: Ints = field(default_factory=_no_pairs)
    weights: Floats = field(default_factory=lambda: np.empty(0))
    positions: Floats = field(default_factory=lambda: np.empty((0, 2)))
    name: str = ""
    description: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", tuple(self.labels))
        n = self.n
        if len(set(self.labels)) < n:
            twice = next(label for i, label in enumerate(self.labels) if self.index[label] != i)
            raise InputError(f"Two nodes are named {twice!r}.")
        if "" in self.labels:
            raise InputError("A node has an empty name.")
        for kind in PAIR_KINDS:
            self._keep(kind, self._checked_pairs(kind))
        weights = np.array(self.weights, dtype=float) if len(self.weights) else np.ones(n)
        positions = np.array(self.positions, dtype=float) if len(self.positions) else np.full((n, 2), np.nan)
        if weights.shape != (n,) or positions.shape != (n, 2):
            raise InputError(f"There must be one weight and one position for each of the {n} nodes.")
        for u in np.flatnonzero(~((weights >= MIN_WEIGHT) & (weights <= MAX_WEIGHT)))[:1]:
            raise InputError(
                f"The weight of {self.labels[u]!r} is {weights[u]:g}; "
                f"a weight must be positive, between {MIN_WEIGHT:g} and {MAX_WEIGHT:g}."
            )
        positions[~np.isfinite(positions).all(axis=1)] = np.nan
        self._keep("weights", weights)
        self._keep("positions", positions)

    def _keep(self, name: str, array: Ints | Floats) -> None:
        array.setflags(write=False)
        object.__setattr__(self, name, array)

    def _checked_pairs(self, kind: str) -> Ints:
        rows = pairs.as_pairs(getattr(self, kind))
        if len(rows) and (rows.min() < 0 or rows.max() >= self.n):
            raise InputError(f"A pair in {kind!r} refers to a node that does not exist.")
        if kind == "hostile":
            for u in rows[rows[:, 0] == rows[:, 1], 0][:1]:
                raise InputError(f"{self.labels[u]!r} cannot be hostile to itself.")
        return pairs.canonical(rows)

    @classmethod
    def build(
        cls,
        nodes: Iterable[object] = (),
        edges: Iterable[Iterable[object]] = (),
        friendly: Iterable[Iterable[object]] = (),
        hostile: Iterable[Iterable[object]] = (),
        weights: Mapping[Any, float] | None = None,
        positions: Mapping[Any, tuple[float, float]] | None = None,
        name: str = "",
        description: str = "",
    ) -> Instance:
        """An instance from names. Nodes are ordered as they first appear."""
        index: dict[str, int] = {}

        def number(node: object) -> int:
            return index.setdefault(str(node), len(index))

        for node in nodes:
            number(node)
        linked, friends, foes = (
            pairs.as_pairs([(number(u), number(v)) for u, v in rows]) for rows in (edges, friendly, hostile)
        )
        weighed = {number(node): weight for node, weight in (weights or {}).items()}
        placed = {number(node): place for node, place in (positions or {}).items()}
        every = range(len(index))
        try:
            masses = np.array([weighed.get(u, 1.0) for u in every], dtype=float)
            places = np.array([placed.get(u, (np.nan, np.nan)) for u in every], dtype=float)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"Weights and positions must be numbers: {error}.") from error
        return cls(tuple(index), linked, friends, foes, masses, places, name, description)

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        friendly: Iterable[Iterable[object]] | None = None,
        hostile: Iterable[Iterable[object]] | None = None,
        weight: str | None = "weight",
    ) -> Instance:
        """Every edge of `graph` is an edge; `weight` names the node attribute that holds weights.

        The constraints default to the graph attributes that `to_networkx` writes.
        """
        data = dict(graph.nodes(data=True))
        plain = cls(tuple(map(str, data)))
        constraints = [
            [(plain.labels[plain.node(u)], plain.labels[plain.node(v)]) for u, v in rows]
            for rows in (
                graph.graph.get("friendly", ()) if friendly is None else friendly,
                graph.graph.get("hostile", ()) if hostile is None else hostile,
            )
        ]
        return cls.build(
            data,
            graph.edges(),
            constraints[0],
            constraints[1],
            {node: values[weight] for node, values in data.items() if weight in values},
            {node: (values["x"], values["y"]) for node, values in data.items() if {"x", "y"} <= set(values)},
            str(graph.graph.get("name", "")),
            str(graph.graph.get("description", "")),
        )

    def to_networkx(self) -> Any:
        """G as a `networkx.Graph`, with the constraints in the graph attributes `friendly` and `hostile`."""
        import networkx as nx

        graph = nx.Graph(
            name=self.name,
            description=self.description,
            friendly=self.named(self.friendly),
            hostile=self.named(self.hostile),
        )
        for label, weight, (x, y) in zip(
            self.labels, self.weights.tolist(), self.positions.tolist(), strict=True
        ):
            graph.add_node(label, weight=weight, **({} if np.isnan(x) else {"x": x, "y": y}))
        graph.add_edges_from(self.named(self.edges))
        return graph

    @property
    def n(self) -> int:
        return len(self.labels)

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {label: u for u, label in enumerate(self.labels)}

    @cached_property
    def weighted(self) -> bool:
        return bool((self.weights != 1).any())

    @cached_property
    def whole(self) -> bool:
        """Whether every weight, and so every cost, is a whole number."""
        return bool((self.weights == np.floor(self.weights)).all())

    @cached_property
    def fingerprint(self) -> str:
        """The same for instances that pose the same problem, wherever their nodes are drawn."""
        digest = hashlib.blake2b(ascii(self.labels).encode(), digest_size=16)
        for array in (self.edges, self.friendly, self.hostile, self.weights):
            digest.update(f"|{len(array)}|".encode() + array.tobytes())
        return digest.hexdigest()

    def node(self, label: object) -> int:
        """The index of a name. An unknown name is an error that suggests the nearest one."""
        text = str(label)
        if text in self.index:
            return self.index[text]
        folded = {name.casefold(): name for name in self.labels[:50_000]}
        near = difflib.get_close_matches(text.casefold(), folded, n=1, cutoff=0.5)
        raise InputError(
            f"No node is named {text!r}." + (f" Did you mean {folded[near[0]]!r}?" if near else "")
        )

    def named(self, rows: Ints) -> list[tuple[str, str]]:
        return [(self.labels[u], self.labels[v]) for u, v in rows.tolist()]

    def masses(self, rows: Ints) -> Floats:
        """What a mistake on each of these pairs costs."""
        return self.weights[rows[:, 0]] * self.weights[rows[:, 1]]

    def induced(self, nodes: ArrayLike) -> Instance:
        """The instance on these nodes alone, in the order given."""
        kept = np.asarray(nodes, dtype=np.int64)
        renumbered = np.full(self.n, -1)
        renumbered[kept] = np.arange(len(kept))
        edges, friendly, hostile = (
            rows[(rows >= 0).all(axis=1)] for rows in (renumbered[getattr(self, kind)] for kind in PAIR_KINDS)
        )
        labels = tuple(self.labels[u] for u in kept.tolist())
        return Instance(
            labels,
            edges,
            friendly,
            hostile,
            self.weights[kept],
            self.positions[kept],
            self.name,
            self.description,
        )

    def unconstrained(self) -> Instance:
        return replace(self, friendly=_no_pairs(), hostile=_no_pairs())

    def summary(self) -> str:
        parts = [count(self.n, "node"), count(len(self.edges), "edge")]
        parts += [
            f"{len(getattr(self, kind)):,} {kind}" for kind in PAIR_KINDS[1:] if len(getattr(self, kind))
        ]
        return " · ".join(parts + ["weighted"] * self.weighted)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Instance)
            and (self.fingerprint, self.name, self.description)
            == (other.fingerprint, other.name, other.description)
            and np.array_equal(self.positions, other.positions, equal_nan=True)
        )

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        return f"<Instance: {self.summary()}>"
