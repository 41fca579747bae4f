"""The node-link view as shapes: what frontend/painter.js paints in the browser."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ccviz.model import Floats
from ccviz.scenes import geometry, palette
from ccviz.scenes.export.fonts import Typeface, shorten
from ccviz.scenes.export.lettering import MAX_NAME, MAX_NAMED, Lettering
from ccviz.scenes.export.shapes import (
    Area,
    Disc,
    Line,
    Pen,
    Point,
    Polygon,
    Shape,
    clamp,
    colour,
    colour_name,
)
from ccviz.scenes.scene import Mark, Scene

CROWD = 400
"""Past this many pairs of a kind, lines go thin and plain."""
MAX_GLYPHS = 24
_MAX_STRESSED = 5
_MAX_ZOOM, _RIM, _MARGIN = 1.45, 20, 14
_TAG_PLACES = (0.5, 0.38, 0.62, 0.28, 0.72)


def _bend(a: Point, b: Point) -> Point:
    """The control point of the arc from a to b."""
    aside = min(0.3, 70 / (math.dist(a, b) or 1))
    return (a[0] + b[0]) / 2 + (b[1] - a[1]) * aside, (a[1] + b[1]) / 2 - (b[0] - a[0]) * aside


def _along(a: Point, b: Point, t: float, arc: bool) -> Point:
    via = _bend(a, b) if arc else ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
    x, y = ((1 - t) ** 2 * p + 2 * t * (1 - t) * q + t**2 * r for p, q, r in zip(a, via, b, strict=True))
    return x, y


def _opacity(mark: Mark, frame: int) -> float:
    return palette.FAINT if frame >= mark.fade else 1.0


def _ringed(marks: Iterable[Mark]) -> list[int]:
    rings = (mark for mark in marks if mark.kind in palette.NODES and palette.NODES[mark.kind].width)
    return [u for mark in rings for u in mark.items.tolist()]


class GraphView:
    """A scene's nodes, fitted once into a space of `width` by at most `height`, for any of its frames."""

    def __init__(self, scene: Scene, width: float, height: float, face: Typeface) -> None:
        self.scene, self.face, self.width = scene, face, width
        self.world, radii = geometry.places(scene.instance), geometry.radii(scene.instance)
        reach = (radii + _RIM)[:, None]
        low, high = (self.world - reach).min(axis=0), (self.world + reach).max(axis=0)
        self._fit(low, high, width - 2 * _MARGIN, height - 2 * _MARGIN)
        low, high = self._with_arcs_and_names(low, high)
        self._fit(low, high, width - 2 * _MARGIN, height - 2 * _MARGIN)
        self.height = float(high[1] - low[1]) * self.zoom + 2 * _MARGIN
        self._centred = np.column_stack(
            ((self.world - (low + high) / 2) * self.zoom, np.maximum(1.5, radii * self.zoom))
        )
        self._trails = self._line_points(self._centred)
        self._named: dict[Area, Lettering] = {}

    def _fit(self, low: Floats, high: Floats, width: float, height: float) -> None:
        self.zoom = min(_MAX_ZOOM, *((width, height) / (high - low)).tolist())
        least = clamp(
            16 - len(self.world) / 6, 9, 14.5
        )  # A few nodes leave room for type that a slide needs.
        self.pen, self.type = clamp(self.zoom, least / 20, 1.5), clamp(15 * self.zoom, least, 18)

    def _with_arcs_and_names(self, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """A file cannot be panned, so what reaches past the nodes has to be in the frame too."""
        labels, reached = self.scene.instance.labels, [low, high]
        for u in {*self.world[:, 0].argsort()[:8].tolist(), *self.world[:, 0].argsort()[-8:].tolist()}:
            half = self.face.width(shorten(labels[u], MAX_NAME), self.type) / 2 - _MARGIN + 2
            reached += [self.world[u] + (side * half / self.zoom, 0) for side in (-1, 1)]
        for mark in self.scene.marks:
            if mark.kind in palette.PAIRS and palette.PAIRS[mark.kind].arc:
                for a, b in (self.world[mark.items[:CROWD]] * self.zoom).tolist():
                    reached.append(np.array(_along(a, b, 0.5, True)) / self.zoom)
        return np.min(reached, axis=0), np.max(reached, axis=0)

    def draw(self, frame: int, area: Area) -> tuple[list[Shape], str]:
        """The shapes, centred in `area`, and a note on what they leave out."""
        shift = np.array((area.x + area.width / 2, area.y + area.height / 2, 0))
        spots, marks = self._centred + shift, self.scene.marks_at(frame)
        totals: Counter[str] = Counter()
        for mark in marks:
            totals[mark.kind] += len(mark.items)
        shapes: list[Shape] = []
        for mark in marks:
            if mark.kind in palette.GROUPS:
                shapes += self._group(spots, mark, _opacity(mark, frame))
            elif mark.kind in palette.PAIRS:
                shapes += self._pairs(spots, mark, _opacity(mark, frame), totals[mark.kind])
            elif (style := palette.NODES[mark.kind]).width:
                dash = tuple(length * self.pen for length in style.dash)
                pen = Pen(colour(style.colour), style.width * self.pen, "", _opacity(mark, frame), dash)
                shapes += [Disc(x, y, r + 5 * self.pen, pen) for x, y, r in spots[mark.items].tolist()]
        dim = {u for mark in marks if mark.kind == "done" for u in mark.items.tolist()}
        rim = 0.7 if len(spots) > 150 else 1.8 * self.pen
        pens = [Pen(colour("ink", amount), rim, colour("node")) for amount in (0.85, 0.35)]
        shapes += [Disc(x, y, r, pens[u in dim]) for u, (x, y, r) in enumerate(spots.tolist())]
        if area not in self._named:
            self._named[area] = self._name(
                Lettering(spots, self._trails + shift[:2], self.type, area, self.face)
            )
        lettering = self._named[area].fork()
        self._tag(lettering, marks, frame)
        dimmed = colour("ink", 0.68)
        shapes += [name._replace(colour=dimmed) if u in dim else name for u, name in lettering.names.items()]
        unnamed = len(spots) - len(lettering.names)
        note = f"Names are left out where they have no room: {unnamed:,} of {len(spots):,}."
        return shapes + lettering.tags, note if unnamed else ""

    def _line_points(self, spots: Floats) -> Floats:
        """Points along the instance's own lines, for names to keep clear of."""
        instance, trails = self.scene.instance, [np.empty((0, 2))]
        for rows, arc in ((instance.edges, False), (instance.friendly, False), (instance.hostile, True)):
            for a, b in spots[rows, :2].tolist() if len(rows) <= CROWD else ():
                t = np.linspace(0, 1, 2 + int(math.dist(a, b) / 3))[:, None]
                via = np.array(_bend(a, b)) if arc else np.add(a, b) / 2
                trails.append((1 - t) ** 2 * a + 2 * t * (1 - t) * via + t**2 * b)
        return np.concatenate(trails)

    def _group(self, spots: Floats, mark: Mark, alpha: float) -> Iterator[Shape]:
        """The padded shape twice: in the rim's colour, then a little smaller in the fill's."""
        style, name, outline = (
            palette.GROUPS[mark.kind],
            colour_name(mark),
            geometry.outline(self.world, mark.items),
        )
        own, pad = spots[mark.items].tolist(), style.pad * self.zoom
        thinnest = min(r for _, _, r in own)
        core = thinnest if len(outline.ring) or len(own) < 3 else 0.15 * thinnest
        for reach, paint in (
            (
                pad + style.width * clamp(self.zoom, 0.6, 1.3),
                colour(name, alpha * (0.9 if style.width > 1 else 0.55)),
            ),
            (pad, colour(name, alpha * style.fill)),
        ):
            tube = Pen(paint, 2 * (core + reach))
            if len(outline.ring):
                yield Polygon(tuple(map(tuple, spots[outline.ring, :2].tolist())), replace(tube, fill=paint))
            else:
                yield from (Line(a, b, tube) for a, b in spots[outline.spine, :2].tolist())
            yield from (
                Disc(x, y, r + reach, Pen(fill=paint)) for x, y, r in own if r > core or len(own) == 1
            )

    def _pairs(self, spots: Floats, mark: Mark, alpha: float, total: int) -> Iterator[Shape]:
        style, crowded = palette.PAIRS[mark.kind], total > CROWD
        width = style.width * self.pen
        if style.width < 8:
            width = 0.6 if crowded else max(0.7, width * (0.7 if total > 60 else 1))
        alpha *= style.alpha * clamp(math.sqrt(CROWD / total), 0.2, 1)
        dash = () if crowded else tuple(length * self.pen for length in style.dash)
        pen = Pen(colour(colour_name(mark)), width, "", alpha, dash, crowded)
        for i, (a, b) in enumerate(spots[mark.items, :2].tolist()):
            own = pen if mark.values is None else replace(pen, width=max(0.1, width * float(mark.values[i])))
            yield Line(a, b, own, _bend(a, b) if style.arc else None)

    def _name(self, lettering: Lettering) -> Lettering:
        """Names keep their places from frame to frame. The nodes with most edges choose first."""
        instance, ringed = self.scene.instance, set(_ringed(self.scene.marks))
        degrees = np.bincount(instance.edges.ravel(), minlength=instance.n)
        for u in np.argsort(-degrees, kind="stable").tolist() if instance.n <= MAX_NAMED else ():
            lettering.name(u, instance.labels[u], u in ringed)
        return lettering

    def _tag(self, lettering: Lettering, marks: list[Mark], frame: int) -> None:
        for u in _ringed(marks)[:_MAX_STRESSED]:
            if u not in lettering.names:
                lettering.name(u, self.scene.instance.labels[u], True, force=True)
        fresh: Counter[str] = Counter()
        for mark in marks:
            fresh[mark.kind] += len(mark.items) * (frame < mark.fade)
        for mark in reversed(marks):
            name = colour_name(mark)
            if mark.kind in palette.GROUPS:
                if mark.texts:
                    lettering.group_tag(
                        mark.items, palette.GROUPS[mark.kind].pad * self.zoom, mark.texts[0], name
                    )
            elif mark.kind in palette.NODES:
                for node, text in zip(mark.items.tolist(), mark.texts, strict=False):
                    lettering.node_tag(node, text, name)
            elif frame < mark.fade and fresh[mark.kind] <= (CROWD if mark.texts else MAX_GLYPHS):
                style = palette.PAIRS[mark.kind]
                for i, (a, b) in enumerate(lettering.spots[mark.items, :2].tolist()):
                    centres = [_along(a, b, t, style.arc) for t in _TAG_PLACES]
                    lettering.pair_tag(centres, mark.texts[i] if i < len(mark.texts) else style.glyph, name)
