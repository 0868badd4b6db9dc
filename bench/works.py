"""Five gradients from tutorials. Each is written in SRL, and for any module that is like NumPy."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import jax
import numpy

# Both sides make their data from this formula, which gives numbers that look random.
WAVE = "wave(k, shape) = reshape(shape, sin(k*(1..product(shape))**2.0))\n"


def wave(k: float, *shape: int) -> Any:
    return numpy.sin(k * numpy.arange(1, numpy.prod(shape) + 1) ** 2.0).reshape(shape)


@dataclass
class Work:
    name: str
    # The SRL definitions of the data, which is a list, and of the point p.
    setting: str
    loss: str
    # The same loss a row at a time, if its rows are long enough to compare.
    loss_by_rows: str | None
    point: Any
    data: list[Any]
    # It takes the module, the point and the data.
    peer_loss: Callable[..., Any]


def least_squares(rows: int = 1024) -> Work:
    return Work(
        f"Least squares, {rows:,}×128",
        f"A = wave(0.1, [{rows}, 128]); y = wave(0.2, [{rows}]); data = [A, y]; p = wave(0.3, [128])",
        "loss(x) = sum((A @ x - y)**2)",
        "loss(x) = sum(map2(λrow.λb.(dot(row, x) - b)**2, A, y))",
        wave(0.3, 128),
        [wave(0.1, rows, 128), wave(0.2, rows)],
        lambda np, x, a, y: np.sum((np.dot(a, x) - y) ** 2),
    )


def log_sum_exp(n: int = 160_000) -> Work:
    return Work(
        f"Log-sum-exp of {n:,} numbers",
        f"data = []; p = wave(0.1, [{n}])",
        "loss(x) = let m = maximum(x) in m + log(sum(exp(x - m)))",
        "loss(x) = let m = maximum(x) in m + log(sum([sum(exp(row - m)) for row in reshape([-1, 400], x)]))",
        wave(0.1, n),
        [],
        lambda np, x: (m := np.max(x)) + np.log(np.sum(np.exp(x - m))),
    )


def runge_kutta() -> Work:
    def peer_loss(np: Any, u: Any) -> Any:
        def f(u: Any) -> Any:
            return u * np.concatenate([u[1:], u[:1]]) - u

        h = 0.01

        def step(_: int, u: Any) -> Any:
            k1 = f(u)
            k2 = f(u + h / 2 * k1)
            k3 = f(u + h / 2 * k2)
            k4 = f(u + h * k3)
            return u + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)

        # Unrolled, the loop takes JAX minutes to compile, and runs slower too.
        if np is jax.numpy:
            u = jax.lax.fori_loop(0, 10, step, u)
        else:
            u = functools.reduce(lambda u, i: step(i, u), range(10), u)
        return np.sum(u * u)

    loss = """f(u) = u*append(u[2..-1], [u[1]]) - u
h = 0.01
step(u) = let k1 = f(u); k2 = f(u + h/2*k1); k3 = f(u + h/2*k2); k4 = f(u + h*k3) in u + h/6*(k1 + 2*k2 + 2*k3 + k4)
loss(u0) = let u = times(10, step, u0) in total(u*u)"""
    return Work(
        "Ten RK4 steps on 1,000 unknowns",
        "data = []; p = wave(0.1, [1000])",
        loss,
        None,
        wave(0.1, 1000),
        [],
        peer_loss,
    )


def network() -> Work:
    def peer_loss(np: Any, p: Any, x: Any, y: Any) -> Any:
        w1, b1, w2, b2, w3, b3 = p
        return np.mean((np.dot(np.tanh(np.dot(np.tanh(np.dot(x, w1) + b1), w2) + b2), w3) + b3 - y) ** 2)

    shapes = [(2, 16), (16,), (16, 16), (16,), (16,), (1,)]
    return Work(
        "A 2-16-16-1 tanh network on 100 points",
        "X = wave(0.1, [100, 2]); y = wave(0.2, [100]); data = [X, y]\n"
        f"p = [{', '.join(f'wave(0.3, {list(shape)})' for shape in shapes)}]",
        "loss([W1, b1, W2, b2, W3, b3]) = mean((tanh(tanh(X @ W1 + b1) @ W2 + b2) @ W3 + b3 - y)**2)",
        None,
        [wave(0.3, *shape) for shape in shapes],
        [wave(0.1, 100, 2), wave(0.2, 100)],
        peer_loss,
    )


def softmax_regression(rows: int = 256) -> Work:
    def peer_loss(np: Any, p: Any, x: Any, y: Any) -> Any:
        z = np.dot(x, p[0]) + p[1]
        return np.mean(np.log(np.sum(np.exp(z), axis=1)) - np.sum(z * y, axis=1))

    return Work(
        f"Softmax regression, {rows:,}×784×10",
        f"X = wave(0.1, [{rows}, 784]); Y = [eye(10)[1 + mod(i, 10)] for i in 1..{rows}]*1.0; data = [X, Y]\n"
        "p = [0.01*wave(0.2, [784, 10]), wave(0.3, [10])]",
        "loss([W, b]) = let Z = X @ W + b in mean(log(map(sum, exp(Z))) - map(sum, Z*Y))",
        "loss([W, b]) = mean(map2(λx.λy.let z = x @ W + b in log(sum(exp(z))) - dot(z, y), X, Y))",
        [0.01 * wave(0.2, 784, 10), wave(0.3, 10)],
        [wave(0.1, rows, 784), numpy.eye(10)[numpy.arange(1, rows + 1) % 10]],
        peer_loss,
    )
