"""Holds the floats that srl prints to mpmath. SRL_SAMPLES raises the size of the seeded sample."""

import math
import operator
import os
import random
import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest

from notebooks import SRL

SAMPLES = int(os.environ.get("SRL_SAMPLES", "30"))  # of each kind of argument
MOST_ULPS = 4
LARGEST, SMALLEST_NORMAL, SMALLEST = sys.float_info.max, sys.float_info.min, math.ulp(0)


def is_pole_of_gamma(x):
    return x <= 0 and mpmath.isint(x)


def lgamma(x):
    """Spares mpmath a gamma function of thousands of bits."""
    if is_pole_of_gamma(x):
        return mpmath.inf
    if x < 0:
        return mpmath.log(mpmath.pi / abs(mpmath.sinpi(x))) - lgamma(1 - x)
    whole = mpmath.nint(x)
    if whole in (1, 2) and abs(x - whole) < 2**-80:
        return (x - whole) * polygamma(0, whole)
    with mpmath.workprec(250):
        return mpmath.loggamma(+x)


def polygamma(n, x):
    """mpmath would climb from a negative x one step at a time, so this reflects."""
    n = int(n)
    if is_pole_of_gamma(x):
        return mpmath.inf if n % 2 else mpmath.nan
    if x < 0:
        return polygamma(n, mpmath.frac(x)) - (-1) ** n * (polygamma(n, mpmath.frac(-x)) - polygamma(n, 1 - x))
    with mpmath.workprec(120):
        if x > 2**70:
            return mpmath.log(x) if n == 0 else -((-1) ** n) * mpmath.factorial(n - 1) / x**n
        # Its error is absolute, so a small value needs more bits.
        with mpmath.extraprec(n * max(0, mpmath.mag(x))):
            return mpmath.psi(n, +x)


MPMATH_NAMES = """sqrt exp log sin cos tan sec csc cot asin acos atan sinh cosh tanh asinh acosh atanh sigmoid
    sech csch coth asec acsc expm1 log1p log10 sign"""
FUNCTIONS = {name: getattr(mpmath, name) for name in MPMATH_NAMES.split()} | {
    "float": operator.pos,
    "acot": lambda x: mpmath.atan2(1, x),
    "cbrt": lambda x: mpmath.sign(x) * mpmath.cbrt(abs(x)),
    "log2": lambda x: mpmath.log(x, 2),
    "softplus": lambda x: max(x, 0) + mpmath.log1p(mpmath.exp(-min(abs(x), 2000))),
    "erf": mpmath.workprec(200)(lambda x: mpmath.erf(max(-10, min(+x, 10)))),
    "lgamma": lgamma,
    "digamma": lambda x: polygamma(0, x),
}
FUNCTIONS_OF_TWO = {"atan2": mpmath.atan2, "hypot": mpmath.hypot, "logb": mpmath.log, "polygamma": polygamma}
GROWING = ("exp", "sinh", "cosh", "tanh", "sigmoid", "sech", "csch", "coth", "expm1")  # beyond 2000 no float changes
OPERATIONS = {
    "(+)": operator.add,
    "(-)": operator.sub,
    "(*)": operator.mul,
    "(/)": operator.truediv,
    "div": operator.floordiv,
    "mod": operator.mod,
}


def wide(x):
    top, bottom = x.as_integer_ratio()
    return mpmath.mpf(top) / bottom


def bits(x):
    return 0 if isinstance(x, float) else sum(part.bit_length() for part in x.as_integer_ratio())


def saturating(function):
    """Spares mpmath an exponential that is far beyond the floats anyway."""
    return lambda x: function(max(-2000, min(x, 2000)))


def power(x, y):
    if x < 0 and y != mpmath.floor(y):
        return mpmath.nan
    sign = -1 if x < 0 and int(y) % 2 else 1
    return sign * saturating(mpmath.exp)(y * mpmath.log(abs(x)))


def true_value(name, arguments):
    if name in OPERATIONS:
        return wide(OPERATIONS[name](*map(Fraction, arguments)))
    if name == "expt":
        return power(*map(wide, arguments))
    if name in FUNCTIONS_OF_TWO:
        return FUNCTIONS_OF_TWO[name](*map(wide, arguments))
    return (saturating(FUNCTIONS[name]) if name in GROWING else FUNCTIONS[name])(wide(*arguments))


def ulps(got, name, arguments):
    """How far got is from the true value, in units in the last place of that."""
    with mpmath.workprec(200 + sum(map(bits, arguments))):
        want = true_value(name, arguments)
        is_real = isinstance(want, mpmath.mpf) and not mpmath.isnan(want)
        if math.isnan(got) or not is_real:
            return 0 if math.isnan(got) and not is_real else math.inf
        if math.isinf(got) or math.isinf(float(want)):
            return 0 if got == float(want) else math.inf
        return float(abs(got - want) / math.ulp(float(want)))


def call(name, arguments):
    return f"float({name}({', '.join(map(str, arguments))}))"


def errors(name, cases):
    """Each case's error, with the call and its result."""
    calls = [call(name, case) for case in cases]
    program = f"[{', '.join(calls)}]"
    run = subprocess.run([SRL, "run", "--timeout=none", "-"], input=program, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-1000:]
    results = zip(cases, calls, run.stdout.strip("[]\n").split(", "), strict=True)
    return [(ulps(float(got), name, case), text, got) for case, text, got in results]


def assert_accurate(name, cases, most=MOST_ULPS):
    error, text, got = max(errors(name, cases))
    assert error <= most, f"{text} is {got}"


def sample(*kinds):
    return [kind() for kind in kinds for _ in range(SAMPLES)]


def signed(hard, drawn):
    """The hard points with both signs, and every third of the others negative."""
    numbers = hard + [-x for x in hard] + [x if i % 3 else -x for i, x in enumerate(drawn)]
    return [(x,) for x in numbers if x != 0]


def any_float(rng, low=-1074, high=1023):
    return math.ldexp(1 + rng.random(), rng.randint(low, high))


def any_exact(rng, low, high):
    """A fraction of about 2**low to 2**high that no float equals."""
    return Fraction(3 * rng.getrandbits(70) + 1, 3 << 69) * Fraction(2) ** rng.randint(low, high)


def near_quarter_turns(turns, denominator):
    with mpmath.workprec(turns.bit_length() + denominator.bit_length() + 64):
        return Fraction(int(mpmath.nint(turns * mpmath.pi / 2 * denominator)), denominator)


def nearest_to_quarter_turns(exponent):
    """The float below 2**exponent that a continued fraction puts nearest to a multiple of π/2."""
    unit = Fraction(2) ** (exponent - 53)
    turns_per_unit = unit / near_quarter_turns(1, 2**1400)
    return float(turns_per_unit.limit_denominator(2**53 - 1).denominator * unit)


def float_arguments():
    rng = random.Random(1)
    ends = [SMALLEST, SMALLEST_NORMAL, 0.5, math.pi / 4, 1.0, 2.0, 2.0**28, 2.0**40, math.nextafter(LARGEST, 0)]
    ends += [708.3964185322641, 709.782712893384, 710.4758600739439, 745.1332191019411, 745.8263662825011]
    hard = [math.nextafter(x, towards) for x in ends for towards in (0, x, math.inf)]
    hard += [nearest_to_quarter_turns(exponent) for exponent in [*range(1, 44), *range(44, 1024, 70)]]
    hard.append(math.ldexp(6381956970095103, 797))  # the nearest of all
    drawn = sample(
        lambda: any_float(rng),
        lambda: any_float(rng, -1074, -1020),
        lambda: any_float(rng, -30, 45),
        lambda: rng.uniform(0, 1),
        lambda: rng.uniform(0, 25),
        lambda: rng.uniform(700, 750),
        lambda: 1 + rng.choice((1, -1)) * any_float(rng, -53, -2),
        lambda: float(near_quarter_turns(rng.getrandbits(rng.randint(1, 50)) + 1, 2**80)),
    )
    return signed(hard, drawn)


def exact_arguments():
    rng = random.Random(2)
    hard = [10**22, 2**53 + 1, 10**30 + 1, 10**400, 10**1000 + 1, Fraction(1, 10**400), Fraction(1, 17 * 10**307)]
    hard += [Fraction(7001, 10), Fraction(355, 113), 1 + Fraction(1, 10**400), 1 - Fraction(1, 10**400)]
    hard += [near_quarter_turns(turns, 10**digits) for turns in (1, 2, 10**40) for digits in (20, 290)]
    hard.append(near_quarter_turns(3, 10**900))  # needs more of π than is kept
    drawn = sample(
        lambda: Fraction(rng.randint(1, 1000), rng.randint(1, 1000)),
        lambda: any_exact(rng, -1200, 1200),
        lambda: rng.getrandbits(rng.randint(54, 1200)) + 1,
        lambda: Fraction(rng.randint(1, 750_000), 1000),
        lambda: 1 + rng.choice((1, -1)) * any_exact(rng, -120, -2),
    )
    return signed(hard, drawn)


def float_powers():
    rng = random.Random(3)

    def within_range(x):
        return x, rng.uniform(-750, 715) / math.log(x)

    def whole(x, y):
        return rng.choice((x, -x)), float(round(y))

    return sample(
        lambda: within_range(any_float(rng, 1, 1023)),
        lambda: within_range(any_float(rng, -1074, -2)),
        lambda: within_range(rng.uniform(0.5, 2)),
        lambda: within_range(1 + rng.choice((1, -1)) * any_float(rng, -52, -2)),
        lambda: whole(*within_range(rng.uniform(0.1, 10))),
        lambda: whole(*within_range(1 + any_float(rng, -52, -2))),
        lambda: whole(rng.uniform(0, 100), rng.uniform(-10, 10)),
        lambda: (rng.uniform(-1, 100), rng.uniform(-5, 5)),
        lambda: (any_float(rng), rng.choice((1, -1)) * any_float(rng)),
    )


def exact_powers():
    rng = random.Random(4)

    def near_one(gap, kind):
        return 1 + rng.choice((1, -1)) * gap, kind(Fraction(rng.randint(-700_000, 700_000), 1001) / Fraction(gap))

    return sample(
        lambda: (any_float(rng), Fraction(rng.randint(-9, 9), rng.randint(9, 99))),
        lambda: (any_float(rng), rng.choice((1, -1)) * any_exact(rng, -9, 0)),
        lambda: (any_exact(rng, -3000, 3000), rng.uniform(-0.5, 0.5)),
        lambda: (any_exact(rng, -3000, 3000), Fraction(rng.randint(-30, 30), 67)),
        lambda: (-any_exact(rng, -3, 3), float(rng.randint(-300, 300))),
        lambda: near_one(any_exact(rng, -200, -2), float),
        lambda: near_one(any_exact(rng, -1500, -2), lambda y: round(y) + Fraction(1, 67)),
        lambda: (-1 - rng.randint(0, 9) * 2.0**-52, rng.randint(-(2**58), 2**58)),
        lambda: (-rng.uniform(0, 2), rng.randint(0, 2**70) + Fraction(1, 2)),
    )


def operands():
    rng = random.Random(5)

    def mixed(a, b):
        return rng.sample([rng.choice((a, -a)), rng.choice((b, -b))], 2)

    return sample(
        lambda: mixed(any_float(rng), any_float(rng)),
        lambda: mixed(any_float(rng, 1020, 1023), any_float(rng, 1020, 1023)),
        lambda: mixed(any_float(rng, 0, 60), any_float(rng, 0, 3)),
        lambda: mixed(any_exact(rng, 1030, 2200), any_float(rng)),
        lambda: mixed(any_exact(rng, -2200, -1030), any_float(rng)),
        lambda: mixed(any_exact(rng, -1090, -1030), any_float(rng, -1074, -1020)),
        lambda: mixed(2**1024 + rng.getrandbits(1020), any_float(rng, 1020, 1023)),
    )


@pytest.mark.parametrize("arguments", [float_arguments(), exact_arguments()], ids=["floats", "exact"])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_function(name, arguments):
    assert_accurate(name, arguments)


@pytest.mark.parametrize("cases", [float_powers, exact_powers])
def test_power(cases):
    assert_accurate("expt", cases(), most=0.6)  # so a power that is a float comes out as that float


@pytest.mark.slow
@pytest.mark.parametrize("name", ["atan2", "hypot"])
def test_function_of_a_point(name):
    rng = random.Random(10)
    close = sample(
        lambda: (rng.uniform(-9, 9), rng.uniform(-9, 9)), lambda: (any_exact(rng, -3, 3), -any_exact(rng, -3, 3))
    )
    far = sample(lambda: (any_exact(rng, 2000, 2003), any_exact(rng, 2000, 2003)))
    assert_accurate(name, operands() + close + far)


@pytest.mark.slow
def test_logarithm_to_a_base():
    rng = random.Random(11)
    numbers = [x for (x,) in float_arguments() + exact_arguments() if x > 0 and x != 1]
    assert_accurate("logb", [(x, rng.choice(numbers)) for x in numbers], most=0.6)


@pytest.mark.slow
@pytest.mark.parametrize(("order", "stride"), [(1, 5), (2, 5), (7, 7), (100, 29)])
def test_polygamma(order, stride):
    assert_accurate("polygamma", [(order, x) for (x,) in (float_arguments() + exact_arguments())[::stride]])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["lgamma", "digamma"])
def test_gamma_near_whole_numbers(name):
    rng = random.Random(12)
    gaps = sample(lambda: any_float(rng, -52, -1), lambda: any_exact(rng, -1100, -1))
    assert_accurate(name, [(rng.choice((-9, -2, -1, 0, 1, 1, 2, 2)) + rng.choice((gap, -gap)),) for gap in gaps])


@pytest.mark.parametrize(
    ("name", "guess"), [("lgamma", -2.457), ("lgamma", -3.955), ("digamma", 1.4616), ("digamma", -0.504)]
)
def test_gamma_near_zeros(name, guess):
    """The manual promises an absolute error here."""
    with mpmath.workprec(200):
        zero = float(mpmath.findroot(FUNCTIONS[name], (guess, guess + 1e-4)))
        cases = [(zero + 2.0**-k,) for k in range(8, 56, 3)]
        for case, (error, text, got) in zip(cases, errors(name, cases), strict=True):
            assert error <= MOST_ULPS or abs(float(got) - true_value(name, case)) < 1e-20, f"{text} is {got}"


@pytest.mark.parametrize("name", OPERATIONS)
def test_operation(name):
    assert_accurate(name, operands())


@pytest.mark.parametrize("name", ["div", "mod"])
def test_long_dividend(name):
    rng = random.Random(6)
    assert_accurate(name, sample(lambda: (2**53 + rng.getrandbits(rng.randint(1, 900)), any_float(rng, -5, 50))))
