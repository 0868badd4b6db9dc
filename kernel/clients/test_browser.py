"""JupyterLab in headless Chromium. Screenshots are left in build/screenshots, to be looked at."""

import json
import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

import transcripts
from notebooks import HANG, ROOT, TOUR, read
from server import serving

pytestmark = pytest.mark.browser

SCREENSHOTS = ROOT / "build" / "screenshots"
expect.set_options(timeout=HANG * 1000)


def set_lab(plugin, **settings):
    path = Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab", plugin + ".jupyterlab-settings")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def server(folder):
    set_lab("apputils-extension/notification", fetchNews="false", checkForUpdates=False)
    set_lab("notebook-extension/tracker", windowingMode="none")
    set_lab("completer-extension/manager", providerTimeout=HANG * 1000)
    with serving("jupyterlab", folder, "--expose-app-in-browser", "--LabApp.extension_manager=readonly") as info:
        yield info


@pytest.fixture(scope="module")
def browser():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Chromium is missing: install it, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=path, args=flags, timeout=HANG * 1000)


@pytest.fixture
def open_notebook(server, browser):
    page = browser.new_page(viewport={"width": 1100, "height": 900})
    page.set_default_timeout(HANG * 1000)

    def open_it(path, theme="Light"):
        set_lab("apputils-extension/themes", theme=f"JupyterLab {theme}")
        page.goto(f"{server['url']}lab/workspaces/{path.stem}/tree/{path.name}?token={server['token']}")
        page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        page.evaluate("jupyterapp.shell.collapseLeft()")
        return page

    yield open_it
    page.close()


def command(page, name):
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)


def assert_all_is_shown(page, name):
    shown = [out.get("data", {}) for cell in read(TOUR).cells for out in cell.get("outputs", [])]
    formulas, pictures = (sum(mime in data for data in shown) for mime in ("text/latex", "image/png"))
    assert formulas and pictures
    expect(page.locator(".jp-RenderedLatex:has(mjx-container)")).to_have_count(formulas)
    expect(page.locator("mjx-merror")).to_have_count(0)
    with_picture = page.locator(".jp-OutputArea-output:has(img)")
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
