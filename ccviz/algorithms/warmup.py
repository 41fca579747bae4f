"""Compile or load every kernel, so that no click waits for the compiler. Run it as a module."""

from importlib import import_module

# Most needed first: the default strategy, then what Compare runs.
MODULES = ("cluster", "charge", "search", "bounds", "charge_steps", "exact", "lp_rounding")


def warm() -> None:
    for name in MODULES:
        import_module(f"ccviz.algorithms.{name}").warm()


if __name__ == "__main__":
    warm()
