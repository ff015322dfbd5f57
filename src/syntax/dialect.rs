//! The five languages that reckon reads.

/// The language in which text is read. grammar.md defines each one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The whole language.
    #[default]
    Standard,
    /// A course calculator with integers, variables and truncating division.
    Integer,
    /// A course calculator with IEEE doubles.
    Float,
    /// A course calculator that checks whether two sides are equal.
    Equation,
    /// A course calculator with no precedence, grouping from the right.
    Flat,
}
