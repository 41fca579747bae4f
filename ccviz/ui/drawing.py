"""Giving an instance its places on the canvas. Large ones are laid out in a worker."""

from dataclasses import replace

import numpy as np

from ccviz.model import Instance
from ccviz.scenes.layout import display_scale, placed, tidy
from ccviz.scenes.scene import drawable
from ccviz.ui.jobs import pool

_MOST_INLINE = 60


def for_canvas(instance: Instance, *, rescale: bool = True) -> Instance:
    """Every node placed, in canvas units, unless there are too many to draw."""
    if not drawable(instance):
        return instance
    many = np.isnan(instance.positions[:, 0]).sum() > _MOST_INLINE
    laid: Instance = pool.shared().call(placed, instance) if many else placed(instance)
    scale = display_scale(laid) if rescale else 1
    return laid if scale == 1 else replace(laid, positions=(laid.positions * scale).round(1))


def arranged(instance: Instance) -> Instance:
    if not drawable(instance):
        return instance
    laid: Instance = pool.shared().call(tidy, instance) if instance.n > _MOST_INLINE else tidy(instance)
    return laid
