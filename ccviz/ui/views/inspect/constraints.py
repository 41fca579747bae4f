"""What the constraints cost or, where they contradict each other, what to drop."""

import streamlit as st

from ccviz.scenes.inspect.conflicts import Cure, conflict_show
from ccviz.scenes.inspect.prices import dropped, price_scene, prices_show
from ccviz.ui import options
from ccviz.ui.jobs.waiting import run
from ccviz.ui.text import say
from ccviz.ui.views.inspect.bench import Bench, tell

_ALL = "All constraints"


def prices(bench: Bench) -> None:
    instance = bench.instance
    show = run("Pricing the constraints…", prices_show, instance, 2 * bench.seconds)
    names = [_ALL, *show.listed]
    options.preset("constraint", _ALL, allowed=lambda name: name in names)
    name = _ALL
    if show.listed:
        name = bench.controls.selectbox("Constraint", names, key="constraint", label_visibility="collapsed")
    scene = show.scene
    if price := show.listed.get(name):
        scene = run("Drawing…", price_scene, instance, show.best, price)
        _offer(bench, "Drop it", Cure(f"the constraint {name}", dropped(instance, price)))
    _offer_undo(bench)
    bench.offer_longer(show.proven)
    bench.show(scene, link={"constraint": name != _ALL and name})


def conflicts(bench: Bench) -> None:
    """Also what the questions about a run show, since there is no run."""
    instance = bench.instance
    show = run("Finding a minimum cut…", conflict_show, instance)
    every = range(len(show.names))
    options.preset("conflict", 0, int, lambda index: index in every)
    index = 0
    if len(every) > 1:
        index = bench.controls.selectbox(
            "Conflict",
            every,
            format_func=show.names.__getitem__,
            key="conflict",
            label_visibility="collapsed",
        )
        show = run("Finding a minimum cut…", conflict_show, instance, index) if index else show
    _offer(bench, "Apply the cut", show.cut, primary=True)
    _offer(bench, "Drop the hostile pair", show.peace)
    _offer_undo(bench)
    if show.scene:
        bench.show(show.scene, "constraints", {"conflict": index or False})
    else:
        tell(show.frame)


def _offer(bench: Bench, label: str, cure: Cure, primary: bool = False) -> None:
    def apply() -> None:
        bench.change(cure.instance, f"Dropped {cure.dropped}.")
        st.session_state["question"] = "constraints"  # Where Undo is.

    bench.controls.button(label, type="primary" if primary else "secondary", on_click=apply)


def _offer_undo(bench: Bench) -> None:
    if note := bench.offer_undo():
        with bench.page.options, st.container(width="content"):
            say(note, "note", status=True)
