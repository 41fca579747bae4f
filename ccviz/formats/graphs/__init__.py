"""The graph formats of other tools, one to a module."""
