"""The Inspect page, one question a module."""
