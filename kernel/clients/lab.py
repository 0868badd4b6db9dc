"""What the tests need to drive JupyterLab. Their screenshots are left in build/screenshots, to be looked at."""

import json
import os
import shutil
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright

from notebooks import HANG, ROOT

SCREENSHOTS = ROOT / "build" / "screenshots"


def launch_chromium(playwright: Playwright) -> Browser:
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Chromium is missing: install it, or set CHROMIUM to its path"
    flags = ["--disable-gpu", "--disable-quic"]
    return playwright.chromium.launch(executable_path=path, args=flags, timeout=HANG * 1000)


def set_lab(plugin: str, **settings: object) -> None:
    path = Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab", plugin + ".jupyterlab-settings")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))


def command(page: Page, name: str) -> None:
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)
