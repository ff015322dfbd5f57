//! The wording of ambiguities, with what each reading means.

use crate::report::fixes::Fixes;
use crate::report::wording::{Wording, says};
use crate::syntax::Ambiguity;

/// The meanings are in the order in which `advice` gives the readings.
pub fn wording(kind: Ambiguity, fixes: &Fixes) -> Wording {
    let (wording, meanings): (Wording, &[&str]) = match kind {
        Ambiguity::ImpliedProduct => (
            says(
                "ambiguous::implied_product",
                "this implied product is ambiguous",
                "conventions differ on whether this is one operand",
            ),
            &["multiplies last", "multiplies first", "multiplies after the power, before the division"],
        ),
        Ambiguity::AddedPercent => (
            says(
                "ambiguous::added_percent",
                "adding or subtracting a percentage is ambiguous",
                "a percentage of what?",
            ),
            &["takes it as a plain number", "takes it as a share of the left side"],
        ),
        Ambiguity::PercentOrModulo => (
            says("ambiguous::percent_or_modulo", "this `%` is ambiguous", "modulo, or percent?"),
            &["is modulo", "is percent"],
        ),
        Ambiguity::ChainedComparison => (
            says(
                "ambiguous::chained_comparison",
                "a chain of comparisons is ambiguous",
                "a second comparison",
            )
            .related("the first"),
            &["asks whether all of them hold", "compares a truth value, as C does"],
        ),
        Ambiguity::DoubleFactorial => (
            says("ambiguous::double_factorial", "`!!` is ambiguous", "one operator, or two?"),
            &["is the factorial of a factorial", "is the double factorial"],
        ),
        Ambiguity::CommaInNumber => (
            says("ambiguous::comma_in_number", "a comma in a number is ambiguous", "thousands, or decimals?"),
            &["if it separates thousands", "if it is a decimal mark"],
        ),
        Ambiguity::CommaInCall => (
            says(
                "ambiguous::comma_in_call",
                "this comma is ambiguous",
                "inside a number, or between arguments?",
            )
            .related("this one has a space after it"),
            &["if it separates thousands", "if it separates arguments", "if it is a decimal mark"],
        ),
        Ambiguity::SpacedExponent => (
            says("ambiguous::spaced_exponent", "this `e` is ambiguous", "an exponent, or the constant?"),
            &["is one number", "multiplies by e"],
        ),
        Ambiguity::SpacedIndex => (
            says(
                "ambiguous::spaced_index",
                "square brackets after a space are ambiguous",
                "an index, or another list?",
            ),
            &["is an index", "is another list"],
        ),
        Ambiguity::IndentedSign => (
            says(
                "ambiguous::indented_sign",
                "this indented line is ambiguous",
                "more of the statement above, or a new one?",
            ),
            &["goes on: end the line above with the operator", "is a new statement: remove the indent"],
        ),
    };
    wording.help(
        fixes
            .with_meanings(meanings)
            .unwrap_or("add brackets or operators, so that only one reading is left".into()),
    )
}
