"""Files dropped on the Build page: a graph, its pair files and its node table, in any order."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ccviz.formats import AmbiguousError, Choice, Reading, ReadOptions, read
from ccviz.model import CcvizError, InputError, Instance
from ccviz.model.words import listing
from ccviz.ui.jobs import pool

MAX_UPLOAD = 50_000_000
ROLES = {
    "graph": "the graph",
    "friendly": "friendly pairs",
    "hostile": "hostile pairs",
    "constraints": "pairs, with a column for their kind",
    "nodes": "a table of nodes",
}

_KINDS: dict[str, Literal["friendly", "hostile"]] = {"friendly": "friendly", "hostile": "hostile"}

File = tuple[str, bytes]


@dataclass(frozen=True, eq=False)
class Upload:
    """One reading of the files. `instance` is None where it failed, and then `notices` say why.

    `base` is the instance that side files add to when no graph comes with them. `options` apply to
    the leading file: the graph, or else the first.
    """

    base: Instance
    files: tuple[File, ...]
    roles: tuple[str, ...]
    options: dict[str, Any] = field(default_factory=dict)
    instance: Instance | None = None
    title: str = ""
    notices: tuple[str, ...] = ()
    choices: tuple[Choice, ...] = ()

    @property
    def has_graph(self) -> bool:
        return "graph" in self.roles

    @property
    def leading(self) -> int:
        return self.roles.index("graph") if self.has_graph else 0

    @property
    def ambiguous(self) -> bool:
        return any(choice.used is None for choice in self.choices)

    @staticmethod
    def read(
        base: Instance, files: list[File], roles: tuple[str, ...] = (), options: dict[str, Any] | None = None
    ) -> Upload:
        """In a worker, since a small file can unpack into a large one."""
        upload: Upload = pool.shared().call(_read, base, tuple(files), roles, options or {})
        return upload


def _read(base: Instance, files: tuple[File, ...], roles: tuple[str, ...], options: dict[str, Any]) -> Upload:
    from ccviz.formats.side_files import guess_role

    upload = Upload(base, files, roles or tuple(guess_role(data, name) for name, data in files), options)
    reading, name = Reading(base, ""), ""
    graphs = [name for (name, _), role in zip(files, upload.roles, strict=True) if role == "graph"]
    notices: list[str] = []
    # Nodes may bring names that the pairs use.
    ranked = sorted(range(len(files)), key=lambda i: (i != upload.leading, upload.roles[i] != "nodes"))
    try:
        if len(graphs) > 1:
            name = listing(graphs)
            raise InputError("Each looks like a graph. Open one, or say what each is under Reading options.")
        for i in ranked:
            name = files[i][0]
            reading = _one(
                reading, files[i], upload.roles[i], ReadOptions(**options if i == upload.leading else {})
            )
            notices += [f"{name}:"] * (len(files) > 1) + list(reading.notices)
            if i == upload.leading:
                choices = reading.choices
    except AmbiguousError as error:
        return replace(
            upload,
            title=f"{name} can be read in several ways.",
            notices=(error.why,),
            choices=(error.choice,),
        )
    except CcvizError as error:
        return replace(upload, title=f"{name} was not opened.", notices=(str(error),))
    instance, name = reading.instance, files[upload.leading][0]
    if upload.has_graph and not instance.name:
        instance = replace(instance, name=name.removesuffix(".gz").rsplit(".", 1)[0])
    title = f"Opened {name}" + ("" if upload.has_graph else f" as {ROLES[upload.roles[0]]}")
    return replace(upload, instance=instance, title=title, notices=tuple(notices), choices=choices)


def _one(before: Reading, file: File, role: str, options: ReadOptions) -> Reading:
    from ccviz.formats.side_files import apply_nodes, apply_pairs

    name, data = file
    if role == "graph":
        return read(data, name, options)
    if role == "nodes":
        return apply_nodes(before, data, name, options)
    return apply_pairs(before, data, name, _KINDS.get(role), options)
