"""Uses the trace page in Chromium. Needs `ladder` and the C++ examples on the PATH."""

import shutil
import subprocess

import pytest
from playwright.sync_api import sync_playwright

HOSTILE = "</script><img src=x onerror=alert(1)><!--"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def show(browser, tmp_path):
    """Traces a command and opens the page, which must raise no error and load nothing."""
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    file = tmp_path / "trace.html"
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("dialog", lambda dialog: (trouble.append(dialog), dialog.dismiss()))
    page.on("request", lambda request: request.url == file.as_uri() or trouble.append(request))

    def open_trace(*command, program=""):
        subprocess.run([*command, f"--trace-html={file}"], input=program, text=True, timeout=120)
        page.goto(file.as_uri())
        return page

    yield open_trace
    assert not trouble


def position(page):
    return int(page.input_value("#slider"))


def test_rungs_appear_and_vanish_by_keyboard_and_button(show):
    page = show("strip-packing", "--lazy")
    assert page.locator("figure").count() == 7
    while page.locator(".rung").count() == 0:
        assert page.is_enabled("#forward")
        page.keyboard.press("ArrowRight")
    first = position(page)
    assert "a new rung" in page.inner_text("#step")
    assert page.inner_text("#literals") == "1"
    page.keyboard.press("ArrowLeft")
    assert (position(page), page.locator(".rung").count()) == (first - 1, 0)
    page.click("#forward")
    assert (position(page), page.locator(".rung").count()) == (first, 1)
    page.keyboard.press("End")
    assert page.locator(".rung").count() == int(page.inner_text("#literals")) > 1
    assert page.is_disabled("#forward")
    page.keyboard.press("Home")
    assert position(page) == 0
    assert page.is_hidden("#capped")


def test_a_conflict_has_a_graph_that_leads_back_to_its_decision(show):
    page = show("queens", "3", "--lazy")
    assert page.is_hidden("#conflict")
    page.keyboard.press("c")
    assert "Conflict" in page.inner_text("#step")
    assert page.locator("#graph g").count() >= 3
    page.click("#graph .decision")
    assert "The host decides queen" in page.inner_text("#step")


def test_the_graph_stays_while_the_clause_is_learnt(show):
    page = show("strip-packing", "--lazy")
    page.keyboard.press("c")
    nodes = page.locator("#graph g").count()
    while "learns a clause" not in page.inner_text("#step"):
        assert page.is_enabled("#forward")
        page.keyboard.press("ArrowRight")
    assert page.is_visible("#conflict")
    assert page.locator("#graph g").count() == nodes
    assert page.locator("#graph .learnt").count() > 0
    page.keyboard.press("ArrowRight")
    assert page.is_hidden("#conflict")


def test_the_problem_the_best_cost_and_the_verdict_are_shown(show):
    page = show("strip-packing", "--lazy")
    assert "Minimise height" in page.inner_text("#objective")
    assert page.locator("#constraints div").count() > 10
    assert (page.inner_text("#best"), page.is_hidden("#verdict")) == ("none", True)
    assert page.locator("#booleans span").count() == page.locator("#booleans .open").count() > 0
    page.keyboard.press("s")
    assert page.locator("#booleans .open").count() == 0
    assert f"height = {page.inner_text('#best')}" in page.inner_text("#step")
    assert page.eval_on_selector_all(
        "#log div", "lines => lines.every(line => line.scrollWidth <= line.clientWidth)"
    )
    page.keyboard.press("End")
    assert f"optimal. No solution costs less than {page.inner_text('#best')}" in page.inner_text(
        "#verdict"
    )


def test_a_domain_of_a_billion_fits_the_window(show):
    page = show(
        "strip-packing", "2000000000", "1000000000x300000000", "1500000000x700000000", "--lazy"
    )
    page.keyboard.press("End")
    assert "1,000,000,000" in page.inner_text("#ladders")
    assert int(page.inner_text("#eager-literals").replace(",", "")) > 10**9
    assert int(page.inner_text("#literals")) < 1000
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_long_run_is_capped_and_says_so(show):
    page = show("queens", "3000", "--lazy")
    assert "This page holds the first 10,000 steps" in page.inner_text("#capped")
    page.keyboard.press("End")
    assert page.locator("figure").count() == 24
    assert page.locator("figure").first.locator(".rung").count() <= 10
    page.fill("#filter", "queen[699]")
    assert page.locator("figure").count() == 1


def test_names_stay_text_and_values_keep_all_digits(show):
    page = show(
        "ladder", program=f'&dom{{ 0..2**60+1 }} = "{HOSTILE}". &sum{{ "{HOSTILE}" }} >= 0.'
    )
    page.keyboard.press("s")
    assert HOSTILE in page.inner_text("figure")
    assert f"{2**60 + 1:,}" in page.inner_text("figure")
    assert page.locator("img").count() == 0
