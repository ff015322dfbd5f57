//! The wording of errors in arithmetic.

use super::phrases::count;
use crate::number::{Domain, Error, MAX_EXTRA_DIGITS, MAX_INTEGER_DIGITS, MAX_OPERATIONS};

pub struct Wording {
    pub code: &'static str,
    pub headline: String,
    /// For the operator or the call.
    pub label: &'static str,
    /// For the operand at fault; empty if no one operand is.
    pub culprit: &'static str,
    pub help: String,
}

/// `operation` is an operator or a built-in's name, or empty.
pub fn wording(error: Error, operation: &str) -> Wording {
    let name = format!("`{operation}`");
    let result = if operation.is_empty() { "this value".into() } else { format!("the result of {name}") };
    let (code, headline, label, culprit, help) = match error {
        Error::DivisionByZero if operation == "^" => (
            "math::division_by_zero",
            "division by zero".into(),
            "a negative power divides",
            "this is zero",
            String::new(),
        ),
        Error::DivisionByZero => (
            "math::division_by_zero",
            "division by zero".into(),
            "divides by zero",
            "this is zero",
            String::new(),
        ),
        Error::NotAnInteger => (
            "math::not_an_integer",
            format!("{name} needs an integer"),
            "works on integers",
            "this is not an integer",
            "make one with `round`, `floor`, `ceil` or `trunc`".into(),
        ),
        Error::Domain(domain) => {
            let (problem, culprit, help) = domain_wording(domain);
            ("math::domain", format!("{name} {problem}"), "has no value", culprit, help.into())
        }
        Error::IntegerTooLong => (
            "limit::integer",
            format!("{result} is too large: the limit is {}", count(MAX_INTEGER_DIGITS, "digit")),
            "too many digits",
            "",
            "for its size alone, work with its logarithm".into(),
        ),
        Error::TooLarge => (
            "limit::too_large",
            format!("{result} is too large"),
            "too large",
            "",
            "the limit for a real is about 1e300000000".into(),
        ),
        Error::TooSmall => (
            "limit::too_small",
            format!("{result} is too small"),
            "too near zero",
            "",
            "the limit for a real is about 1e-300000000".into(),
        ),
        Error::Overflow => (
            "math::overflow",
            format!("overflow: {result} is out of range"),
            "too large for a double",
            "",
            "the largest double is about 1.8e308".into(),
        ),
        Error::Undecided => (
            "limit::precision",
            format!("{result} cannot be established within the limit on precision"),
            "still in doubt",
            "",
            format!(
                "reckon works with up to {} beyond those asked for, and prints none that it is unsure of",
                count(MAX_EXTRA_DIGITS, "digit")
            ),
        ),
        Error::TooManyOperations => (
            "limit::operations",
            format!("the reals in use are over the limit of {}", count(MAX_OPERATIONS, "operation")),
            "one too many",
            "",
            "a real remembers how it was made; `x = round(x, 50)` makes an exact number with no past".into(),
        ),
        Error::TooMuchWork => (
            "limit::work",
            format!("{result} is over the limit on work"),
            "would take too long",
            "",
            "use smaller numbers, or `round` the values of a long iteration".into(),
        ),
        Error::Interrupted => ("limit::interrupted", "interrupted".into(), "stopped here", "", String::new()),
    };
    Wording { code, headline, label, culprit, help }
}

/// What is wrong, a label for the operand, and help.
fn domain_wording(domain: Domain) -> (&'static str, &'static str, &'static str) {
    match domain {
        Domain::Negative => ("is not defined for a negative number", "this is negative", ""),
        Domain::NegativeShift => {
            ("cannot shift by a negative count", "this is negative", "shift the other way")
        }
        Domain::NegativeBase => (
            "has no real result for a negative base and this exponent",
            "this is negative",
            "a negative base takes an integer, or a fraction with an odd denominator",
        ),
        Domain::EvenRoot => ("of a negative number needs an odd degree", "", ""),
        Domain::NotPositive => ("is not defined for zero or a negative number", "", ""),
        Domain::BeyondOne => ("is defined only from -1 to 1", "", ""),
        Domain::NotWithinOne => ("is defined only between -1 and 1, without them", "", ""),
        Domain::BelowOne => ("is defined only from 1 up", "", ""),
        Domain::Pole => ("has a pole at this angle, where the cosine is zero", "", ""),
        Domain::BadLogBase => ("needs a positive base other than 1", "", ""),
        Domain::ZerothRoot => ("needs a degree other than zero", "", ""),
        Domain::Origin => ("is not defined when both arguments are zero", "", ""),
        Domain::NoInverse => ("cannot invert a base that shares a factor with the modulus", "", ""),
    }
}
