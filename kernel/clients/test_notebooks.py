"""The tutorials, and the tools that take a notebook elsewhere."""

import os
import re
import shutil

import papermill
import pytest
from nbconvert.nbconvertapp import NbConvertApp
from nbformat.v4 import new_code_cell, new_notebook, new_output

from notebooks import HANG, NOTEBOOKS, TOUR, differences, execute, read, refresh


def test_the_tour_exists():
    assert TOUR in NOTEBOOKS


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_outputs_are_the_committed_ones(path):
    found = differences(read(path), execute(path))
    assert not found, "if these changes are right, run `make notebooks`:\n" + "\n".join(found)


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("[0.30000000000000004]", "[0.3]", True),
        (r"2.2 \times 10^{-16}", "1.1e-16", True),
        ("0&#46;30000000000000004", "0&#46;3", True),
        ("0.3", "0.3001", False),
        ("123456789012345", "123456789012346", False),
        ("λx.x", "λy.y", False),
        ("1.5", "[1.5, 2.5]", False),
    ],
)
def test_only_last_digits_are_forgiven(old, new, same):
    def showing(text):
        return new_notebook(cells=[new_code_cell(outputs=[new_output("display_data", {"text/plain": text})])])

    assert (not differences(showing(old), showing(new))) == same


def test_a_second_refresh_changes_nothing(tmp_path, write_notebook):
    timed = new_code_cell("%time sum(iota(1000))", metadata={"tags": ["varies"]})
    path = write_notebook(tmp_path / "n.ipynb", "%graph (λx.x*x)2", "%plot sin", timed)
    refresh(path)
    first = path.read_bytes()
    refresh(path)
    assert b"image/png" in first
    assert path.read_bytes() == first


def test_a_refresh_gives_copies_of_a_notebook_their_own_cell_ids(tmp_path, write_notebook):
    first = write_notebook(tmp_path / "week 1.ipynb", "1", "2")
    second = shutil.copy(first, tmp_path / "week 2.ipynb")
    for path in (first, second):
        refresh(path)
    ids = [cell.id for path in (first, second) for cell in read(path).cells]
    assert ids == ["week_1-1", "week_1-2", "week_2-1", "week_2-2"]


def test_no_two_cells_of_the_notebooks_share_an_id():
    ids = [cell.id for path in NOTEBOOKS for cell in read(path).cells]
    assert len(ids) == len(set(ids)), "run `make notebooks`"


def test_the_progress_line_is_not_saved(tmp_path, write_notebook):
    code = "11\n22\n%limit time=2s\nspin(n) = if n < 0 then 0 else spin(n + 1)\nspin(0)"
    path = write_notebook(tmp_path / "n.ipynb", new_code_cell(code, metadata={"tags": ["raises-exception"]}))
    *_, first, second, error = outputs = execute(path).cells[0].outputs
    assert [first.data["text/plain"], second.data["text/plain"], error.output_type] == ["11", "22", "error"]
    assert "running" not in str(outputs)


@pytest.fixture(scope="module")
def executed(tmp_path_factory, write_notebook):
    cells = ["x/(y + 1)", "%trace (λx.(y)x)z", "%reverse (λa.λb.a*sin(b))(2, 5)", "%graph (λx.x*x)2", "%plot sin"]
    path = write_notebook(tmp_path_factory.mktemp("export") / "n.ipynb", *cells)
    refresh(path)
    return path


@pytest.mark.parametrize(
    ("to", "table", "picture"),
    [
        ("html", "<table", r'<img [^>]*src="data:image/'),
        ("markdown", "<table", r'<img [^>]*src="data:image/'),
        ("latex", r"\begin{longtable}", r"\{n_files/[^}]*\.png\}"),
    ],
)
def test_export_without_inkscape(executed, tmp_path, monkeypatch, to, table, picture):
    if to == "latex":
        if not shutil.which("pandoc"):
            pytest.skip("nbconvert needs pandoc for LaTeX")
        os.symlink(shutil.which("pandoc"), tmp_path / "pandoc")
    monkeypatch.setenv("PATH", str(tmp_path))
    app = NbConvertApp()
    app.initialize([f"--to={to}", "--no-input", f"--output-dir={tmp_path}", str(executed)])
    app.start()
    text = next(tmp_path.glob("n.*")).read_text("utf-8")
    assert r"\frac{x}{y + 1}" in text
    assert re.search(r"β4|\\beta\\\)\{\}4", text), "the trace names its rules"
    assert table in text
    assert "0.567" in text, "the table holds the adjoint of b"
    assert len(re.findall(picture, text)) == 2


def test_papermill_sets_parameters(tmp_path, write_notebook):
    defaults = new_code_cell("rate = 1; xs = []; fast = false", metadata={"tags": ["parameters"]})
    path = write_notebook(tmp_path / "in.ipynb", defaults, "if fast then rate*sum(xs) else 0")
    parameters = {"rate": 0.5, "xs": [1, -2, 6], "fast": True}
    # Its command line cannot lengthen the wait for outputs.
    waits = {"start_timeout": HANG, "iopub_timeout": HANG}
    papermill.execute_notebook(path, tmp_path / "out.ipynb", parameters, language="julia", **waits)
    result = read(tmp_path / "out.ipynb")
    assert result.cells[-1].outputs[0].data["text/plain"] == "2.5"
    assert result.metadata.language_info.name == "srl"
