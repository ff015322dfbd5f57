//! IEEE doubles, printed as C's `%g` prints them.

use malachite::Rational;
use malachite::base::num::conversion::traits::FromSciString;

use super::Printed;

/// No double has more significant digits, and `%g` drops the zeros after them.
const LONGEST: u32 = 800;

pub fn print_double(value: f64, digits: u32) -> Printed {
    let digits = digits.clamp(1, LONGEST) as i32;
    let scientific = format!("{value:.*e}", digits as usize - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let text = if (-4..digits).contains(&exponent) {
        without_trailing_zeros(&format!("{value:.*}", (digits - 1 - exponent) as usize)).to_owned()
    } else {
        format!("{}e{exponent:+03}", without_trailing_zeros(mantissa))
    };
    let is_exact = Rational::from_sci_string(&scientific) == Rational::try_from(value).ok();
    Printed { text, is_exact }
}

fn without_trailing_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}
