"""The explorer: navigation only."""
