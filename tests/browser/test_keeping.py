"""Back, a reload and a change of page lose no work, and change no result."""

from playwright.sync_api import expect


def reloaded(app):
    app.page.reload()
    expect(app.summary).to_be_visible()
    return app.settle()


def test_back_does_not_bring_an_old_sample_back(visit):
    app = visit("/?sample=karate-club&threshold=0.8").open_page("Pivot").open_page("Build")
    app.upload(("mine.txt", b"a b\nb c\n")).press("τ = 0.8 · reset").settle()
    for title in ("Pivot", "Build"):
        app.page.go_back()
        expect(app.page).to_have_title(f"{title} · ccviz")
    expect(app.settle().summary).to_have_text("3 nodes · 2 edges")
    assert not app.button("τ = 0.8 · reset").count()


def test_undo_reaches_a_drawing_that_a_sample_replaced_even_after_a_reload(visit):
    app = visit().upload(("mine.txt", b"a b\nb c\n"))
    app.open_page("Learn").page.get_by_role("link", name="Open this graph").click()
    expect(app.summary).to_contain_text("8 nodes")
    reloaded(app.settle()).press("Undo")
    expect(app.summary).to_have_text("3 nodes · 2 edges")


def test_the_threshold_and_the_addresss_options_outlive_a_reload(visit):
    app = visit("/?sample=karate-club&threshold=0.5").open_page("Pivot")
    app.go("/pivot?strategy=order&order=34,12&step=2")
    expect(app.caption).to_contain_text("34 is the first in the order")
    expect(reloaded(app).caption).to_contain_text("34 is the first in the order")
    expect(app.button("τ = 0.5 · reset")).to_be_visible()


def test_a_find_outlives_a_change_of_strategy_and_its_link_holds_it(visit):
    app = visit("/inspect?sample=karate-club&question=hunt&seconds=1&nodes=5").press("Start the hunt")
    expect(app.button("Load it")).to_be_visible()
    expect(app.button("Start the hunt")).to_be_visible()
    app.settle().choose("Strategy", "max-degree").press("Share")
    other = visit(app.page.get_by_label("Share link").input_value().removeprefix(app.url))
    app.press("Load it")
    expect(app.summary).to_have_text(other.summary.inner_text())
    expect(app.summary).not_to_contain_text("34 nodes")
