"""Charge: its run, its bad triplets, and the charges that Cluster is handed."""

from ccviz.ui.page import current
from ccviz.ui.views import charge

page = current()
charge.show(page)
