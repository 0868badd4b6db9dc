"""Reads the engine's transcripts as cells."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from notebooks import ROOT

ENGINE_TRANSCRIPTS = sorted((ROOT / "engine" / "testdata").glob("*.txt"))
# The lines of a cell, and then those of its results, which start with a tab.
CASE = re.compile(r"((?:^[^\t\n].*\n)+)((?:^\t.*\n)*)", re.MULTILINE)


class Cell(NamedTuple):
    code: str
    expected: str = ""

    @property
    def fails(self) -> bool:
        return "\terror:" in self.expected


def sessions(paths: Iterable[Path] = ENGINE_TRANSCRIPTS) -> list[list[Cell]]:
    """Each block of each transcript, led by a cell that starts afresh."""
    found = []
    for path in paths:
        start = Cell("%reset\n%notation " + ("classic" if path.stem.startswith("classic") else "srl"))
        for block in path.read_text("utf-8").split("\n\n"):
            cases = CASE.findall(block + "\n")
            found.append([start, *(Cell(code.rstrip(), results) for code, results in cases)])
    return found


def valid_code() -> list[str]:
    return [cell.code for session in sessions() for cell in session[1:] if not cell.fails]
