"""The answers of %derive to a hundred exercises, beside SymPy's simplify and the written answers."""

import re
from dataclasses import dataclass

import sympy
from harness import ROOT, agree, best, row, srl

x, y, t, a, b, c, d = SYMBOLS = sympy.symbols("x y t a b c d", real=True)
NAMES = {"e": sympy.E, "π": sympy.pi, "log10": lambda u: sympy.log(u, 10)} | {str(s): s for s in SYMBOLS}
POINTS = [{x: v, t: v, y: 0.6, a: 1.7, b: 0.3, c: 2.2, d: 0.9} for v in (0.27, 0.81, 3.3, -0.45, -2.6)]
# A number, a name or an operator. "e^" is one, as "exp" is. kernel/cell/exercises_test.go counts in the same way.
TOKEN = re.compile(r"e\^|[\w.]+|\*\*|[-+*/^]")


@dataclass
class Exercise:
    formula: str
    flags: str
    written: str

    def __post_init__(self) -> None:
        left, _, right = self.formula.partition("=")
        self.function = read(left) - read(right or "0")

    def derivative(self) -> sympy.Expr:
        if "--implicit=y" in self.flags:
            return -self.function.diff(x) / self.function.diff(y)
        return self.function.diff(t if self.function.has(t) else x, 2 if "--order=2" in self.flags else 1)

    def check(self, answer: str) -> None:
        """Stops the run unless answer is the derivative at each of the points where the function is real."""
        points = [point for point in POINTS if self.function.subs(point).is_real]
        if not points:
            raise SystemExit(f"{self.formula} has no value at any of the points")
        got, want = read(answer), self.derivative()
        # Adding 1 lets a rounding error agree with an exact 0.
        agree(self.formula, [1 + float(got.subs(p)) for p in points], [1 + float(want.subs(p)) for p in points])


def read(text: str) -> sympy.Expr:
    return sympy.sympify(text, NAMES)


def length(text: str) -> int:
    return len(TOKEN.findall(text))


def read_exercises() -> list[Exercise]:
    lines = (ROOT / "engine" / "testdata" / "exercises.tsv").read_text(encoding="utf-8").splitlines()
    return [Exercise(*line.split("\t")[1:]) for line in lines if not line.startswith("#")]


def tidy_answers() -> None:
    exercises = read_exercises()
    run = srl("\n".join(f"%derive {e.formula} {e.flags} --answer" for e in exercises), "-cell")
    seconds, simplified = best(
        lambda: [sympy.simplify(e.derivative()) for e in exercises], sympy.core.cache.clear_cache, 3
    )
    ours, theirs, written = run.text.splitlines(), [str(f) for f in simplified], [e.written for e in exercises]
    for exercise, answer in zip(exercises, ours, strict=True):
        exercise.check(answer)
        exercise.check(exercise.written)
    row(f"Tidy answers to {len(exercises)} exercises", "SymPy's `simplify`", run.seconds, seconds)

    print("\n| Answers | Beside | Total lengths | Shorter | As long | Longer |\n|---|---|--:|--:|--:|--:|")
    length_row("SRL's | SymPy's", ours, theirs)
    length_row("SRL's | The written", ours, written)
    length_row("SymPy's | The written", theirs, written)

    print("\n| Where SRL's is not the shortest | SRL's | SymPy's | The written |\n|---|---|---|---|")
    for exercise, *answers in zip(exercises, ours, theirs, written, strict=True):
        if length(answers[0]) > min(map(length, answers)):
            cells = " | ".join(f"{length(answer)}: `{answer}`" for answer in answers)
            print(f"| `{f'{exercise.formula} {exercise.flags}'.strip()}` | {cells} |")


def count_longer(answers: list[str], others: list[str]) -> int:
    return sum(length(answer) > length(other) for answer, other in zip(answers, others, strict=True))


def length_row(names: str, answers: list[str], others: list[str]) -> None:
    shorter, longer = count_longer(others, answers), count_longer(answers, others)
    totals = f"{sum(map(length, answers)):,} and {sum(map(length, others)):,}"
    print(f"| {names} | {totals} | {shorter} | {len(answers) - shorter - longer} | {longer} |")
