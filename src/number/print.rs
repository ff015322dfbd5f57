//! Numbers as text.

use malachite::Integer;
use malachite::base::num::conversion::traits::ToStringBase;
use malachite::base::num::logic::traits::SignificantBits;

use super::budget::division_cost;
use super::error::{Error, Result};
use super::rounding::Decimal;
use super::{Context, Number, Repr};

/// The notation in which results are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `0.25`, or `2.5e-7` for a very small or very large non-integer.
    #[default]
    Decimal,
    /// `-7/3`. A real prints as a decimal.
    Fraction,
    /// `1.2e3`. Integers are rounded too.
    Scientific,
    /// `0xff`. A non-integer prints as a decimal.
    Hex,
    /// `0o17`. A non-integer prints as a decimal.
    Octal,
    /// `0b101`. A non-integer prints as a decimal.
    Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Digits(u32),
    Places(u32),
}

impl Precision {
    pub fn count(self) -> u32 {
        let (Self::Digits(count) | Self::Places(count)) = self;
        count
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    pub precision: Precision,
}

#[derive(Clone, Debug)]
pub struct Printed {
    pub text: String,
    /// Whether the text is proved to be the whole value.
    pub is_exact: bool,
}

impl Printed {
    pub fn exact(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_exact: true }
    }
}

impl Number {
    pub fn print(&self, style: Style, context: &mut Context) -> Result<Printed> {
        match style.format {
            Format::Decimal => self.print_decimal(style.precision, context),
            Format::Fraction if self.is_exact() => self.print_in_full(context),
            Format::Fraction => self.print_decimal(style.precision, context),
            Format::Scientific => self.print_scientific(style.precision, context),
            Format::Hex => self.print_in_radix(16, "0x", style.precision, context),
            Format::Octal => self.print_in_radix(8, "0o", style.precision, context),
            Format::Binary => self.print_in_radix(2, "0b", style.precision, context),
        }
    }

    /// An exact number in full, like `12` or `-7/3`.
    pub fn exact_text(&self) -> Option<String> {
        match &self.0 {
            Repr::Integer(value) => Some(itoa::Buffer::new().format(*value).to_owned()),
            Repr::Fraction(numerator, denominator) => Some(format!("{numerator}/{denominator}")),
            Repr::Big(value) => Some(value.to_string()),
            Repr::Real(_) => None,
        }
    }

    fn print_in_full(&self, context: &mut Context) -> Result<Printed> {
        if let Repr::Big(value) = &self.0 {
            context.budget.spend(division_cost(value.significant_bits()))?;
        }
        Ok(Printed::exact(self.exact_text().unwrap_or_default()))
    }

    fn print_decimal(&self, precision: Precision, context: &mut Context) -> Result<Printed> {
        match precision {
            Precision::Places(places) => Ok(self.to_multiple_of(-i64::from(places), context)?.plain()),
            Precision::Digits(_) if self.is_exact_integer() => self.print_in_full(context),
            Precision::Digits(digits) => {
                let decimal = self.to_significant_digits(digits, context)?.without_trailing_zeros();
                let is_moderate = (-6..i64::from(digits)).contains(&decimal.magnitude());
                Ok(if is_moderate { decimal.plain() } else { decimal.scientific() })
            }
        }
    }

    fn print_scientific(&self, precision: Precision, context: &mut Context) -> Result<Printed> {
        Ok(match precision {
            Precision::Digits(digits) => {
                self.to_significant_digits(digits, context)?.without_trailing_zeros()
            }
            Precision::Places(places) => {
                self.to_significant_digits(places + 1, context)?.with_length(places + 1)
            }
        }
        .scientific())
    }

    fn print_in_radix(
        &self,
        radix: u8,
        prefix: &str,
        precision: Precision,
        context: &mut Context,
    ) -> Result<Printed> {
        let integer: Integer = match self.integer(context) {
            Err(Error::NotAnInteger | Error::Undecided) => return self.print_decimal(precision, context),
            integer => integer?,
        };
        context.budget.spend(integer.significant_bits())?;
        let sign = if integer < 0u32 { "-" } else { "" };
        let digits = integer.unsigned_abs_ref().to_string_base(radix);
        Ok(Printed { text: format!("{sign}{prefix}{digits}"), is_exact: self.is_exact() })
    }
}

impl Decimal {
    /// The power of ten of the first digit.
    fn magnitude(&self) -> i64 {
        self.exponent + self.digits.len() as i64 - 1
    }

    fn without_trailing_zeros(self) -> Self {
        let length = self.digits.trim_end_matches('0').len().max(1);
        self.with_length(length as u32)
    }

    /// Adds or drops trailing zeros.
    fn with_length(mut self, length: u32) -> Self {
        let length = length as usize;
        self.exponent += self.digits.len() as i64 - length as i64;
        self.digits.truncate(length);
        self.digits.extend(std::iter::repeat_n('0', length - self.digits.len()));
        self
    }

    fn plain(self) -> Printed {
        let (magnitude, sign, mut text) = (self.magnitude(), self.sign(), self.digits);
        if self.exponent >= 0 {
            text.extend(std::iter::repeat_n('0', self.exponent as usize));
        } else if magnitude >= 0 {
            text.insert(magnitude as usize + 1, '.');
        } else {
            text = ["0.", &"0".repeat((-magnitude - 1) as usize), &text].concat();
        }
        text.insert_str(0, sign);
        Printed { text, is_exact: self.is_exact }
    }

    fn scientific(&self) -> Printed {
        let (first, rest) = self.digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        Printed {
            text: format!("{}{first}{point}{rest}e{}", self.sign(), self.magnitude()),
            is_exact: self.is_exact,
        }
    }

    fn sign(&self) -> &'static str {
        if self.is_negative { "-" } else { "" }
    }
}
