"""The JupyterLite site that `make site` has built, in headless Chromium."""

import base64
import copy
import gzip
import json
import re
import subprocess
from contextlib import contextmanager

import nbformat
import pytest
from lab import SCREENSHOTS, command
from lite import RUN, Kernel, download_size, open_site, program, serving_site
from playwright.sync_api import expect

from notebooks import NOTEBOOKS, ROOT, SVG_URI, TOUR, differences, read

pytestmark = pytest.mark.browser

SPIN = "spin(n) = if n < 0 then 0 else spin(n + 1)\n"
# One multiplication, which would take hours.
HUGE = "zero(3**(10**9))"


@pytest.fixture(scope="module")
def url():
    with serving_site() as address:
        yield address


@contextmanager
def site_page(browser, url, environment):
    """Requests for anything but the site are blocked, and fail the test."""
    context = browser.new_context(viewport={"width": 1100, "height": 900})
    elsewhere = []

    def block(route):
        elsewhere.append(route.request.url)
        route.abort()

    context.route(re.compile(f"^(?!{re.escape(url)})"), block)
    page = context.new_page()
    page.on("websocket", lambda socket: elsewhere.append(socket.url))
    open_site(page, url, environment)
    page.elsewhere = elsewhere
    yield page
    context.close()
    assert elsewhere == []


@pytest.fixture(scope="module")
def page(browser, url):
    with site_page(browser, url, {"SRL_TEST_LONG_TIMEOUTS": "1"}) as opened:
        yield opened


@pytest.fixture(scope="module")
def watched_page(browser, url):
    """The watchdog is as impatient here as it is for a user."""
    with site_page(browser, url, {}) as opened:
        yield opened


@pytest.fixture
def kernel(page):
    started = Kernel(page, "test.ipynb")
    yield started
    started.shut_down()


def upload(page, path, data):
    save = """async ([path, content]) => {
        const {contents} = jupyterapp.serviceManager, folder = path.split('/').slice(0, -1).join('/');
        const makeFolder = async () => contents.rename((await contents.newUntitled({type: 'directory'})).path, folder);
        await contents.get(folder).catch(makeFolder);
        await contents.save(path, {type: 'file', format: 'base64', content});
    }"""
    page.evaluate(save, [path, base64.b64encode(data).decode()])


def report(ran):
    return "\n".join(ran.outputs[-1].traceback)


def open_in_tab(page, path):
    page.evaluate("async path => { await jupyterapp.commands.execute('docmanager:open', {path}) }", path)
    page.wait_for_function("jupyterapp.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'")
    return page.locator(".jp-NotebookPanel:visible")


def open_cells(page, name, *cells):
    spec = {"name": "srl", "display_name": "SRL"}
    content = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)), metadata={"kernelspec": spec})
    save = """([path, content]) =>
        jupyterapp.serviceManager.contents.save(path, {type: 'notebook', format: 'json', content})"""
    page.evaluate(save, [name, content])
    return open_in_tab(page, name)


def test_the_download_is_small():
    assert download_size() < 7_000_000


def test_names_of_any_script_fit_their_boxes(page, kernel):
    names = ["ω" * 12, "変数変数", "Щ" * 12, "변수이름", "متغير", "θ̂", "चरित्र"]
    drawn = kernel.run(f"%graph [{', '.join(names)}]").outputs[-1].data
    # A node's text comes straight after its outline.
    fitting = """svg => {
        const holder = document.body.appendChild(document.createElement('div'));
        holder.innerHTML = svg;
        const fits = [...holder.querySelectorAll('text')].filter(text => {
            const words = text.getBoundingClientRect(), box = text.previousElementSibling.getBoundingClientRect();
            return box.left < words.left && words.left < words.right && words.right < box.right;
        });
        holder.remove();
        return fits.map(text => text.textContent);
    }"""
    svg = base64.b64decode(SVG_URI.search(drawn["text/html"])[1]).decode()
    assert set(names) <= set(page.evaluate(fitting, svg))
    assert (
        kernel.run("%graph 変数").outputs[-1].data["image/png"]
        != kernel.run("%graph 数変").outputs[-1].data["image/png"]
    )


def test_a_course_is_published_whole_but_for_its_hidden_files(tmp_path):
    course, site = tmp_path / "my course", tmp_path / "site"
    for name in "lib/square.srl", "week 1/sizes.csv", ".marks.csv", ".git/config":
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        (course / name).write_text("1\n")
    # This leaves out the building of the kernel, which `make site` has done.
    script = "import build_site, pathlib, sys; build_site.build_site(*map(pathlib.Path, sys.argv[1:]))"
    python = ROOT / "build" / "site-venv" / "bin" / "python"
    subprocess.run([python, "-c", script, course, site], cwd=ROOT / "install", check=True)
    assert sorted(path.name for path in (site / "files").rglob("*")) == ["lib", "sizes.csv", "square.srl", "week 1"]
    listing = json.loads((site / "api" / "contents" / "week 1" / "all.json").read_text())
    assert [entry["name"] for entry in listing["content"]] == ["sizes.csv"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_gives_the_native_results(page, path):
    fetch = "async path => (await jupyterapp.serviceManager.contents.get(path, {content: true})).content"
    committed, kernel = read(path), Kernel(page, path.name)
    served = page.evaluate(fetch, path.name)
    assert ["".join(cell["source"]) for cell in served["cells"]] == [cell.source for cell in committed.cells]
    fresh = copy.deepcopy(committed)
    for cell in fresh.cells:
        if cell.cell_type == "code":
            cell.outputs = kernel.run(cell.source).outputs
    kernel.shut_down()
    found = differences(committed, fresh)
    assert not found, "\n".join(found)


def test_formulas_and_pictures_show_with_nothing_from_another_host(page):
    shown = open_cells(page, "shown.ipynb", "diff(x, sqrt(x)/sin(x))\n%graph (λx.x*x)2\n%plot sin")
    command(page, "notebook:run-cell")
    expect(shown.locator("mjx-container")).to_have_count(1)
    expect(shown.locator(".jp-OutputArea-output img")).to_have_count(2)
    fonts = "async () => [...await document.fonts.ready].filter(f => f.status == 'loaded').map(f => f.family).join()"
    assert "MJX" in page.evaluate(fonts)
    page.screenshot(path=SCREENSHOTS / "site.png")
    expect(open_in_tab(page, TOUR.name).locator("mjx-container").first).to_be_visible()
    assert page.elsewhere == []


def test_saved_outputs_show_as_they_were_saved(page):
    lesson = next(path for path in NOTEBOOKS if path.name.startswith("05"))
    shown = open_in_tab(page, lesson.name)
    table = shown.locator(".jp-OutputArea-output").nth(1)
    expect(table).to_contain_text("tangent")
    page.screenshot(path=SCREENSHOTS / "site-saved.png")
    bundles = """jupyterapp.shell.currentWidget.context.model.sharedModel.cells
        .flatMap(cell => cell.outputs ?? []).map(output => output.data ?? {})"""
    saved = [out.get("data", {}) for cell in read(lesson).cells for out in cell.get("outputs", [])]
    assert page.evaluate(bundles) == saved
    expect(table.locator("table")).to_have_count(1)
    assert ",," not in table.inner_text()


def test_limits(kernel):
    assert "time=1m" in kernel.value("%limit")
    assert "time limit of 200ms" in report(kernel.run(f"%limit time=200ms\n{SPIN}spin(0)"))
    grow = "%limit time=1h memory=32MiB\ngrow(n) = 1 + grow(n + 1)\ngrow(0)"
    assert "memory limit of 32MiB" in report(kernel.run(grow))
    assert kernel.value("spin(-1)") == "0"


def test_more_memory_than_a_browser_has(kernel):
    assert "less than 4GiB" in report(kernel.run("%limit memory=none\ntotal(zeros([30000, 30000]))"))


def test_a_crashed_worker_is_replaced(page):
    with page.expect_worker() as started:
        kernel = Kernel(page, "crash.ipynb")
        kernel.value(SPIN + "kept = 42")
    # To run out of memory in earnest would take 4 GiB. So the Worker fails at the next request.
    started.value.evaluate("() => { srlHost.receive = () => { throw new Error('out of memory') } }")
    crashed = report(kernel.run("spin(0)"))
    assert "crashed" in crashed and "out of memory" in crashed and "restarted" in crashed
    assert kernel.value("kept") == "42"
    kernel.shut_down()


def test_the_stop_button(page):
    outputs = open_cells(page, "endless.ipynb", f"kept = 42\n{SPIN}spin(0)", "kept").locator(".jp-OutputArea-output")
    page.evaluate("() => { jupyterapp.commands.execute('notebook:run-cell-and-select-next') }")
    expect(outputs).to_contain_text("steps")
    page.locator("[data-command='notebook:interrupt-kernel']:visible").click()
    expect(outputs).to_contain_text("interrupted")
    expect(outputs).not_to_contain_text("restarted")
    command(page, "notebook:run-cell")
    expect(outputs.last).to_contain_text("42")


def test_an_error_aborts_the_cells_behind_it(kernel):
    failed, behind = kernel.run_all(f"%limit time=1s\n{SPIN}spin(0)", "a = 1")
    assert [failed.status, behind.status, kernel.value("a")] == ["error", "aborted", "a"]


@pytest.mark.parametrize("machine", ["fast", "graph"])
def test_deep_terms(kernel, machine):
    kernel.value(f"%engine {machine}\ncount(n) = if n == 0 then 0 else 1 + count(n - 1)")
    assert kernel.value("count(20000)") == "20000"
    assert kernel.value("(" * 20_000 + "1" + " + 1)" * 20_000) == "20001"
    assert kernel.value("f(" * 20_000 + "x" + ")" * 20_000).startswith("(f)(f)(f)")
    assert kernel.value("[" * 20_000 + "]" * 20_000).startswith("[[[")


def test_files(page):
    upload(page, "week/square.srl", b"square(x) = x*x\n%data sizes sizes.csv\n")
    upload(page, "week/sizes.csv", "größe;n\n1,5;2\n2,5;4\n".encode("utf-16"))
    upload(page, "week/loop.srl", b"%load ../week/loop.srl\n")
    kernel = Kernel(page, "week/files.ipynb")
    assert kernel.value("%load square.srl\nsquare(sum(sizes_größe))") == "16.0"
    assert "did you mean square.srl?" in report(kernel.run("%load sqare.srl"))
    assert "loads itself" in report(kernel.run("%load loop.srl"))
    assert "not a plain file" in report(kernel.run("%load /week"))
    complete = "async (kernel, code) => (await kernel.requestComplete({code, cursor_pos: code.length})).content.matches"
    assert kernel.call(complete, "%load sq") == ["square.srl"]
    kernel.shut_down()


def test_completion_and_help(page):
    editor = open_cells(page, "typing.ipynb", "").locator(".jp-Cell .cm-content")
    editor.click()
    page.keyboard.type("dif")
    # The completer gives up after a second, so a slow machine needs another try.
    item = page.locator(".jp-Completer-item[data-value=difff]")
    for _ in range(600):
        command(page, "completer:invoke-notebook")
        page.wait_for_timeout(1000)
        if item.is_visible():
            break
    item.click()
    expect(editor).to_have_text("difff")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("derivative")
    page.keyboard.press("Escape")


def test_kernels_are_apart_and_a_restart_forgets(page, kernel):
    other = Kernel(page, "other.ipynb")
    other.value(SPIN + "a = 2")
    other.call("kernel => { kernel.requestExecute({code: 'spin(0)'}).done.catch(() => {}) }")
    assert kernel.value("a = 1\na") == "1"
    other.call("kernel => kernel.restart()")
    assert [other.value("a"), kernel.value("a")] == ["a", "1"]
    other.shut_down()


def test_a_stuck_worker_is_replaced_at_the_time_limit(watched_page):
    upload(watched_page, "lib/data.srl", b'%data kept "my data.csv" --no-header\n')
    upload(watched_page, "lib/my data.csv", b"1\n2\n")
    upload(watched_page, "gone.csv", b"n\n1\n")
    kernel = Kernel(watched_page, "stuck.ipynb")
    kernel.value("%limit time=1h memory=none\n%print infix\n%load lib/data.srl\n%data gone gone.csv\na = 1; a = 2")
    watched_page.evaluate("jupyterapp.serviceManager.contents.delete('gone.csv')")

    stuck, behind = kernel.run_all(f"b = 3\n%limit time=1s\n{HUGE}\nc = 4", "d = 5")
    assert [stuck.outputs[-1].ename, behind.status] == ["LimitError", "aborted"]
    for words in "time limit of 1s", "restarted", "not restored", "gone.csv":
        assert words in report(stuck)
    limits, rest = kernel.run("%limit\n%limit time=1h"), kernel.value("[a, b, c + d, kept]")
    assert [limits.outputs[0].data["text/plain"], limits.execution_count] == ["time=1s memory=none", 3]
    assert rest == "[2, 3, c + d, [[1], [2]]]"
    kernel.shut_down()


def test_a_stuck_worker_is_replaced_at_an_interrupt(watched_page):
    kernel = Kernel(watched_page, "interrupted.ipynb")
    kernel.value("%limit time=none memory=none\nkept = 42")
    # The Worker is stuck once it has said nothing for a while, and it is never idle until it is replaced.
    run_and_interrupt = f"""async (kernel, code) => {{
        const ran = ({RUN})(kernel, [code]);
        const timer = setInterval(() => kernel.interrupt(), 3000);
        return (await ran.finally(() => clearInterval(timer)))[0];
    }}"""
    stuck = nbformat.from_dict(kernel.call(run_and_interrupt, HUGE))
    assert stuck.outputs[-1].ename == "Interrupted"
    assert "restarted" in report(stuck)
    assert kernel.value("kept") == "42"
    kernel.shut_down()


def test_a_slider_changes_a_plot(page):
    shown = open_cells(page, "slider.ipynb", "%%explore n=1..5\n%plot λx.sin(n*x)\n100*n")
    command(page, "notebook:run-cell")
    number, picture = shown.locator(".widget-output mjx-assistive-mml"), shown.locator(".widget-output img")
    expect(number).to_have_text("100")
    before = picture.get_attribute("src")
    shown.locator(".noUi-handle").hover()
    track = shown.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + 1.1 * track["width"], track["y"], steps=5)
    page.mouse.up()
    expect(number).to_have_text("500")
    assert picture.get_attribute("src") != before
    page.screenshot(path=SCREENSHOTS / "site-slider.png")


def test_a_slider_says_that_its_worker_was_replaced(watched_page):
    cell = f"%%explore n=1..2\n%limit time=1s\nif n == 2 then {HUGE} else kept"
    shown = open_cells(watched_page, "stuck-slider.ipynb", "%limit memory=none\nkept = 42", cell)
    command(watched_page, "notebook:run-all-cells")
    output = shown.locator(".widget-output")
    shown.locator(".noUi-handle").press("ArrowRight")
    expect(output).to_contain_text("run this cell again")
    watched_page.screenshot(path=SCREENSHOTS / "site-stuck-slider.png")
    command(watched_page, "notebook:run-cell")
    expect(output).not_to_contain_text("run this cell again")
    expect(shown.locator(".widget-readout")).to_have_text("1")


def test_a_failed_download_is_reported_and_tried_again(browser, url):
    with browser.new_context() as context:
        context.route("**/srl.wasm.gz", lambda route: route.fulfill(status=404))
        page = context.new_page()
        open_site(page, url, {"SRL_TEST_LONG_TIMEOUTS": "1"})
        kernel = Kernel(page, "offline.ipynb")
        assert "could not start: Error: the server answered 404" in report(kernel.run("6*7"))
        # This is what the page gets from a server that labels the file as gzip.
        context.route("**/srl.wasm.gz", lambda route: route.fulfill(body=gzip.decompress(program().read_bytes())))
        assert kernel.value("6*7") == "42"
