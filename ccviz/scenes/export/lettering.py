"""Names and tags on the node-link view. Each takes the first free place, so that none overlap."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from ccviz.model import Floats, Ints
from ccviz.scenes.export.fonts import Typeface, plain, shorten
from ccviz.scenes.export.shapes import INK, PAPER, Area, Box, Pen, Point, Shape, Text, colour, glyph

MAX_NAME = 22
MAX_NAMED = 400
_CROSSING = 8
"""How many points of a line weigh as much as a node next to a name."""


def _around(x: float, y: float, r: float, w: float, h: float, first: int) -> list[Point]:
    """Centres for a box beside a disc: below it if `first` is 1, or above, and then the others."""
    dx, dy = r + w / 2 + 0.3 * h, r + 0.75 * h + 0.5
    corners = [(x + sx * (dx - 0.3 * r), y + sy * first * (dy - 0.3 * r)) for sy in (1, -1) for sx in (1, -1)]
    return [(x, y + first * dy), (x, y - first * dy), (x + dx, y), (x - dx, y), *corners]


class Lettering:
    """`spots` has a row of x, y and radius for each node, and `trails` are points on the lines."""

    def __init__(self, spots: Floats, trails: Floats, size: float, area: Area, face: Typeface) -> None:
        self.spots, self.size, self.area, self.face = spots, size, area, face
        self.tags: list[Shape] = []
        self.names: dict[int, Text] = {}
        self._trails = trails
        self._taken = spots[: 0 if len(spots) > MAX_NAMED else None, [0, 1, 2, 2]] * (1, 1, 1.8, 1.8)

    def _claim(self, centres: Sequence[Point], w: float, h: float, force: bool) -> Point | None:
        """The first of these centres where a box fits; if none does, the first one when `force`d."""
        at, (left, top, width, height) = np.array(centres), self.area
        inside = (2 * np.abs(at - (left + width / 2, top + height / 2)) <= (width - w, height - h)).all(
            axis=1
        )
        hits = (2 * np.abs(at[:, None] - self._taken[:, :2]) < self._taken[:, 2:] + (w, h)).all(axis=2)
        free = inside & ~hits.any(axis=1)
        if not (free.any() or force):
            return None
        centre = centres[int((free if free.any() else inside).argmax())]
        self._taken = np.vstack((self._taken, (*centre, w, h)))
        return centre

    def _clearest(self, centres: list[Point], w: float, h: float) -> list[Point]:
        """First those that cover the least of the lines, and could be taken for no other node's."""
        at, half = np.array(centres), np.array((w, h)) / 2 + 1
        near = self._trails[
            ((self._trails > at.min(axis=0) - half) & (self._trails < at.max(axis=0) + half)).all(axis=1)
        ]
        covered = (np.abs(at[:, None] - near) < half).all(axis=2).sum(axis=1)
        discs = (np.abs(at[:, None] - self.spots[:, :2]) < half + self.spots[:, 2:] + self.size).all(axis=2)
        covered += _CROSSING * discs.sum(axis=1)
        return [centres[i] for i in covered.argsort(kind="stable").tolist()]

    def name(self, node: int, label: str, ringed: bool, force: bool = False) -> None:
        """A short name goes inside its disc and a long one beside it, if there is room."""
        (x, y, r), text = self.spots[node].tolist(), shorten(label, MAX_NAME)
        within = min(1.15 * min(self.size, r), 1.7 * r / max(self.face.width(text, 1, True), 0.1))
        if len(text) <= 3 and within >= max(6, 0.75 * self.size):
            self.names[node] = Text(x, y, text, within, INK, True, "middle")
            return
        w, h = self.face.width(text, self.size) + 2, self.size
        centres = self._clearest(_around(x, y, r + 0.3 * self.size * ringed, w, h, 1), w, h)
        if centre := self._claim(centres, w, h, force or len(self.spots) <= 12):
            self.names[node] = Text(*centre, text, self.size, INK, anchor="middle", halo=True)

    def fork(self) -> "Lettering":
        """A copy with the names so far, to which one frame can add its own."""
        other = copy(self)
        other.names, other.tags = dict(self.names), []
        return other

    def _pill_size(self, text: str, size: float) -> tuple[float, float]:
        h = 1.35 * size
        return h if len(text) == 1 else max(h, self.face.width(text, size, True) + 0.7 * size), h

    def _pill(
        self, centres: Sequence[Point], text: str, name: str, size: float, solid: bool, force: bool
    ) -> None:
        w, h = self._pill_size(text, size)
        if centre := self._claim(centres, w, h, force):
            rim = colour(name, 0.4 if name == "ink" and not solid else 1)
            pen = Pen(rim, size / 10, colour(name) if solid else PAPER)
            self.tags.append(Box(Area(centre[0] - w / 2, centre[1] - h / 2, w, h), pen, h / 2))
            self.tags += glyph(*centre, plain(text), size, PAPER if solid else INK)

    def node_tag(self, node: int, text: str, name: str) -> None:
        (x, y, r), size = self.spots[node].tolist(), 0.9 * self.size
        if r >= 4:
            w, h = self._pill_size(text, size)
            self._pill(
                self._clearest(_around(x, y, r + 0.45 * self.size, w, h, -1), w, h),
                text,
                name,
                size,
                False,
                False,
            )

    def pair_tag(self, centres: Sequence[Point], text: str, name: str) -> None:
        if text:
            self._pill(centres, text, name, 0.85 * self.size, len(text) == 1 and not text.isdigit(), False)

    def group_tag(self, members: Ints, pad: float, text: str, name: str) -> None:
        """On the outline's rim, by its top, bottom, left or right node."""
        own = self.spots[members]
        top, bottom = own[np.lexsort((own[:, 0], own[:, 1]))[[0, -1]]].tolist()
        left, right = own[own[:, 0].argsort()[[0, -1]]].tolist()
        sides = [(spot, dx, dy) for spot, dy in ((top, -0.8), (bottom, 0.8)) for dx in (-0.8, 0.8)]
        sides += [(top, 0, -1.1), (bottom, 0, 1.1), (left, -1.1, 0), (right, 1.1, 0)]
        centres = [(x + dx * (r + pad + 4), y + dy * (r + pad + 4)) for (x, y, r), dx, dy in sides]
        if top[2] >= 4:
            self._pill(centres, text, name, self.size, True, len(self.spots) <= 40)
