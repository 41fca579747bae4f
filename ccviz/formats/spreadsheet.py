"""CSV that a spreadsheet opens safely, and that reads back exactly."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Iterable

from ccviz.formats.numbers import plain

_FORMULA = re.compile("""'*(?:[=+\\-@＝＋－＠]|(?<=')")""")
_HAZARD = re.compile("[\x00-\x09\x0b-\x1f\xa0\ufeff]|\n[#%]|^[#%] ")


def protect(text: str) -> str:
    """Text that could start a formula gets an apostrophe. Text that reading would tidy becomes JSON."""
    if text != text.strip() or _HAZARD.search(text) or not unicodedata.is_normalized("NFC", text):
        return "'" + json.dumps(text)
    return "'" + text if _FORMULA.match(text) else text


def unprotect(cell: str) -> str:
    if cell.startswith("'\""):
        try:
            text = str(json.loads(cell[1:]))
            text.encode()
        except ValueError:
            return cell
        return text or cell
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell[1:]) else cell


def write_table(header: Iterable[object], rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 CSV in which no text becomes a formula. Numbers stay numbers; None is an empty cell.

    Excel takes a file for UTF-8 only by its byte-order mark, so one is written if any text needs it.

    >>> write_table(["node", "cost"], [["=1+1", -2.0]])
    b"node,cost\\n'=1+1,-2\\n"
    """
    out = io.StringIO()
    # Where semicolons part cells, `a;=1` would hold a formula: a row with such a cell is quoted.
    bare = csv.writer(out, lineterminator="\n")
    quoted = csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for row in (header, *rows):
        cells = [_cell(value) for value in row]
        risky = any(isinstance(cell, str) and (";" in cell or cell.startswith(("#", "%"))) for cell in cells)
        (quoted if risky else bare).writerow(cells)
    text = out.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if value != value else plain(float(value))
    if value is None or isinstance(value, int):
        return value
    return protect(str(value))
