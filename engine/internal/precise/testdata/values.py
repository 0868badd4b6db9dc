"""Prints values.txt: each function at some points, to 90 digits by mpmath, or "none" if that is not real."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import mpmath as mp

mp.mp.dps = 400

SAME_NAME = "sign floor sqrt exp expm1 log log1p log10 sigmoid sin cos tan cot sec csc asin acos atan asec acsc"
SAME_NAME += " sinh cosh tanh coth sech csch asinh acosh atanh erf digamma"
OF_ONE: dict[str, Callable[..., Any]] = {name: getattr(mp, name) for name in SAME_NAME.split()} | {
    "abs": abs,
    "float": lambda x: x,
    "fraction": lambda x: x,
    "relu": lambda x: max(x, 0),
    "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "log2": lambda x: mp.log(x, 2),
    "softplus": lambda x: mp.log1p(mp.exp(x)),
    "bell": lambda x: mp.exp(-x * x / 2),
    "acot": lambda x: mp.pi / 2 - mp.atan(x),
    "lgamma": lambda x: mp.log(abs(mp.gamma(x))),
}
OF_TWO: dict[str, Callable[..., Any]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "expt": mp.power,
    "max": max,
    "min": min,
    "div": lambda a, b: mp.floor(a / b),
    "mod": lambda a, b: a - b * mp.floor(a / b),
    "logb": lambda a, b: mp.log(a) / mp.log(b) if min(a, b) > 0 else mp.nan,
    "atan2": mp.atan2,
    "hypot": mp.hypot,
}
POINTS = ["0", "1", "-1", "0.3", "-0.999", "-7.3", "1e-40", "1234.56"]
PAIRS = ["0 0", "0 -2", "0 2.5", "2 0", "-1.7 3", "-2 0.3", "7.1 -0.3", "1e-40 1234.56"]


def show(name: str, function: Callable[..., Any], arguments: str) -> None:
    fractions = [Fraction(word) for word in arguments.split()]
    try:
        value = mp.mpmathify(function(*(mp.mpf(f.numerator) / f.denominator for f in fractions)))
    except (ZeroDivisionError, ValueError):
        value = mp.nan
    print(name, arguments, mp.nstr(value.real, 90) if mp.isfinite(value) and value.imag == 0 else "none")


for name, function in OF_ONE.items():
    for point in POINTS:
        show(name, function, point)
for name, function in OF_TWO.items():
    for pair in PAIRS:
        show(name, function, pair)
for pair in ["1 0.3", "2 -7.3", "5 1234.56", "20 2", "1 -1"]:
    show("polygamma", lambda n, x: mp.polygamma(int(n), x), pair)
show("sin", mp.sin, "1e12")
show("erf", mp.erf, "15")
