"""What holds on all pages: odd instances, odd names, contrast, and small screens."""

import itertools

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from ccviz import Instance
from tests.browser.driving import address

PAGES = ("Transform", "Pivot", "Charge", "Compare", "Inspect", "Build")
NAMES = ("</script><b>x", "=1+1", "a_b$%", "![x](y)")
ODD = {
    "no nodes": Instance(),
    "one node": Instance(("a",)),
    "no edges": Instance(tuple("abc")),
    "complete": Instance.build(edges=itertools.combinations("abcd", 2)),
    "impossible": Instance.build(friendly=["ab", "bc"], hostile=["ac"]),
}
OURS = ".st-key-body", ".st-key-top"
AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}


def body(app):
    return app.page.locator(".st-key-body")


@pytest.mark.parametrize("name", ODD)
def test_an_odd_instance_gives_something_sensible(visit, name):
    app = visit(address("/", ODD[name]))
    for title in PAGES:
        app.open_page(title)
        expect(app.summary).to_have_text(ODD[name].summary())
        assert not app.crashed, title
        expect(
            body(app).locator(".caption strong, .cc-text, table").filter(visible=True).first
        ).to_be_visible()
        if name == "impossible":
            if title == "Transform":
                app.press("Last step")
            expect(body(app)).to_contain_text("a – b – c")


def test_names_stay_text(visit):
    instance = Instance.build(
        edges=itertools.pairwise((*NAMES, "z")), hostile=[(NAMES[0], "z")], name=NAMES[3]
    )
    app = visit(address("/", instance))
    assert all(name in app.text.input_value() for name in NAMES)
    for title in PAGES:
        app.open_page(title)
        if app.button("Last step").count():
            app.press("Last step")
        assert not app.crashed, title
        assert not app.page.locator("[data-testid=stMain] img, b:text-is('x')").count()
        if title == "Pivot":
            for name in NAMES:
                expect(app.page.locator(".details table")).to_contain_text(name)


@pytest.mark.parametrize("dark", [False, True])
def test_axe_finds_nothing(visit, dark):
    app, found = visit("/?sample=duplicate-records", dark=dark), []
    for title in (*PAGES, "Learn"):
        app.open_page(title)
        if title in ("Transform", "Pivot", "Charge"):
            app.press("Next step")
        if title == "Transform":
            app.press("Predict", "No", "Share")
        results = Axe().run(app.page, context={"include": OURS}, options=AA).response
        found += [(title, v["id"], node["html"][:200]) for v in results["violations"] for node in v["nodes"]]
    assert not found


def test_the_player_stacks_on_a_phone(visit):
    app = visit("/transform", size=(390, 800), has_touch=True, is_mobile=True)
    app.button("Next step").tap()
    expect(app.caption).to_contain_text("Find the supernodes")
    boxes = [
        part.bounding_box()
        for part in (app.canvas(), app.button("Play"), app.caption, app.page.locator(".code"))
    ]
    assert all(above["y"] + above["height"] <= below["y"] for above, below in itertools.pairwise(boxes))
    assert all(0 <= box["x"] <= box["x"] + box["width"] <= 390 for box in boxes)


def test_options_keep_their_values_from_page_to_page(visit):
    app = visit("/pivot?sample=duplicate-records")
    for value in ("0.01", "0.1"):
        for title in ("Compare", "Inspect", "Pivot"):
            expect(app.open_page(title).page.get_by_role("combobox", name="ε")).to_have_value(value)
        app.choose("ε", "0.1")
    assert app.open_page("Charge").drawn("charge")
    expect(app.page.locator(".canvas .legend")).to_contain_text("edge of G′")
