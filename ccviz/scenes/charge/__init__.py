"""Charge: its run, the bad triplets that it covers, and the charges that Cluster is handed."""

from ccviz.scenes.charge.story import STEP as STEP
