"""How every benchmark prints its results: as the tables of docs/performance.md."""

from collections.abc import Iterable
from typing import NamedTuple


class Row(NamedTuple):
    what: str
    measured: str
    target: str
    met: bool


def print_rows(rows: Iterable[Row]) -> None:
    print("| what | measured | target | met |\n| --- | --- | --- | --- |")
    for row in rows:
        print(f"| {row.what} | {row.measured} | {row.target} | {'yes' if row.met else 'no'} |", flush=True)
