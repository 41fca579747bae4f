"""The formats that an instance can be saved in."""

from collections.abc import Callable
from dataclasses import dataclass

from ccviz.formats.instance_file import write_instance_file
from ccviz.formats.text import write_text
from ccviz.model import Instance

Written = tuple[bytes, list[str]]


@dataclass(frozen=True)
class Writer:
    """`write` gives the file's bytes, and notices of anything that the format cannot hold."""

    label: str
    mime: str
    write: Callable[[Instance], Written]


def _json(instance: Instance) -> Written:
    return write_instance_file(instance).encode(), []


def _text(instance: Instance) -> Written:
    return write_text(instance, details=True).encode(), []


WRITERS: dict[str, Writer] = {
    ".json": Writer("Instance file (JSON)", "application/json", _json),
    ".txt": Writer("Instance text", "text/plain", _text),
}
