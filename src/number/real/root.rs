//! One root of a formula, to any precision, by the interval form of Newton's method.

use std::sync::Arc;

use malachite::Rational;

use super::formula::Formula;
use super::interval::Interval;
use super::pass::Pass;
use crate::number::Number;
use crate::number::error::Result;

#[derive(Debug)]
pub struct Root {
    pub formula: Arc<Formula>,
    /// The formula only rises here, or only falls, and is zero at just one point.
    pub(super) bracket: Interval,
    pub(super) is_rising: bool,
}

impl Root {
    /// Exact ends of a range that holds this root and no other.
    pub fn ends(&self) -> [Number; 2] {
        [&self.bracket.low, &self.bracket.high]
            .map(|end| Number::unchecked(Rational::try_from(end).unwrap_or_default()))
    }

    /// As narrowly as the precision of `pass` allows. Each step doubles the known bits, and so
    /// works with little more than twice those.
    pub(super) fn enclose(&self, parameters: &[Arc<Interval>], pass: &mut Pass) -> Result<Interval> {
        let (most, mut x, mut least) = (pass.bits, self.bracket.clone(), 128);
        // A root at zero would narrow for ever.
        while !x
            .is_narrower_than((x.exponent() - most as i64 + 8).max(self.bracket.exponent() - 4 * most as i64))
        {
            pass.bits = (2 * x.known_bits() + 64).max(least).min(most);
            let narrower =
                self.narrowed(&x, parameters, pass)?.filter(|narrower| narrower.width() < x.width());
            match narrower {
                Some(narrower) => x = narrower,
                None if pass.bits < most => least = 2 * pass.bits,
                None => break,
            }
        }
        pass.bits = most;
        Ok(x)
    }

    /// By the mean value theorem the root is at `m - f(m) / f'(t)`, for some `t` in `x`. The sign of
    /// `f(m)` also says on which side of `m` it is, which serves where the slope does not.
    fn narrowed(
        &self,
        x: &Interval,
        parameters: &[Arc<Interval>],
        pass: &mut Pass,
    ) -> Result<Option<Interval>> {
        let (bits, middle) = (pass.bits, x.middle(pass.bits));
        let Some(value) = self.formula.bounds(&middle, parameters, false, pass)?.map(|bounds| bounds.value)
        else {
            return Ok(None);
        };
        let half = value.sign().map(|sign| match sign.is_gt() == self.is_rising {
            true => Interval { low: x.low.clone(), high: middle.high.clone() },
            false => Interval { low: middle.low.clone(), high: x.high.clone() },
        });
        let slope = self.formula.bounds(x, parameters, true, pass)?.and_then(|bounds| bounds.slope);
        let within = half.as_ref().unwrap_or(x);
        let newton = slope
            .and_then(|slope| value.div(&slope, bits))
            .map(|step| middle.sub(&step, bits).clamp(&within.low, &within.high));
        // With the sign in doubt, a step that gains little is only rounding noise.
        let is_progress = |newton: &Interval| half.is_some() || newton.width() << 1u32 < x.width();
        Ok(newton.filter(is_progress).or(half))
    }
}
