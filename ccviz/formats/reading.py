"""From a file's bytes to an instance. Nothing here touches the file system or the network."""

from ccviz.formats.instance_file import read_instance_file
from ccviz.formats.options import Reading, ReadOptions
from ccviz.formats.text import read_text, split_lines
from ccviz.model import Instance


def read(data: bytes, filename: str = "", options: ReadOptions | None = None) -> Reading:
    text = data.decode("utf-8-sig", "replace")
    if text.lstrip().startswith("{"):
        return Reading(read_instance_file(text), "json")
    return Reading(read_text(text), "text")


def preview(data: bytes, filename: str = "") -> str:
    return "\n".join(split_lines(data[:2000].decode("utf-8-sig", "replace"))[:12])
