"""Charge: its run, the bad triplets that it covers, and the charges that Cluster is handed."""

from ccviz.scenes.charge.story import STEP as STEP
from ccviz.scenes.charge.story import charge_scene as charge_scene
