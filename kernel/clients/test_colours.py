"""The Pygments lexer, and the CodeMirror mode in a real JupyterLab. Both must colour colours.txt as it says."""

import json
import os
import re
from itertools import groupby
from pathlib import Path

import pytest
from lab import SCREENSHOTS, command
from lite import open_site, serving_site
from playwright.sync_api import expect
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from srl_colours.lexer import TOKENS

import transcripts
from notebooks import NOTEBOOKS, ROOT, TOUR, read

# The lines of each example, and then its coloured pieces, on lines that start with a tab.
EXAMPLES = {
    code.rstrip("\n"): re.split(r" \| |\n\t", pieces.strip())
    for code, pieces in transcripts.CASE.findall(Path(__file__).with_name("colours.txt").read_text("utf-8"))
}
CLASSIC = "-- twice\nif f = λx.f (f x)"
CLASSIC_PIECES = ["comment -- twice", "operator =", "keyword λ", "binder x"]

KINDS = {token: kind for kind, token in TOKENS.items()}

# Returns the runs of text in each element, with the kind that their colour and weight stand for in the theme.
RUNS_ON_SCREEN = """elements => {
    const look = element => getComputedStyle(element).color + getComputedStyle(element).fontWeight
    const colours = {
        comment: "comment", command: "meta", flag: "attribute", string: "string", keyword: "keyword",
        binder: "def", library: "builtin", number: "number", operator: "operator",
    }
    const kinds = {}
    for (const [kind, colour] of Object.entries(colours)) {
        const sample = document.body.appendChild(document.createElement("span"))
        sample.style.color = `var(--jp-mirror-editor-${colour}-color)`
        sample.style.fontWeight = ["keyword", "operator"].includes(kind) ? "bold" : "normal"
        kinds[look(sample)] = kind
        sample.remove()
    }
    const runs = node => node.nodeType == Node.TEXT_NODE
        ? [[kinds[look(node.parentElement)] ?? "plain", node.data]]
        : [...[...node.childNodes].flatMap(runs), ...node.matches(".cm-line") ? [["plain", "\\n"]] : []]
    return elements.map(runs)
}"""


def pieces(runs):
    """Joins neighbours of one kind, and leaves out what the editor does not colour."""
    joined = ((kind, "".join(text for _, text in group)) for kind, group in groupby(runs, lambda run: run[0]))
    return [f"{kind} {text}" for kind, text in joined if kind not in ("plain", "name", "bracket")]


def lexed(code, lexer="srl"):
    return pieces((KINDS[token], text) for token, text in get_lexer_by_name(lexer).get_tokens(code))


def on_screen(locator):
    return [pieces(runs) for runs in locator.evaluate_all(RUNS_ON_SCREEN)]


def lessons_and_manual():
    cells = [cell.source for path in NOTEBOOKS for cell in read(path).cells if cell.cell_type == "code"]
    pages = "\n".join(path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
    blocks = [re.sub(r"(?m)^\t.*\n", "", block) for block in re.findall(r"(?ms)^```srl\n(.*?)^```", pages)]
    assert cells and blocks
    return [code.strip("\n") for code in cells + blocks if code.strip()]


def test_the_lexer_colours_the_examples():
    assert {code: lexed(code) for code in EXAMPLES} == EXAMPLES
    assert lexed(CLASSIC, get_lexer_for_filename("a.lam").aliases[0]) == CLASSIC_PIECES
    assert get_lexer_for_filename("a.srl").name == "SRL"


def test_the_lexer_keeps_all_text_and_finds_strings_only_in_commands():
    lexer = get_lexer_by_name("srl")
    for code in lessons_and_manual():
        tokens = list(lexer.get_tokens_unprocessed(code))
        assert "".join(text for _, _, text in tokens) == code
        for start, token, text in tokens:
            assert code.startswith(text, start)
            assert KINDS[token] != "string" or (text[0] == '"' and "%" in code[:start]), code


@pytest.fixture(scope="module", autouse=True)
def lexer_for_the_server():
    """This is what the manual tells a user whose Python `srl install` cannot reach."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(os.environ["JUPYTER_DATA_DIR"], "kernels", "srl", "python")))
        yield


def open_examples(open_notebook, write_notebook, path, theme="Light"):
    page = open_notebook(write_notebook(path, *EXAMPLES), theme)
    page.set_viewport_size({"width": 900, "height": 1400})
    # A new notebook learns its language from the kernel.
    expect(page.locator(".jp-CodeCell .cm-content[data-language]:has(span)")).to_have_count(len(EXAMPLES))
    return page, page.locator(".jp-CodeCell .cm-content")


def open_document(page, name, factory):
    opener = "async args => { await jupyterapp.commands.execute('docmanager:open', args) }"
    page.evaluate(opener, {"path": name, "factory": factory})


def open_file(page, path, text, factory="Editor"):
    path.write_text(text, "utf-8")
    open_document(page, path.name, factory)


def type_in_a_new_cell(page, keys):
    command(page, "notebook:insert-cell-below")
    command(page, "notebook:enter-edit-mode")
    page.keyboard.type(keys)
    return page.evaluate("jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.source")


@pytest.mark.browser
def test_cells_files_markdown_and_exports(open_notebook, write_notebook, folder, server):
    page, editors = open_examples(open_notebook, write_notebook, folder / "light.ipynb")
    page.screenshot(path=SCREENSHOTS / "colours-light.png")
    assert dict(zip(EXAMPLES, on_screen(editors), strict=True)) == EXAMPLES

    command(page, "docmanager:save")
    stored = read(folder / "light.ipynb").metadata.language_info
    assert (stored.codemirror_mode, stored.pygments_lexer) == ("python", "gap")

    for keys, wanted in {
        "if a then b else c\nlet d = 1\ne": "if a then b else c\nlet d = 1\ne",
        "f(x) =\nlet y = x in  # why\ny\nf(1)": "f(x) =\n    let y = x in  # why\n    y\nf(1)",
        "[1,\n2]\n(f)+\nλx.\nx\n%echo (\n1.\ng": "[1,\n    2]\n(f)+\nλx.\n    x\n%echo (\n1.\ng",
    }.items():
        assert type_in_a_new_cell(page, keys) == wanted

    # The kernel has not seen this name, so its completion comes from the mode's tokens.
    type_in_a_new_cell(page, "velocity1 = 1; velocity2 = 2; 3*veloc")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item:visible .jp-Completer-match")).to_have_text(["velocity1", "velocity2"])
    page.keyboard.press("Escape")

    code, wanted = next(iter(EXAMPLES.items()))
    for name, text, expected in ("a.srl", code, wanted), ("a.lam", CLASSIC, CLASSIC_PIECES):
        open_file(page, folder / name, text)
        editor = page.locator(".jp-FileEditor .cm-content:visible", has_text=text.splitlines()[0])
        expect(editor.locator("span").first).to_be_visible()
        assert on_screen(editor) == [expected]

    # JupyterLab colours at most 128 blocks of one document.
    corpus = lessons_and_manual()
    for first in range(0, len(corpus), 120):
        sources = corpus[first : first + 120]
        text = f"Part {first}.\n\n" + "".join(f"```srl\n{code}\n```\n\n" for code in sources)
        open_file(page, folder / f"{first}.md", text, "Markdown Preview")
        blocks = page.locator(".jp-MarkdownViewer", has_text=f"Part {first}.").locator("pre code")
        expect(blocks).to_have_count(len(sources))
        for code, shown in zip(sources, on_screen(blocks), strict=True):
            assert shown == lexed(code), code

    # JupyterLab asks for the formats to fill its menu of exports.
    token = {"token": server["token"]}
    assert "srl-colours" not in page.request.get(server["url"] + "api/nbconvert", params=token).json()
    exported = page.request.get(server["url"] + "nbconvert/html/light.ipynb", params=token).text()
    page.goto("about:blank")
    page.set_content(re.sub(r"(?s)<script.*?</script>", "", exported))
    page.screenshot(path=SCREENSHOTS / "colours-exported.png")
    assert on_screen(page.locator(".highlight pre")) == list(EXAMPLES.values())


@pytest.mark.browser
def test_the_dark_theme(open_notebook, write_notebook, folder):
    page, editors = open_examples(open_notebook, write_notebook, folder / "dark.ipynb", "Dark")
    page.screenshot(path=SCREENSHOTS / "colours-dark.png")
    assert on_screen(editors) == list(EXAMPLES.values())


@pytest.mark.browser
def test_without_the_extension_cells_are_coloured_as_python(open_notebook, write_notebook, folder):
    """The extension is disabled rather than removed, since `make lab` leaves another copy in the environment."""
    config = Path(os.environ["JUPYTER_CONFIG_DIR"], "labconfig", "page_config.json")
    config.parent.mkdir(parents=True, exist_ok=True)
    config.write_text(json.dumps({"disabledExtensions": {"srl-colours": True}}))
    try:
        page = open_notebook(write_notebook(folder / "without.ipynb", "if x then 1 else λy.y  # why"))
        editor = page.locator(".jp-CodeCell .cm-content")
        expect(editor).to_have_attribute("data-language", "python")
        page.screenshot(path=SCREENSHOTS / "colours-without.png")
        assert {"keyword if", "number 1", "comment # why"} <= set(on_screen(editor)[0])
    finally:
        config.unlink()


@pytest.mark.browser
def test_the_site_has_the_colours(browser):
    with serving_site() as url, browser.new_page() as page:
        open_site(page, url, {})
        open_document(page, TOUR.name, "Notebook")
        editor = page.locator(".jp-CodeCell .cm-content").first
        expect(editor).to_have_attribute("data-language", "srl")
        first = next(cell.source for cell in read(TOUR).cells if cell.cell_type == "code")
        assert on_screen(editor) == [lexed(first)]
