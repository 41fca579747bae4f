"""One look for every plotly chart."""

from html import escape
from typing import Any

import streamlit as st

from ccviz.scenes.palette import COLOURS


def colour(name: str) -> str:
    """A colour of the palette, for the user's theme."""
    return COLOURS[name][st.context.theme.type == "dark"]


def plain(text: str) -> str:
    """Plotly reads tags in every label."""
    return escape(text, quote=False).replace("$", "&#36;")


def show(figure: Any, key: str, height: int = 300) -> None:
    figure.update_layout(
        height=height,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        font={"size": 14},
        legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "font": {"size": 14}},
        dragmode=False,
    )
    for update in (figure.update_xaxes, figure.update_yaxes):
        update(tickfont={"size": 13}, title_font={"size": 14}, automargin=True)
    st.plotly_chart(figure, key=key, config={"displayModeBar": False})
