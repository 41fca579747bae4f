"""Pivot: a strategy's rounds, or the user's own."""

from ccviz.ui.page import current
from ccviz.ui.views import pivoting

page = current()
settings, as_copies = pivoting.choose(page)
if settings.strategy == pivoting.YOU:
    pivoting.pick(page, settings)
elif as_copies:
    pivoting.copies(page, settings)
else:
    pivoting.play(page, settings)
