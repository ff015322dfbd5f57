#!/usr/bin/env python3
"""Writes statistics.tsv from Python's `fractions` and `statistics`: a call, a tab, and its exact value."""

import random
import statistics
from collections.abc import Callable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from pathlib import Path

EXACT: dict[str, Callable[[list[Fraction]], Fraction]] = {
    "mean": statistics.mean,
    "median": statistics.median,
    "variance": statistics.variance,
    "pvariance": statistics.pvariance,
}


def samples(generator: random.Random) -> Iterator[list[Fraction]]:
    for length in [2, 3, 4, 5, 8, 13, 30]:
        yield [Fraction(generator.randint(-3, 3)) for _ in range(length)]
        yield [Fraction(generator.randint(-99_999, 99_999), 100) for _ in range(length)]
        yield [Fraction(generator.randint(1, 50), generator.randint(1, 12)) for _ in range(length)]
        yield [10**18 + Fraction(generator.randint(0, 99), 1000) for _ in range(length)]


def scaled_root(variance: Fraction) -> Decimal:
    """The standard deviation times 10^30, to the nearest integer."""
    context = Context(prec=100, rounding=ROUND_HALF_UP)
    root = context.sqrt(context.divide(Decimal(variance.numerator * 10**60), Decimal(variance.denominator)))
    return context.quantize(root, Decimal(1))


def rows(generator: random.Random) -> Iterator[str]:
    for sample in samples(generator):
        text = f"xs = [{', '.join(map(str, sample))}];"
        percent = generator.randint(1, 99)
        calls = [f"{name}(xs)" for name in EXACT]
        calls += [f"quantile(xs, {percent}%)", "round(stdev(xs) * 10^30)", "round(pstdev(xs) * 10^30)"]
        values: list[Fraction | Decimal] = [function(sample) for function in EXACT.values()]
        values.append(statistics.quantiles(sample, n=100, method="inclusive")[percent - 1])
        values += [scaled_root(statistics.variance(sample)), scaled_root(statistics.pvariance(sample))]
        yield f"{text} [{', '.join(calls)}]\t[{', '.join(map(str, values))}]\n"
        yield f"sort(xs)\t[{', '.join(map(str, sorted(sample)))}]\n"


if __name__ == "__main__":
    Path(__file__).with_name("statistics.tsv").write_text("".join(rows(random.Random(1))))
