"""The sheets of an Excel workbook, as tables."""

import datetime
import io
import warnings
from typing import Any

from ccviz.formats import limits
from ccviz.formats.numbers import plain
from ccviz.formats.packing import ZIP
from ccviz.formats.tables.cells import Table, tidied
from ccviz.model import CcvizError, InputError

_MOST_ROWS = 1_048_576  # Excel's own limit. A row numbered past it would have openpyxl count up to it.


class _Size:
    """What the sheets come to so far. A few bytes of a workbook can stand for a long row or a long text."""

    cells = characters = 0

    def add(self, values: tuple[object, ...]) -> None:
        self.cells += len(values) + 4
        self.characters += sum(len(value) for value in filter(None, values) if isinstance(value, str))
        limits.check_cells(self.cells)
        limits.check_bytes(self.characters)


def read_sheets(data: bytes) -> dict[str, Table]:
    """The sheets that hold anything, by name. A formula gives the value that Excel last saved for it."""
    if not data.startswith(ZIP):
        raise InputError("This is not an Excel workbook (.xlsx). Leave out --format.")
    import openpyxl  # It parses through defusedxml, which refuses entities.

    sheets: dict[str, Table] = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            size = _Size()
            for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
                sheets[sheet.title] = _table(sheet, size)
    except CcvizError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part happens to cause.
        cause = " ".join(str(error.__cause__ or error).split())[:100]
        raise InputError(f"The workbook cannot be read ({cause}). Save it again, or as CSV.") from None
    return {name: table for name, table in sheets.items() if table.rows}


def _table(sheet: Any, size: _Size) -> Table:
    sheet.reset_dimensions()  # The declared size is often wrong.
    rows, lines = [], []
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        size.add(values)
        if line > _MOST_ROWS:
            raise InputError(f"The workbook is damaged: it has a row past row {_MOST_ROWS:,}.")
        if values.count(None) < len(values) and any(row := [_text(value) for value in values]):
            rows.append(row)
            lines.append(line)
    return Table(rows, lines).without_margin()


def _text(value: object) -> str:
    if isinstance(value, float):
        value = plain(value)
    elif isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return "" if value is None else tidied(str(value).strip())
