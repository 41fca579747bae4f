"""Inspect: one question about the instance at a time."""

from ccviz.ui.page import current
from ccviz.ui.views.inspect.questions import answer, ask

answer(*ask(current()))
