"""--play, clicked as a reader would: in JupyterLab, and in exported HTML with no network."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from lab import SCREENSHOTS, command
from nbconvert import HTMLExporter, LatexExporter
from playwright.sync_api import expect

from notebooks import differences, execute, read

TRACE = "%trace (λx.(y)x)z --level=rules --play"
# Each cell, with what its second frame says. The first two are the same, and must not step each other.
CELLS = [
    (TRACE, "substitute in both parts"),
    (TRACE, "substitute in both parts"),
    ("%reduce (λx.λy.(x)y)y --play", "rename"),
    ("%derive x^2*sin(3*x) --play", "product rule"),
    ("%secd (λx.x)2 --play", "compound"),
    ("%graph (λx.x*x)2 --play", "substitute in both parts"),
    ("f(a, b) = ln(a) + a*b - sin(b)\n%flow f(2, 5) --play", "Forward sweep"),
]

# The text of each frame that can be seen in a stepper's window.
IN_SIGHT = """stepper => {
    const window = stepper.getBoundingClientRect();
    const overlap = box => Math.min(box.right, window.right) - Math.max(box.left, window.left);
    const frames = [...stepper.lastElementChild.children];
    return frames.filter(frame => overlap(frame.getBoundingClientRect()) > 1).map(frame => frame.innerText);
}"""
BUTTONS = """(stepper, label) => [...stepper.querySelectorAll("[inert]")]
    .filter(button => button.textContent.includes(label)).map(button => button.getBoundingClientRect().toJSON())"""


@pytest.fixture(scope="module")
def played(tmp_path_factory, write_notebook):
    path = write_notebook(tmp_path_factory.mktemp("steppers") / "played.ipynb", *(code for code, _ in CELLS))
    nbformat.write(execute(path), path)
    return path


def shown(stepper):
    (text,) = stepper.evaluate(IN_SIGHT)
    return text


def position(stepper):
    return tuple(map(int, re.search(r"Step (\d+) of (\d+)", shown(stepper)).groups()))


def press(stepper, label, times=1):
    """Clicks where the button is drawn, whatever lies there."""
    boxes = stepper.evaluate(BUTTONS, label)
    window = stepper.bounding_box()
    (box,) = (box for box in boxes if 0 <= box["x"] - window["x"] < window["width"])
    for _ in range(times):
        stepper.owner_frame().page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def assert_all_step(page, name):
    # A locator would search the whole page at each use, which is slow beside MathJax.
    steppers = page.query_selector_all(".jp-OutputArea-output > div:has(> details)")
    starts = [position(stepper) for stepper in steppers]
    for index, (stepper, (_, caption)) in enumerate(zip(steppers, CELLS, strict=True)):
        stepper.evaluate("stepper => stepper.scrollIntoView({block: 'center'})")
        first, last = starts[index]
        assert position(stepper) == (first, last), "another stepper has moved this one"
        place = stepper.bounding_box()
        press(stepper, "Next")
        assert position(stepper) == (first + 1, last)
        assert caption in shown(stepper)
        if index == 0:
            press(stepper, "Next", times=last)
            assert position(stepper) == (last, last)
            press(stepper, "Back", times=last + 1)
            assert position(stepper) == (first, last)
            press(stepper, "Next")
        assert stepper.bounding_box() == place, "the page has jumped"
    images = page.locator(".jp-OutputArea-output img")
    widths = images.evaluate_all("all => Promise.all(all.map(i => i.decode().then(() => i.width)))")
    assert widths and all(widths)
    page.screenshot(path=SCREENSHOTS / f"steppers-{name}.png")


def assert_all_step_in_lab(page, name, trusted):
    cells = "jupyterapp.shell.currentWidget.content.widgets"
    assert page.evaluate(f"{cells}.map(cell => !!cell.model.trusted)") == [trusted] * len(CELLS)
    expect(page.locator(".jp-OutputArea-output:has(details)")).to_have_count(len(CELLS))
    expect(page.locator(".jp-OutputArea-output").filter(has_text="\\(")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)
    assert_all_step(page, name)


@pytest.mark.browser
@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_in_jupyterlab_untrusted_and_then_run(open_notebook, folder, played, theme):
    page = open_notebook(Path(shutil.copy(played, folder / f"steppers-{theme}.ipynb")), theme)
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    assert_all_step_in_lab(page, f"{theme.lower()}-untrusted", trusted=False)
    command(page, "notebook:run-all-cells")
    assert_all_step_in_lab(page, f"{theme.lower()}-trusted", trusted=True)


@pytest.mark.browser
def test_in_exported_html_with_no_network(browser, played):
    page = browser.new_page(viewport={"width": 1100, "height": 900}, offline=True)
    page.set_content(HTMLExporter().from_filename(str(played))[0])
    assert_all_step(page, "exported")

    stepper = page.query_selector(".srl-stepper")
    stepper.query_selector("summary").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    assert position(stepper)[0] == 2

    page.emulate_media(media="print")
    assert len(stepper.evaluate(IN_SIGHT)) == len(stepper.query_selector_all("details")) + 1
    page.close()


@pytest.mark.slow
def test_a_new_kernel_gives_the_same_outputs(played):
    assert not differences(read(played), execute(played))


@pytest.mark.slow
def test_latex_has_the_frames_in_order(played):
    if not shutil.which("pandoc"):
        pytest.skip("nbconvert needs pandoc for LaTeX")
    text, _ = LatexExporter().from_filename(str(played))
    outputs = [out.data for cell in read(played).cells for out in cell.outputs]
    step = re.compile(r"Step\s+(\d+)\s+of\s+(\d+)")
    in_words = [data["text/plain"] for data in outputs if "image/png" not in data]
    assert len(in_words) == 5
    assert step.findall(text) == step.findall("\n".join(in_words))
    assert text.count(r"\adjustimage") == len(outputs) - len(in_words) > 2
