"""Marks from the real nbgrader, set up as docs/teaching.md says."""

import os
import subprocess
import sys
import sysconfig

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from nbgrader.api import Gradebook

from manual import teachers_example
from notebooks import read

pytestmark = pytest.mark.slow

POINTS = 2
RIGHT = "twice(h) = λx.h(h(x))\nslope(x) = 3*x*x\nfirst = (λy.y)z\nsecond = z\nsettle(n) = n"
RIGHT += "\nanswer = 2x*cos(x^2)\nworked = cos(x^2)*(x + x)"
WRONG = "twice(h) = λx.h(x)\nslope(x) = 2*x*x\nfirst = (λy.y)z\nsecond = y\nsettle(n) = settle(n + 1)"
WRONG += "\nanswer = cos(x^2)\nworked = diff(x, sin(x^2))"

COMMANDS = {
    "equal": "%equal twice(sin)(a), sin(sin(a)) --assert",
    "check": "%check (λx.x**3)(2) --expect=slope(2)",
    "steps": "%%steps --complete\n(λx.x)(λy.y)z\nfirst\nsecond",
}
BEFORE = {"alone": "", "note": "sinn(x)\n", "number": "1\n", "passed": "%equal 1, 1 --assert\n"}
AFTER = {"zero": "0", "fraction": "0.5", "too-many": "99", "nan": "0.0/0.0"}

TESTS = {f"{name}-{kind}": text + test for name, test in COMMANDS.items() for kind, text in BEFORE.items()}
TESTS |= {f"{name}-{kind}": f"{COMMANDS[name]}\n{text}" for name in ("equal", "check") for kind, text in AFTER.items()}
TESTS |= {
    "value": "%equal diff(x, sin(x^2)), answer --value --assert --complete",
    "question": "%equal diff(x, sin(x^2)), worked --value --assert",
    "working": "%%steps --complete\ndiff(x, sin(x^2))\nanswer\nworked",
    "kink": "%check abs(0) --expect=(slope(1) - 3)",
    "hidden": f"%equal 1, 1 --assert\n### BEGIN HIDDEN TESTS\n{COMMANDS['equal']}\n### END HIDDEN TESTS",
    "no-assertion": "sinn(x)\n%check slope(1)\nif slope(1) == 3 then 2 else 0",
    # The wrong answer runs until the limit, under a progress line.
    "limit": "%equal 1, 1 --assert\n%limit time=1500ms\n%equal settle(0), 0 --assert",
}


def graded(source, name, **roles):
    roles = {"grade": False, "solution": False, "locked": False} | roles
    return new_code_cell(source, metadata={"nbgrader": {"grade_id": name, "schema_version": 3} | roles})


@pytest.fixture(scope="module")
def marks(tmp_path_factory, write_notebook):
    course = tmp_path_factory.mktemp("course")

    def nbgrader(*arguments):
        # nbgrader runs the program alembic, which is installed beside it.
        env = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
        subprocess.run([sys.executable, "-m", "nbgrader", *arguments], cwd=course, env=env, check=True)

    def notebook_in(*folders):
        folder = course.joinpath(*folders, "ps1")
        folder.mkdir(parents=True, exist_ok=True)
        return folder / "problems.ipynb"

    (course / "nbgrader_config.py").write_text(teachers_example("ClearSolutions"))
    answer = graded(f"### BEGIN SOLUTION\n{RIGHT}\n### END SOLUTION", "answer", solution=True)
    tests = [graded(source, name, grade=True, points=POINTS) for name, source in TESTS.items()]
    write_notebook(notebook_in("source"), answer, *tests)
    nbgrader("generate_assignment", "ps1")

    released = read(notebook_in("release"))
    stub = released.cells[0].source
    assert stub == "# YOUR CODE HERE"
    answers = {"right": RIGHT, "wrong": WRONG, "blank": stub}
    for student, source in answers.items():
        released.cells[0].source = source
        nbformat.write(released, notebook_in("submitted", student))
    nbgrader("autograde", "ps1")

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        return {
            student: {name: book.find_grade(name, "problems", "ps1", student).auto_score for name in TESTS}
            for student in answers
        }


@pytest.mark.parametrize(("student", "points"), [("right", POINTS), ("wrong", 0), ("blank", 0)])
def test_marks(marks, student, points):
    assert marks[student] == dict.fromkeys(TESTS, points)
