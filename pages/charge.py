"""Charge."""

from ccviz.ui.page import current

page = current()
