//! Numbers as text.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::ToStringBase;
use malachite::base::num::logic::traits::SignificantBits;

use super::budget::division_cost;
use super::error::{Error, Result, ensure};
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

impl Format {
    pub(crate) const ALL: &[(&str, Self)] = &[
        ("decimal", Self::Decimal),
        ("fraction", Self::Fraction),
        ("scientific", Self::Scientific),
        ("hex", Self::Hex),
        ("octal", Self::Octal),
        ("binary", Self::Binary),
    ];

    /// Its base and its prefix, if it is not in tens.
    pub(crate) fn radix(self) -> Option<(u8, &'static str)> {
        match self {
            Self::Hex => Some((16, "0x")),
            Self::Octal => Some((8, "0o")),
            Self::Binary => Some((2, "0b")),
            _ => None,
        }
    }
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
    /// Whether `_` groups the digits before the point.
    pub is_grouped: bool,
}

impl Style {
    pub const PLAIN: Self =
        Self { format: Format::Decimal, precision: Precision::Digits(20), is_grouped: false };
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
        if let Some(radix) = style.format.radix() {
            match self.print_integer(radix, None, style.is_grouped, context) {
                Err(Error::NotAnInteger | Error::Undecided) => {}
                printed => return printed,
            }
        }
        let mut printed = match style.format {
            Format::Fraction if self.is_exact() => self.print_in_full(context),
            Format::Scientific => self.print_scientific(style.precision, context),
            _ => self.print_decimal(style.precision, context),
        }?;
        if style.is_grouped {
            printed.text = printed.text.split('/').map(with_thousands).collect::<Vec<_>>().join("/");
        }
        Ok(printed)
    }

    /// An integer in any base. With `bits`, in two's complement of that width, and padded.
    pub fn print_integer(
        &self,
        (radix, prefix): (u8, &str),
        bits: Option<u32>,
        is_grouped: bool,
        context: &mut Context,
    ) -> Result<Printed> {
        let (mut integer, mut width) = (self.integer(context)?, 0);
        if let Some(bits) = bits {
            let modulus = Integer::from(1) << bits;
            ensure(-(&modulus >> 1u32) <= integer && integer < modulus, Error::DoesNotFit(bits))?;
            integer = integer.mod_op(&modulus);
            width = if radix == 10 { 0 } else { (modulus - Integer::from(1)).to_string_base(radix).len() };
        }
        let size = integer.significant_bits();
        context.budget.spend(if radix.is_power_of_two() { size } else { division_cost(size) })?;
        let digits = integer.unsigned_abs_ref().to_string_base(radix);
        let digits = "0".repeat(width.saturating_sub(digits.len())) + &digits;
        let digits =
            if is_grouped { grouped(&digits, if matches!(radix, 8 | 10) { 3 } else { 4 }) } else { digits };
        Ok(Printed {
            text: [if integer < 0u32 { "-" } else { "" }, prefix, &digits].concat(),
            is_exact: self.is_exact(),
        })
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
}

/// Groups the digits that a decimal starts with.
fn with_thousands(decimal: &str) -> String {
    let (sign, size) = decimal.split_at(decimal.starts_with('-').into());
    let (whole, rest) = size.split_at(size.bytes().take_while(u8::is_ascii_digit).count());
    [sign, &grouped(whole, 3), rest].concat()
}

fn grouped(digits: &str, size: usize) -> String {
    digits.as_bytes().rchunks(size).rev().map(String::from_utf8_lossy).collect::<Vec<_>>().join("_")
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
