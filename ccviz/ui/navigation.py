"""The pages, and the ways from one to another."""

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from ccviz.home import HOME

PAGES = ("build", "transform", "pivot", "charge", "compare", "inspect", "learn")


def page_of(name: str) -> StreamlitPage:
    return st.Page(HOME / "pages" / f"{name}.py", title=name.capitalize(), default=name == PAGES[0])


def navigate() -> StreamlitPage:
    return st.navigation([page_of(name) for name in PAGES], position="top")


def link_to(name: str, label: str, **parameters: object) -> None:
    """A link that keeps the user's instance, unless it names a `sample`. `label` is Markdown."""
    st.page_link(
        page_of(name), label=label, query_params={key: str(value) for key, value in parameters.items()}
    )


def go_to(name: str, **parameters: object) -> None:
    st.switch_page(page_of(name), query_params={key: str(value) for key, value in parameters.items()})
