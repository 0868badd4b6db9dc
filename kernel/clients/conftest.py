import nbformat
import pytest
from lab import launch_chromium, set_lab
from playwright.sync_api import expect, sync_playwright

from notebooks import HANG, install_kernel
from server import serving

expect.set_options(timeout=HANG * 1000)


@pytest.fixture(scope="session", autouse=True)
def jupyter_with_srl(tmp_path_factory):
    install_kernel(tmp_path_factory.mktemp("jupyter"))


@pytest.fixture(scope="session")
def write_notebook():
    def write(path, *cells):
        spec = {"name": "srl", "display_name": "SRL", "language": "srl"}
        cells = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": spec}), path)
        return path

    return write


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def server(folder):
    set_lab("apputils-extension/notification", fetchNews="false", checkForUpdates=False)
    set_lab("notebook-extension/tracker", windowingMode="none")
    # Saving signs a notebook, and every copy with the same content is then trusted.
    set_lab("docmanager-extension/plugin", autosave=False)
    set_lab("completer-extension/manager", providerTimeout=HANG * 1000)
    with serving("jupyterlab", folder, "--expose-app-in-browser", "--LabApp.extension_manager=readonly") as info:
        yield info


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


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
