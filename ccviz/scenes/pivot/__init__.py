"""PIVOT, round by round: by a strategy's rule, or by the user's own picks."""

from ccviz.scenes.pivot.picking import picking_show as picking_show
from ccviz.scenes.pivot.run import Settings as Settings, Show as Show
from ccviz.scenes.pivot.story import pivot_show as pivot_show
