"""What the tests need to drive JupyterLab. Their screenshots are left in build/screenshots, to be looked at."""

import json
import os
from pathlib import Path

from playwright.sync_api import Page

from notebooks import ROOT

SCREENSHOTS = ROOT / "build" / "screenshots"


def set_lab(plugin: str, **settings: object) -> None:
    path = Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab", plugin + ".jupyterlab-settings")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))


def command(page: Page, name: str) -> None:
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)
