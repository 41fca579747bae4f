"""Our JavaScript, hosted in Streamlit: one loader that sends it once, and a stub for each view."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from ccviz import frontend
from ccviz.scenes.payload import vocabulary

# Components start in no fixed order, so whichever comes first makes the promise.
_READY = "(globalThis.ccviz ??= {}).ready ??= new Promise((resolve) => (globalThis.ccviz.resolve = resolve))"
_VIEW = f"""export default function (component) {{
  const ready = {_READY};
  ready.then((views) => views.mount(component));
  return () => setTimeout(() => ready.then((views) => views.sweep()));
}}"""


@cache
def _loader() -> str:
    css = "\n".join(path.read_text(encoding="utf-8") for path in sorted(Path(__file__).parent.rglob("*.css")))
    return f"""export default function () {{
  {_READY};
  if (globalThis.vis) return;
  {frontend.vis_network()}
  const views = {frontend.script("mount")};
  views.start({json.dumps(vocabulary())}, {json.dumps(frontend.styles())}, {json.dumps(css)});
  globalThis.ccviz.resolve(views);
}}"""


@st.cache_resource(show_spinner=False)
def _components() -> tuple[Any, Any]:
    return st.components.v2.component("ccviz_loader", js=_loader()), st.components.v2.component(
        "ccviz_view", js=_VIEW
    )


def load_scripts() -> None:
    """The browser caches this message, since it never changes."""
    _components()[0](key="loader")


def view(kind: str, key: str, data: dict[str, Any], **options: Any) -> None:
    """`kind` is a key of VIEWS in frontend/mount.js."""
    # Streamlit imports pandas to look for data frames in a dict, but not in a tuple.
    _components()[1](key=key, data=({"view": kind, "key": key, **data},), **options)
