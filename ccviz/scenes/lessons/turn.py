"""What a lesson shows after the student's moves so far."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ccviz.scenes.scene import Scene


class Move(NamedTuple):
    """A click on `node`, or a drag of it `to` another. `back` counts the steps that the player was from its
    end. Reaching the end of a run is a move with no node."""

    node: str | None = None
    to: str | None = None
    back: int = 0


Moves = tuple[Move, ...]


@dataclass(frozen=True)
class Turn:
    """`formula` is TeX. `outcome` is what was learnt, and is empty until the task is done.

    Without `pick`, the task is to step to the end of the scene.
    """

    scene: Scene
    paragraphs: tuple[str, ...]
    formula: str
    task: str
    outcome: str
    pick: Literal["node", "move"] | None = None
