//! A function of one unknown, as a list of operations, and its bounds over an interval.
//!
//! Evaluating an expression once, with a placeholder for `x`, leaves a graph. The parts of it
//! that do not depend on `x` become the formula's parameters.

use std::sync::Arc;

use foldhash::HashMap;
use malachite::Float;
use malachite::base::num::basic::traits::{Infinity, NegativeOne, One, Zero};

use super::graph::{Instruction, Node};
use super::interval::Interval;
use super::operation::{Function, Nature, Operation};
use super::pass::Pass;
use super::pi;
use super::walk::{Arithmetic, walk};
use crate::number::error::{Error, Result, ensure};
use crate::number::{Angle, Number};

#[derive(Debug, Default)]
pub struct Formula {
    pub parameters: usize,
    /// The last is the result. An operand that the operation does not use is the unknown.
    pub steps: Vec<(Operation, [Slot; 2])>,
}

#[derive(Clone, Copy, Debug)]
pub enum Slot {
    Unknown,
    Parameter(usize),
    Step(usize),
}

/// Bounds on a function that is defined and continuous over some interval.
#[derive(Clone)]
pub(super) struct Bounds {
    pub value: Interval,
    /// It may be infinite at one end.
    pub slope: Option<Interval>,
    /// Whether it may have a corner inside. If not, it cannot be flat on just a part.
    pub has_corner: bool,
}

impl Formula {
    /// The formula for `graph`, and its parameters.
    pub(super) fn of(graph: &Arc<Node>, unknown: &Arc<Node>) -> Result<(Self, Vec<Instruction>)> {
        let mut builder = Builder {
            steps: Vec::new(),
            parameters: Vec::new(),
            slots: [(unknown.id, Slot::Unknown)].into_iter().collect(),
        };
        let result = walk(graph, &mut builder)?.ok_or(Error::DependsOnUnknown)?;
        builder.steps.push((Operation::Exact, [result, Slot::Unknown]));
        Ok((Self { parameters: builder.parameters.len(), steps: builder.steps }, builder.parameters))
    }

    /// `None` if it may be undefined, or out of range, somewhere in `x`.
    pub(super) fn bounds(
        &self,
        x: &Interval,
        parameters: &[Arc<Interval>],
        wants_slope: bool,
        pass: &mut Pass,
    ) -> Result<Option<Bounds>> {
        let (bits, mut results) =
            (pass.bits, Vec::<(Interval, Option<Interval>)>::with_capacity(self.steps.len()));
        let (zero, one, mut has_corner) = (Interval::of(0), Interval::of(1), false);
        for &(operation, operands) in &self.steps {
            pass.pay(operation.cost(bits).saturating_add(1_000).saturating_mul(if wants_slope {
                3
            } else {
                1
            }))?;
            let [left, right] = operands.map(|slot| match slot {
                Slot::Unknown => (x, Some(&one)),
                Slot::Parameter(index) => (parameters[index].as_ref(), Some(&zero)),
                Slot::Step(index) => (&results[index].0, results[index].1.as_ref()),
            });
            let value = is_in_domain(operation, left.0, bits)
                .then(|| operation.enclose(left.0, right.0, bits).ok()?);
            let Some(value) = value.flatten() else { return Ok(None) };
            has_corner |= matches!(operation, Operation::Hypot | Operation::Apply(Function::Abs))
                && left.0.low < 0u32
                && left.0.high > 0u32;
            let slope = wants_slope
                .then(|| slope(operation, (left.0, left.1?), (right.0, right.1?), &value, bits))
                .flatten();
            results.push((value, slope.filter(|slope| slope.low <= slope.high)));
        }
        Ok(results.pop().map(|(value, slope)| Bounds { value, slope, has_corner }))
    }
}

/// A spill over an edge that is as small as rounding makes is let pass, or no range could end there.
/// The domains that have no edge are checked by their enclosures.
fn is_in_domain(operation: Operation, argument: &Interval, bits: u64) -> bool {
    let spill = Float::ONE >> (bits - 24);
    let is_within = |least: Float, most: Float| {
        let allowed = Interval { low: least, high: most }.widened(spill, bits);
        allowed.low <= argument.low && argument.high <= allowed.high
    };
    match operation {
        Operation::Pow | Operation::Apply(Function::Sqrt) => is_within(Float::ZERO, Float::INFINITY),
        Operation::Apply(Function::Root(degree)) if degree % 2 == 0 => {
            is_within(Float::ZERO, Float::INFINITY)
        }
        Operation::Apply(Function::Asin(_) | Function::Acos(_)) => is_within(Float::NEGATIVE_ONE, Float::ONE),
        Operation::Apply(Function::Acosh) => is_within(Float::ONE, Float::INFINITY),
        _ => true,
    }
}

/// A value and its slope.
type Sloped<'a> = (&'a Interval, &'a Interval);

/// The rules of differentiation. `value` is the operation's result.
fn slope(
    operation: Operation,
    (u, du): Sloped,
    (v, dv): Sloped,
    value: &Interval,
    bits: u64,
) -> Option<Interval> {
    let times = |one: &Interval, another: &Interval| one.mul(another, bits);
    Some(match operation {
        Operation::Exact => du.clone(),
        Operation::Add => du.add(dv, bits),
        Operation::Sub => du.sub(dv, bits),
        Operation::Mul => times(du, v).add(&times(u, dv), bits),
        Operation::Div => du.sub(&times(value, dv), bits).div(v, bits)?,
        Operation::Hypot => times(u, du).add(&times(v, dv), bits).div(value, bits)?,
        // The exponent is a parameter. Where the base may be zero, only the slope's sign is known.
        Operation::Pow => times(
            &times(v, value).div(u, bits).unwrap_or(Interval { low: Float::ZERO, high: Float::INFINITY }),
            du,
        ),
        Operation::Apply(function) => times(&derivative(function, u, value, bits)?, du),
        Operation::Pi | Operation::Unknown => return None,
    })
}

/// The derivative of `function` at `u`, where it has this `value`.
fn derivative(function: Function, u: &Interval, value: &Interval, bits: u64) -> Option<Interval> {
    use Function::*;
    let (one, of) = (Interval::of(1), |function, argument: &Interval| argument.apply(function, bits));
    let (square, times) = (|x| of(Power(2), x), |x: Interval, count: i64| x.mul(&Interval::of(count), bits));
    // Of what is not negative. At zero it is infinite.
    let inverse = |x: Interval| {
        one.div(&x, bits)
            .or_else(|| Some(Interval { high: Float::INFINITY, ..one.div(&Interval::point(x.high), bits)? }))
    };
    let radians = |angle| {
        if angle == Angle::Degrees {
            pi::enclose(bits).div(&Interval::of(180), bits)
        } else {
            Some(one.clone())
        }
    };
    match function {
        Neg => Some(one.neg()),
        Abs => Some(Interval {
            low: if u.low >= 0u32 { 1 } else { -1 }.into(),
            high: if u.high <= 0u32 && u.low < 0u32 { -1 } else { 1 }.into(),
        }),
        Power(power) => Some(times(of(Power(power.checked_sub(1)?), u)?, power.into())),
        Sqrt => inverse(times(value.clone(), 2)),
        Root(degree) => inverse(times(of(Power(degree as i32 - 1), value)?, degree.into())),
        Exp => Some(value.clone()),
        Ln => one.div(u, bits),
        Sin(angle) => Some(of(Cos(angle), u)?.mul(&radians(angle)?, bits)),
        Cos(angle) => Some(of(Sin(angle), u)?.neg().mul(&radians(angle)?, bits)),
        Asin(angle) => inverse(of(Sqrt, &one.sub(&square(u)?, bits))?.mul(&radians(angle)?, bits)),
        Acos(angle) => derivative(Asin(angle), u, value, bits).map(|slope| slope.neg()),
        Atan(angle) => inverse(one.add(&square(u)?, bits).mul(&radians(angle)?, bits)),
        Sinh => of(Cosh, u),
        Cosh => of(Sinh, u),
        Tanh => of(Power(-2), &of(Cosh, u)?),
        Asinh => inverse(of(Sqrt, &square(u)?.add(&one, bits))?),
        Acosh => inverse(of(Sqrt, &square(u)?.sub(&one, bits))?),
        Atanh => one.div(&one.sub(&square(u)?, bits), bits),
        LnGamma => u.digamma(bits),
        Erf => u.bell(bits),
        Erfc => u.bell(bits).map(|slope| slope.neg()),
        Norminv => {
            Some(of(Exp, &square(value)?.halved())?.mul(&of(Sqrt, &times(pi::enclose(bits), 2))?, bits))
        }
    }
}

struct Builder {
    steps: Vec<(Operation, [Slot; 2])>,
    parameters: Vec<Instruction>,
    slots: HashMap<u64, Slot>,
}

impl Builder {
    fn parameter(&mut self, value: Instruction) -> Slot {
        self.parameters.push(value);
        Slot::Parameter(self.parameters.len() - 1)
    }
}

impl Arithmetic for Builder {
    type Value = Slot;

    fn exact(&mut self, number: &Number) -> Result<Option<Slot>> {
        Ok(Some(self.parameter(Instruction::Exact(number.clone()))))
    }

    fn apply(&mut self, operation: Operation, operands: &[Slot]) -> Result<Option<Slot>> {
        // Its own unknown is recalled, so this is that of an equation around it.
        ensure(operation != Operation::Unknown, Error::DependsOnUnknown)?;
        self.steps
            .push((operation, [0, 1].map(|index| operands.get(index).copied().unwrap_or(Slot::Unknown))));
        Ok(Some(Slot::Step(self.steps.len() - 1)))
    }

    fn recall(&mut self, node: &Arc<Node>) -> Result<Option<Slot>> {
        if node.nature != Nature::Open && !self.slots.contains_key(&node.id) {
            let slot = self.parameter(Instruction::Node(Arc::clone(node)));
            self.slots.insert(node.id, slot);
        }
        Ok(self.slots.get(&node.id).copied())
    }

    fn remember(&mut self, node: &Node, slot: &Slot) {
        self.slots.insert(node.id, *slot);
    }
}
