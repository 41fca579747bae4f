"""The usual way to step through a graph in Streamlit: a button, and pyvis drawn anew in an iframe.

It is given every advantage: fixed places, no physics, straight edges, and no style sheet to fetch.
"""

import re

import streamlit as st
from pyvis.network import Network

from ccviz.formats.link import decode

instance = decode(st.query_params["instance"])
st.session_state["step"] = step = st.session_state.get("step", 0) + st.button("Next step")
network = Network(height="560px", cdn_resources="in_line")
network.nodes = [
    {"id": u, "label": label, "x": x, "y": y, "shape": "dot", "color": "orange" if u == step else "white"}
    for u, (label, (x, y)) in enumerate(zip(instance.labels, instance.positions.tolist(), strict=True))
]
network.edges = [{"from": u, "to": v} for u, v in instance.edges.tolist()]
network.set_options('{"physics": {"enabled": false}, "edges": {"smooth": false}}')
page = re.sub(r'<link\s+href="https:[^>]*>|<script\s+src="https:[^>]*></script>', "", network.generate_html())
painted = 'requestAnimationFrame(() => setTimeout(() => parent.postMessage("painted", "*")));'
st.iframe(page.replace("</body>", f"<script>{painted}</script></body>"), height=580)
