//! All the roots of a function between two bounds, with proof.
//!
//! The range is cut until each piece is proved either to keep clear of zero, or to only rise or only
//! fall. One of the second kind has a root just if the signs at its ends say so.

use std::cmp::Ordering;
use std::sync::Arc;

use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use super::ball::Ball;
use super::formula::{Bounds, Formula};
use super::graph::{Code, Instruction, Node};
use super::interval::Interval;
use super::operation::{Nature, Operation};
use super::pass::Pass;
use super::root::Root;
use super::walk::{Arithmetic, walk};
use super::{Real, extremity};
use crate::number::error::{Error, Result};
use crate::number::{Context, Number, Repr};

/// What a search may cost: a few seconds.
const MAX_COST: u64 = 6_000_000_000;
/// A piece is not cut once its ends agree in this many bits, or after so many cuts.
const FINEST_BITS: u64 = 400;
const MAX_CUTS: u32 = 3_000;
/// A root is found to this precision at once, to see whether it is a short fraction.
const ROOT_BITS: u64 = 320;

/// Why the roots near a point could not be proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It cannot be told from zero there, and does not plainly cross it.
    Touches,
    Undefined,
    TooMuchWork,
}

/// The function, as its caller can compute it at one point. That way `2^x` is exactly 8 at 3.
pub trait Evaluate {
    type Error;

    fn at(&mut self, x: &Number) -> std::result::Result<Number, Self::Error>;
    fn context(&mut self) -> &mut Context;
    fn failed(&mut self, error: Error) -> Self::Error;
    fn obstructed(&mut self, obstacle: Obstacle, near: &Number) -> Self::Error;
}

impl Number {
    /// Whether this depends on the unknown of an equation, so that nothing can be asked of it.
    pub fn is_open(&self) -> bool {
        matches!(&self.0, Repr::Real(real) if real.0.node.nature == Nature::Open)
    }

    /// The roots from `low` to `high`, both included, in order.
    pub fn roots<F: Evaluate>(
        function: &mut F,
        low: Self,
        high: Self,
    ) -> std::result::Result<Vec<Self>, F::Error> {
        let unknown = Node::new(Code::from_iter([Instruction::Do(Operation::Unknown)]), 0)
            .map_err(|error| function.failed(error))?;
        let graph = function.at(&Real::number(None, Arc::clone(&unknown)))?;
        let Instruction::Node(graph) = graph.to_real().map_err(|error| function.failed(error))?.instruction()
        else {
            return Ok(Vec::new());
        };
        let (formula, parameters) = Formula::of(&graph, &unknown).map_err(|error| function.failed(error))?;
        let mut search =
            Search { function, formula: Arc::new(formula), parameters, cost: 0, roots: Vec::new() };
        let mut pieces = vec![Piece { ends: [low, high], cuts: 0, is_first: true }];
        while let Some(piece) = pieces.pop() {
            match search.examine(&piece) {
                Ok(halves) => pieces.extend(halves.into_iter().flatten().rev()),
                Err(Stop::Caller(error)) => return Err(error),
                Err(Stop::Obstacle(obstacle)) => {
                    return Err(search.function.obstructed(obstacle, piece.plainest_end()));
                }
                Err(Stop::Number(Error::TooMuchWork)) => {
                    return Err(search.function.obstructed(Obstacle::TooMuchWork, &piece.ends[0]));
                }
                Err(Stop::Number(error)) => return Err(search.function.failed(error)),
            }
        }
        Ok(search.roots)
    }
}

struct Piece {
    ends: [Number; 2],
    cuts: u32,
    /// A root at the lower end of any other belongs to the piece before it.
    is_first: bool,
}

impl Piece {
    /// The one to name in an error. Cuts are at simple fractions, so the trouble is often just there.
    fn plainest_end(&self) -> &Number {
        let length = |end: &Number| end.rational().map_or(0, |end| end.significant_bits());
        &self.ends[usize::from(length(&self.ends[1]) < length(&self.ends[0]))]
    }
}

enum Stop<E> {
    Caller(E),
    Number(Error),
    Obstacle(Obstacle),
}

impl<E> From<Error> for Stop<E> {
    fn from(error: Error) -> Self {
        Self::Number(error)
    }
}

struct Search<'a, F> {
    function: &'a mut F,
    formula: Arc<Formula>,
    parameters: Vec<Instruction>,
    cost: u64,
    roots: Vec<Number>,
}

type Searched<T, F> = std::result::Result<T, Stop<<F as Evaluate>::Error>>;

impl<F: Evaluate> Search<'_, F> {
    /// Adds the roots of a piece, or gives its two halves.
    fn examine(&mut self, piece: &Piece) -> Searched<Option<[Piece; 2]>, F> {
        let ends = piece.ends.each_ref().map(Number::instruction);
        let hull = |pass: &mut Pass| enclose_all(&ends, pass).map(|ends| ends[0].hull(&ends[1]));
        let known_bits =
            self.in_a_pass(2 * FINEST_BITS, |_, _, pass| hull(pass))?.known_bits().min(FINEST_BITS);
        // Near a double root, values are as small as the square of the width.
        let bits = 128 + 2 * known_bits;
        let (x, bounds) = self.in_a_pass(bits, |formula, parameters, pass| {
            let x = hull(pass)?;
            Ok((x.clone(), tight_bounds(formula, &x, &enclose_all(parameters, pass)?, pass)?))
        })?;
        match &bounds {
            Some(bounds) if bounds.value.sign().is_some() => return Ok(None),
            Some(bounds) if is_monotone(bounds) || x.is_point() => {
                return self.take_root(piece, x).map(|()| None);
            }
            _ if known_bits < FINEST_BITS && piece.cuts < MAX_CUTS => {}
            _ => {
                return Err(Stop::Obstacle(if bounds.is_some() {
                    Obstacle::Touches
                } else {
                    Obstacle::Undefined
                }));
            }
        }
        let [low, high] = [&x.low, &x.high].map(|end| Rational::try_from(end).unwrap_or_default());
        let quarter = (&high - &low) >> 2u32;
        let cut = Number::unchecked(Rational::simplest_rational_in_closed_interval(
            &(low + &quarter),
            &(high - quarter),
        ));
        let half = |ends, is_first| Piece { ends, cuts: piece.cuts + 1, is_first };
        Ok(Some([
            half([piece.ends[0].clone(), cut.clone()], piece.is_first),
            half([cut, piece.ends[1].clone()], false),
        ]))
    }

    /// For a piece on which the function only rises or only falls.
    fn take_root(&mut self, piece: &Piece, bracket: Interval) -> Searched<(), F> {
        let [low, high] = &piece.ends;
        match (self.sign_at(low)?, self.sign_at(high)?) {
            (Ordering::Equal, Ordering::Equal) if !bracket.is_point() => {
                return Err(Stop::Obstacle(Obstacle::Touches));
            }
            (Ordering::Equal, _) => self.roots.extend(piece.is_first.then(|| low.clone())),
            (_, Ordering::Equal) => self.roots.push(high.clone()),
            (before, after) if before == after => {}
            (before, _) => {
                let root = self.root_in(Root {
                    formula: Arc::clone(&self.formula),
                    bracket,
                    is_rising: before.is_lt(),
                })?;
                self.roots.push(root);
            }
        }
        Ok(())
    }

    fn root_in(&mut self, mut root: Root) -> Searched<Number, F> {
        let bits = ROOT_BITS + 2 * root.bracket.known_bits();
        let narrow =
            self.in_a_pass(bits, |_, parameters, pass| root.enclose(&enclose_all(parameters, pass)?, pass))?;
        let [low, high] = [&narrow.low, &narrow.high].map(|end| Rational::try_from(end).unwrap_or_default());
        let simplest = Rational::simplest_rational_in_closed_interval(&low, &high);
        // Any interval holds some fraction. One that is much shorter than the interval's digits is no accident.
        let is_short = simplest == 0u32 || simplest.significant_bits() + 20 < narrow.known_bits();
        let simplest = Number::unchecked(simplest);
        if is_short && self.sign_at(&simplest)?.is_eq() {
            return Ok(simplest);
        }
        let ball = Some(Ball::around(&narrow));
        // With some room, so that a saved copy finds the root well inside.
        root.bracket =
            narrow.widened(narrow.width() << 20u32, bits).clamp(&root.bracket.low, &root.bracket.high);
        let code = self.parameters.iter().cloned().chain([Instruction::Solve(Arc::new(root))]).collect();
        Ok(Real::number(ball, Node::new(code, extremity(ball))?))
    }

    fn sign_at(&mut self, x: &Number) -> Searched<Ordering, F> {
        Ok(self.function.at(x).map_err(Stop::Caller)?.sign(self.function.context())?)
    }

    fn in_a_pass<T>(
        &mut self,
        bits: u64,
        work: impl FnOnce(&Formula, &[Instruction], &mut Pass) -> Result<T>,
    ) -> Result<T> {
        let mut pass = Pass::new(bits, MAX_COST.saturating_sub(self.cost), self.function.context());
        pass.pay(10_000)?;
        let result = work(&self.formula, &self.parameters, &mut pass);
        self.cost += pass.cost;
        result
    }
}

fn enclose_all(values: &[Instruction], pass: &mut Pass) -> Result<Vec<Arc<Interval>>> {
    let enclose = |value: &Instruction| match value {
        Instruction::Exact(number) => pass.exact(number),
        Instruction::Node(node) if node.nature != Nature::Open => walk(node, pass),
        _ => Err(Error::DependsOnUnknown),
    };
    values.iter().map(enclose).map(|interval| interval?.ok_or(Error::Undecided)).collect()
}

/// The bounds over `x`, narrowed by the value at its middle and the slope, which is far better on a short piece.
fn tight_bounds(
    formula: &Formula,
    x: &Interval,
    parameters: &[Arc<Interval>],
    pass: &mut Pass,
) -> Result<Option<Bounds>> {
    let (bits, middle) = (pass.bits, x.middle(pass.bits));
    let Some(mut bounds) = formula.bounds(x, parameters, true, pass)? else {
        return Ok(None);
    };
    if let Some(slope) =
        bounds.slope.as_ref().filter(|slope| slope.is_finite() && bounds.value.sign().is_none())
        && let Some(centre) = formula.bounds(&middle, parameters, false, pass)?
    {
        let near_centre = centre.value.add(&slope.mul(&x.sub(&middle, bits), bits), bits);
        bounds.value = bounds.value.clamp(&near_centre.low, &near_centre.high);
    }
    Ok(Some(bounds))
}

/// A slope that only reaches zero is enough, as for `x^3`, unless a corner could hide a flat part.
fn is_monotone(bounds: &Bounds) -> bool {
    let keeps_its_sign = |slope: &Interval| {
        slope.sign().is_some() || !bounds.has_corner && (slope.low >= 0u32 || slope.high <= 0u32)
    };
    bounds.slope.as_ref().is_some_and(keeps_its_sign)
}
