"""Course notes from the real MyST-NB, Jupyter Book, mystmd and Jupytext, set up as docs/teaching.md says."""

import json
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell
from test_steppers import position, press

from manual import teachers_example
from notebooks import HANG, NOTEBOOKS, ROOT, SRL, TOUR, execute, fit_for_books, read

pytestmark = pytest.mark.install

WIDGET = "application/vnd.jupyter.widget-view+json"
# A teacher's own notebooks, which have no settings in their metadata.
LECTURES = {
    "stepper": ["%derive x^2*sin(3*x) --play"],
    "table": ["%reverse (λa.λb.a*sin(b))(2, 5)"],
    "slider": ["%widgets on", "%%explore a=3..5\na*7\n%plot λx.a*x"],
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs a tool from an environment of its own, since Jupytext would change the other tests' JupyterLab."""
    env = tmp_path_factory.mktemp("books") / "env"
    subprocess.run([sys.executable, "-m", "venv", env], check=True)
    subprocess.run([env / "bin" / "pip", "install", "-qr", ROOT / "install" / "requirements-books.txt"], check=True)
    subprocess.run([SRL, "install", "--prefix", env], check=True)

    def run_tool(folder, tool, *arguments):
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        done = subprocess.run([env / "bin" / tool, *arguments], cwd=folder, encoding="utf-8", timeout=HANG, **streams)
        assert done.returncode == 0, done.stdout
        return done.stdout

    return run_tool


@pytest.fixture(scope="module")
def sources(tmp_path_factory, write_notebook):
    folder = tmp_path_factory.mktemp("sources")
    for path in NOTEBOOKS:
        notebook = read(path)
        fit_for_books(notebook, path.stem)
        nbformat.write(notebook, folder / path.name)
    for name, cells in LECTURES.items():
        path = write_notebook(folder / f"{name}.ipynb", new_markdown_cell(f"# {name}"), *cells)
        nbformat.write(execute(path), path)
    return folder


@pytest.fixture
def book(sources, tmp_path):
    return shutil.copytree(sources, tmp_path / "book")


def build_with_sphinx(run, book, settings):
    (book / "conf.py").write_text(settings)
    (book / "index.md").write_text("# Notes\n```{toctree}\n:glob:\n*\n```\n")
    run(book, "sphinx-build", "-W", "-Dnb_execution_mode=off", ".", "_build/html")


def build_with_jupyter_book(run, book, settings):
    (book / "_config.yml").write_text(settings + "execute:\n  execute_notebooks: 'off'\n")
    (book / "index.md").write_text("# Notes\n")
    chapters = [{"file": path.stem} for path in book.glob("*.ipynb")]
    (book / "_toc.yml").write_text(json.dumps({"format": "jb-book", "root": "index", "chapters": chapters}))
    run(book, "jupyter-book", "build", "-W", ".")


def page_of(book, name):
    return BeautifulSoup((book / "_build" / "html" / f"{name}.html").read_bytes(), "html.parser")


def assert_has_every_table(book, path):
    """Where an output has HTML, a page shows that and not its Markdown."""
    shown = [out.get("data", {}) for cell in read(path).cells for out in cell.get("outputs", [])]
    text = "\n".join(data.get("text/html") or data.get("text/markdown", "") for data in shown)
    tables = re.findall(r"<table|^\|:-", text, re.MULTILINE)
    assert len(page_of(book, path.stem).select(".cell_output table")) == len(tables), path.name


def test_our_tables_need_no_setting_in_myst_nb(run, book):
    build_with_sphinx(run, book, 'extensions = ["myst_nb"]')
    for path in NOTEBOOKS:
        assert_has_every_table(book, path)


@pytest.mark.parametrize(
    ("build", "setting"),
    [(build_with_sphinx, "myst_enable_extensions"), (build_with_jupyter_book, "extra_extensions")],
    ids=["sphinx", "jupyter-book"],
)
def test_a_book_with_the_manuals_settings(run, book, browser, build, setting):
    build(run, book, teachers_example(setting))
    for path in book.glob("*.ipynb"):
        assert_has_every_table(book, path)
        assert not [out.text for out in page_of(book, path.stem).select(".cell_output") if "$" in out.text]

    table, slider, stepper = (page_of(book, name) for name in ["table", "slider", "stepper"])
    assert table.select("td .math")
    assert table.select_one(".cell_input .nd").text == "%reverse", "only SRL's lexer knows a command"
    assert "21" in slider.select_one(".cell_output .math").text
    assert slider.select(".cell_output img")
    assert stepper.select_one(".srl-stepper .math").text.startswith("\\(")
    assert stepper.select("script[src*=mathjax]")

    page = browser.new_page(offline=True)
    page.goto((book / "_build" / "html" / "stepper.html").as_uri())
    steps = page.query_selector(".srl-stepper")
    press(steps, "Next", times=2)
    press(steps, "Back")
    assert position(steps)[0] == 1
    page.close()


def outputs_in(node):
    if node["type"] == "output":
        yield node["jupyter_data"].get("data", {})
    for child in node.get("children", []):
        yield from outputs_in(child)


def test_mystmd_with_the_manuals_plugin(run, book):
    if not shutil.which("npm"):
        pytest.skip("mystmd needs Node.js")
    (book / "package.json").write_text("{}")
    subprocess.run(["npm", "install", "--silent", "markdown-it@13", "markdown-it-dollarmath@0.5"], cwd=book, check=True)
    (book / "srl.mjs").write_text(teachers_example("dollarmathPlugin"))
    # An empty theme spares mystmd a download. It still writes each page's content.
    (book / "theme").mkdir()
    (book / "theme" / "template.yml").write_text("jtex: v1\nkind: site\n")
    (book / "myst.yml").write_text("version: 1\nsite:\n  template: ./theme\n" + teachers_example("plugins:"))
    log = run(book, "myst", "build", "--site", "--strict")
    assert "⚠" not in log, log

    content = book / "_build" / "site" / "content"
    pages = {path.stem: list(outputs_in(json.loads(path.read_bytes())["mdast"])) for path in content.glob("*.json")}
    assert len(pages) == len(NOTEBOOKS) + len(LECTURES)
    for data in (data for page in pages.values() for data in page):
        assert WIDGET not in data
        assert "text/html" in data or "text/markdown" not in data
    (sweeps,) = pages["table"]
    cells = BeautifulSoup(sweeps["text/html"]["content"], "html.parser").select("td .math")
    assert r"\(v_{1} = \sin(b)\)" in [cell.text for cell in cells]


def inputs(path):
    return [(cell.cell_type, cell.source, cell.metadata) for cell in read(path).cells]


@pytest.mark.parametrize("form", ["md", "md:myst", "py:percent"])
def test_jupytext_gives_back_every_cell(run, tmp_path, form):
    folder = shutil.copytree(TOUR.parent, tmp_path / "notebooks")
    assert teachers_example("custom_language_magics") in (folder / ".jupytext.toml").read_text()
    texts = [path.with_suffix("." + form.split(":")[0]).name for path in NOTEBOOKS]
    run(folder, "jupytext", "--to", form, *(path.name for path in NOTEBOOKS))
    for path in NOTEBOOKS:
        (folder / path.name).unlink()
    run(folder, "jupytext", "--to", "ipynb", *texts)
    for path in NOTEBOOKS:
        assert inputs(folder / path.name) == inputs(path)


def test_a_paired_notebook_takes_an_edit_and_keeps_its_outputs(run, tmp_path):
    lecture = shutil.copy(TOUR, tmp_path / "lecture.ipynb")
    pair, sync = (line.split() for line in teachers_example("--set-formats").splitlines())
    run(tmp_path, *pair)
    with (tmp_path / "lecture.md").open("a", encoding="utf-8") as text:
        text.write("\n```{code-cell}\nf'''(2)\n```\n\n```{code-cell}\nλx.x\n```\n")
    run(tmp_path, *sync)
    *kept, third, last = read(lecture).cells
    assert [third.source, last.source] == ["f'''(2)", "λx.x"]
    assert [cell.get("outputs") for cell in kept] == [cell.get("outputs") for cell in read(TOUR).cells]
