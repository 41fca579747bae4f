"""The Build page, under a real mouse and keyboard."""

import json

from playwright.sync_api import expect

from ccviz import save
from ccviz.analysis.generators import planted
from ccviz.formats.text import read_text
from tests.browser.driving import Server
from tests.oracle import DATA

PLACES = [(0.25, 0.3), (0.5, 0.2), (0.75, 0.3), (0.7, 0.75), (0.3, 0.75)]


def draw_nodes(app, places=PLACES):
    for place in places:
        app.page.mouse.dblclick(*app.point(*place))


def statements(app):
    return set(app.settle().text.input_value().splitlines())


def test_from_a_drawing_to_the_comparison(visit):
    app = visit().press("Clear").settle()
    draw_nodes(app)
    app.click("1", "2").drag("2", "3").click("3", "4").drag("4", "5")
    app.page.keyboard.press("f")
    app.click("1", "2")
    app.press("Hostile").drag("2", "4")
    assert statements(app) == {"1 2", "2 3", "3 4", "4 5", "friendly 1 2", "hostile 2 4"}
    expect(app.summary).to_have_text("5 nodes · 4 edges · 1 friendly · 1 hostile")
    expect(app.page.get_by_text("Cost 2")).to_be_visible()
    assert app.drawn("supernode") == {"1,2"}

    app.open_page("Transform").press("Last step")
    expect(app.caption).to_contain_text("The result, G′")
    assert app.drawn("edge") == {"1-2", "4-5"}

    app.open_page("Pivot").page.get_by_label("Speed").select_option("16")
    app.press("Play")
    expect(app.caption).to_contain_text("Result: 3 clusters")
    assert app.drawn("cluster") == {"1,2", "3", "4,5"}

    app.open_page("Compare")
    expect(app.page.get_by_role("row").filter(has_text="exact").first).to_contain_text("1")
    app.page.reload()
    expect(app.summary).to_have_text("5 nodes · 4 edges · 1 friendly · 1 hostile")


def test_every_edit_can_be_undone_and_nothing_jumps(visit):
    app = visit("/?sample=hostile-wedge")
    before, place = statements(app), app.node("a")
    app.press("Move").drag("c", app.point(0.9, 0.9)).settle()
    assert all(abs(p - q) < 2 for p, q in zip(app.node("c"), app.point(0.9, 0.9), strict=True))

    app.page.mouse.dblclick(*app.node("b"))
    app.page.get_by_label("Name", exact=True).fill("<b>x y")
    app.page.get_by_label("Weight", exact=True).fill("0")
    app.press("Done")
    expect(app.page.get_by_text("A weight is a positive number.")).to_be_visible()
    app.page.get_by_label("Weight", exact=True).fill("2,5")
    app.page.keyboard.press("Enter")
    assert 'weight "<b>x y" 2.5' in statements(app)

    app.press("Friendly").drag("a", "<b>x y").drag("<b>x y", "c").settle()
    expect(app.caption).to_contain_text("a – <b>x y – c")
    assert app.drawn("focus") == {"<b>x y-a", "<b>x y-c"}
    app.press("Erase").click("c").settle()
    expect(app.summary).to_contain_text("2 nodes")
    assert app.node("a") == place
    assert "sample" not in app.page.url

    app.press("Tidy").page.get_by_label("Sample").select_option("four-cycle")
    expect(app.summary).to_contain_text("4 nodes")
    app.canvas().focus()
    for _ in range(7):
        app.page.keyboard.press("Control+z")
    assert statements(app) == before
    app.press("Redo", "Redo")
    assert 'weight "<b>x y" 2.5' in statements(app)


def test_text_and_canvas_stay_in_step(visit):
    app = visit("/?sample=hostile-wedge")
    app.text.fill("a b  # kept as typed\nb c\nc d")
    expect(app.summary).to_have_text("4 nodes · 3 edges")
    assert app.settle().drawn("edge") == {"a-b", "b-c", "c-d"}
    assert "# kept as typed" in app.text.input_value()

    app.text.fill("a b\nfreindly a c")
    expect(app.page.get_by_role("alert").filter(has_text="Line 2")).to_be_visible()
    expect(app.summary).to_have_text("4 nodes · 3 edges")
    assert app.text.input_value() == "a b\nfreindly a c"
    app.drag("a", "d")
    assert statements(app) == {"a b", "b c", "c d", "a d"}


def test_a_burst_of_500_edits_arrives_whole_and_in_order(visit):
    app = visit().press("Clear").settle()
    draw_nodes(app)
    spots = {label: app.settle().node(label) for label in "12345"}
    # Each edit undoes or replaces an earlier one, so a lost or swapped edit changes the outcome.
    kinds, expected = {"e": "", "f": "friendly ", "h": "hostile "}, set()
    edits = [
        ("efh"[i * i % 7 % 3], str(i % 4 + 1), str(i % 4 + 2 + i // 4 % (4 - i % 4))) for i in range(500)
    ]
    for key, u, v in edits:
        expected ^= {f"{kinds[key]}{u} {v}"}
        if key != "e" and f"{kinds[key]}{u} {v}" in expected:
            expected -= {f"{kinds['h' if key == 'f' else 'f']}{u} {v}"}
    app.canvas().evaluate(
        """async ({ firstChild: surface }, [edits, spots]) => {
          const fire = (type, [clientX, clientY]) => surface.dispatchEvent(new PointerEvent(type,
            { clientX, clientY, bubbles: true, composed: true, isPrimary: true, pointerId: 1 }));
          for (const [i, [key, u, v]] of edits.entries()) {
            document.dispatchEvent(new KeyboardEvent("keydown", { key }));
            fire("pointerdown", spots[u]), fire("pointermove", spots[v]), fire("pointerup", spots[v]);
            if (i % 5 === 0) await new Promise((resolve) => setTimeout(resolve));
          }
        }""",
        [edits, spots],
    )
    assert {line for line in statements(app) if " " in line} == expected


def test_a_restart_of_the_server_loses_nothing_and_tabs_stay_apart(visit):
    with Server() as server:
        app = visit("/?sample=four-cycle", on=server)
        app.drag("1", "3").settle()
        other = app.another_tab().go("/?sample=hostile-wedge")
        other.drag("a", "c").settle()
        app.page.bring_to_front()
        server.stop()
        app.drag("2", "4")
        server.start()
        expect(app.summary).to_have_text("4 nodes · 6 edges · 2 friendly")
        for tab, summary in ((app, "4 nodes · 6 edges"), (other, "3 nodes · 3 edges")):
            tab.page.bring_to_front()
            tab.page.reload()
            expect(tab.summary).to_contain_text(summary)


def test_files_in_and_out(visit):
    app = visit()
    app.upload(("broken.gr", b"p cep 3 2\n1 2\n2 x\n"))
    expect(app.caption).to_contain_text("Line 3")
    expect(app.summary).to_contain_text("7 nodes")

    app.upload(
        ("people.csv", "from;to\r\nZoë;NA\r\nNA;01\r\n".encode("cp1252")),
        ("cannot_link.csv", "Zoë,01\n".encode()),
    )
    expect(app.summary).to_have_text("3 nodes · 2 edges · 1 hostile")
    expect(app.caption).to_contain_text("Opened people.csv")
    name, data = app.download("The instance: Instance file (JSON)", menu="Download")
    assert (name, json.loads(data)["hostile"]) == ("people.json", [["Zoë", "01"]])

    app.upload(("ragged.txt", b"a b c\nb d\n"))
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("can be read in several ways")
    dialog.get_by_role("combobox").nth(1).click()
    app.page.get_by_role("option").first.click()
    app.settle().press("Open it this way")
    expect(app.summary).to_contain_text("4 nodes")

    app.settle().press("Generate…").page.get_by_label("Nodes", exact=True).fill("21")
    app.press("Generate")
    expect(app.summary).to_contain_text("21 nodes")
    assert len(read_text(app.settle().text.input_value()).hostile) == 2


def test_a_pace_instance_in_the_browser(visit, tmp_path):
    if not (path := DATA / "pace" / "exact007.gr").is_file():
        save(planted(30, 4, 0.1), path := tmp_path / "planted.gr")
    app = visit().upload(path)
    expect(app.summary).to_contain_text("30 nodes")
    app.open_page("Pivot").press("Last step")
    expect(app.caption).to_contain_text("Result")


def test_drawing_by_touch(visit):
    app = visit("/?sample=hostile-wedge", size=(1024, 768), has_touch=True)
    touch = app.page.touchscreen
    for place in [app.point(0.5, 0.93)] * 2:
        touch.tap(*place)
    touch.tap(*app.node("d"))
    touch.tap(*app.node("a"))
    assert "a d" in statements(app)
