//! The built-in constants and functions. Evaluation, `:help`, completion, suggestions
//! and docs/builtins.md all follow this one table.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use crate::number::{Context, Function, Number, Result};

pub struct BuiltIn {
    pub name: &'static str,
    /// As help shows them, in brackets; empty for a constant.
    pub parameters: &'static str,
    pub arity: RangeInclusive<usize>,
    pub help: &'static str,
    pub example: &'static str,
    /// Is given a number of arguments that `arity` allows.
    pub run: Run,
}

type Run = fn(&[Number], &mut Context) -> Result<Number>;

const MANY: usize = usize::MAX;

#[rustfmt::skip]
pub static BUILT_INS: &[BuiltIn] = &[
    row("pi",     "",              0..=0,    "half a turn, in radians",                 "2pi",                |_, c| Number::pi(c)),
    row("tau",    "",              0..=0,    "a whole turn, in radians",                "tau / pi",           |_, c| Number::pi(c)?.mul(&2.into(), c)),
    row("e",      "",              0..=0,    "the base of the natural logarithm",       "e^2",                |_, c| Number::ONE.exp(c)),
    row("abs",    "(x)",           1..=1,    "x without its sign",                      "abs(-2.5)",          |x, _| x[0].abs()),
    row("sign",   "(x)",           1..=1,    "-1, 0 or 1",                              "sign(-2.5)",         |x, c| Ok((x[0].sign(c)? as i64).into())),
    row("floor",  "(x)",           1..=1,    "the greatest integer not above x",        "floor(-3.1)",        |x, c| x[0].floor(c)),
    row("ceil",   "(x)",           1..=1,    "the least integer not below x",           "ceil(3.1)",          |x, c| x[0].ceil(c)),
    row("trunc",  "(x)",           1..=1,    "x without its fractional part",           "trunc(-3.9)",        |x, c| x[0].trunc(c)),
    row("round",  "(x[, places])", 1..=2,    "x rounded, with halves away from zero",   "round(1.005, 2)",    |x, c| x[0].round(x.get(1).unwrap_or(&Number::ZERO), c)),
    row("min",    "(x, ...)",      1..=MANY, "the least argument",                      "min(3, 1, 2)",       |x, c| extreme(Ordering::Less, x, c)),
    row("max",    "(x, ...)",      1..=MANY, "the greatest argument",                   "max(3, 1, 2)",       |x, c| extreme(Ordering::Greater, x, c)),
    row("sum",    "(x, ...)",      1..=MANY, "the arguments added up",                  "sum(1, 2, 3)",       sum),
    row("mean",   "(x, ...)",      1..=MANY, "the arithmetic mean",                     "mean(1, 2)",         |x, c| sum(x, c)?.div(&(x.len() as i64).into(), c)),
    row("gcd",    "(n, ...)",      1..=MANY, "the greatest common divisor",             "gcd(12, 18)",        |x, c| x.iter().try_fold(Number::ZERO, |all, n| all.gcd(n, c))),
    row("lcm",    "(n, ...)",      1..=MANY, "the least common multiple",               "lcm(4, 6)",          |x, c| x.iter().try_fold(Number::ONE, |all, n| all.lcm(n, c))),
    row("comb",   "(n, k)",        2..=2,    "the ways to choose k of n things",        "comb(10, 3)",        |x, c| x[0].combinations(&x[1], c)),
    row("perm",   "(n, k)",        2..=2,    "the ways to arrange k of n things",       "perm(5, 2)",         |x, c| x[0].permutations(&x[1], c)),
    row("modexp", "(b, e, m)",     3..=3,    "b^e mod m; a negative e inverts b",       "modexp(4, 13, 497)", |x, c| x[0].modexp(&x[1], &x[2], c)),
    row("sqrt",   "(x)",           1..=1,    "the square root",                         "sqrt(2.25)",         |x, c| x[0].sqrt(c)),
    row("cbrt",   "(x)",           1..=1,    "the cube root",                           "cbrt(-8)",           |x, c| x[0].root(&3.into(), c)),
    row("root",   "(x, n)",        2..=2,    "the nth root",                            "root(81, 4)",        |x, c| x[0].root(&x[1], c)),
    row("hypot",  "(x, y, ...)",   2..=MANY, "the square root of the sum of squares",   "hypot(3, 4)",        hypot),
    row("exp",    "(x)",           1..=1,    "e to the power x",                        "exp(1)",             |x, c| x[0].exp(c)),
    row("ln",     "(x)",           1..=1,    "the natural logarithm",                   "ln(2)",              |x, c| x[0].ln(c)),
    row("log",    "(x, base)",     2..=2,    "the logarithm to a base",                 "log(243, 3)",        |x, c| x[0].log(&x[1], c)),
    row("log2",   "(x)",           1..=1,    "the logarithm to base 2",                 "log2(1024)",         |x, c| x[0].log(&2.into(), c)),
    row("log10",  "(x)",           1..=1,    "the logarithm to base 10",                "log10(0.001)",       |x, c| x[0].log(&10.into(), c)),
    row("sin",    "(angle)",       1..=1,    "the sine",                                "sin(1)",             |x, c| x[0].sin(c)),
    row("cos",    "(angle)",       1..=1,    "the cosine",                              "cos(0)",             |x, c| x[0].cos(c)),
    row("tan",    "(angle)",       1..=1,    "the tangent",                             "tan(1)",             |x, c| x[0].tan(c)),
    row("asin",   "(x)",           1..=1,    "the angle whose sine is x",               "asin(1)",            |x, c| x[0].asin(c)),
    row("acos",   "(x)",           1..=1,    "the angle whose cosine is x",             "acos(-1)",           |x, c| x[0].acos(c)),
    row("atan",   "(x)",           1..=1,    "the angle whose tangent is x",            "atan(1)",            |x, c| x[0].atan(c)),
    row("atan2",  "(y, x)",        2..=2,    "the angle of the point (x, y)",           "atan2(1, -1)",       |x, c| x[0].atan2(&x[1], c)),
    row("sinh",   "(x)",           1..=1,    "the hyperbolic sine",                     "sinh(1)",            |x, c| x[0].map(Function::Sinh, c)),
    row("cosh",   "(x)",           1..=1,    "the hyperbolic cosine",                   "cosh(1)",            |x, c| x[0].map(Function::Cosh, c)),
    row("tanh",   "(x)",           1..=1,    "the hyperbolic tangent",                  "tanh(1)",            |x, c| x[0].map(Function::Tanh, c)),
    row("asinh",  "(x)",           1..=1,    "the inverse of sinh",                     "asinh(1)",           |x, c| x[0].map(Function::Asinh, c)),
    row("acosh",  "(x)",           1..=1,    "the inverse of cosh",                     "acosh(2)",           |x, c| x[0].acosh(c)),
    row("atanh",  "(x)",           1..=1,    "the inverse of tanh",                     "atanh(0.5)",         |x, c| x[0].atanh(c)),
];

/// Functions are found in any case.
pub fn function(name: &str) -> Option<&'static BuiltIn> {
    functions().find(|built_in| built_in.name.eq_ignore_ascii_case(name))
}

/// Of the constants only `pi` is: `E` is too likely to be meant as a variable.
pub fn constant(name: &str) -> Option<&'static BuiltIn> {
    constants()
        .find(|built_in| built_in.name == name || built_in.name == "pi" && name.eq_ignore_ascii_case("pi"))
}

pub fn functions() -> impl Iterator<Item = &'static BuiltIn> {
    BUILT_INS.iter().filter(|built_in| !built_in.parameters.is_empty())
}

pub fn constants() -> impl Iterator<Item = &'static BuiltIn> {
    BUILT_INS.iter().filter(|built_in| built_in.parameters.is_empty())
}

impl BuiltIn {
    pub fn signature(&self) -> String {
        format!("{}{}", self.name, self.parameters)
    }
}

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

fn sum(numbers: &[Number], context: &mut Context) -> Result<Number> {
    numbers.iter().try_fold(Number::ZERO, |total, number| total.add(number, context))
}

fn hypot(sides: &[Number], context: &mut Context) -> Result<Number> {
    let squares: Vec<Number> = sides.iter().map(|side| side.mul(side, context)).collect::<Result<_>>()?;
    sum(&squares, context)?.sqrt(context)
}

fn extreme(wanted: Ordering, numbers: &[Number], context: &mut Context) -> Result<Number> {
    let mut best = &numbers[0];
    for number in &numbers[1..] {
        if number.compare(best, context)? == wanted {
            best = number;
        }
    }
    Ok(best.clone())
}
