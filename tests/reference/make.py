#!/usr/bin/env python3
"""Writes the tables that `cargo test` compares reckon with. Needs mpmath and a C library.

reals.tsv:   angle unit, digits, expression and its value, from mpmath.
doubles.tsv: digits, a double and its `%g` form, from C's snprintf.
"""

import ctypes
import random
import re
import struct
import sys
from collections.abc import Callable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from pathlib import Path
from typing import Any

import mpmath as mp

HERE: Path = Path(__file__).parent

ORDINARY: list[str] = ["0.3", "0.987654321", "2", "7/3", "sqrt(5)", "-0.75", "-12.5"]
TINY: list[str] = ["1e-9", "3e-40", "-7e-400", "exp(-3000)"]
HUGE: list[str] = ["709.8", "1e8 + 0.5", "10^22", "-3e150", "exp(500)"]
NEAR_SINGULAR: list[str] = ["1 - 1e-30", "1 + 1e-30", "1e-90 - 1", "pi/2 - 1e-50", "355", "pi + 1e-70", "90 - 1e-25"]
FUNCTIONS: list[str] = (
    "sqrt cbrt exp ln log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh".split()
)
OF_TWO: list[str] = ["atan2({}, -0.2)", "atan2(3, {})", "hypot({}, 1.1)", "log({}, 7)", "log(3, {})", "root({}, 7)"]
POWERS: list[str] = ["({})^0.37", "({})^-11", "1.7^({})", "({})^sqrt(3)"]
SPECIAL: list[str] = "sec csc cot gamma lgamma erf erfc normcdf norminv".split()
TAILS_AND_POLES: list[str] = ["-3 + 1e-40", "-170.5", "26.5", "-38", "4000", "0.5 + 1e-60", "1e-300", "2 - 1e-35"]
CANCELLING: list[str] = [
    "exp(pi * sqrt(163)) - 640320^3 - 744",
    "(1 + 1e-25)^(10^25) - e",
    "sin(1e-20) - 1e-20",
    "tan(sin(1e-5)) - sin(tan(1e-5))",
    "ln(10^60 + 1) - 60 * ln(10)",
    "cosh(300) - sinh(300)",
    "sqrt(10^3000 + 1) - 10^1500",
    "1 + exp(-5000) - 1",
]


def bounded(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Leaves out what would overflow, and would keep mpmath busy."""
    return lambda x: function(x) if abs(x) < 2e8 else mp.nan


def norminv(p: Any) -> Any:
    """Solved on logarithms, since mpmath's own inverse loses the far tails."""
    if not 0 < p < 1:
        return mp.nan
    if p > 0.5:
        return -norminv(1 - p)
    start: Any = -mp.sqrt(-2 * mp.ln(2 * p))
    return mp.findroot(lambda x: mp.ln(mp.ncdf(x) / p), start, df=lambda x: mp.npdf(x) / mp.ncdf(x), solver="newton")


def names(in_degrees: bool) -> dict[str, Any]:
    unit: Any = mp.pi / 180 if in_degrees else 1
    return {
        **{name: getattr(mp, name) for name in [*FUNCTIONS, "pi", "e", "hypot", "log", "mpf"] if name != "log2"},
        **{name: bounded(getattr(mp, name)) for name in ["exp", "sinh", "cosh"]},
        **{name: lambda x, f=getattr(mp, name): f(x * unit) for name in ["sin", "cos", "tan"]},
        **{name: lambda *x, f=getattr(mp, name): f(*x) / unit for name in ["asin", "acos", "atan", "atan2"]},
        **{name: getattr(mp, name) for name in ["sec", "csc", "cot", "erf"]},
        **{name: bounded(getattr(mp, name)) for name in ["gamma", "erfc"]},
        "lgamma": lambda x: mp.loggamma(x).real,
        "normcdf": bounded(mp.ncdf),
        "norminv": norminv,
        "log2": lambda x: mp.log(x, 2),
        "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
        "root": lambda x, n: mp.sign(x) * mp.root(abs(x), int(n)),
    }


def rounded(expression: str, digits: int, in_degrees: bool, precision: int) -> str | None:
    """The value in reckon's scientific form, if it is real, in range and the same at two precisions."""
    python: str = re.sub(r"(?<![a-z0-9])([0-9.]+(e-?[0-9]+)?)", r"mpf('\1')", expression).replace("^", "**")
    results: set[Decimal] = set()
    for mp.mp.dps in (precision, precision * 5 // 4):
        try:
            value: Any = eval(python, names(in_degrees))
        except ValueError:  # A pole.
            return None
        if not isinstance(value, mp.mpf) or not mp.isfinite(value) or value == 0 or abs(mp.mag(value)) > 9e8:
            return None
        context = Context(prec=digits, rounding=ROUND_HALF_UP, Emax=10**9, Emin=-(10**9))
        results.add(context.normalize(Decimal(mp.nstr(value, digits + 100))))
    return f"{results.pop():e}".replace("e+", "e") if len(results) == 1 else None


def reals() -> Iterator[str]:
    arguments: list[str] = ORDINARY + TINY + HUGE + NEAR_SINGULAR
    templates: list[str] = [name + "({})" for name in FUNCTIONS] + OF_TWO + POWERS
    cases: list[tuple[str, int, bool]] = [(t.format(a), 30, False) for t in templates for a in arguments]
    cases += [(f"{name}({a})", 30, True) for name in "sin cos tan asin acos atan".split() for a in arguments]
    cases += [(expression, digits, False) for expression in CANCELLING for digits in (1, 30, 300)]
    cases += [(template.format(a), 300, False) for template in templates for a in ("0.3", "sqrt(5)")]
    cases += [(f"{name}({a})", 30, False) for name in SPECIAL for a in arguments + TAILS_AND_POLES]
    cases += [(f"{name}(0.3)", 300, False) for name in SPECIAL]
    for expression, digits, in_degrees in cases:
        precision: int = 600 if expression.split("(")[0] in SPECIAL else 4000
        if (value := rounded(expression, digits, in_degrees, precision)) is not None:
            yield f"{'degrees' if in_degrees else 'radians'}\t{digits}\t{expression}\t{value}"


def doubles() -> Iterator[str]:
    generator = random.Random(2026)
    values: list[float] = [0.0, 0.5, 2.5, 0.125, 1e-4, 9.9999949e-5, 999999.5, 1e5, 1e6, 5e-324, 1.7976931348623157e308]
    values += [struct.unpack("d", struct.pack("Q", generator.randrange(0x7FF << 52)))[0] for _ in range(100)]
    values += [round(generator.random(), generator.randint(1, 9)) * 10 ** generator.randint(-6, 8) for _ in range(200)]
    buffer = ctypes.create_string_buffer(100)
    for index, value in enumerate(values):
        for digits in (1, 2, 6, 17, 40) if index < 11 else (generator.choice((1, 2, 6, 6, 17, 40)),):
            ctypes.CDLL(None).snprintf(buffer, len(buffer), b"%.*g", digits, ctypes.c_double(value))
            yield f"{digits}\t{value!r}\t{buffer.value.decode()}"


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    for name, rows in [("reals.tsv", reals()), ("doubles.tsv", doubles())]:
        (HERE / name).write_text("".join(f"{row}\n" for row in rows))
