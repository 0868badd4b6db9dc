"""The tests take their settings from the manual, so that what it tells a teacher to copy is what runs."""

import re

from notebooks import ROOT


def teachers_example(containing: str) -> str:
    """The one fenced block of docs/teaching.md that holds this text."""
    page = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    (block,) = (block for block in re.findall(r"```\w+\n(.*?)```", page, re.DOTALL) if containing in block)
    return block
