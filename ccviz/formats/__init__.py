"""Instances and clusterings in files: see docs/formats.md."""

from ccviz.formats.files import load, read_path, save
from ccviz.formats.options import AmbiguousError, Choice, LineError, Reading, ReadOptions
from ccviz.formats.reading import preview, read

__all__ = [
    "AmbiguousError",
    "Choice",
    "LineError",
    "ReadOptions",
    "Reading",
    "load",
    "preview",
    "read",
    "read_path",
    "save",
]
