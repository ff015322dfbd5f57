//! What can be asked of a real: its sign, its size and its roundings.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::{self, Ceiling, Floor};
use malachite::{Float, Integer};

use super::Real;
use super::interval::{Interval, binary_exponent};
use super::refine::{Attempt, DOUBT_BITS};
use crate::number::budget::division_cost;
use crate::number::error::Result;
use crate::number::{Context, Number, bits_for};

impl Real {
    pub fn sign(&self, context: &mut Context) -> Result<Ordering> {
        let doubt = doubt_bits(context);
        self.decide(0, context, |attempt| {
            attempt.interval.sign().or_else(|| is_zero(attempt, doubt).then_some(Ordering::Equal))
        })
    }

    /// The decimal logarithm of the size, to about seven places; `None` for zero.
    pub fn log10(&self, context: &mut Context) -> Result<Option<f64>> {
        let doubt = doubt_bits(context);
        self.decide(0, context, |attempt| {
            let interval = attempt.interval;
            if interval.sign().is_none() {
                return is_zero(attempt, doubt).then_some(None);
            }
            interval.is_narrower_than(interval.exponent() - 24).then(|| Some(interval.log10()))
        })
    }

    pub fn floor(&self, context: &mut Context) -> Result<Integer> {
        let doubt = doubt_bits(context);
        self.decide(0, context, |attempt| {
            let (low, high) = to_integers(attempt.interval, attempt.bits, Floor, Floor)?;
            (low == high || attempt.cannot_split(attempt.interval, doubt)).then_some(high)
        })
    }

    /// The integer that this real cannot be told from, if there is one.
    pub fn to_integer(&self, context: &mut Context) -> Result<Option<Integer>> {
        let doubt = doubt_bits(context);
        self.decide(0, context, |attempt| {
            let (least, greatest) = to_integers(attempt.interval, attempt.bits, Ceiling, Floor)?;
            if least > greatest {
                return Some(None);
            }
            (attempt.interval.is_point() || attempt.cannot_split(attempt.interval, doubt))
                .then_some(Some(least))
        })
    }

    /// The nearest whole count of `10^exponent`, with a tie going away from zero.
    pub fn count_of(&self, exponent: i64, context: &mut Context) -> Result<Integer> {
        let length = self.0.bounds.as_ref().filter(|bounds| bounds.sign().is_some()).map_or(0, |bounds| {
            let size = binary_exponent(&bounds.low).min(binary_exponent(&bounds.high));
            (size as f64 - exponent as f64 / LOG10_2) as u64
        });
        context.budget.spend(division_cost(length))?;
        self.decide(length, context, |attempt| {
            // Doubled, so that ties fall on the odd integers.
            let scaled = scale(attempt.interval, -exponent, attempt.bits)?;
            let doubled = Interval { low: &scaled.low << 1u32, high: &scaled.high << 1u32 };
            let (low, high) = to_integers(&doubled, attempt.bits, RoundingMode::Down, RoundingMode::Down)?;
            let (low, high) = (halve_away_from_zero(low), halve_away_from_zero(high));
            let is_settled = low == high || attempt.cannot_split(&scaled, DOUBT_BITS);
            is_settled.then(|| if high > 0u32 { high } else { low })
        })
    }
}

fn doubt_bits(context: &Context) -> u64 {
    bits_for(context.digits.into()) + DOUBT_BITS
}

/// Whether an interval that holds zero counts as zero.
fn is_zero(attempt: &Attempt, doubt_bits: u64) -> bool {
    attempt.interval.is_point() || attempt.cannot_split(attempt.interval, doubt_bits)
}

/// Both ends as integers, unless they are longer than the precision can vouch for.
fn to_integers(
    interval: &Interval,
    bits: u64,
    low: RoundingMode,
    high: RoundingMode,
) -> Option<(Integer, Integer)> {
    let round = |bound: &Float, mode| Integer::rounding_from(bound, mode).0;
    (interval.exponent() <= bits as i64).then(|| (round(&interval.low, low), round(&interval.high, high)))
}

fn halve_away_from_zero(doubled: Integer) -> Integer {
    if doubled > 0u32 { (doubled + Integer::from(1u32)) >> 1u32 } else { doubled >> 1u32 }
}

/// `interval * 10^exponent`
fn scale(interval: &Interval, exponent: i64, bits: u64) -> Option<Interval> {
    let factor = Interval::around(&Number::from(10), bits)?.power(exponent.abs(), bits)?;
    if exponent >= 0 { Some(interval.mul(&factor, bits)) } else { interval.div(&factor, bits) }
}
