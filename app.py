"""The explorer: `streamlit run app.py`, or the `ccviz` command."""

from ccviz.ui.shell import run

run()
