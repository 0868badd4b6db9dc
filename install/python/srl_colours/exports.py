"""Makes nbconvert's HTML and LaTeX exporters use the SRL lexer for SRL notebooks.

A notebook names a lexer that every Pygments has, since it may travel to a machine without this one. nbconvert has no
setting that a package can add to choose another: its configuration files are the user's, and the names in a
template's conf.json must be importable by every Python that shares the data folder. But it imports each exporter that
has an entry point when it starts, as JupyterLab does for its menu. So importing this module wraps the two exporters.
"""

from __future__ import annotations

import copy
import functools
from collections.abc import Callable
from typing import Any

from nbconvert.exporters import Exporter, HTMLExporter, LatexExporter
from nbformat import NotebookNode, from_dict
from traitlets import Bool

# The style sheet of JupyterLab's template leaves every kind of name black.
NAME_COLOURS = """<style>
.jp-Notebook .highlight .nv { color: var(--jp-mirror-editor-def-color) }
.jp-Notebook .highlight .nb { color: var(--jp-mirror-editor-builtin-color) }
.jp-Notebook .highlight .nd { color: var(--jp-mirror-editor-meta-color) }
.jp-Notebook .highlight .na { color: var(--jp-mirror-editor-attribute-color) }
</style>
"""


class Hook(Exporter):
    """What the entry point names. It is disabled, so that no list of formats shows it."""

    enabled = Bool(False)


def is_srl(nb: NotebookNode) -> bool:
    """A notebook that has never run has only its kernelspec to say so."""
    language = nb.metadata.get("language_info", {}).get("name") or nb.metadata.get("kernelspec", {}).get("language")
    return language == "srl"


def with_srl_lexer(nb: NotebookNode) -> NotebookNode:
    """Returns a copy, since the caller may go on to save the notebook."""
    info = {**nb.metadata.get("language_info", {}), "name": "srl", "pygments_lexer": "srl"}
    changed = copy.copy(nb)
    changed.metadata = from_dict({**nb.metadata, "language_info": info})
    return changed


def colour_srl(exporter: Any, finish: Callable[[str], str] = str) -> None:
    export = exporter.from_notebook_node

    @functools.wraps(export)
    def from_notebook_node(self: Exporter, nb: NotebookNode, *args: Any, **kwargs: Any) -> tuple[str, Any]:
        if not is_srl(nb):
            return export(self, nb, *args, **kwargs)
        text, resources = export(self, with_srl_lexer(nb), *args, **kwargs)
        return finish(text), resources

    exporter.from_notebook_node = from_notebook_node


colour_srl(HTMLExporter, lambda page: page.replace("</head>", NAME_COLOURS + "</head>", 1))
colour_srl(LatexExporter)
