"""A Sphinx extension for the SRL notebooks that MyST-NB reads. Name `srl_colours.sphinx` in `extensions`."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


def use_srl_lexer(app: Sphinx, doctree: nodes.document) -> None:
    """A notebook names GAP's lexer, since it may travel to a machine without SRL's."""
    kernel = app.env.metadata[app.env.docname].get("kernelspec", {})
    if kernel.get("language") != "srl":
        return
    for block in doctree.findall(nodes.literal_block):
        if block.parent.get("nb_element") == "cell_code_source":
            block["language"] = "srl"


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", use_srl_lexer)
    # Sphinx cannot see the formulas in a stepper's HTML, and would leave MathJax off a page that has no others.
    app.set_html_assets_policy("always")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
