"""Measures the site's kernel in Chromium, beside native code. Prints Markdown.

After `make build site`, with the tests' packages installed: python bench/browser_kernel.py [--runs N]
"""

import argparse
import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from harness import duration
from playwright.sync_api import Browser, sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "kernel" / "clients"))
from lab import launch_chromium  # noqa: E402
from lite import Kernel, download_size, open_site, serving_site  # noqa: E402

from notebooks import SRL  # noqa: E402

FIB = "fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2)\n"
# The last line of each is timed.
WORKS = {
    "`fib(29)`": FIB + "%time fib(29)",
    "`fib(20)`, on the graph reducer": FIB + "%engine graph\n%time fib(20)",
    "A gradient through 200,000 steps": "%time grad(λa.times(200000, λx.a*sin(x) + 0.5, 1.0), 0.5)",
    "A product of 500×500 matrices": "A = reshape([500, 500], sin(1.0*(1..250000)))\n%time total(A @ A)",
}
SECONDS = {"µs": 1e-6, "ms": 1e-3, "s": 1.0}


def timed(printed: str) -> float:
    """The seconds that %time has reported."""
    ((number, unit),) = re.findall(r"([\d.]+) ?(µs|ms|s) and \d+ steps", printed)
    return float(number) * SECONDS[unit]


def first_result(browser: Browser, url: str) -> float:
    """Seconds from the page's interface to the result of a new kernel, with nothing cached."""
    with browser.new_context() as context:
        page = context.new_page()
        open_site(page, url, {})
        began = time.perf_counter()
        Kernel(page, "first.ipynb").value("6*7")
        return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = range(parser.parse_args().runs)
    with serving_site() as url, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        wait = median(first_result(browser, url) for _ in runs)
        print("| The kernel's download | From the interface to a first result |\n|--:|--:|")
        print(f"| {download_size() / 1e6:.2f} MB | {wait:.2f} s |")

        page = browser.new_page()
        open_site(page, url, {})
        kernel = Kernel(page, "works.ipynb")
        print("\n| Work | Native | In the browser | Slow-down |\n|---|--:|--:|--:|")
        for name, work in WORKS.items():
            code = "%reset\n%engine fast\n%limit time=none\n" + work
            native = min(timed(subprocess.check_output([SRL, "eval", code], text=True)) for _ in runs)
            ours = min(timed(str(kernel.run(code).outputs)) for _ in runs)
            print(f"| {name} | {duration(native)} | {duration(ours)} | {ours / native:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
