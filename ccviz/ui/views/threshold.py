"""The rounding threshold, over the curve of the factor that it would prove."""

import numpy as np
import streamlit as st

from ccviz.algorithms.factors import THRESHOLD, proven_factor
from ccviz.model.words import number
from ccviz.ui import charts
from ccviz.ui.desk import Desk
from ccviz.ui.text import say

_CHOICES = [round(0.05 * k, 2) for k in range(1, 20)]
_TOP = 45


def threshold_control(desk: Desk) -> None:
    def moved() -> None:
        desk.threshold = st.session_state["threshold"]

    box = st.popover("Threshold", key="threshold-open", on_change="rerun")
    if box.open:
        st.session_state["threshold"] = desk.threshold
        with box.container(width=430):
            st.select_slider(
                "Fill a pair of supernodes above this share of its edges",
                sorted({*_CHOICES, THRESHOLD, desk.threshold}),
                format_func=lambda t: f"{number(t)} (the paper's)" if t == THRESHOLD else number(t),
                key="threshold",
                on_change=moved,
            )
            _curve(desk.threshold)
            say(
                "Lower, and filling adds too many edges. Higher, and emptying removes too many. The two "
                "curves cross at (3 − √5)/2, which is 1 over the golden ratio squared.",
                "note",
            )


def _curve(threshold: float) -> None:
    import plotly.graph_objects as go

    figure = go.Figure()
    sides = (
        ("filling costs more", "green", np.linspace(0.04, THRESHOLD, 80)),
        ("emptying costs more", "purple", np.linspace(THRESHOLD, 0.96, 80)),
    )
    for name, hue, shares in sides:
        line = {"color": charts.colour(hue), "width": 3, "dash": "solid" if hue == "green" else "dash"}
        factors = [proven_factor(share) for share in shares]
        figure.add_scatter(
            x=shares, y=factors, name=name, line=line, hovertemplate="%{x:.2f}: %{y:.2f}<extra></extra>"
        )
    factor = proven_factor(threshold)
    figure.add_scatter(
        x=[threshold],
        y=[factor],
        text=[f"{factor:.2f}"],
        mode="markers+text",
        textposition="bottom center",
        marker={"size": 12, "color": charts.colour("ink")},
        showlegend=False,
        hoverinfo="skip",
    )
    figure.update_xaxes(title="threshold", range=[0, 1])
    figure.update_yaxes(title="proven factor", range=[0, max(_TOP, 1.1 * factor)])
    charts.show(figure, "threshold-curve", 250)
