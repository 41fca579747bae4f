"""The edge set as it changes from frame to frame."""

import numpy as np

from ccviz.model import Ints, pairs
from ccviz.scenes.scene import FOREVER, Storyboard


class LiveEdges:
    """Turns additions and removals at the current frame into marks that last as long as each edge."""

    def __init__(self, board: Storyboard) -> None:
        self.board = board
        self._open: list[tuple[str, int, Ints]] = [("edge", 0, board.instance.edges)]

    def add(self, rows: Ints, kind: str = "edge") -> None:
        """Draw these pairs as `kind` from now on, whatever they were."""
        if len(rows):
            self.remove(rows)
            self._open.append((kind, self.board.now, pairs.canonical(rows)))

    def remove(self, rows: Ints) -> None:
        going = pairs.canonical(rows)
        for place, (kind, start, held) in enumerate(self._open):
            if (gone := pairs.contains(going, held)).any():
                self.board.show(kind, held[gone], start=start, stop=self.board.now)
                self._open[place] = (kind, start, held[~gone])

    def between(self, first: Ints, second: Ints) -> Ints:
        """The edges, whole or partial, that now join two groups of nodes."""
        side = np.zeros(self.board.instance.n, dtype=np.int64)
        side[first], side[second] = 1, 2
        return np.concatenate([held[side[held[:, 0]] + side[held[:, 1]] == 3] for _, _, held in self._open])

    def close(self) -> None:
        for kind, start, held in self._open:
            self.board.show(kind, held, start=start, stop=FOREVER)
