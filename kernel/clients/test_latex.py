"""Every formula must parse in KaTeX, which VS Code and Colab use, and in MathJax, which JupyterLab uses."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from jupyter_client.manager import run_kernel

import transcripts
from notebooks import HANG, NOTEBOOKS, ROOT, read

pytestmark = pytest.mark.browser

MATH_OR_CODE = re.compile(r"(`+).*?\1|\\.|\$\$(.+?)\$\$|\$((?:\\.|[^$\\])+)\$", re.DOTALL)


def math_in(text):
    return [block or inline for _, block, inline in MATH_OR_CODE.findall(text) if block or inline]


def formulas(data):
    found = math_in(data.get("text/latex", ""))
    assert found or "text/latex" not in data
    return found + math_in(data.get("text/markdown", ""))


def refused(sources):
    script = Path(__file__).with_name("parse_latex.js")
    return json.loads(subprocess.check_output(["node", script], input=json.dumps(sorted(set(sources))).encode()))


def test_both_parsers_refuse_bad_latex():
    assert len(refused([r"\nosuchcommand", "x^a^b", r"\frac{1}{2}"])) == 4


def test_the_notebooks():
    found = []
    for cell in (cell for path in NOTEBOOKS for cell in read(path).cells):
        if cell.cell_type == "markdown":
            found += math_in(cell.source)
        for out in cell.get("outputs", []):
            found += formulas(out.get("data", {}))
    assert found
    assert refused(found) == []


def test_the_transcripts():
    found = []

    def collect(message):
        found.extend(formulas(message["content"].get("data", {})))

    with run_kernel(kernel_name="srl", startup_timeout=HANG) as client:
        for session in transcripts.sessions():
            for cell in session:
                before = len(found)
                reply = client.execute_interactive(cell.code, output_hook=collect, timeout=HANG)["content"]
                assert reply["status"] == ("error" if cell.fails else "ok"), (cell, reply)
                assert len(found) > before or cell.fails or not cell.expected, f"no formula for {cell}"
    assert found
    assert refused(found) == []


def rows(path):
    return [line.split("\t") for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]


def test_worked_solutions_and_closed_forms():
    names = ["derive", "exact", "marking", "mathematics", "rearrange", "tidy"]
    paths = [ROOT / "kernel" / "cell" / "testdata" / f"{name}.txt" for name in names]
    cells = [cell.code for session in transcripts.sessions(paths) for cell in session] + ["%reset"]
    solved = [f"%derive {formula} {flags}" for _, formula, flags, _ in rows(ROOT / "engine/testdata/exercises.tsv")]
    if suites := os.environ.get("SRL_SUITES"):
        solved += [f"%derive {row[1]}" for row in rows(Path(suites, "feynman", "gradients.tsv"))[1:]]
    found = []

    def collect(message):
        found.extend(formulas(message["content"].get("data", {})))

    with run_kernel(kernel_name="srl", startup_timeout=HANG) as client:
        for code in cells + solved:
            before = len(found)
            client.execute_interactive(code, output_hook=collect, timeout=HANG)
            assert len(found) > before or code in cells, f"no formula for {code}"
    assert refused(found) == []
