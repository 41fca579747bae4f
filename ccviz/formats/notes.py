"""The user's options, and what one reading has to tell them."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ccviz.formats.options import Choice, ReadOptions, shown
from ccviz.model.words import listing


@dataclass
class Notes:
    options: ReadOptions = field(default_factory=ReadOptions)
    notices: list[str] = field(default_factory=list)
    choices: dict[str, Choice] = field(default_factory=dict)

    def say(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def offer(self, option: str, question: str, answers: Iterable[tuple[str, str]], used: str) -> None:
        """Record a guess that the user may overturn. It stays on offer once they have."""
        offered = list(answers)
        if used not in dict(offered):
            offered.append((used, used))
        if len(offered) > 1:
            self.choices[option] = Choice(option, question, offered, used)

    def for_side_file(self) -> "Notes":
        """A side file is saved by the same hands as the graph, but has its own columns."""
        given = self.options
        return Notes(ReadOptions(encoding=given.encoding, decimal=given.decimal, names=given.names))


def some(names: Iterable[object], most: int = 5) -> str:
    """A few of these, quoted, for a notice."""
    items = list(names)
    return listing([shown(name) for name in items[:most]] + [""] * (len(items) - most), most)
