//! Reals: numbers that are known to as many digits as are asked of them.
//!
//! A real is an interval that certainly holds it, and the graph of operations that
//! made it. Most questions are answered by that first interval. The rest run the graph
//! again at rising precision. docs/numbers.md describes the method.

mod checkpoints;
mod elementary;
mod graph;
mod interval;
mod pi;
mod questions;
mod recipe;
mod refine;
mod rough;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(super) use checkpoints::Checkpoints;
pub use graph::{Function, MAX_OPERATIONS, Operation};
use graph::{Node, Operand};
use interval::Interval;
pub use recipe::{Ingredient, Step};

use super::error::Result;
use super::{Number, Repr};

/// The precision of a real's first interval: ample for 20 digits, in two machine words.
pub(super) const ESTIMATE_BITS: u64 = 112;

#[derive(Clone, Debug)]
pub(super) struct Real(Arc<Estimate>);

/// Kept apart from the node, so that the past of a long chain holds no intervals.
#[derive(Debug)]
struct Estimate {
    /// `None` if so little precision cannot bound the value.
    bounds: Option<Interval>,
    node: Arc<Node>,
}

impl Real {
    /// Its first interval and its last operation.
    pub fn own_bytes(&self) -> usize {
        if Arc::strong_count(&self.0) <= 2 { 288 } else { 0 }
    }
}

impl Number {
    /// `function(self)`, as a real unless the answer proves exact.
    pub(super) fn apply(&self, function: Function) -> Result<Self> {
        self.combine(Operation::Apply(function), &Self::ZERO)
    }

    /// `self operation other`, as a real unless the answer proves exact.
    pub(super) fn combine(&self, operation: Operation, other: &Self) -> Result<Self> {
        if let Some(result) = self.by_identity(operation, other) {
            return Ok(result);
        }
        let bounds = match (self.bounds(), other.bounds()) {
            (Some(left), Some(right)) => operation.enclose(&left, &right, ESTIMATE_BITS)?,
            _ => None,
        };
        // An interval with no width is a proof: this is how `exp(0)` is exactly 1.
        if let Some(exact) = bounds.as_ref().and_then(Interval::to_moderate_rational)
            && !(operation == Operation::Exact || self.may_be_snapped() || other.may_be_snapped())
        {
            return Ok(Self::unchecked(exact));
        }
        let node = Node::new(operation, [self.operand(), other.operand()], bounds.as_ref())?;
        Ok(Self(Repr::Real(Real(Arc::new(Estimate { bounds, node })))))
    }

    /// The same value, no longer claimed to be exact.
    pub(super) fn to_real(&self) -> Result<Self> {
        if self.is_exact() { self.combine(Operation::Exact, &Self::ZERO) } else { Ok(self.clone()) }
    }

    /// The `result` of a function at the edge of its domain. If this number is a real, it
    /// only could not be told from that edge, and so the result is not proved either.
    pub(super) fn snapped_to(&self, result: Self) -> Result<Self> {
        if self.is_exact() { Ok(result) } else { result.to_real() }
    }

    /// A real with no width may be such a result, and then proves nothing about what is made of it.
    fn may_be_snapped(&self) -> bool {
        !self.is_exact() && self.bounds().is_some_and(|bounds| bounds.is_point())
    }

    /// A real's rough value, if it has one that fits a double.
    pub(super) fn estimate(&self) -> Option<f64> {
        Some(self.bounds()?.to_f64()).filter(|estimate| estimate.is_finite())
    }

    /// The results that need no new node, such as `x * 1` and `x - x`.
    fn by_identity(&self, operation: Operation, other: &Self) -> Option<Self> {
        use Operation::{Add, Div, Mul, Sub};
        match (self.as_i64(), operation, other.as_i64()) {
            (_, Add | Sub, Some(0)) | (_, Mul | Div, Some(1)) => Some(self.clone()),
            (Some(0), Add, _) | (Some(1), Mul, _) => Some(other.clone()),
            (_, Sub, _) => match (&self.0, &other.0) {
                (Repr::Real(left), Repr::Real(right)) if Arc::ptr_eq(&left.0, &right.0) => Some(Self::ZERO),
                _ => None,
            },
            _ => None,
        }
    }

    fn bounds(&self) -> Option<std::borrow::Cow<'_, Interval>> {
        match &self.0 {
            Repr::Real(real) => real.0.bounds.as_ref().map(std::borrow::Cow::Borrowed),
            _ => Interval::around(self, ESTIMATE_BITS).map(std::borrow::Cow::Owned),
        }
    }

    fn operand(&self) -> Operand {
        match &self.0 {
            Repr::Real(real) => Operand::Node(Arc::clone(&real.0.node)),
            _ => Operand::Exact(self.clone()),
        }
    }
}
