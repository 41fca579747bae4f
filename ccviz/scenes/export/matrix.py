"""The matrix view as shapes: a row and a column for each node, and a cell for each pair."""

from collections.abc import Iterator

import numpy as np

from ccviz.scenes import palette
from ccviz.scenes.export.fonts import Typeface, shorten
from ccviz.scenes.export.shapes import (
    INK,
    PAPER,
    Area,
    Bitmap,
    Box,
    Pen,
    Polygon,
    Shape,
    Text,
    channels,
    colour,
    colour_name,
    glyph,
)
from ccviz.scenes.scene import Mark, Scene

_LEGIBLE, _MAX_CELL, _MAX_NAME, _MARGIN = 9, 48, 11, 6
_GROUND, _EDGE = 0.04, 0.59
_LETTERS = {"friendly": "F", "hostile": "H"}


def cell_colour(kind: str) -> str:
    return colour(palette.PAIRS[kind].colour, _EDGE if kind == "edge" else 1)


def cell_glyph(kind: str) -> str:
    return palette.PAIRS[kind].glyph or _LETTERS.get(kind, "")


class MatrixView:
    """The matrix, fitted once into a space of `width` by at most `height`, for any frame of the scene."""

    def __init__(self, scene: Scene, width: float, height: float, face: Typeface) -> None:
        self.scene, self.width, n = scene, width, scene.instance.n
        rows = np.arange(n) if scene.order is None else scene.order
        self.row_of, room = np.argsort(rows), min(width, height) - 2 * _MARGIN
        self.named = (room - 40) / n >= _LEGIBLE
        self.names = (
            [shorten(scene.instance.labels[u], _MAX_NAME) for u in rows.tolist()] if self.named else []
        )
        self.type = min(14, 0.8 * room / n)
        widest = max((face.width(name, self.type) for name in self.names), default=0)
        self.indent = min(widest + 6, room / 2) * self.named
        self.side = min(room - max(self.indent, 20 * self.named), _MAX_CELL * n)
        self.cell = self.side / n
        self.turned = widest > self.cell - 1
        self.headroom = self.indent if self.turned else 20 * self.named
        self.height = self.side + self.headroom + 2 * _MARGIN

    def draw(self, frame: int, area: Area) -> tuple[list[Shape], str]:
        """The shapes, centred in `area`, and a note on how to read them."""
        left = area.x + (area.width - self.side + self.indent) / 2
        top = area.y + (area.height - self.side + self.headroom) / 2
        square, marks = Area(left, top, self.side, self.side), self.scene.marks_at(frame)
        # A cell has one colour, so plain edges go under everything else.
        paired = sorted((m for m in marks if m.kind in palette.PAIRS), key=lambda mark: mark.kind != "edge")
        bitmap = self._cells(square, paired, frame)
        shapes = [*(self._tiles(bitmap, paired) if self.named else [bitmap]), *self._stresses(square, marks)]
        for row, name in enumerate(self.names):
            along = (row + 0.5) * self.cell
            shapes.append(Text(left - 5, top + along, name, self.type, INK, anchor="end"))
            if self.turned:
                shapes.append(Text(left + along, top - 5, name, self.type, INK, turned=True))
            else:
                shapes.append(Text(left + along, top - 11, name, self.type, INK, anchor="middle"))
        note = f"Each of the {len(self.row_of):,} nodes has a row and a column, and each pair a cell."
        if len(bitmap.pixels) < len(self.row_of):
            note += " Neighbouring cells share a pixel, which is paler where they are sparse."
        return shapes, "" if self.named else note

    def _cells(self, square: Area, marks: list[Mark], frame: int) -> Bitmap:
        n = len(self.row_of)
        size = min(n, round(1.5 * self.side))
        pixels = np.full((size, size, 3), channels(colour("ink", _GROUND)), dtype=np.uint8)
        paper, held = np.array(channels(PAPER)), np.zeros((size, size))
        for mark in marks:
            u, v = (self.row_of[mark.items] * size // n).T
            plain = (_EDGE if mark.kind == "edge" else 1) * (0.6 if frame >= mark.fade else 1)
            amounts = np.array([plain]) if mark.values is None else 0.16 + 0.84 * mark.values
            shades = paper + np.outer(amounts, channels(colour(colour_name(mark))) - paper)
            pixels[u, v] = pixels[v, u] = shades.round()
            np.add.at(held, (u, v), 1)
        if size < n:  # A shared pixel is paler where few of its cells are marked, but never lost.
            cells = np.bincount(np.arange(n) * size // n)
            share = np.clip(np.sqrt((held + held.T) / np.outer(cells, cells)), 0.25, 1)[..., None]
            pixels[:] = share * pixels + (1 - share) * channels(colour("ink", _GROUND))
        return Bitmap(square, pixels)

    def _tiles(self, bitmap: Bitmap, marks: list[Mark]) -> Iterator[Shape]:
        """A small matrix is drawn cell by cell, with a sign in each that is not a plain edge."""
        (left, top, _, _), cell, gap = bitmap.area, self.cell, 0.04 * self.cell
        yield Box(bitmap.area, Pen(fill=colour("ink", _GROUND)))
        kinds: dict[tuple[int, int], list[str]] = {}
        for mark in marks:
            for u, v in self.row_of[mark.items].tolist():
                kinds[v, u] = kinds[u, v] = [*kinds.get((u, v), ()), mark.kind]
        for (row, column), (*under, kind) in kinds.items():
            x, y, side = left + column * cell + gap, top + row * cell + gap, cell - 2 * gap
            yield Box(Area(x, y, side, side), Pen(fill="#" + bitmap.pixels[row, column].tobytes().hex()))
            for constraint in (each for each in under if each in _LETTERS):  # It shows in a corner.
                corner = ((x, y), (x + 0.45 * side, y), (x, y + 0.45 * side))
                yield Polygon(corner, Pen(PAPER, gap, cell_colour(constraint)))
            yield from glyph(x + side / 2, y + side / 2, cell_glyph(kind), min(18, 0.75 * cell), PAPER)

    def _stresses(self, square: Area, marks: list[Mark]) -> Iterator[Shape]:
        """A square round each group whose rows are together, and bands along other marked rows."""
        left, top, side, _ = square
        for mark in marks:
            if (
                not (style := palette.GROUPS.get(mark.kind) or palette.NODES.get(mark.kind))
                or not style.width
            ):
                continue
            starts = (np.sort(self.row_of[mark.items]) * self.cell).tolist()
            paint, span = INK if mark.kind == "cluster" else colour(style.colour), len(starts) * self.cell
            if mark.kind in palette.GROUPS and starts[-1] - starts[0] < span - self.cell / 2:
                yield Box(
                    Area(left + starts[0], top + starts[0], span, span),
                    Pen(paint, 1.6 if self.cell > 4 else 0.8),
                )
                continue
            pen, thick = Pen(fill=paint, alpha=0.25), max(self.cell, 1.5)
            for start in starts:
                yield Box(Area(left, top + start, side, thick), pen)
                yield Box(Area(left + start, top, thick, side), pen)
