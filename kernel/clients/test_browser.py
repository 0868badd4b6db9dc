"""JupyterLab in headless Chromium."""

import shutil
from pathlib import Path

import pytest
from lab import SCREENSHOTS, command
from playwright.sync_api import expect

import transcripts
from notebooks import TOUR, read

pytestmark = pytest.mark.browser


def assert_all_is_shown(page, name):
    shown = [out.get("data", {}) for cell in read(TOUR).cells for out in cell.get("outputs", [])]
    formulas = sum("text/latex" in data for data in shown)
    pictures = sum("<img" in data.get("text/html", "") for data in shown)
    assert formulas and pictures
    expect(page.locator(".jp-RenderedLatex:has(mjx-container)")).to_have_count(formulas)
    expect(page.locator("mjx-merror")).to_have_count(0)
    # A slider's output holds outputs of its own.
    with_picture = page.locator(".jp-OutputArea-output:has(img):not(:has(.jp-OutputArea-output))")
    expect(with_picture).to_have_count(pictures)
    for image in with_picture.locator("img").all():
        expect(image).to_be_visible()
        assert image.evaluate("async image => { await image.decode(); return image.naturalWidth }") > 0
    height = page.locator(".jp-Cell").last.evaluate("cell => cell.offsetTop + cell.offsetHeight")
    page.set_viewport_size({"width": 1100, "height": min(height + 200, 16000)})
    page.screenshot(path=SCREENSHOTS / f"{name}.png")


@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_the_tour_as_committed_and_then_run(open_notebook, folder, theme):
    page = open_notebook(Path(shutil.copy(TOUR, folder / f"tour-{theme}.ipynb")), theme)
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    trusted = """jupyterapp.shell.currentWidget.content.widgets
        .filter(cell => cell.outputArea?.model.length).map(cell => cell.model.trusted)"""
    assert not any(page.evaluate(trusted))
    assert_all_is_shown(page, f"{theme.lower()}-untrusted")

    command(page, "notebook:clear-all-cell-outputs")
    expect(page.locator(".jp-OutputArea-output")).to_have_count(0)
    # One by one, since "Run All" would stop at a cell that is meant to fail.
    for index, cell in enumerate(read(TOUR).cells):
        if cell.cell_type == "code":
            page.evaluate("index => { jupyterapp.shell.currentWidget.content.activeCellIndex = index }", index)
            command(page, "notebook:run-cell")
    assert all(page.evaluate(trusted))
    expect(page.locator(".widget-slider")).to_have_count(1)
    assert_all_is_shown(page, f"{theme.lower()}-trusted")


def test_completion_and_help(open_notebook, folder, write_notebook):
    page = open_notebook(write_notebook(folder / "typing.ipynb", ""))
    editor = page.locator(".jp-Cell .cm-content")
    editor.click()
    page.keyboard.type("dif")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item[data-value=difff]").click()
    expect(editor).to_have_text("difff")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("derivative")
    page.screenshot(path=SCREENSHOTS / "help.png")
    page.keyboard.press("Escape")

    editor.click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(r"\lambda")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item[data-value=λ]")).to_be_visible()
    page.keyboard.press("Enter")
    expect(editor).to_have_text("λ")


def test_the_editor_marks_no_error_and_makes_no_continuation(open_notebook, folder, write_notebook):
    code = transcripts.valid_code()
    cells = ["\n".join(code[start : start + 20]) for start in range(0, len(code), 20)]
    page = open_notebook(write_notebook(folder / "cases.ipynb", "", *cells))
    page.locator(".jp-Cell .cm-content").first.click()
    typed = "let f(x) = if x < 1 then x else 2  # note\nf(3)"
    page.keyboard.type(typed)
    assert page.evaluate("jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.getSource()") == typed

    page.set_viewport_size({"width": 1100, "height": 16000})
    expect(page.locator(".jp-Cell .cm-content")).to_have_count(len(cells) + 1)
    expect(page.locator(".jp-Cell .cm-content:has(.cm-line span)")).to_have_count(len(cells) + 1)
    colours = page.evaluate("[...document.querySelectorAll('.cm-line span')].map(s => getComputedStyle(s).color)")
    error_colour = page.evaluate("""() => {
        const probe = document.body.appendChild(document.createElement('i'));
        probe.style.color = 'var(--jp-mirror-editor-error-color)';
        return getComputedStyle(probe).color;
    }""")
    assert len(set(colours)) > 2
    assert error_colour not in colours


def test_progress_and_interrupt(open_notebook, folder, write_notebook):
    endless = "%limit time=1h\nspin(n) = if n < 0 then 0 else spin(n + 1)\n11\nspin(0)"
    page = open_notebook(write_notebook(folder / "endless.ipynb", "kept = 42", endless, "kept"))
    command(page, "notebook:run-cell-and-select-next")
    page.keyboard.press("Shift+Enter")
    outputs = page.locator(".jp-OutputArea-output")
    expect(outputs.last).to_contain_text("steps")
    page.screenshot(path=SCREENSHOTS / "progress.png")
    page.locator("[data-command='notebook:interrupt-kernel']").click()
    expect(outputs.last).to_contain_text("nterrupt")
    expect(outputs.filter(has_text="running")).to_have_count(0)
    command(page, "notebook:run-cell")
    expect(outputs.last).to_contain_text("42")


def test_thousands_of_results_pass_the_servers_rate_limit(open_notebook, folder, write_notebook):
    page = open_notebook(write_notebook(folder / "many.ipynb", "1;" * 4000))
    command(page, "notebook:run-cell")
    outputs = page.evaluate("jupyterapp.shell.currentWidget.content.widgets[0].model.outputs.toJSON()")
    assert [out["data"]["text/plain"] for out in outputs] == ["1"] * 4000
