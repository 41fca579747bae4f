"""The browser's operations, as Python applies them."""

import pytest

from ccviz.formats import link
from ccviz.formats.samples import load_sample
from ccviz.model import Instance, history
from ccviz.ui.desk import Desk


def send(desk, *operations, first=None):
    numbered = [{"n": n, **op} for n, op in enumerate(operations, desk.ack + 1 if first is None else first)]
    desk.receive({"session": desk.session, "ops": numbered})


def toggle(kind, node, other):
    return {"op": "toggle", "kind": kind, "node": node, "other": other}


@pytest.fixture
def desk():
    return Desk(Instance.build(edges=[("a", "b")], positions={"a": (0, 0), "b": (100, 0)}))


def test_a_batch_that_comes_again_or_from_another_session_changes_nothing(desk):
    send(desk, toggle("edge", "a", "b"))
    send(desk, toggle("edge", "a", "b"), toggle("hostile", "a", "b"), first=1)
    desk.receive({"session": "earlier", "ops": [{"n": 3, "op": "clear"}]})
    assert (desk.ack, desk.instance.summary()) == (2, "2 nodes · 0 edges · 1 hostile")


def test_a_constraint_replaces_its_opposite(desk):
    send(desk, toggle("hostile", "a", "b"), toggle("friendly", "b", "a"))
    assert desk.instance.summary() == "2 nodes · 1 edge · 1 friendly"


def test_a_refused_edit_says_why_and_holds_up_nothing(desk):
    send(desk, {"op": "change", "node": "a", "label": "b", "weight": 1})
    assert desk.message.text == "Two nodes are named 'b'."
    send(desk, {"op": "delete", "node": "a"})
    assert (desk.instance.labels, desk.message) == (("b",), None)


def test_a_name_that_is_typed_again_gets_its_place_back(desk):
    send(desk, {"op": "text", "text": "a"}, {"op": "text", "text": "b a"})
    assert desk.instance.positions.tolist() == [[100, 0], [0, 0]]


def test_a_link_comes_before_the_stored_drawing_and_undo_reaches_that(desk):
    drawing = desk.instance
    desk.open_link("four-cycle", None)
    send(desk, {"op": "restore", "code": link.encode(drawing)})
    assert desk.instance == load_sample("four-cycle")
    send(desk, {"op": "undo"})
    assert desk.instance == drawing


def test_history_forgets_its_oldest_steps_first(monkeypatch):
    monkeypatch.setattr(history, "MAX_BYTES", 1000)
    past = history.History(Instance())
    for name in "abcdefghij":
        past = past.then(Instance((name,)))
    assert [each.labels[0] for each in past.past] == list("ihgfed")
    assert past.undo().undo().redo().present.labels == ("i",)
    assert not past.undo().then(Instance(("z",))).future
