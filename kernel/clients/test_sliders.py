"""%%explore in JupyterLab."""

import base64
import re

import pytest
from lab import SCREENSHOTS, command
from playwright.sync_api import expect

from notebooks import read

pytestmark = pytest.mark.browser

WAVE = "%%explore a=0.5..3 f=[sin, cos]\n%plot λx.a*f(x)\na"
COUNT = "%%explore n=1..4\n12/(n - 2)"


def picture(cell):
    return cell.locator(".widget-output img")


def words_in(cell):
    svg = base64.b64decode(picture(cell).get_attribute("src").partition(",")[2]).decode()
    return re.findall(r">([^<>]+)</text>", svg)


def drag(page, cell, share):
    """Drags the cell's first slider to a share of its length, and waits for another picture."""
    before = picture(cell).get_attribute("src")
    cell.locator(".noUi-handle").first.hover()
    track = cell.locator(".noUi-base").first.bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"], steps=5)
    page.mouse.up()
    expect(picture(cell)).not_to_have_attribute("src", before)


def expect_number(cell, text):
    expect(cell.locator(".widget-output mjx-assistive-mml")).to_have_text(text)


def live_widgets(page):
    return page.evaluate("""async () => {
        const reply = await jupyterapp.shell.currentWidget.sessionContext.session.kernel
            .requestCommInfo({target_name: 'jupyter.widget'})
        return Object.keys(reply.content.comms)
    }""")


def test_sliders_move_and_survive_a_reload(open_notebook, write_notebook, folder):
    path = write_notebook(folder / "sliders.ipynb", WAVE, COUNT)
    page = open_notebook(path)
    page.set_viewport_size({"width": 1100, "height": 1100})
    wave, count = page.locator(".jp-CodeCell").nth(0), page.locator(".jp-CodeCell").nth(1)
    command(page, "notebook:run-all-cells")
    expect_number(wave, "0.5")
    axes = words_in(wave)
    drag(page, wave, 1.1)
    expect_number(wave, "3.0")
    assert words_in(wave) == axes

    # The error shows in place, and the play button goes on from there.
    count.locator(".noUi-handle").press("ArrowRight")
    expect(count.locator(".widget-output")).to_contain_text("division by zero")
    page.screenshot(path=SCREENSHOTS / "sliders-light.png")
    count.locator(".widget-play button").first.click()
    expect_number(count, "6")
    expect(count.locator(".widget-readout")).to_have_text("4")

    command(page, "docmanager:save")
    saved = read(path).cells[0].outputs
    assert "image/png" in saved[0].data and saved[1].data["text/plain"] == "0.5"

    open_notebook(path, "Dark")
    expect(wave.locator(".widget-readout")).to_have_text("3")
    expect_number(wave, "3.0")
    expect_number(count, "6")
    page.screenshot(path=SCREENSHOTS / "sliders-dark.png")
    drag(page, wave, -0.1)
    expect_number(wave, "0.5")
    sine = picture(wave).get_attribute("src")
    wave.locator("select").select_option("cos")
    expect(picture(wave)).not_to_have_attribute("src", sine)

    before = live_widgets(page)
    command(page, "notebook:run-all-cells")
    after = live_widgets(page)
    assert len(after) == len(before) and not set(after) & set(before)
