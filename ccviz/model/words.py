"""Numbers and names as every message and caption writes them."""

import math
from collections.abc import Sequence


def number(value: float) -> str:
    """Whole numbers in full; others to three decimals, or to three digits where they are small."""
    if math.isinf(value):
        return "∞"
    if abs(value) >= 1e15 or 0 < abs(value) < 0.1:
        return f"{value:.6g}" if abs(value) > 1 else f"{value:.3g}"
    return f"{value + 0.0:,.3f}".rstrip("0").rstrip(".")


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def count(amount: int, noun: str, plural: str = "") -> str:
    return f"{amount:,} {noun if amount == 1 else plural or noun + 's'}"


def listing(items: Sequence[str], most: int = 5) -> str:
    """'a, b and c', or 'a, b and 7 more' past `most` items."""
    shown = list(items) if len(items) <= most else [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def group(names: Sequence[str], most: int = 5) -> str:
    """A supernode or a cluster: '{4, 5}', or the bare name where it is one node."""
    if len(names) == 1:
        return names[0]
    shown = names if len(names) <= most else [*names[: most - 1], f"… {len(names) - most + 1:,} more"]
    return "{" + ", ".join(shown) + "}"


def span(least: float, most: float) -> str:
    """One number where both ends read alike, or else the range."""
    return " to ".join(dict.fromkeys((number(least), number(most))))


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))
