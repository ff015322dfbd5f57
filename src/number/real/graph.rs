//! The shared graph of operations from which a real can be computed again.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use malachite::base::num::logic::traits::SignificantBits;

use super::interval::Interval;
use crate::number::budget::{division_cost, function_cost, multiplication_cost};
use crate::number::error::{Error, Result, ensure};
use crate::number::{Angle, Number, Repr};

/// The most nodes that may be alive at once. At 80 bytes each they stay under 1 GiB.
pub const MAX_OPERATIONS: u64 = 10_000_000;

static CREATED: AtomicU64 = AtomicU64::new(0);
static DROPPED: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Pi,
    /// The first operand itself, as a real.
    Exact,
    Apply(Function),
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Neg,
    Abs,
    /// An integer power of a positive number.
    Power(i32),
    Sqrt,
    Cbrt,
    Exp,
    Ln,
    Sin(Angle),
    Cos(Angle),
    Asin(Angle),
    Acos(Angle),
    Atan(Angle),
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
}

pub(super) struct Node {
    /// Unique, and above the ids of everything that the node depends on.
    pub id: u64,
    pub operation: Operation,
    /// An operand that the operation does not use is zero.
    pub operands: [Operand; 2],
    /// The longest path from here down to an exact number.
    pub depth: u32,
    /// The bits in the longest exact number or the most extreme magnitude below here.
    /// A true difference can hide that far down, as in `1 + exp(-5000) - 1`.
    pub reach: u32,
}

pub(super) enum Operand {
    Exact(Number),
    Node(Arc<Node>),
}

impl Operation {
    /// An interval that holds the result for all operands in `left` and `right`,
    /// or `None` if they are too wide to bound it.
    pub(super) fn enclose(self, left: &Interval, right: &Interval, bits: u64) -> Result<Option<Interval>> {
        let result = match self {
            Self::Pi => Some(super::pi::enclose(bits)),
            Self::Exact => Some(left.clone()),
            Self::Apply(function) => left.apply(function, bits),
            Self::Add => Some(left.add(right, bits)),
            Self::Sub => Some(left.sub(right, bits)),
            Self::Mul => Some(left.mul(right, bits)),
            Self::Div => left.div(right, bits),
        };
        let Some(result) = result else {
            return Ok(None);
        };
        ensure(!result.is_too_large(), Error::TooLarge)?;
        // Powers of `sin(pi)` shrink without end, yet are only zero.
        ensure(!result.is_too_small() || left.straddles_zero() || right.straddles_zero(), Error::TooSmall)?;
        Ok(Some(result).filter(Interval::is_finite))
    }

    pub(super) fn cost(self, bits: u64) -> u64 {
        match self {
            Self::Exact | Self::Add | Self::Sub | Self::Apply(Function::Neg | Function::Abs) => {
                200 + bits / 8
            }
            Self::Mul => 2 * multiplication_cost(bits),
            Self::Div | Self::Apply(Function::Sqrt | Function::Power(_)) => division_cost(bits),
            Self::Pi | Self::Apply(_) => function_cost(bits),
        }
    }
}

impl Node {
    pub fn new(operation: Operation, operands: [Operand; 2], bounds: Option<&Interval>) -> Result<Arc<Self>> {
        let [left, right] = &operands;
        let node = Self {
            id: CREATED.fetch_add(1, Relaxed),
            operation,
            depth: left.depth().max(right.depth()) + 1,
            reach: left.reach().max(right.reach()).max(bounds.map_or(0, Interval::extremity)),
            operands,
        };
        ensure(node.id.saturating_sub(DROPPED.load(Relaxed)) < MAX_OPERATIONS, Error::TooManyOperations)?;
        Ok(Arc::new(node))
    }

    /// Moves out the nodes that only this one keeps alive.
    fn release(&mut self, orphans: &mut Vec<Node>) {
        for operand in &mut self.operands {
            if let Operand::Node(node) = std::mem::replace(operand, Operand::Exact(Number::ZERO)) {
                orphans.extend(Arc::into_inner(node));
            }
        }
    }
}

/// The derived drop would recurse once for each link of a chain.
impl Drop for Node {
    fn drop(&mut self) {
        DROPPED.fetch_add(1, Relaxed);
        let mut orphans = Vec::new();
        self.release(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release(&mut orphans);
        }
    }
}

/// Leaves out the operands, for the same reason.
impl std::fmt::Debug for Node {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:?} at depth {}", self.operation, self.depth)
    }
}

impl Operand {
    pub fn node(&self) -> Option<&Arc<Node>> {
        match self {
            Self::Node(node) => Some(node),
            Self::Exact(_) => None,
        }
    }

    pub fn depth(&self) -> u32 {
        self.node().map_or(0, |node| node.depth)
    }

    fn reach(&self) -> u32 {
        match self {
            Self::Node(node) => node.reach,
            Self::Exact(Number(Repr::Big(value))) => value.significant_bits().try_into().unwrap_or(u32::MAX),
            Self::Exact(_) => 0,
        }
    }
}
