//! What an expression evaluates to.

use crate::number::{self, Context, Format, Number, Precision, Printed, Style, print_double};

#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    // Not `Bool(bool)`: a one-byte field has every copy of a value made in odd pieces,
    // which slows the whole walk.
    True,
    False,
    /// Always finite. Only the `float` dialect makes these.
    Double(f64),
}

impl Value {
    /// `true` and `false` count as 1 and 0.
    pub fn into_number(self) -> Number {
        match self {
            Self::Number(number) => number,
            Self::True => Number::ONE,
            Self::False => Number::ZERO,
            Self::Double(value) => Number::from_f64(value).unwrap_or(Number::ZERO),
        }
    }

    /// The same value, but a double as the exact number that it is.
    pub fn for_any_dialect(self) -> Self {
        if let Self::Double(_) = self { Self::Number(self.into_number()) } else { self }
    }

    pub fn as_bool(&self) -> Option<bool> {
        matches!(self, Self::True | Self::False).then_some(matches!(self, Self::True))
    }

    #[inline(always)]
    pub fn as_i64(&self) -> Option<i64> {
        if let Self::Number(number) = self { number.as_i64() } else { None }
    }

    #[inline(always)]
    pub fn is_true(&self, context: &mut Context) -> number::Result<bool> {
        match self {
            Self::True => Ok(true),
            Self::False => Ok(false),
            Self::Number(number) => Ok(number.sign(context)?.is_ne()),
            Self::Double(value) => Ok(*value != 0.0),
        }
    }

    pub fn print(&self, style: Style, context: &mut Context) -> number::Result<Printed> {
        match (self, style.format, style.precision) {
            (Self::Number(number), ..) => number.print(style, context),
            (Self::True, ..) => Ok(Printed::exact("true")),
            (Self::False, ..) => Ok(Printed::exact("false")),
            (Self::Double(value), Format::Decimal, Precision::Digits(digits)) => {
                Ok(print_double(*value, digits))
            }
            (Self::Double(_), ..) => self.clone().into_number().print(style, context),
        }
    }

    /// The value as `-7/3`, if it is known to be a fraction and not an integer.
    pub fn fraction(&self) -> Option<String> {
        match self {
            Self::Number(number) if !number.is_exact_integer() => number.exact_text(),
            _ => None,
        }
    }

    /// The same, unless the fraction is so long that writing it out would take time.
    pub fn short_fraction(&self) -> Option<String> {
        matches!(self, Self::Number(number) if number.is_short()).then(|| self.fraction())?
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}
