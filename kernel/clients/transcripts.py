"""Reads the engine's transcripts as cells."""

from notebooks import ROOT


def sessions() -> list[list[str]]:
    """The statements of each block of each transcript, without those that must fail."""
    found = []
    for path in sorted((ROOT / "engine" / "testdata").glob("*.txt")):
        notation = ["%notation classic"] if path.stem.startswith("classic") else []
        for block in path.read_text("utf-8").split("\n\n"):
            statements: list[str] = []
            for line in block.splitlines():
                if line.startswith("\terror:"):
                    statements.pop()
                elif line.startswith(" ") and statements:
                    statements[-1] += "\n" + line
                elif not line.startswith("\t"):
                    statements.append(line)
            found.append(notation + statements)
    return found
