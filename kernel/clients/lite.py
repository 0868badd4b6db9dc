"""Serves the built site on loopback, and drives it."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from playwright.sync_api import Page, Route

from notebooks import HANG, ROOT

SITE = ROOT / "build" / "site"
SUB_PATH = "/a/course/"

# It runs cells as "Run All" sends them, and keeps their outputs as nbclient would.
RUN = """(kernel, cells) => Promise.all(cells.map(async code => {
    const future = kernel.requestExecute({code, stop_on_error: true});
    let outputs = [];
    future.onIOPub = ({header: {msg_type: output_type}, content: {transient, ...content}}) => {
        if (output_type == 'clear_output') outputs = [];
        if (!transient && ['stream', 'display_data', 'execute_result', 'error'].includes(output_type))
            outputs.push({output_type, ...content});
    };
    const {status, execution_count} = (await future.done).content;
    return {status, execution_count, outputs};
}))"""


def program() -> Path:
    return next(SITE.glob("extensions/srl-kernel/static/*/srl.wasm.gz"))


def download_size() -> int:
    """The bytes of all that the Workers fetch."""
    return sum(path.stat().st_size for path in program().parent.iterdir())


class PlainFiles(SimpleHTTPRequestHandler):
    """It neither compresses nor sets special headers, and has nothing outside the sub-path."""

    def translate_path(self, path: str) -> str:
        self.directory = str(SITE)
        return super().translate_path(path.removeprefix(SUB_PATH) if path.startswith(SUB_PATH) else "outside")

    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def serving_site() -> Iterator[str]:
    """Yields the site's address."""
    if not SITE.exists():
        raise RuntimeError("the site is missing: run `make site`")
    with ThreadingHTTPServer(("127.0.0.1", 0), PlainFiles) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()


def open_site(page: Page, url: str, environment: dict[str, str]) -> None:
    """Returns when the interface is up. The kernels get those environment variables."""

    def configure(route: Route) -> None:
        settings = json.loads((SITE / "jupyter-lite.json").read_text())
        settings["jupyter-config-data"]["srlEnvironment"] = json.dumps(environment)
        route.fulfill(json=settings)

    page.set_default_timeout(HANG * 1000)
    if environment:
        page.route(url + "jupyter-lite.json*", configure)
    page.goto(url + "lab/index.html")
    page.wait_for_function("window.jupyterapp")
    page.evaluate("async () => { await jupyterapp.restored }")


class Kernel:
    """A kernel of the site, as a notebook at that path would have."""

    def __init__(self, page: Page, path: str) -> None:
        start = """path => jupyterapp.serviceManager.sessions
            .startNew({path, name: path, type: 'notebook', kernel: {name: 'srl'}})"""
        self.session = page.evaluate_handle(start, path)
        self.connection = self.session.evaluate_handle("session => session.kernel")

    def call(self, function: str, argument: object = None) -> Any:
        """Calls a JavaScript function of the kernel's connection, but not for ever."""
        hang = f"new Promise((_, reject) => setTimeout(reject, {HANG * 1000}, 'the kernel hangs'))"
        return self.connection.evaluate(f"(kernel, x) => Promise.race([({function})(kernel, x), {hang}])", argument)

    def run_all(self, *cells: str) -> list[NotebookNode]:
        return [nbformat.from_dict(ran) for ran in self.call(RUN, cells)]

    def run(self, code: str) -> NotebookNode:
        return self.run_all(code)[0]

    def value(self, code: str) -> str:
        ran = self.run(code)
        if ran.status != "ok":
            raise RuntimeError(ran.outputs)
        return ran.outputs[-1].data["text/plain"] if ran.outputs else ""

    def shut_down(self) -> None:
        self.session.evaluate("session => session.shutdown()")
