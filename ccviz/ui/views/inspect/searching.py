"""Shrink and Hunt: long searches whose best so far is on show, and can be stopped, loaded and saved."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from ccviz.analysis.hunt import FEWEST_NODES, MOST_NODES, Target
from ccviz.formats.link import encode
from ccviz.formats.writers import WRITERS
from ccviz.model import CcvizError, Instance
from ccviz.scenes.inspect.finds import Exhibit, Quarry, hunt_exhibit, hunt_scene, ratio_scene, shrink_exhibit
from ccviz.scenes.scene import drawable
from ccviz.ui import options
from ccviz.ui.jobs.waiting import follow, run
from ccviz.ui.player import file_name
from ccviz.ui.text import say
from ccviz.ui.views.inspect.bench import Bench

SHRINK_SECONDS = 60.0
_TARGETS: dict[Target, str] = {"cost": "The strategy's cost", "changed": "|E△E′|, what Transform changes"}


@dataclass
class Search:
    """`call` is the function and its arguments, for as long as it should run."""

    call: tuple[Callable[..., Exhibit], tuple[object, ...]] | None = None
    exhibit: Exhibit | None = None
    error: str = ""
    starts: int = 0

    def start(self, function: Callable[..., Exhibit], *arguments: object) -> None:
        self.call, self.error, self.starts = (function, arguments), "", self.starts + 1

    def stop(self) -> None:
        self.call = None

    def pursue(self, label: str) -> None:
        """Last on the page: it waits, and has the page drawn again for each new find."""
        if not (call := self.call):
            return

        def seen(exhibit: Exhibit) -> None:
            if not self.exhibit or exhibit.key != self.exhibit.key:
                self.exhibit = exhibit
                st.rerun()

        try:
            self.exhibit = follow(label, seen, call[0], *call[1])
        except CcvizError as error:
            self.error = str(error)
        self.stop()
        st.rerun()


def _search(bench: Bench, basis: object) -> Search:
    search = bench.page.desk.keep(f"inspect-{bench.question}-search", basis, Search)
    if bench.entered:
        search.stop()  # Its job ended when the user left.
    return search


def _buttons(
    bench: Bench, search: Search, verb: str, start: Callable[[], None], possible: bool = True
) -> None:
    found = search.exhibit.scene.instance if search.exhibit else None
    loadable = found is not None and found.fingerprint != bench.instance.fingerprint

    def load(instance: Instance) -> None:
        search.stop()
        bench.change(instance, "Loaded.", redraw=True)

    with bench.controls:
        if search.call:
            st.button("Stop", on_click=search.stop)
        else:
            st.button(
                verb, type="secondary" if loadable else "primary", disabled=not possible, on_click=start
            )
        if loadable:
            st.button("Load it", type="primary", on_click=load, args=(found,))
        else:
            bench.offer_undo()
        if found:
            writer = WRITERS[".json"]
            name = file_name(found, ".json")
            st.download_button(
                "Download", lambda: writer.write(found)[0], name, writer.mime, on_click="ignore"
            )
    with st.container(key="inspect-notice"):
        if search.error:
            say(search.error, "bad")


def _show_find(bench: Bench, search: Search) -> bool:
    """Whether there is one. Its share link holds the find, not the instance that the search began with."""
    if search.exhibit:
        scene = search.exhibit.scene
        bench.show(scene, link={"sample": False, "instance": encode(scene.instance), "question": "cost"})
    return search.exhibit is not None


def shrink(bench: Bench) -> None:
    instance, search, recorded = (
        bench.instance,
        _search(bench, (bench.settings, bench.instance)),
        bench.recorded(),
    )
    best = recorded.best.cost
    reached = math.floor(1000 * recorded.solution.cost / best + 1e-9) / 1000 if best else 1.0
    if bench.page.desk.is_new("inspect-ratio", (instance.fingerprint, bench.settings, reached)):
        st.session_state["ratio"] = reached
    options.preset("ratio", reached, float, lambda ratio: 1 <= ratio < 1e15)
    ratio = bench.controls.number_input(
        "R",
        1.0,
        step=0.1,
        format="%g",
        key="ratio",
        width=170,
        disabled=not best,
        on_change=lambda: setattr(search, "error", ""),
        persist_state="session",
    )

    def start() -> None:
        search.exhibit = None
        search.start(shrink_exhibit, instance, bench.settings, st.session_state["ratio"], SHRINK_SECONDS)

    _buttons(bench, search, "Shrink it", start, best > 0)
    if not _show_find(bench, search):
        bench.show(run("Drawing…", ratio_scene, recorded), link={"ratio": ratio})
    search.pursue("Shrinking…")


def hunt(bench: Bench) -> None:
    instance, search = bench.instance, _search(bench, None)  # A find outlives a change of strategy.
    starts: dict[str, Instance | None] = {"Scratch": None}
    if search.exhibit:
        starts = {"The worst so far": search.exhibit.scene.instance, **starts}
    if FEWEST_NODES <= instance.n <= MOST_NODES:
        starts["This instance"] = instance
    settings = bench.settings
    with bench.controls, st.popover("Options"):
        quarry = _quarry()
        first = starts[st.radio("Start from", list(starts), horizontal=True)]

    def start() -> None:
        nodes = max(quarry.nodes, first.n if first else 0)
        search.start(hunt_exhibit, settings, replace(quarry, nodes=nodes, attempt=search.starts), first)

    _buttons(bench, search, "Start the hunt", start)
    backdrop = instance if drawable(instance) else Instance()
    if not _show_find(bench, search):
        bench.show(run("Drawing…", hunt_scene, backdrop, settings))
    search.pursue("Hunting…")


def _quarry() -> Quarry:
    options.preset("target", "cost", allowed=lambda name: name in _TARGETS)
    options.preset("nodes", Quarry.nodes, int, lambda nodes: FEWEST_NODES <= nodes <= MOST_NODES)
    options.preset("seconds", int(Quarry.seconds), int, lambda seconds: 1 <= seconds <= 120)
    options.preset("weights", True, lambda text: text != "off")
    about = "Drive up, against the optimum"
    target = st.radio(
        about, list(_TARGETS), format_func=_TARGETS.__getitem__, key="target", persist_state="session"
    )
    nodes = st.slider("Nodes, at most", FEWEST_NODES, MOST_NODES, key="nodes", persist_state="session")
    seconds = st.slider("Seconds", 1, 120, key="seconds", persist_state="session")
    return Quarry(target, nodes, st.toggle("Node weights", key="weights", persist_state="session"), seconds)
