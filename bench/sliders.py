"""Times a key press on a slider until the plot is repainted, beside ipywidgets with Matplotlib. Prints Markdown.

It needs Chromium, and the environments that `make bench` makes: .venv/bin/python bench/sliders.py [--presses N]
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

import nbformat
from playwright.sync_api import Page, sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "kernel" / "clients"))
from lab import command, launch_chromium, set_lab  # noqa: E402

from notebooks import HANG, ROOT, install_kernel  # noqa: E402
from server import serving  # noqa: E402

PEERS_PYTHON = ROOT / "build" / "bench-venv" / "bin" / "python"
WARM_UP = 3

CELLS = {
    "srl": "%%explore k=1.0..3.0 --step=0.01\n%plot λx.sin(k*x)",
    "peers": """
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import FloatSlider, interact

@interact(k=FloatSlider(1, min=1, max=3, step=0.01))
def draw(k):
    x = np.linspace(-5, 5, 401)
    plt.figure(figsize=(6.2, 4))
    plt.plot(x, np.sin(k*x), label="sin(k*x)")
    plt.grid()
    plt.legend()
    plt.show()
""",
}

# The clock runs from the key's event until the frame that shows the next picture has been painted.
START_CLOCK = """() => {
    const picture = () => document.querySelector('.widget-output img')
    const before = picture().src
    window.elapsed = new Promise(resolve => addEventListener('keydown', async key => {
        do await new Promise(requestAnimationFrame)
        while (!picture()?.complete || picture().src == before)
        setTimeout(() => resolve(performance.now() - key.timeStamp))
    }, {once: true, capture: true}))
}"""
IS_IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"


def measure(page: Page, server: dict[str, Any], folder: Path, kernel: str, presses: int) -> float:
    """The median milliseconds."""
    spec = {"name": kernel, "display_name": kernel}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELLS[kernel])], metadata={"kernelspec": spec})
    nbformat.write(notebook, folder / f"{kernel}.ipynb")
    page.goto(f"{server['url']}lab/workspaces/{kernel}/tree/{kernel}.ipynb?token={server['token']}")
    page.wait_for_function(IS_IDLE + " && !document.querySelector('#jupyterlab-splash')")
    command(page, "notebook:run-all-cells")
    page.locator(".widget-output img").scroll_into_view_if_needed()
    page.locator(".noUi-handle").focus()
    times = []
    for _ in range(WARM_UP + presses):
        page.wait_for_function(IS_IDLE)
        page.wait_for_timeout(200)
        page.evaluate(START_CLOCK)
        page.keyboard.press("ArrowRight")
        times.append(page.evaluate("elapsed"))
    return median(times[WARM_UP:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--presses", type=int, default=30, choices=range(1, 191), metavar="N")
    presses = parser.parse_args().presses
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        install_kernel(folder)
        subprocess.run(
            [PEERS_PYTHON, "-m", "ipykernel", "install", "--user", "--name=peers"], check=True, capture_output=True
        )
        set_lab("apputils-extension/notification", fetchNews="false", checkForUpdates=False)
        flags = ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
        with serving("jupyterlab", folder, *flags) as server, sync_playwright() as playwright:
            page = launch_chromium(playwright).new_page(viewport={"width": 1100, "height": 1100})
            page.set_default_timeout(HANG * 1000)
            ours, theirs = (measure(page, server, folder, kernel, presses) for kernel in CELLS)
    print("| Measure | SRL | ipywidgets with Matplotlib | Ratio |\n|---|--:|--:|--:|")
    print(f"| Key press to repainted plot | {ours:.0f} ms | {theirs:.0f} ms | {theirs / ours:.1f}× |")


if __name__ == "__main__":
    main()
