"""Runs notebooks through nbconvert. As a program, it refreshes their outputs: notebooks.py FILE ...

A cell tagged `varies` shows something like a time. Only the kinds of its outputs are compared, and a refresh
leaves it alone while those agree. A refresh also fits a notebook for a book: see `fit_for_books`.
"""

import base64
import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parents[2]
SRL = ROOT / "bin" / "srl"
TOUR = ROOT / "notebooks" / "01-tour.ipynb"
NOTEBOOKS = sorted(TOUR.parent.glob("*.ipynb"))

# How many seconds a test waits for something that must happen.
HANG = 600
# With these variables, the timeouts of the kernel and of Jupyter's programs are as long as that.
LONG_TIMEOUTS = {
    "SRL_TEST_LONG_TIMEOUTS": "1",
    "JUPYTER_CONFIG_PATH": str(Path(__file__).resolve().with_name("config")),
}

FLOAT = re.compile(r"(\d+\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+)")
SVG_URI = re.compile(r"data:image/svg\+xml;base64,([A-Za-z0-9+/=]+)")


def private_jupyter(home: Path) -> dict[str, str]:
    """The variables that keep Jupyter out of the user's own folders."""
    folders = ["JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    folders += ["JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR"]
    return {name: str(home / name.lower()) for name in folders} | {"JUPYTER_PATH": "", "JUPYTER_PREFER_ENV_PATH": "0"}


def install_kernel(home: Path) -> None:
    """Makes this process and its children see a Jupyter that holds the checkout's kernel."""
    os.environ.update(private_jupyter(home) | LONG_TIMEOUTS)
    subprocess.run([SRL, "install", "--user"], check=True, stdout=subprocess.DEVNULL)


def read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def execute(path: Path) -> NotebookNode:
    """Does what `nbconvert --execute` does, in this process: a new one takes seconds to import it."""
    waits = {"timeout": HANG, "startup_timeout": HANG, "iopub_timeout": HANG}
    executor = ExecutePreprocessor(record_timing=False, **waits)
    executed, _ = executor.preprocess(read(path), {"metadata": {"path": str(path.parent)}})
    return executed


def kinds(cell: NotebookNode) -> list[list[str]]:
    return [[out.output_type, out.get("name", ""), *sorted(out.get("data", {}))] for out in cell.get("outputs", [])]


def texts(cell: NotebookNode) -> list[str]:
    """What the outputs say. Of a picture that is its labels, since its pixels differ between machines."""

    def labels(uri: re.Match[str]) -> str:
        return " ".join(re.findall(r">([^<>]+)</(?:text|tspan)>", base64.b64decode(uri[1]).decode()))

    found = []
    for out in cell.get("outputs", []):
        found += [out.get("text", ""), "\n".join(out.get("traceback", []))]
        found += [SVG_URI.sub(labels, text) for mime, text in sorted(out.get("data", {}).items()) if "png" not in mime]
    return found


def split_at_floats(text: str) -> list[str]:
    """Floats come at the odd places, however Markdown or LaTeX spells them."""
    text = text.replace("&#46;", ".").replace("&#45;", "-")
    return FLOAT.split(re.sub(r"\s*\\times\s*10\^\{(-?\d+)\}", r"e\1", text))


def same_text(left: str, right: str) -> bool:
    """Equal, but for the last digits of floats."""
    lefts, rights = split_at_floats(left), split_at_floats(right)
    floats = zip(lefts[1::2], rights[1::2], strict=True)
    return lefts[::2] == rights[::2] and all(math.isclose(float(a), float(b), abs_tol=1e-12) for a, b in floats)


def varies(cell: NotebookNode) -> bool:
    return "varies" in cell.metadata.get("tags", [])


def differences(committed: NotebookNode, fresh: NotebookNode) -> list[str]:
    found = []
    for old, new in zip(committed.cells, fresh.cells, strict=True):
        if kinds(old) != kinds(new):
            found.append(f"{old.source}\n  had {kinds(old)}\n  has {kinds(new)}")
        elif not varies(old):
            pairs = zip(texts(old), texts(new), strict=True)
            found += [f"{old.source}\n  had {a[:2000]}\n  has {b[:2000]}" for a, b in pairs if not same_text(a, b)]
    return found


def fit_for_books(notebook: NotebookNode, name: str) -> None:
    """Has MyST-NB read its tables, and names each cell after it, since mystmd wants no id twice in a book."""
    # Dollar maths is left to the book: turned on for one page alone, it hides all of that page from MathJax.
    notebook.metadata["mystnb"] = {"render_markdown_format": "myst"}
    prefix = re.sub(r"[^A-Za-z0-9-]", "_", name)
    for number, cell in enumerate(notebook.cells, start=1):
        cell.id = f"{prefix}-{number}"


def refresh(path: Path) -> None:
    committed, fresh = read(path), execute(path)
    for old, new in zip(committed.cells, fresh.cells, strict=True):
        if varies(old) and kinds(old) == kinds(new) and old.execution_count == new.execution_count:
            new.outputs = old.outputs
    fit_for_books(fresh, path.stem)
    before = path.read_bytes()
    nbformat.write(fresh, path)
    print(path, "is unchanged" if path.read_bytes() == before else "is refreshed")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        install_kernel(Path(scratch))
        for name in sys.argv[1:]:
            refresh(Path(name))
