"""The notebooks teach what they say, and their exercises mark rightly."""

import re
import subprocess

import pytest

from notebooks import HANG, NOTEBOOKS, SRL, TOUR, read

# For each exercise, what fills its blanks: rightly, and with a likely slip.
ANSWERS = {
    "01-tour": [
        (["2x*cos(x^2)"], ["cos(x^2)"]),
        (["30", "9"], ["9", "30"]),
        (["h(h(x))"], ["h(x)"]),
    ],
    "06-derivatives-at-work": [
        (["11/6"], ["7/6"]),
        (
            ["4*x*(x*x + y - 11) + 2*(x + y*y - 7)", "2*(x*x + y - 11) + 4*y*(x + y*y - 7)"],
            ["4*x*(x*x + y - 11)", "4*y*(x + y*y - 7)"],
        ),
        (["2*900*cos(1)/9.81"], ["900*cos(1)/9.81"]),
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
}
EXERCISES = [(name, k) for name, answers in ANSWERS.items() for k in range(len(answers))]
REFUSAL = "the two terms are different|the answer is different|this line is wrong|the derivative by .* is not"
DEFINITION = re.compile(r"(\w+(\(.*?\))?|\[[\w, ]+\]) =( |$)| ")


def code_cells(name):
    return [cell for cell in read(TOUR.with_name(name + ".ipynb")).cells if cell.cell_type == "code"]


def run_after(name, code):
    """Runs code after the notebook's definitions. They cost nothing until they are used."""
    lines = [line for cell in code_cells(name) for line in cell.source.splitlines() if DEFINITION.match(line)]
    program = "\n".join([*lines, code])
    return subprocess.run(
        [SRL, "run", "--timeout=none", "-"], input=program, capture_output=True, encoding="utf-8", timeout=HANG
    )


def filled(source, blanks):
    first, *rest = re.sub(r"(?m)^# ", "", source).split("…")
    return first + "".join(blank + after for blank, after in zip(blanks, rest, strict=True))


@pytest.mark.parametrize(("name", "k"), EXERCISES)
def test_an_exercise_takes_only_the_right_answer(name, k):
    exercises = [cell.source for cell in code_cells(name) if "…" in cell.source]
    assert len(exercises) == len(ANSWERS[name])
    right, wrong = (run_after(name, filled(exercises[k], blanks)) for blanks in ANSWERS[name][k])
    assert (right.returncode, right.stderr) == (0, "")
    assert wrong.returncode == 1
    assert re.search(REFUSAL, wrong.stderr), wrong.stderr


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
def test_what_the_text_claims(name, claim):
    assert run_after(name, claim).stdout.endswith("# true\n")


@pytest.mark.parametrize("name", ANSWERS)
def test_only_a_lesson_about_a_note_has_one(name):
    noted = [cell.source for cell in code_cells(name) if any(out.get("name") == "stderr" for out in cell.outputs)]
    assert [source.split()[0] for source in noted] == (["naive(x)", "slipped"] if name == "10-the-craft" else [])


def test_the_tour_links_to_every_other_notebook():
    links = re.findall(r"\]\(([\w-]+\.ipynb)\)", TOUR.read_text("utf-8"))
    assert sorted(links) == [path.name for path in NOTEBOOKS if path != TOUR]
