"""Holds the derivatives of the built-ins to mpmath, in both modes and over the whole range of floats."""

import math
import random
import subprocess
from fractions import Fraction

import mpmath
import pytest
from test_floats import (
    FUNCTIONS,
    FUNCTIONS_OF_TWO,
    GROWING,
    LARGEST,
    SMALLEST_NORMAL,
    any_float,
    bits,
    float_arguments,
    float_powers,
    polygamma,
    sample,
    wide,
)

from notebooks import SRL

MOST_ULPS = 8

SLOPES = {
    "sqrt": lambda x: 1 / (2 * mpmath.sqrt(x)),
    "exp": mpmath.exp,
    "log": lambda x: 1 / x,
    "sin": mpmath.cos,
    "cos": lambda x: -mpmath.sin(x),
    "tan": lambda x: mpmath.cos(x) ** -2,
    "sec": lambda x: mpmath.sin(x) / mpmath.cos(x) ** 2,
    "csc": lambda x: -mpmath.cos(x) / mpmath.sin(x) ** 2,
    "cot": lambda x: -(mpmath.sin(x) ** -2),
    "asin": lambda x: 1 / mpmath.sqrt(1 - x * x),
    "acos": lambda x: -1 / mpmath.sqrt(1 - x * x),
    "atan": lambda x: 1 / (1 + x * x),
    "sinh": mpmath.cosh,
    "cosh": mpmath.sinh,
    "tanh": lambda x: mpmath.cosh(x) ** -2,
    "asinh": lambda x: 1 / mpmath.sqrt(x * x + 1),
    "acosh": lambda x: 1 / mpmath.sqrt(x * x - 1),
    "atanh": lambda x: 1 / (1 - x * x),
    "sigmoid": lambda x: mpmath.exp(-x) / (1 + mpmath.exp(-x)) ** 2,
}
RARER_SLOPES = {
    "sech": lambda x: -mpmath.sinh(x) / mpmath.cosh(x) ** 2,
    "csch": lambda x: -mpmath.cosh(x) / mpmath.sinh(x) ** 2,
    "coth": lambda x: -(mpmath.sinh(x) ** -2),
    "asec": lambda x: 1 / mpmath.sqrt(x**4 - x**2),
    "acsc": lambda x: -1 / mpmath.sqrt(x**4 - x**2),
    "acot": lambda x: -1 / (1 + x * x),
    "cbrt": lambda x: 1 / (3 * mpmath.cbrt(x * x)),
    "expm1": mpmath.exp,
    "log1p": lambda x: 1 / (1 + x),
    "log2": lambda x: 1 / (x * mpmath.ln2),
    "log10": lambda x: 1 / (x * mpmath.ln10),
    "softplus": mpmath.sigmoid,
    "erf": lambda x: 2 * mpmath.exp(-x * x) / mpmath.sqrt(mpmath.pi),
}
NAMES = [*SLOPES, *(pytest.param(name, marks=pytest.mark.slow) for name in RARER_SLOPES)]
SLOPES |= RARER_SLOPES
# Each slope is polygamma of this order.
GAMMA_SLOPES = {"lgamma": 0, "digamma": 1, "polygamma(3)": 4}
PARTIALS = {
    "atan2": (lambda y, x: x / (x * x + y * y), lambda y, x: -y / (x * x + y * y)),
    "hypot": (lambda x, y: x / mpmath.hypot(x, y), lambda x, y: y / mpmath.hypot(x, y)),
    "logb": (lambda x, b: 1 / (x * mpmath.log(b)), lambda x, b: -mpmath.log(x) / (b * mpmath.log(b) ** 2)),
}


def is_normal(x):
    return isinstance(x, mpmath.mpf) and SMALLEST_NORMAL <= abs(x) <= LARGEST


def points(name):
    """Where the function has a real value that is a float with all its digits."""
    exact = [20, -37, 400, 10**20, 10**200, Fraction(1, 10**200), 1 - Fraction(1, 10**30), 1 + Fraction(1, 10**30)]
    for x in [x for (x,) in float_arguments()] + exact:
        with mpmath.workprec(300 + bits(x)):
            is_moderate = name not in (*GROWING, "softplus", "erf") or abs(x) < 2000
            has_value = is_moderate and is_normal(FUNCTIONS[name](wide(x)))
        if has_value and not (abs(x) == 1 and name in ("asin", "acos", "asec", "acsc")):
            yield x


def weights(rng, slope):
    """1, and a tangent that brings the slope to anywhere among the floats."""
    far = mpmath.ldexp(1 + rng.random(), rng.randint(-1020, 1020)) / slope
    return [t for t in (1.0, float(far)) if is_normal(mpmath.mpf(t)) and is_normal(t * slope)]


def both_modes(function, x, t):
    return [f"deriv(λs.({function})(({x}) + ({t})*s), 0)", f"^(grad(λp.({t})*({function})(^(p)), [{x}]))"]


def assert_accurate(cases, most=MOST_ULPS):
    assert len(cases) > 50
    program = "[" + ", ".join(f"float({text})" for text, _ in cases) + "]"
    run = subprocess.run([SRL, "run", "--timeout=none", "-"], input=program, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-1000:]
    for (text, want), got in zip(cases, run.stdout.strip("[]\n").split(", "), strict=True):
        assert abs(mpmath.mpf(float(got)) - want) <= most * math.ulp(float(want)), f"{text} is {got}, not {float(want)}"


@pytest.mark.parametrize("name", NAMES)
def test_slope(name):
    rng, cases = random.Random(7), []
    for x in points(name):
        with mpmath.workprec(300 + bits(x)):
            slope = SLOPES[name](wide(x))
            cases += [(text, t * slope) for t in weights(rng, slope) for text in both_modes(name, x, t)]
    assert_accurate(cases)


@pytest.mark.parametrize("name", NAMES)
def test_second_derivative(name):
    cases = []
    for x in list(points(name))[::3]:
        with mpmath.workprec(2500):
            at, step = wide(x), min(abs(wide(x)), 1) * mpmath.mpf(2) ** -200
            want = (SLOPES[name](at + step) - SLOPES[name](at - step)) / (2 * step)
        if is_normal(want):
            cases += [(f"deriv(deriv({name}), {x})", want), (f"^(^(hessian(λp.{name}(^(p)), [{x}])))", want)]
    assert_accurate(cases, most=2 * MOST_ULPS)


@pytest.mark.slow
@pytest.mark.parametrize("name", GAMMA_SLOPES)
def test_slope_of_gamma(name):
    rng, cases = random.Random(10), []
    for x in sample(lambda: rng.uniform(-9, 9), lambda: any_float(rng, -100, 100)):
        with mpmath.workprec(300):
            slope, second = (polygamma(GAMMA_SLOPES[name] + k, wide(x)) for k in (0, 1))
        cases += [(text, slope) for text in both_modes(name, x, 1.0)] + [(f"deriv(deriv({name}), {x})", second)]
    assert_accurate(cases)


@pytest.mark.parametrize("name", PARTIALS)
def test_partials(name):
    rng, cases = random.Random(11), []
    ranges = [(-1020, 1020), (-3, 3), (1000, 1020), (-1020, -1000)]
    signs = (1,) if name == "logb" else (1, -1)
    for low, high in ranges * 20:
        x, y = (rng.choice(signs) * any_float(rng, low, high) for _ in range(2))
        with mpmath.workprec(300):
            if not is_normal(FUNCTIONS_OF_TWO[name](wide(x), wide(y))):
                continue
            ways = zip((f"λx.{name}(x, {y})", f"λy.{name}({x}, y)"), (x, y), PARTIALS[name], strict=True)
            for function, at, partial in ways:
                slope = partial(wide(x), wide(y))
                cases += [(text, t * slope) for t in weights(rng, slope) for text in both_modes(function, at, t)]
    assert_accurate(cases)


def test_quotient():
    rng, cases = random.Random(8), []
    for x, y in sample(*[lambda: (any_float(rng), rng.choice((1, -1)) * any_float(rng))] * 8):
        with mpmath.workprec(300):
            for function, at, slope in ((f"λx.x/({y})", x, 1 / wide(y)), (f"λy.{x}/y", y, -wide(x) / wide(y) ** 2)):
                cases += [(text, t * slope) for t in weights(rng, slope) for text in both_modes(function, at, t)]
    assert_accurate(cases)


def test_power():
    rng, cases = random.Random(9), []
    small = sample(*[lambda: (rng.choice((1, -1)) * any_float(rng, -500, 500), rng.choice((-2, -1, 2, 3, 4)))] * 4)
    for x, y in float_powers() + small:
        if not 0 < abs(y) < 2**53 or x == 1 or abs(y * math.log(abs(x))) > 2000 or (x < 0 and y != round(y)):
            continue
        with mpmath.workprec(300):
            value = wide(x) ** wide(y)
            ways = [(f"λx.x**({y})", x, y * value / x)] if is_normal(value) or y == round(y) else []
            if x > 0 and is_normal(value):
                ways.append((f"λy.{x}**y", y, value * mpmath.log(x)))
            for function, at, slope in ways:
                cases += [(text, t * slope) for t in weights(rng, slope) for text in both_modes(function, at, t)]
    assert_accurate(cases)
