"""Names and tags on the node-link view. Each takes the first free place, so that none overlap."""

from collections.abc import Sequence

import numpy as np

from ccviz.model import Floats, Ints
from ccviz.scenes.export.fonts import Typeface, plain, shorten
from ccviz.scenes.export.shapes import INK, PAPER, Area, Box, Pen, Point, Shape, Text, colour

MAX_NAME = 22
MAX_NAMED = 400
_MAX_STRESSED = 20


def _around(x: float, y: float, r: float, w: float, h: float, first: int) -> list[Point]:
    """Centres for a box beside a disc: below it if `first` is 1, or above, and then the others."""
    dx, dy = r + w / 2 + 3, r + h / 2 + 2
    corners = [(x + sx * (dx - 0.3 * r), y + sy * first * (dy - 0.3 * r)) for sy in (1, -1) for sx in (1, -1)]
    return [(x, y + first * dy), (x, y - first * dy), (x + dx, y), (x - dx, y), *corners]


class Lettering:
    """`spots` has a row of x, y and radius for each node, and `trails` are points on the lines.

    `unnamed` counts the names that found no room.
    """

    def __init__(self, spots: Floats, trails: Floats, size: float, area: Area, face: Typeface) -> None:
        self.spots, self.size, self.area, self.face = spots, size, area, face
        self.shapes: list[Shape] = []
        self.unnamed, self._trails = len(spots), trails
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
        """Those that cover the least of the lines first."""
        at, half = np.array(centres), np.array((w, h)) / 2 + 1
        near = self._trails[
            ((self._trails > at.min(axis=0) - half) & (self._trails < at.max(axis=0) + half)).all(axis=1)
        ]
        covered = (np.abs(at[:, None] - near) < half).all(axis=2).sum(axis=1)
        return [centres[i] for i in covered.argsort(kind="stable").tolist()]

    def names(self, labels: Sequence[str], stressed: list[int], ranked: list[int], dim: set[int]) -> None:
        """A short name goes inside its disc and a long one beside it: `stressed` first, then as `ranked`."""
        crowded = len(labels) > MAX_NAMED
        for u in dict.fromkeys(stressed[:_MAX_STRESSED] if crowded else stressed + ranked):
            (x, y, r), text = self.spots[u].tolist(), shorten(labels[u], MAX_NAME)
            ink, within = colour("ink", 0.68) if u in dim else INK, 1.15 * min(self.size, r)
            within = min(within, 1.7 * r / max(self.face.width(text, 1, True), 0.1))
            if len(text) <= 3 and within >= max(6, 0.6 * self.size):
                self.shapes.append(Text(x, y, text, within, ink, True, "middle"))
            else:
                w, h = self.face.width(text, self.size) + 2, self.size
                centre = self._claim(self._clearest(_around(x, y, r, w, h, 1), w, h), w, h, len(labels) <= 12)
                if centre is None:
                    continue
                self.shapes.append(Text(*centre, text, self.size, ink, anchor="middle", halo=True))
            self.unnamed -= 1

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
            self.shapes.append(Box(Area(centre[0] - w / 2, centre[1] - h / 2, w, h), pen, h / 2))
            self.shapes.append(Text(*centre, plain(text), size, PAPER if solid else INK, True, "middle"))

    def node_tag(self, node: int, text: str, name: str) -> None:
        (x, y, r), size = self.spots[node].tolist(), 0.9 * self.size
        if r >= 4:
            w, h = self._pill_size(text, size)
            self._pill(self._clearest(_around(x, y, r + 3, w, h, -1), w, h), text, name, size, False, False)

    def pair_tag(self, centres: Sequence[Point], text: str, name: str) -> None:
        if text:
            self._pill(centres, text, name, 0.85 * self.size, len(text) == 1 and not text.isdigit(), False)

    def group_tag(self, members: Ints, pad: float, text: str, name: str) -> None:
        """On the outline's rim, by its top or bottom node."""
        own = self.spots[members]
        top, bottom = own[np.lexsort((own[:, 0], own[:, 1]))[[0, -1]]].tolist()
        sides = ((top, -0.8, -0.8), (top, 0.8, -0.8), (top, 0, -1.1), (bottom, -0.8, 0.8), (bottom, 0.8, 0.8))
        centres = [(x + dx * (r + pad + 4), y + dy * (r + pad + 4)) for (x, y, r), dx, dy in sides]
        if top[2] >= 4:
            self._pill(centres, text, name, self.size, True, len(self.spots) <= 40)
