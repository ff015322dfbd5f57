//! `exp` and `ln` of ordinary arguments, for a real's first interval only.
//!
//! malachite computes ln 2 and pi afresh in each call, which at this precision is most of
//! its time. These need neither. Their intervals are as certain, and a few bits wider.

use std::f64::consts::LN_10;

use malachite::Float;
use malachite::base::num::basic::traits::One;

use super::ESTIMATE_BITS;
use super::interval::{Interval, binary_exponent};

const BITS: u64 = 127;
/// The series is summed for an argument below 2 to minus this.
const SMALL: i64 = 8;
/// The terms after this one then add less than 2^-136.
const LAST_TERM: u32 = 12;

/// `exp(x) = exp(x / 2^k)^(2^k)`, with the inner one from its Taylor series.
pub(super) fn exp(x: &Float, bits: u64) -> Option<Interval> {
    let exponent =
        Some(binary_exponent(x)).filter(|exponent| bits == ESTIMATE_BITS && (-30..=8).contains(exponent))?;
    let halvings = (exponent + SMALL).max(0);
    let small = x >> halvings;
    let inner = (1..=LAST_TERM).rev().fold(Float::ONE, |rest, term| {
        rest.mul_prec_val_ref(&small, BITS).0.div_prec(term.into(), BITS).0.add_prec(Float::ONE, BITS).0
    });
    let value = (0..halvings).fold(inner, |value, _| value.square_prec(BITS).0);
    // The series is good to a few units in its last place, and each squaring doubles that.
    let error = &value >> (BITS as i64 - 5 - halvings);
    Some(Interval::point(value).widened(error, bits))
}

/// For any guess `y` and `u = x / exp(y)`, `ln(x) - y` is from `1 - 1/u` to `u - 1`.
/// A guess good to 50 bits brings those two within 100 bits of each other.
pub(super) fn ln(x: &Float, bits: u64) -> Option<Interval> {
    let (x, one) = (Interval::point(x.clone()), Interval::point(Float::ONE));
    // Nearer to 1, too few of those bits would be significant.
    let guess = Float::from(Some(x.log10() * LN_10).filter(|guess| guess.abs() > 0.005)?);
    let u = x.div(&exp(&guess, bits)?, bits)?;
    let rest = Interval { low: one.sub(&one.div(&u, bits)?, bits).low, high: u.sub(&one, bits).high };
    Some(Interval::point(guess).add(&rest, bits))
}
