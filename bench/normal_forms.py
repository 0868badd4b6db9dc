"""Pure λ-terms: the fast machine beside Haskell and Coq, and the graph reducer beside itself."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from harness import BUILD, LEAST, ROOT, RUNS, agree, row, srl

NUMERALS = r"""let two = \f.\x.f (f x); five = \f.\x.f (f (f (f (f x)))); mul = \a.\b.\f.\x.a (b f) x;
    ten = mul two five; twenty = mul two ten; hundred = mul ten ten; thousand = mul ten hundred
in """
TERMS = {
    "Church 5,000,000": NUMERALS + "mul five (mul thousand thousand)",
    "Church tree of depth 20": NUMERALS + r"twenty (\t.\l.\n.n t t) (\l.\n.l)",
    "The tree with no part shared": NUMERALS + r"\l.\n.twenty (\k.\u.n (k u) (k u)) (\u.u) l",
}

COQ = """From Ltac2 Require Import Ltac2.
Ltac2 l body := Constr.Unsafe.make (Constr.Unsafe.Lambda (Constr.Binder.make None 'Prop) body).
Ltac2 a f x := Constr.Unsafe.make (Constr.Unsafe.App f (Array.make 1 x)).
Ltac2 v i := Constr.Unsafe.make (Constr.Unsafe.Rel i).
Ltac2 rec size t n := match Constr.Unsafe.kind t with
  | Constr.Unsafe.Lambda _ body => size body (Int.add n 1)
  | Constr.Unsafe.App f xs => Array.fold_left (fun n x => size x (Int.add n 1)) (size f n) xs
  | _ => Int.add n 1 end.
Ltac2 flags () := { Std.rBeta := true; Std.rMatch := true; Std.rFix := true; Std.rCofix := true;
  Std.rZeta := true; Std.rDelta := true; Std.rConst := [] }.
Ltac2 normal t := Control.time None (fun () => Std.eval_lazy (flags ()) t).
Ltac2 Eval let t := TERM in let _ := normal t in let _ := normal t in size (normal t) 0.
"""

# A de Bruijn index, a λ's body, or an operator and its operand.
Term = int | tuple["Term"] | tuple["Term", "Term"]


def parse(text: str) -> Term:
    """Reads the few forms of the classic notation that these terms use."""
    tokens = re.findall(r"\w+|\S", re.sub(r"--.*", "", text))[::-1]

    def bindings(scope: list[str]) -> Term:
        name, _ = tokens.pop(), tokens.pop()
        value = expression(scope)
        return ((bindings if tokens.pop() == ";" else expression)([name, *scope]),), value

    def operand(scope: list[str]) -> Term:
        token = tokens.pop()
        if token == "let":
            return bindings(scope)
        if token == "\\":
            name, _ = tokens.pop(), tokens.pop()
            return (expression([name, *scope]),)
        if token == "(":
            inner = expression(scope)
            tokens.pop()
            return inner
        return scope.index(token)

    def expression(scope: list[str]) -> Term:
        term = operand(scope)
        while tokens and tokens[-1] not in (")", ";", "in"):
            term = term, operand(scope)
        return term

    return expression([])


def for_haskell(term: Term) -> str:
    return str(term) if isinstance(term, int) else " ".join(["L" if len(term) == 1 else "A", *map(for_haskell, term)])


def for_coq(term: Term) -> str:
    if isinstance(term, int):
        return f"(v {term + 1})"
    return f"({'l' if len(term) == 1 else 'a'} {' '.join(map(for_coq, term))})"


def haskell(term: Term, *options: str) -> tuple[float, float]:
    def run(times: int) -> tuple[float, float]:
        output = subprocess.check_output([BUILD / "nbe", str(times), *options], input=for_haskell(term), text=True)
        seconds, nodes = map(float, output.split())
        return seconds, nodes

    return run(max(RUNS, int(LEAST / run(1)[0])))


def coq(term: Term) -> tuple[float, float]:
    """Ltac2 builds the untyped term, so Coq's lazy machine gets the same work and no type checking."""
    (BUILD / "peer.v").write_text(COQ.replace("TERM", for_coq(term)))
    command = "ulimit -s unlimited; coqc peer.v"
    output = subprocess.check_output(["sh", "-c", command], cwd=BUILD, text=True)
    return min(map(float, re.findall(r"ran for ([\d.]+)", output))), float(output.split()[-1])


def install_peers() -> None:
    missing = [package for program, package in (("ghc", "ghc"), ("coqc", "coq")) if not shutil.which(program)]
    if missing and shutil.which("apt-get"):
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        subprocess.run([*apt, "update", "-qq"], check=True)
        subprocess.run([*apt, "install", "-qq", "-y", *missing], check=True)
    elif missing:
        raise SystemExit(f"{' and '.join(missing)} must be installed first.")
    flags = ["-O2", "-v0", "-rtsopts", "-outputdir", str(BUILD / "ghc"), "-o", str(BUILD / "nbe")]
    subprocess.run(["ghc", *flags, ROOT / "bench" / "Nbe.hs"], check=True)


def lennart() -> Iterator[str]:
    """Yields the text of lennart.lam if the public suites are at hand."""
    path = Path(os.environ.get("SRL_SUITES", ROOT.parent / "shared" / "data")) / "lambda-n-ways" / "lennart.lam"
    if path.exists():
        yield path.read_text()
    else:
        print("| `lennart.lam` | left out: set SRL_SUITES | | | |")


def fast_machine() -> None:
    install_peers()
    works = [("`lennart.lam`", text) for text in lennart()] + list(TERMS.items())
    for name, text in works:
        ours, term = srl(text, "-classic"), parse(text)
        for peer, (seconds, nodes) in (
            ("GHC", haskell(term)),
            ("GHC, 256 MB nursery", haskell(term, "+RTS", "-A256m")),
            ("Coq", coq(term)),
        ):
            agree(name, [ours.nodes], [nodes])
            row(name, peer, ours.seconds, seconds)


def graph_reducer() -> None:
    def step(size: int) -> float:
        term = "(λf.λx." + "(f)" * size + "x)(λy.(g)y, z)"
        run = srl(term, "-graph")
        agree("the graph reducer", [run.nodes], [srl(term, runs=1).nodes])
        return run.seconds / run.steps

    row("A step of the graph reducer, on 100,000 applications", "Itself on 10,000", step(100_000), step(10_000))
    for text in lennart():
        row("`lennart.lam` on the graph reducer", "The time limit", srl(text, "-classic", "-graph").seconds, 10)
    deep = srl("count(n) = if n == 0 then 0 else 1 + count(n - 1); count(1000000)", "-graph", runs=2)
    agree("deep recursion", [float(deep.text)], [1_000_000])
    row("Recursion a million deep on the graph reducer", "The time limit", deep.seconds, 10)
