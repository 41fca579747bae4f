"""Undo and redo, in bounded memory."""

from __future__ import annotations

from dataclasses import dataclass

from ccviz.model.instance import Instance

MAX_STEPS = 1_000
MAX_BYTES = 32_000_000


def _size(instance: Instance) -> int:
    return 200 * instance.n + instance.edges.nbytes + instance.friendly.nbytes + instance.hostile.nbytes


@dataclass(frozen=True)
class History:
    """`past` and `future` both have the nearest step first."""

    present: Instance
    past: tuple[Instance, ...] = ()
    future: tuple[Instance, ...] = ()

    def then(self, instance: Instance) -> History:
        """The oldest steps are forgotten first. The last one never is, whatever its size."""
        if instance == self.present:
            return self
        past, room = [self.present], MAX_BYTES
        for earlier in self.past[: MAX_STEPS - 1]:
            if (room := room - _size(earlier)) < 0:
                break
            past.append(earlier)
        return History(instance, tuple(past))

    def undo(self) -> History:
        return History(self.past[0], self.past[1:], (self.present, *self.future)) if self.past else self

    def redo(self) -> History:
        return History(self.future[0], (self.present, *self.past), self.future[1:]) if self.future else self
