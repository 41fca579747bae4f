"""Numbers as files spell them."""

import math
import re

_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_DASHES = str.maketrans("−–", "--")


def to_number(value: object) -> float | None:
    """The finite number that this is or spells, else None. Unlike `float`, 'nan' and '1_0' are not."""
    if isinstance(value, str):
        value = value.strip() if value.isascii() else value.strip().translate(_DASHES)
        if not _DECIMAL.fullmatch(value):
            return None
    elif isinstance(value, bool) or not isinstance(value, int | float):
        return None
    try:
        number = float(value)
    except OverflowError:
        return None
    return number if math.isfinite(number) else None


def to_count(text: str) -> int | None:
    """The count or index that this spells, else None."""
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 100 else None


def plain(value: float) -> int | float:
    """The same value, in the type that prints shortest: 2, not 2.0."""
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
