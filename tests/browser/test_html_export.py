"""An exported page, played from a file with the network off."""

import pytest
from playwright.sync_api import expect

import ccviz
from ccviz.model import Instance
from ccviz.scenes.export import export_view
from ccviz.scenes.transform import transform_scene
from tests.browser.driving import App
from tests.scenes.export.cases import NAMES, oddly_named, random_graph


@pytest.fixture
def play(browser, tmp_path):
    """A script error, a complaint in the console or a request for any other file fails the test."""
    file = tmp_path / "run.html"
    app = App(browser, file.as_uri(), offline=True)
    app.page.on("console", lambda message: app.faults.append(message.text))

    def open_export(instance, view="transform", **options):
        file.write_bytes(export_view(instance, ".html", view=view, **options))
        app.page.goto(app.url)
        return app

    yield open_export
    assert not app.close()


def test_it_plays_every_step(play):
    instance = ccviz.load("sample:paper-figure")
    app, scene, added = play(instance), transform_scene(instance), set()
    for frame in scene.steps():
        expect(app.caption).to_contain_text(scene.frames[frame].caption)
        added |= app.drawn("added")
        app.press("Next step")
    assert added == {"1-3", "4-6", "4-7"}
    app.press("First step", "Play")
    expect(app.caption).to_contain_text("Find the supernodes")


def test_it_fills_the_window_and_follows_the_readers_theme(play):
    app = play(ccviz.load("sample:karate-club"), "pivot", strategy="random")
    box = app.page.locator(".player").bounding_box()
    assert box["height"] > 0.9 * 768
    assert app.page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    for scheme, paper in (("dark", "rgb(14, 17, 23)"), ("light", "rgb(255, 255, 255)")):
        app.page.emulate_media(color_scheme=scheme)
        for part in ("body", ".player"):
            expect(app.page.locator(part)).to_have_css("background-color", paper)


def test_names_stay_text(play):
    instance = oddly_named()
    app = play(instance).press("Next step")
    expect(app.caption).to_contain_text("{</script><b>x, a_b$%}")
    expect(app.page).to_have_title(instance.name)
    expect(app.page.get_by_role("heading")).to_have_text(instance.name)
    assert app.canvas().evaluate("({ stage }) => stage.nodes.map((node) => node.label)") == NAMES


def test_it_opens_in_the_view_that_was_asked_for(play):
    instance = ccviz.load("sample:paper-figure")
    expect(play(instance, "figure").page.locator("figcaption")).to_have_count(4)
    expect(play(instance, detail="operation").button("By operation")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(play(random_graph(100, 0.7)).button("Matrix")).to_have_attribute("aria-pressed", "true")
    expect(play(Instance.build()).caption).to_contain_text("no nodes")


def test_the_share_menu_gives_the_same_picture_as_the_command(visit):
    app = visit("/transform?sample=paper-figure&step=4")
    _, drawn = app.download("This step: SVG")
    assert drawn == export_view(ccviz.load("sample:paper-figure"), ".svg", view="transform", step=4)
