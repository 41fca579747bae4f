"""Transform, line by line and operation by operation."""

from ccviz.scenes.transform.story import transform_scene as transform_scene
