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

# It shows an unknown command in red, and an error as the formula's source.
PARSE_WITH_MATHJAX_2 = """async sources => {
    const scripts = sources.map(text => Object.assign(document.createElement("script"), {type: "math/tex", text}));
    document.body.append(...scripts);
    MathJax.Hub.processSectionDelay = MathJax.Hub.processUpdateDelay = 0;
    await new Promise(done => MathJax.Hub.Queue(["Typeset", MathJax.Hub], done));
    const isBad = node => node && (node.type == "merror" || node.mathcolor == "red" || node.data?.some(isBad));
    return sources.filter((_, i) => isBad(scripts[i].MathJax.elementJax.root));
}"""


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


def refused_by_mathjax_2(browser, folder, sources):
    """That is the version which nbconvert's and mystmd's pages load, and it runs only in a browser."""
    script = Path(__file__).with_name("node_modules") / "mathjax2" / "MathJax.js"
    path = folder / "mathjax.html"
    path.write_text(f'<script src="{script.as_uri()}?config=TeX-AMS_CHTML-full"></script>')
    page = browser.new_page(offline=True)
    page.goto(path.as_uri())
    found = page.evaluate(PARSE_WITH_MATHJAX_2, sorted(set(sources)))
    page.close()
    return found


def test_mathjax_2_refuses_bad_latex(browser, tmp_path):
    bad = [r"\textcolor{teal}{x}", "x^a^b"]
    assert refused_by_mathjax_2(browser, tmp_path, [*bad, r"\frac{1}{2}"]) == bad


def test_the_notebooks(browser, tmp_path):
    found = []
    for cell in (cell for path in NOTEBOOKS for cell in read(path).cells):
        if cell.cell_type == "markdown":
            found += math_in(cell.source)
        for out in cell.get("outputs", []):
            found += formulas(out.get("data", {}))
    assert found
    assert refused(found) == []
    assert refused_by_mathjax_2(browser, tmp_path, found) == []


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
