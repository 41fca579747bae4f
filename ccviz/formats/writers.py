"""The formats that an instance can be saved in."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ccviz.formats.graphs.gexf import write_gexf
from ccviz.formats.graphs.graphml import write_graphml
from ccviz.formats.graphs.pace import write_pace
from ccviz.formats.instance_file import write_instance_file
from ccviz.formats.tables.instance_table import write_instance_table
from ccviz.formats.text import write_text
from ccviz.model import Instance

Written = tuple[bytes, list[str]]


@dataclass(frozen=True)
class Writer:
    """`write` gives the file's bytes, and notices of anything that the format cannot hold."""

    label: str
    mime: str
    write: Callable[[Instance], Written]


def _whole(write: Callable[[Instance], str | bytes]) -> Callable[[Instance], Written]:
    """For a format that holds everything."""

    def written(instance: Instance) -> Written:
        content = write(instance)
        return content.encode() if isinstance(content, str) else content, []

    return written


WRITERS: dict[str, Writer] = {
    ".json": Writer("Instance file (JSON)", "application/json", _whole(write_instance_file)),
    ".txt": Writer("Plain text", "text/plain", _whole(partial(write_text, details=True))),
    ".csv": Writer("Table (CSV)", "text/csv", _whole(write_instance_table)),
    ".graphml": Writer("GraphML", "application/graphml+xml", _whole(write_graphml)),
    ".gexf": Writer("GEXF (Gephi)", "application/gexf+xml", _whole(write_gexf)),
    ".gr": Writer("PACE .gr (the graph only)", "text/plain", write_pace),
}
