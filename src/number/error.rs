//! Why an operation on numbers has no answer. The wording is in `report`.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    DivisionByZero,
    NotAnInteger,
    /// In so many bits.
    DoesNotFit(u32),
    Domain(Domain),
    IntegerTooLong,
    TooLarge,
    TooSmall,
    /// A result beyond the range of an IEEE double.
    Overflow,
    /// The highest working precision left the question open.
    Undecided,
    /// A question about the unknown of an equation, which has no one answer.
    DependsOnUnknown,
    TooManyOperations,
    TooMuchWork,
    /// The budget was cancelled, or ran out.
    Interrupted,
}

/// The way in which an argument is outside a function's domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Negative,
    NegativeShift,
    NegativeBase,
    EvenRoot,
    NotPositive,
    BeyondOne,
    NotWithinOne,
    BelowOne,
    Pole,
    GammaPole,
    NotAProbability,
    BadLogBase,
    ZerothRoot,
    Origin,
    NoInverse,
}

impl From<Domain> for Error {
    fn from(domain: Domain) -> Self {
        Self::Domain(domain)
    }
}

/// Fails with `error` unless `condition` holds.
pub(super) fn ensure(condition: bool, error: impl Into<Error>) -> Result<()> {
    if condition { Ok(()) } else { Err(error.into()) }
}
