"""An instance as one CSV table: an edge list whose `kind` column also marks constraints and nodes."""

from ccviz.formats.spreadsheet import write_table
from ccviz.formats.text import ordered_rows
from ccviz.model import Instance

_HEADER = ("source", "target", "kind", "node_weight", "x", "y", "text")


def write_instance_table(instance: Instance) -> bytes:
    """Columns and node rows that would say nothing are left out, so a plain graph gives a plain list."""
    names = instance.labels
    rows: list[tuple[object, ...]] = []
    placed = bool((instance.positions == instance.positions).any())
    if instance.weighted or placed:
        details = zip(names, instance.weights.tolist(), instance.positions.tolist(), strict=True)
        rows += [(name, None, "node", weight, x, y) for name, weight, (x, y) in details]
        rows += [(u, v, "edge") for u, v in instance.named(instance.edges)]
    else:
        for u, *others in ordered_rows(instance):
            rows.append((names[u], names[others[0]], "edge") if others else (names[u], None, "node"))
    for kind in ("friendly", "hostile"):
        rows += [(u, v, kind) for u, v in instance.named(getattr(instance, kind))]
    for kind in ("name", "description"):
        if text := getattr(instance, kind):
            rows.append((None, None, kind, None, None, None, text))
    width = 7 if instance.name or instance.description else 6 if placed else 4 if instance.weighted else 3
    return write_table(_HEADER[:width], ((*row, *[None] * width)[:width] for row in rows))
