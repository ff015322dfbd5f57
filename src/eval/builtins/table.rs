//! Every built-in, a row each.

use std::ops::RangeInclusive;

use super::Run::{self, Each, Folding, Whole};
use super::{BuiltIn, folds, sequences, statistics};
use crate::eval::{Origin, Value};
use crate::number::{Angle, Function, Number};

const MANY: usize = usize::MAX;

#[rustfmt::skip]
pub static BUILT_INS: &[BuiltIn] = &[
    row("pi",     "",              0..=0,    "half a turn, in radians",                 "2pi",                Each(|_, c| Number::pi(c))),
    row("tau",    "",              0..=0,    "a whole turn, in radians",                "tau / pi",           Each(|_, c| Number::pi(c)?.mul(&2.into(), c))),
    row("e",      "",              0..=0,    "the base of the natural logarithm",       "e^2",                Each(|_, c| Number::ONE.exp(c))),
    row("deg",     "",              0..=0,    "one degree, in the present unit of angles", "sin(30 deg)",        Each(|_, c| Number::one(Angle::Degrees, c))),
    row("rad",     "",              0..=0,    "one radian, in the present unit of angles", "1 rad to deg",       Each(|_, c| Number::one(Angle::Radians, c))),
    row("bytes",   "",              0..=0,    "one byte",                                "2KiB to bytes",      Each(|_, _| Ok(Number::ONE))),
    row("kB",      "",              0..=0,    "10^3 bytes",                              "1KiB to kB",         Each(|_, _| Ok(1000i64.pow(1).into()))),
    row("MB",      "",              0..=0,    "10^6 bytes",                              "1MiB to MB",         Each(|_, _| Ok(1000i64.pow(2).into()))),
    row("GB",      "",              0..=0,    "10^9 bytes",                              "1GiB to GB",         Each(|_, _| Ok(1000i64.pow(3).into()))),
    row("TB",      "",              0..=0,    "10^12 bytes",                             "1TiB to TB",         Each(|_, _| Ok(1000i64.pow(4).into()))),
    row("PB",      "",              0..=0,    "10^15 bytes",                             "1PiB to PB",         Each(|_, _| Ok(1000i64.pow(5).into()))),
    row("EB",      "",              0..=0,    "10^18 bytes",                             "1EiB to EB",         Each(|_, _| Ok(1000i64.pow(6).into()))),
    row("KiB",     "",              0..=0,    "2^10 bytes",                              "1kB to KiB",         Each(|_, _| Ok(1024i64.pow(1).into()))),
    row("MiB",     "",              0..=0,    "2^20 bytes",                              "1MB to MiB",         Each(|_, _| Ok(1024i64.pow(2).into()))),
    row("GiB",     "",              0..=0,    "2^30 bytes",                              "1GB to GiB",         Each(|_, _| Ok(1024i64.pow(3).into()))),
    row("TiB",     "",              0..=0,    "2^40 bytes",                              "1TB to TiB",         Each(|_, _| Ok(1024i64.pow(4).into()))),
    row("PiB",     "",              0..=0,    "2^50 bytes",                              "1PB to PiB",         Each(|_, _| Ok(1024i64.pow(5).into()))),
    row("EiB",     "",              0..=0,    "2^60 bytes",                              "1EB to EiB",         Each(|_, _| Ok(1024i64.pow(6).into()))),
    row("blank",  "",              0..=0,    "an empty cell, which folds pass over",    "count(1, blank)",    Whole(|_, _| Ok(Value::Blank(Origin::default())))),
    row("abs",    "(x)",           1..=1,    "x without its sign",                      "abs(-2.5)",          Each(|x, _| x[0].abs())),
    row("sign",   "(x)",           1..=1,    "-1, 0 or 1",                              "sign(-2.5)",         Each(|x, c| Ok((x[0].sign(c)? as i64).into()))),
    row("floor",  "(x)",           1..=1,    "the greatest integer not above x",        "floor(-3.1)",        Each(|x, c| x[0].floor(c))),
    row("ceil",   "(x)",           1..=1,    "the least integer not below x",           "ceil(3.1)",          Each(|x, c| x[0].ceil(c))),
    row("trunc",  "(x)",           1..=1,    "x without its fractional part",           "trunc(-3.9)",        Each(|x, c| x[0].trunc(c))),
    row("round",  "(x[, places])", 1..=2,    "x rounded, with halves away from zero",   "round(1.005, 2)",    Each(|x, c| x[0].round(x.get(1).unwrap_or(&Number::ZERO), c))),
    row("comb",   "(n, k)",        2..=2,    "the ways to choose k of n things",        "comb(10, 3)",        Each(|x, c| x[0].combinations(&x[1], c))),
    row("perm",   "(n, k)",        2..=2,    "the ways to arrange k of n things",       "perm(5, 2)",         Each(|x, c| x[0].permutations(&x[1], c))),
    row("modexp", "(b, e, m)",     3..=3,    "b^e mod m; a negative e inverts b",       "modexp(4, 13, 497)", Each(|x, c| x[0].modexp(&x[1], &x[2], c))),
    row("sqrt",   "(x)",           1..=1,    "the square root",                         "sqrt(2.25)",         Each(|x, c| x[0].sqrt(c))),
    row("cbrt",   "(x)",           1..=1,    "the cube root",                           "cbrt(-8)",           Each(|x, c| x[0].root(&3.into(), c))),
    row("root",   "(x, n)",        2..=2,    "the nth root",                            "root(81, 4)",        Each(|x, c| x[0].root(&x[1], c))),
    row("exp",    "(x)",           1..=1,    "e to the power x",                        "exp(1)",             Each(|x, c| x[0].exp(c))),
    row("ln",     "(x)",           1..=1,    "the natural logarithm",                   "ln(2)",              Each(|x, c| x[0].ln(c))),
    row("log",    "(x, base)",     2..=2,    "the logarithm to a base",                 "log(243, 3)",        Each(|x, c| x[0].log(&x[1], c))),
    row("log2",   "(x)",           1..=1,    "the logarithm to base 2",                 "log2(1024)",         Each(|x, c| x[0].log(&2.into(), c))),
    row("log10",  "(x)",           1..=1,    "the logarithm to base 10",                "log10(0.001)",       Each(|x, c| x[0].log(&10.into(), c))),
    row("sin",    "(angle)",       1..=1,    "the sine",                                "sin(1)",             Each(|x, c| x[0].sin(c))),
    row("cos",    "(angle)",       1..=1,    "the cosine",                              "cos(0)",             Each(|x, c| x[0].cos(c))),
    row("tan",    "(angle)",       1..=1,    "the tangent",                             "tan(1)",             Each(|x, c| x[0].tan(c))),
    row("asin",   "(x)",           1..=1,    "the angle whose sine is x",               "asin(1)",            Each(|x, c| x[0].asin(c))),
    row("acos",   "(x)",           1..=1,    "the angle whose cosine is x",             "acos(-1)",           Each(|x, c| x[0].acos(c))),
    row("atan",   "(x)",           1..=1,    "the angle whose tangent is x",            "atan(1)",            Each(|x, c| x[0].atan(c))),
    row("atan2",  "(y, x)",        2..=2,    "the angle of the point (x, y)",           "atan2(1, -1)",       Each(|x, c| x[0].atan2(&x[1], c))),
    row("sinh",   "(x)",           1..=1,    "the hyperbolic sine",                     "sinh(1)",            Each(|x, c| x[0].map(Function::Sinh, c))),
    row("cosh",   "(x)",           1..=1,    "the hyperbolic cosine",                   "cosh(1)",            Each(|x, c| x[0].map(Function::Cosh, c))),
    row("tanh",   "(x)",           1..=1,    "the hyperbolic tangent",                  "tanh(1)",            Each(|x, c| x[0].map(Function::Tanh, c))),
    row("asinh",  "(x)",           1..=1,    "the inverse of sinh",                     "asinh(1)",           Each(|x, c| x[0].map(Function::Asinh, c))),
    row("acosh",  "(x)",           1..=1,    "the inverse of cosh",                     "acosh(2)",           Each(|x, c| x[0].acosh(c))),
    row("atanh",  "(x)",           1..=1,    "the inverse of tanh",                     "atanh(0.5)",         Each(|x, c| x[0].atanh(c))),
    row("sum",     "(x, ...)",      1..=MANY, "the items added up",                      "sum(1..100)",        Folding(folds::sum)),
    row("product", "(x, ...)",      1..=MANY, "the items multiplied",                    "product(1..5)",      Folding(folds::product)),
    row("count",   "(x, ...)",      1..=MANY, "how many items there are",                "count(3..7)",        Folding(folds::count)),
    row("min",     "(x, ...)",      1..=MANY, "the least item",                          "min(3, 1, 2)",       Folding(folds::min)),
    row("max",     "(x, ...)",      1..=MANY, "the greatest item",                       "max([3, 1], 2)",     Folding(folds::max)),
    row("gcd",     "(n, ...)",      1..=MANY, "the greatest common divisor",             "gcd(12, 18)",        Folding(folds::gcd)),
    row("lcm",     "(n, ...)",      1..=MANY, "the least common multiple",               "lcm(1..6)",          Folding(folds::lcm)),
    row("hypot",   "(x, ...)",      1..=MANY, "the square root of the sum of squares",   "hypot(3, 4)",        Folding(folds::hypot)),
    row("any",     "(x, ...)",      1..=MANY, "whether some item is true",               "any([1, 5] > 2)",    Folding(folds::any)),
    row("all",     "(x, ...)",      1..=MANY, "whether every item is true",              "all([1, 5] > 2)",    Folding(folds::all)),
    row("mean",    "(x, ...)",      1..=MANY, "the arithmetic mean",                     "mean(1, 2)",         Folding(statistics::mean)),
    row("median",  "(x, ...)",      1..=MANY, "the middle item, or the mean of the two", "median(1, 9, 2)",    Folding(statistics::median)),
    row("variance","(x, ...)",      1..=MANY, "a sample's variance, with n - 1",         "variance(1..4)",     Folding(statistics::variance)),
    row("stdev",   "(x, ...)",      1..=MANY, "a sample's standard deviation",           "stdev(1..3)",        Folding(statistics::stdev)),
    row("pvariance","(x, ...)",      1..=MANY, "a population's variance, with n",         "pvariance(1..4)",    Folding(statistics::pvariance)),
    row("pstdev",  "(x, ...)",      1..=MANY, "a population's standard deviation",       "pstdev(1, 3)",       Folding(statistics::pstdev)),
    row("quantile","(xs, p)",       2..=2,    "the value at the share p, from 0 to 1",   "quantile(1..5, 90%)", Whole(statistics::quantile)),
    row("sort",    "(xs)",          1..=MANY, "the items from least to greatest",        "sort([3, 1, 2])",    Whole(sequences::sort)),
    row("reverse", "(xs)",          1..=MANY, "the items from last to first",            "reverse(1..3)",      Whole(sequences::reverse)),
    row("cumsum",  "(xs)",          1..=MANY, "the running totals",                      "cumsum(1..4)",       Whole(sequences::cumsum)),
];

const fn row(
    name: &'static str,
    parameters: &'static str,
    arity: RangeInclusive<usize>,
    help: &'static str,
    example: &'static str,
    run: Run,
) -> BuiltIn {
    BuiltIn { name, parameters, arity, help, example, run }
}
