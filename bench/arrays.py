"""Gradients of programs on vectors and matrices, beside HIPS autograd and JAX."""

import statistics
from functools import partial
from typing import Any

import autograd
import autograd.numpy
import jax
import numpy
import works
from harness import agree, best, numbers, ratio_row, row, srl
from works import Work

# The gradient is found in full whichever number is read. Reading back all of it would time the printer.
FIRST = "first(x) = if length(shape(x)) == 0 then x else first(x[1])\n"
RANDOM_DATA = "\nwave(k, shape) = 0.5*randn(floor(10*k), shape)"


def setting(work: Work, loss: str) -> str:
    """The definitions, and a statement that leaves the data and the point as kept values."""
    return f"{works.WAVE}{FIRST}{work.setting}\n{loss}\nloss(p) + sum(map(total, data))\n# timed\n"


def seconds_for_gradient(work: Work, loss: str, calls: int = 100) -> float:
    """Each call is an expression in a loop, which no kept value can answer."""
    return srl(f"{setting(work, loss)}sum([first(grad(loss, p)) for call in 1..{calls}])").seconds / calls


def flat(gradient: Any) -> Any:
    return numpy.concatenate([numpy.ravel(part) for part in jax.tree.leaves(gradient)])


def compare(work: Work, loss: str, *gradients: Any) -> None:
    ours = numpy.array(numbers(srl(f"{setting(work, loss)}grad(loss, p)", runs=1).text))
    for theirs in map(flat, gradients):
        size = numpy.abs(theirs).max()
        agree(work.name, (ours + 2 * size).tolist(), (theirs + 2 * size).tolist())


def time_work(work: Work) -> tuple[float, float]:
    """Prints the rows of one work, and returns autograd's and warm JAX's time over ours."""
    ours = seconds_for_gradient(work, work.loss)
    peer = autograd.grad(partial(work.peer_loss, autograd.numpy))
    by_autograd, expected = best(lambda: peer(work.point, *work.data))
    row(work.name, "autograd", ours, by_autograd)

    point, data = jax.device_put((work.point, work.data))
    jitted = jax.jit(jax.grad(partial(work.peer_loss, jax.numpy)))
    warm, also_expected = best(lambda: jax.block_until_ready(jitted(point, *data)))
    row(work.name, "JAX, warm `jit`", ours, warm)
    compare(work, work.loss, expected, also_expected)

    # Each of our first calls is in a new process, which has evaluated the loss but no derivative.
    first = min(srl(f"{setting(work, work.loss)}first(grad(loss, p))", runs=1).seconds for _ in range(5))
    compiling, _ = best(lambda: jax.block_until_ready(jitted(point, *data)), jax.clear_caches, 3)
    row(f"{work.name}, first call", "JAX, `jit` with compiling", first, compiling)

    if work.loss_by_rows:
        compare(work, work.loss_by_rows, expected)
        by_rows = seconds_for_gradient(work, work.loss_by_rows)
        row(f"{work.name}, a row at a time", "Our time for whole matrices", by_rows, ours)
    return by_autograd / ours, warm / ours


def gradients() -> None:
    makers = [works.least_squares, works.log_sum_exp, works.runge_kutta, works.network, works.softmax_regression]
    ratios = [time_work(make()) for make in makers]
    for place, peer in enumerate(("autograd", "JAX, warm `jit`")):
        ratio_row("Geometric mean of the five", peer, statistics.geometric_mean(each[place] for each in ratios))


# The demo of Karpathy's micrograd: two moons, ReLU, a hinge loss with L2 regularisation, and a falling rate.
MOONS = """angles = linspace(0.0, pi, 50)
X = append([[cos(t), sin(t)] for t in angles], [[1 - cos(t), 0.5 - sin(t)] for t in angles]) + 0.1*wave(0.1, [100, 2])
y = append(-ones(50), ones(50))*1.0
start = [wave(0.2, [2, 16]), zeros(16), wave(0.3, [16, 16]), zeros(16), wave(0.4, [16]), 0.0]
score([W1, b1, W2, b2, W3, b3], x) = relu(relu(x @ W1 + b1) @ W2 + b2) @ W3 + b3
loss(p) = HINGE + 0.0001*total(p*p)
train(steps) = fold(λp.λk.p - (1 - 0.9*k/100.0)*grad(loss, p), start, 0..steps - 1)
loss(start)
# timed
loss(train(100))"""


def micrograd() -> None:
    x = numpy.linspace(0, numpy.pi, 50)
    moons = numpy.concatenate([[numpy.cos(x), numpy.sin(x)], [1 - numpy.cos(x), 0.5 - numpy.sin(x)]], axis=1)
    points, labels = moons.T + 0.1 * works.wave(0.1, 100, 2), numpy.repeat([-1.0, 1.0], 50)

    def loss(p: list[Any]) -> Any:
        np = autograd.numpy
        scores = np.dot(np.maximum(np.dot(np.maximum(np.dot(points, p[0]) + p[1], 0), p[2]) + p[3], 0), p[4]) + p[5]
        return np.mean(np.maximum(1 - labels * scores, 0)) + 0.0001 * sum(np.sum(part * part) for part in p)

    def train() -> float:
        p = [
            works.wave(0.2, 2, 16),
            numpy.zeros(16),
            works.wave(0.3, 16, 16),
            numpy.zeros(16),
            works.wave(0.4, 16),
            0.0,
        ]
        for k in range(100):
            p = [part - (1 - 0.9 * k / 100) * slope for part, slope in zip(p, autograd.grad(loss)(p), strict=True)]
        return float(loss(p))

    seconds, answer = best(train)
    forms = {
        "whole matrices": "mean(relu(1 - y*score(p, X)))",
        "a point at a time": "mean(map2(λx.λlabel.relu(1 - label*score(p, x)), X, y))",
    }
    for form, hinge in forms.items():
        ours = srl(works.WAVE + MOONS.replace("HINGE", hinge))
        agree("micrograd", numbers(ours.text), [answer])
        row(f"micrograd's demo, 100 steps, {form}", "autograd, whole matrices", ours.seconds, seconds)


def scaling() -> None:
    """No peer needs this data, so randn makes it. A range of millions would be a list of cells."""
    for small, large in (
        (works.log_sum_exp(400_000), works.log_sum_exp(4_000_000)),
        (works.softmax_regression(512), works.softmax_regression(5120)),
    ):
        times = [seconds_for_gradient(work, work.loss + RANDOM_DATA, 10) for work in (large, small)]
        row(large.name, "Ten times our time for a tenth", times[0], 10 * times[1])


jax.config.update("jax_enable_x64", True)
