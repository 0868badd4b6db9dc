"""The notebooks teach what they say, and their exercises mark rightly."""

import functools
import re

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel

from notebooks import HANG, NOTEBOOKS, TOUR, execute, read

# For each exercise, what fills its blanks: rightly, and with a likely slip.
ANSWERS = {
    "01-tour": [
        (["2x*cos(x^2)"], ["cos(x^2)"]),
        (["30", "9"], ["9", "30"]),
        (["h(h(x))"], ["h(x)"]),
    ],
    "02-lambda-calculus": [
        (
            ["λw.(λz.y z) ((λz.y z) w)", "λw.y ((λz.y z) w)", "λw.y (y w)"],
            ["λy.(λz.y z) ((λz.y z) y)", "λy.y ((λz.y z) y)", "λy.y (y y)"],
        ),
        (["p (not q) q"], ["p true q"]),
        (["n not true"], ["n not false"]),
    ],
    "03-srl": [
        (["c", "b"], ["c", "c"]),
        (["2", "1"], ["1", "2"]),
        (["comp(f, h)"], ["comp(h, f)"]),
    ],
    "04-differentiation-as-reduction": [
        (["1", "1", "0", "0", "1/2", "-3/2"], ["1", "1", "0", "0", "1/2", "3/2"]),
        (["-9", "-12"], ["-9", "12"]),
        (
            ["partial(1, partial(1, F))(x, y) + partial(2, partial(2, F))(x, y)"],
            ["partial(1, F)(x, y) + partial(2, F)(x, y)"],
        ),
    ],
    "05-forward-and-reverse": [
        (["13", "9"], ["7", "9"]),
        (["2", "1", "1/2", "-1/4", "1", "4"], ["2", "1", "1/2", "1/4", "1", "4"]),
        (["(-2)^10"], ["-2*10"]),
    ],
    "06-derivatives-at-work": [
        (["11/6"], ["7/6"]),
        (
            ["4*x*(x*x + y - 11) + 2*(x + y*y - 7)", "2*(x*x + y - 11) + 4*y*(x + y*y - 7)"],
            ["4*x*(x*x + y - 11)", "4*y*(x + y*y - 7)"],
        ),
        (["2*900*cos(1)/9.81"], ["900*cos(1)/9.81"]),
    ],
    "07-traps": [
        (["24"], ["16"]),
        (["2", "0"], ["1", "1"]),
        (["1 - x/2"], ["1"]),
    ],
    "08-machines-and-programs": [
        (["t := x; x := y; y := t"], ["t := x; y := t; x := y"]),
        (["while n > 0 do begin f := f*n; n := n - 1 end"], ["while n > 0 do begin n := n - 1; f := f*n end"]),
        (
            ["λφ.λx.(λφ.λx.φ (x + 1)) φ 2", "λφ.λx.(λx.φ (x + 1)) 2", "λφ.λx.φ (2 + 1)", "λφ.λx.φ 3"],
            ["λφ.λx.(λφ.λx.φ (x + 1)) φ 2", "λφ.λx.(λx.φ (x + 1)) 2", "λφ.λx.φ (x + 1)", "λφ.λx.φ 3"],
        ),
    ],
    "09-matrix-calculus": [
        (["2*transpose(A) @ (A @ w - c)"], ["transpose(A) @ (A @ w - c)"]),
        (["9", "13"], ["18", "65"]),
        (
            ["(softmax(Z) - Y)/90", "transpose(X) @ Z_bar(X @ W)"],
            ["softmax(Z) - Y", "transpose(X) @ Z_bar(X @ W)"],
        ),
    ],
    "10-the-craft": [
        (["1", "-5", "12", "16", "8"], ["1", "-5", "12", "8", "16"]),
        (["1/4"], ["0"]),
        (["x @ v/norm(x)"], ["x @ v"]),
        (["cos(z)/(1 + a*sin(z))"], ["cos(z)"]),
    ],
    "11-first-course": [
        (["10x^4 + 3/x^2"], ["10x^4 - 3/x^2"]),
        (["3x^2*cos(x) - x^3*sin(x)"], ["-3x^2*sin(x)"]),
        (["(4 - x^2)/(x^2 + 4)^2"], ["(x^2 - 4)/(x^2 + 4)^2"]),
        (["-10cos(5x)*sin(5x)"], ["-2cos(5x)*sin(5x)"]),
        (["(1 - 2x^2)*e^(-x^2)"], ["(1 + x)*e^(-x^2)"]),
        (["sqrt(3)/2"], ["0.866"]),
        (["-2/13"], ["-2/12"]),
        (["2π*r*h/3"], ["π*r^2/3"]),
    ],
    "12-without-names": [
        (["f x x"], ["x f f"]),
        (["0", "2"], ["0", "1"]),
        (["S (S I (K a)) I"], ["S (S I a) I"]),
    ],
}
# The cells that are meant to show a note or an error, by how they start.
COMPLAINTS = {
    "01-tour": ["f(2, 1"],
    "02-lambda-calculus": ["%%steps\n(λx.λy.x y) y"],
    "07-traps": ["%check abs(0)", "square(x, y) ="],
    "10-the-craft": ["naive(x) =", "slipped =", "jvp(steep"],
    "11-first-course": ["%%steps\ndiff(x*sin(x^2), x)"],
}

LESSONS = [path.stem for path in NOTEBOOKS]
EXERCISES = [(name, number) for name, answers in ANSWERS.items() for number in range(1, len(answers) + 1)]
QUESTION = re.compile(r"(?m)^\*\*(Exercise )?\d+\.\*\*")
REFUSAL = re.compile(
    "the two terms are different|the answer is different|this line is wrong|this line does not follow"
    "|the derivative .*by .* is not"
)
# A line that makes or goes on with a definition, in either notation, or that changes what names mean.
SETUP = re.compile(r"(\w+(\(.*?\)|( \w+)*)|\[[\w, ]+\]) =( |$)| |%(notation|use|reset)\b")


@functools.cache
def cells_of(name):
    return read(TOUR.with_name(name + ".ipynb")).cells


def exercises_of(name):
    """For each numbered question, the places of the code cells between it and the next text."""
    exercises, asked = [], False
    for place, cell in enumerate(cells_of(name)):
        if cell.cell_type == "markdown":
            asked = QUESTION.search(cell.source)
            if asked:
                exercises.append([])
        elif asked:
            exercises[-1].append(place)
    return exercises


def filled(name, places, blanks):
    """The cells of an exercise as a student leaves them: uncommented, and with every blank filled."""
    # Only the # goes. A space after it would indent the line, and so join it to the statement above.
    sources = [re.sub(r"(?m)^#", "", cells_of(name)[place].source) for place in places]
    assert "".join(sources).count("…") == len(blanks)
    answers = iter(blanks)
    return [re.sub("…", lambda _: next(answers), source) for source in sources]


def setup_of(cells):
    """The definitions of some cells, without their slow parts. A definition costs nothing until it is used."""
    sources = [cell.source for cell in cells if cell.cell_type == "code" and not cell.source.startswith("%%")]
    return "\n".join(line for source in sources for line in source.splitlines() if SETUP.match(line))


def notes(outputs):
    return [out["text"] for out in outputs if out.get("name") == "stderr"]


def errors(outputs):
    return [out["evalue"] for out in outputs if "evalue" in out]


@pytest.fixture(scope="module")
def run_after():
    """Runs sources as cells, in a kernel that holds only the earlier cells' definitions, and gives what they send."""
    manager, client = start_new_kernel(kernel_name="srl", startup_timeout=HANG)

    def run(*sources):
        messages = []
        for source in sources:
            client.execute_interactive(source, output_hook=messages.append, stop_on_error=False, timeout=HANG)
        return [message["content"] for message in messages]

    def run_after(earlier, *sources):
        assert not errors(run("%reset\n%notation srl", setup_of(earlier)))
        return run(*sources)

    yield run_after
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.mark.parametrize("name", LESSONS)
def test_every_exercise_has_answers(name):
    exercises = exercises_of(name)
    assert len(exercises) == len(ANSWERS.get(name, [])) > 0, "give each exercise an entry in ANSWERS"
    blanks = {place for place, cell in enumerate(cells_of(name)) if cell.cell_type == "code" and "…" in cell.source}
    assert blanks <= {place for places in exercises for place in places}, "a blank has no numbered question"


@pytest.mark.parametrize(("name", "number"), EXERCISES)
def test_an_exercise_takes_only_the_right_answer(run_after, name, number):
    places = exercises_of(name)[number - 1]
    earlier = cells_of(name)[: places[0]]
    right, wrong = (run_after(earlier, *filled(name, places, blanks)) for blanks in ANSWERS[name][number - 1])
    assert errors(right) + notes(right) == []
    [refusal] = errors(wrong)
    assert REFUSAL.search(refusal)


@pytest.mark.slow
@pytest.mark.parametrize("name", LESSONS)
def test_a_solved_notebook_runs_from_top_to_bottom(tmp_path, name):
    notebook = read(TOUR.with_name(name + ".ipynb"))
    for places, (right, _) in zip(exercises_of(name), ANSWERS[name], strict=True):
        for place, source in zip(places, filled(name, places, right), strict=True):
            notebook.cells[place].source = source
    nbformat.write(notebook, tmp_path / "solved.ipynb")
    solved = execute(tmp_path / "solved.ipynb")
    for places in exercises_of(name):
        verdict = solved.cells[places[-1]].outputs
        assert verdict and not errors(verdict)


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("06-derivatives-at-work", "norm(leaps[-1] - [1, 1]) < 1e-4 and norm(walk[-1] - [1, 1]) > 0.5"),
        ("06-derivatives-at-work", "maximum(abs(net(trained, inputs) - wanted)) < 0.1"),
        ("09-matrix-calculus", "mean(map(accuracy, held_out)) > 0.95 and length(mistakes) > 0"),
        ("10-the-craft", "norm(fit(through) - [3, -2, 1]) == 0 and norm(fit(nearest)) == 0"),
        ("10-the-craft", "abs(deriv(implicit, 0.1) - deriv(looped, 0.1)) < 1e-8"),
        ("10-the-craft", "abs(deriv(implicit, 0.0) - 10) < 1e-8 and deriv(looped, 0.0) == 1"),
    ],
)
def test_what_the_text_claims(run_after, name, claim):
    [result] = [out["data"]["text/plain"] for out in run_after(cells_of(name), claim) if "data" in out]
    assert result.endswith("# true")


@pytest.mark.parametrize("name", LESSONS)
def test_only_a_lesson_about_a_note_or_an_error_has_one(name):
    code = [cell for cell in cells_of(name) if cell.cell_type == "code"]
    found = [cell.source for cell in code if notes(cell.outputs) or errors(cell.outputs)]
    meant = COMPLAINTS.get(name, [])
    assert len(found) == len(meant) and all(map(str.startswith, found, meant)), found


def links(cell):
    return re.findall(r"\]\(([\w-]+)\.ipynb\)", cell.source)


def test_the_tour_lists_every_other_notebook():
    assert sorted(links(cells_of(TOUR.stem)[-1])) == [name for name in LESSONS if name != TOUR.stem]


def test_each_lesson_ends_with_a_link_to_the_next_in_the_tours_order():
    order = links(cells_of(TOUR.stem)[-1])
    assert [links(cells_of(name)[-1])[:1] for name in order[:-1]] == [[name] for name in order[1:]]


@pytest.mark.parametrize("name", LESSONS)
def test_links_lead_to_notebooks_that_exist(name):
    assert {link for cell in cells_of(name) for link in links(cell)} <= set(LESSONS)
