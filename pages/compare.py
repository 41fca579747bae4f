"""Compare: every strategy on this instance, over many seeds, side by side, and on generated instances."""

from ccviz.ui.page import current
from ccviz.ui.views.compare import tabs

page = current()
tabs.show(page)
