import re

from playwright.sync_api import expect

from ccviz.model import Instance
from tests.browser.driving import address


def stats(app):
    return [float(text) for text in app.page.locator(".stats dd").all_inner_texts()]


def test_from_a_graph_with_nothing_to_charge_to_the_end_of_a_finer_run(visit):
    app = visit("/charge")
    page = app.page
    expect(page.get_by_text("G′ has no bad triplet.")).to_be_visible()
    app.press("Run Charge on G itself", "Next step")
    expect(page.locator("[aria-current=step]")).to_contain_text("find a bad triplet")
    assert app.drawn("focus") == {"1-2", "2-3", "1-3"}
    assert "1-3" in app.drawn("charged gap")
    expect(page.get_by_role("img", name=re.compile("primal.*LP value.*dual"))).to_be_in_viewport()
    app.press("Last step")
    expect(app.caption).to_contain_text("Thinned")
    primal, value, dual = stats(app)
    assert dual <= value == 5 <= primal

    app.press("Step size ε")
    expect(page.locator(".stPlotlyChart .point")).to_have_count(7)
    page.get_by_role("slider", name="Step size").press("ArrowRight")
    told = page.get_by_text(re.compile("Step 0.05 takes"))
    iterations = re.search(r"takes ([\d,]+)", told.inner_text())[1]
    expect(app.caption).to_contain_text(f"after {iterations} iterations")
    assert stats(app)[0] / stats(app)[2] < primal / dual


def test_triplets_are_picked_out_and_the_charges_lead_to_the_pivot_page(visit):
    odd = "<b>x</b>"
    app = visit(address("/charge", Instance.build(edges=["ab", "bc", "cd", ("d", odd)]), view="triplets"))
    page = app.page
    expect(app.caption).to_contain_text("Bad triplet 1 of 3")
    page.get_by_role("cell", name=f"c – d – {odd}").click()
    assert app.drawn("lit") == {"c", "d", odd}
    app.click("b")
    expect(app.caption).to_contain_text("Bad triplet 1 of 2 through b")

    page.get_by_text("For Cluster").click()
    expect(app.caption).to_contain_text("The charges that Cluster is handed")
    app.press("Next step")
    ours = stats(app)
    page.get_by_role("link", name="See Cluster use these charges").click()
    expect(app.caption).to_contain_text("Round 1: the pivot")
    expect(page).to_have_title("Pivot · ccviz")
    expect(page.locator("tr.lit td")).to_have_count(4)
    assert [float(text) for text in page.locator("tr.lit td").all_inner_texts()[1:]] == ours
