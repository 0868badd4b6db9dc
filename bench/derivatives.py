"""Arithmetic and derivatives, beside CPython, SymPy, SymEngine and JAX."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import symengine
import sympy
from harness import RUNS, agree, best, numbers, row, srl

ROSENBROCK = "rosenbrock(p) = sum(map2(λa.λb.100*(b - a**2)**2 + (1 - a)**2, p, (~)p))\n"


def fib(n: int) -> int:
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def recursion() -> None:
    ours = srl("fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2); fib(30)")
    seconds, answer = best(lambda: fib(30))
    agree("fib", numbers(ours.text), [answer])
    row("Naive `fib(30)`", "CPython", ours.seconds, seconds)


def product_gradient(xs: list[Any]) -> list[Any]:
    f = math.prod(xs)
    return [f.diff(x) for x in xs]


def rosenbrock_hessian(xs: list[Any]) -> list[Any]:
    f = sum(100 * (b - a**2) ** 2 + (1 - a) ** 2 for a, b in zip(xs, xs[1:], strict=False))
    return [g.diff(y) for g in (f.diff(x) for x in xs) for y in xs]


def logistic_derivative(xs: list[Any]) -> list[Any]:
    y = xs[0]
    for _ in range(12):
        y = 4 * y * (1 - y)
    return [y.diff(xs[0])]


def symbolic() -> None:
    works: list[tuple[str, int, str, Callable[[list[Any]], list[Any]]]] = [
        ("Gradient of a product of 100 symbols", 100, "grad(product, [XS])", product_gradient),
        ("Hessian of Rosenbrock in 50 symbols", 50, ROSENBROCK + "hessian(rosenbrock, [XS])", rosenbrock_hessian),
        ("Logistic map iterated 12 times", 1, "deriv(times(12, λx.4*x*(1 - x)), XS)", logistic_derivative),
    ]
    for work, count, program, peer_work in works:
        names, point = [f"x{i}" for i in range(count)], [0.2 + i / 64 for i in range(count)]
        ours = srl(program.replace("XS", ", ".join(names)))
        at_point = srl(
            f"let {'; '.join(f'{x} = {v}' for x, v in zip(names, point, strict=True))} in {ours.text}", runs=1
        )
        for peer, library, runs in (("SymPy", sympy, 3), ("SymEngine", symengine, RUNS)):
            xs = [library.Symbol(name) for name in names]
            seconds, formulas = best(partial(peer_work, xs), sympy.core.cache.clear_cache, runs)
            values = dict(zip(xs, map(library.Float, point), strict=True))
            agree(work, numbers(at_point.text), [float(f.xreplace(values)) for f in formulas])
            row(work, peer, ours.seconds, seconds)


def reverse_mode() -> None:
    for n in (1_000, 10_000, 100_000):
        setting = ROSENBROCK + f"xs = map(λi.0.5 + i/{n}.0, iota({n}))\n"
        runs = 2_000_000 // n
        value, gradient = srl(setting + "rosenbrock(xs)", runs=runs), srl(setting + "grad(rosenbrock, xs)", runs=runs)
        xs = jax.numpy.array([0.5 + i / n for i in range(1, n + 1)])
        expected = jax.grad(lambda p: (100 * (p[1:] - p[:-1] ** 2) ** 2 + (1 - p[:-1]) ** 2).sum())(xs)
        agree("grad", [1000 + g for g in numbers(gradient.text)], (1000 + expected).tolist())
        row(f"`grad` of Rosenbrock, n = {n:,}", "Our time for the value", gradient.seconds, value.seconds)


def first_gradient() -> None:
    def step(x: Any) -> Any:
        return x + 0.001 * jax.numpy.sin(x)

    def unrolled(x: Any) -> Any:
        for _ in range(1000):
            x = step(x)
        return x

    def rolled(x: Any) -> Any:
        return jax.lax.fori_loop(0, 1000, lambda _, x: step(x), x)

    work = "First `grad` of a 1,000-round loop"
    ours = srl("grad(λp.times(1000, λx.x + 0.001*sin(x))((1)p), [0.5])")
    eager = best(lambda: float(jax.grad(unrolled)(0.5)), jax.clear_caches, 3)
    compiled = best(lambda: float(jax.jit(jax.grad(rolled))(0.5)), jax.clear_caches)
    seconds, answer = min(eager, compiled)
    agree(work, numbers(ours.text), [answer])
    row(work, "JAX, eager" if eager < compiled else "JAX, `jit` with compiling", ours.seconds, seconds)
    warm = jax.jit(jax.grad(rolled))
    row(work, "JAX, warm `jit`", ours.seconds, best(lambda: float(warm(0.5)))[0])


jax.config.update("jax_enable_x64", True)
