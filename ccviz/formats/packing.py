"""Compressed files, unpacked in memory and never past the size limit."""

import io
from typing import IO, TYPE_CHECKING

from ccviz.formats import limits
from ccviz.formats.notes import some
from ccviz.model import CcvizError, InputError

if TYPE_CHECKING:
    from zipfile import ZipFile

ZIP = b"PK\x03\x04"
_SUFFIXES = (".gz", ".gzip", ".bz2", ".xz", ".zip")
_MOST_LAYERS = 3


def unpack(data: bytes, filename: str) -> tuple[bytes, str]:
    """The file inside gzip, bzip2, xz or a zip of one file, and its name. A workbook stays whole."""
    limits.check_bytes(len(data))
    for _ in range(_MOST_LAYERS + 1):
        stem, dot, suffix = filename.rpartition(".")
        filename = stem if dot + suffix.lower() in _SUFFIXES else filename
        try:
            opened = _open(data, filename)
            if opened is None:
                return data, filename
            stream, filename = opened
            with stream:
                data = _drain(stream)
        except CcvizError:
            raise
        except Exception as error:  # Each codec has its own errors for damage.
            raise InputError(f"The compressed file is damaged or cut short ({error}).") from None
    raise InputError(f"The file is compressed more than {_MOST_LAYERS} times over. Unpack it first.")


def _drain(stream: IO[bytes]) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(1 << 20):
        content.write(chunk)
        limits.check_bytes(content.tell())
    return content.getvalue()


def _open(data: bytes, filename: str) -> tuple[IO[bytes], str] | None:
    source = io.BytesIO(data)
    if data.startswith(b"\x1f\x8b"):
        import gzip

        return io.BufferedReader(gzip.GzipFile(fileobj=source)), filename
    if data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
        import bz2

        return bz2.BZ2File(source), filename
    if data.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.LZMAFile(source), filename
    if data.startswith(ZIP):
        import zipfile

        return _only_member(zipfile.ZipFile(source))
    return None


def _only_member(archive: "ZipFile") -> tuple[IO[bytes], str] | None:
    limits.check_bytes(sum(member.file_size for member in archive.infolist()))
    if any(member.compress_type not in (0, 8) for member in archive.infolist()):
        # zipfile bounds the memory that it uses for the other methods by nothing.
        raise InputError("The zip file uses an unusual compression method. Unpack it first.")
    names = archive.namelist()
    if any(name.startswith("xl/") for name in names):
        return None
    if "content.xml" in names:
        raise InputError("This is an OpenDocument file. Save it as .xlsx or .csv.")
    bases = {name: name.rpartition("/")[2] for name in names}
    files = [name for name, base in bases.items() if base and not base.lower().startswith((".", "readme"))]
    if len(files) != 1:
        raise InputError(f"The zip file holds {some(files) or 'no file'}. Unpack it and choose one file.")
    return archive.open(files[0]), bases[files[0]]
