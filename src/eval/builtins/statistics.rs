//! Means, spreads and quantiles. Exact data gives exact results.

use super::folds::{Fold, Sum, feed};
use super::order;
use crate::eval::Value;
use crate::eval::itemwise::itemwise;
use crate::eval::list::{Builder, Range};
use crate::eval::problem::{Problem, Result, ensure};
use crate::number::{Context, Decimals, Number, Total};

pub fn mean() -> Box<dyn Fold> {
    Box::new(Mean(Sum::default()))
}

pub fn variance() -> Box<dyn Fold> {
    Box::new(Spread { is_sample: true, ..Spread::default() })
}

pub fn stdev() -> Box<dyn Fold> {
    Box::new(Spread { is_sample: true, takes_root: true, ..Spread::default() })
}

pub fn pvariance() -> Box<dyn Fold> {
    Box::new(Spread::default())
}

pub fn pstdev() -> Box<dyn Fold> {
    Box::new(Spread { takes_root: true, ..Spread::default() })
}

pub fn median() -> Box<dyn Fold> {
    Box::new(Sample::default())
}

pub fn quantile(arguments: &[Value], context: &mut Context) -> Result<Value> {
    let mut sample = Sample::default();
    feed(&mut sample, &arguments[0], context)?;
    itemwise(&arguments[1..], context, &mut |share, context| sample.quantile(&*share[0].number()?, context))
}

struct Mean(Sum);

impl Fold for Mean {
    fn take(&mut self, item: &Value, context: &mut Context) -> Result<()> {
        self.0.take(item, context)
    }

    fn take_range(&mut self, range: &Range, context: &mut Context) -> Result<bool> {
        self.0.take_range(range, context)
    }

    fn take_column(&mut self, column: &Decimals, context: &mut Context) -> Result<bool> {
        self.0.take_column(column, context)
    }

    fn finish(&mut self, context: &mut Context) -> Result<Value> {
        ensure(self.0.count > 0, Problem::TooFewItems(1))?;
        Ok(self.0.total.value(context)?.div(&Number::from_i128(self.0.count), context)?.into())
    }
}

/// The textbook's one-pass formula, which is ruinous in floating point, loses nothing here.
/// Measuring from the first item only keeps the numbers short.
#[derive(Default)]
struct Spread {
    is_sample: bool,
    takes_root: bool,
    origin: Option<Number>,
    count: i64,
    sum: Total,
    squares: Total,
}

impl Fold for Spread {
    fn take(&mut self, item: &Value, context: &mut Context) -> Result<()> {
        let number = item.number()?;
        let offset = number.sub(self.origin.get_or_insert_with(|| number.as_ref().clone()), context)?;
        self.squares.add(&offset.mul(&offset, context)?, context)?;
        self.sum.add(&offset, context)?;
        self.count += 1;
        Ok(())
    }

    fn finish(&mut self, context: &mut Context) -> Result<Value> {
        let freedom = self.count - i64::from(self.is_sample);
        ensure(freedom > 0, Problem::TooFewItems(1 + u64::from(self.is_sample)))?;
        let sum = self.sum.value(context)?;
        let drift = sum.mul(&sum, context)?.div(&self.count.into(), context)?;
        let variance = self.squares.value(context)?.sub(&drift, context)?.div(&freedom.into(), context)?;
        Ok(if self.takes_root { variance.sqrt(context)? } else { variance }.into())
    }
}

/// All the items, since any may turn out to be the middle one.
#[derive(Default)]
struct Sample(Builder);

impl Sample {
    /// Interpolates between the two items around `share` of the way from the first to the last.
    fn quantile(&mut self, share: &Number, context: &mut Context) -> Result<Value> {
        let items = self.0.items();
        ensure(!items.is_empty(), Problem::TooFewItems(1))?;
        ensure(
            share.sign(context)?.is_ge() && share.compare(&Number::ONE, context)?.is_le(),
            Problem::NotAShare,
        )?;
        let place = share.mul(&(items.len() as i64 - 1).into(), context)?;
        let below = place.floor(context)?;
        let (index, beyond) =
            ((below.as_i64().unwrap_or(0) as usize).min(items.len() - 1), place.sub(&below, context)?);
        order::select(items, index, context)?;
        let low = items[index].number()?.into_owned();
        if beyond.as_i64() == Some(0) || index + 1 == items.len() {
            return Ok(low.into());
        }
        order::select(&mut items[index + 1..], 0, context)?;
        let rise = items[index + 1].number()?.sub(&low, context)?;
        Ok(low.add(&rise.mul(&beyond, context)?, context)?.into())
    }
}

impl Fold for Sample {
    fn take(&mut self, item: &Value, _: &mut Context) -> Result<()> {
        self.0.push(item.clone())
    }

    fn take_range(&mut self, range: &Range, _: &mut Context) -> Result<bool> {
        self.0.reserve(range.length).map(|()| false)
    }

    fn finish(&mut self, context: &mut Context) -> Result<Value> {
        self.quantile(&Number::from_decimal(5, 1), context)
    }
}
