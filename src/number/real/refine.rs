//! Computing a real again, more and more precisely, until a question is answered.

use std::sync::Arc;

use super::graph::{Node, Operand};
use super::interval::Interval;
use super::{ESTIMATE_BITS, Real};
use crate::number::budget::MAX_OPERATION_COST;
use crate::number::error::{Error, Result};
use crate::number::{Context, MAX_EXTRA_DIGITS, bits_for};

/// What cannot be told from zero this many places beyond the digits asked for may count as zero.
pub(super) const DOUBT_BITS: u64 = bits_for(1_000);
const GUARD_BITS: u64 = 64;
/// A short computation is searched beyond `DOUBT_BITS`, as far as its operands reach.
const MAX_REACH_BITS: u64 = 100_000;
const MAX_REACH_DEPTH: u32 = 50;

/// One try at a question.
pub(super) struct Attempt<'a> {
    pub interval: &'a Interval,
    pub bits: u64,
    /// Whether the precision is high enough that a tiny doubt may be given up on.
    is_thorough: bool,
}

impl Attempt<'_> {
    /// Whether `interval` is so narrow, after such effort, that it counts as one point.
    pub fn cannot_split(&self, interval: &Interval, doubt_bits: u64) -> bool {
        self.is_thorough && interval.is_narrower_than(-(doubt_bits as i64))
    }
}

impl Real {
    /// Puts `question` to ever narrower intervals until it has an answer.
    /// Precisions below `least_bits` are known not to be enough.
    pub(super) fn decide<T>(
        &self,
        least_bits: u64,
        context: &mut Context,
        question: impl Fn(&Attempt) -> Option<T>,
    ) -> Result<T> {
        if least_bits <= ESTIMATE_BITS
            && let Some(interval) = &self.0.bounds
            && let Some(answer) = question(&Attempt { interval, bits: ESTIMATE_BITS, is_thorough: false })
        {
            return Ok(answer);
        }
        let node = &self.0.node;
        let asked = bits_for(context.digits.into());
        let reach = if node.depth <= MAX_REACH_DEPTH { 3 * u64::from(node.reach) } else { 0 };
        let thorough = asked + DOUBT_BITS + reach.min(MAX_REACH_BITS);
        let mut allowance = u64::MAX;
        for bits in precisions(asked).filter(|&bits| bits >= least_bits) {
            let mut pass = Pass { bits, context, allowance, cost: 0 };
            let is_thorough = bits >= thorough;
            if let Some(interval) = pass.enclose(node)?
                && let Some(answer) = question(&Attempt { interval: &interval, bits, is_thorough })
            {
                return Ok(answer);
            }
            // A long chain at the highest precision would run for hours.
            if is_thorough {
                allowance = allowance.min(MAX_OPERATION_COST + 8 * pass.cost) - pass.cost;
            }
        }
        Err(Error::Undecided)
    }
}

/// The working precisions to try. They are the same for every question, so that one
/// question's checkpoints serve the next.
fn precisions(asked: u64) -> impl Iterator<Item = u64> {
    let doubling = |first: u64| std::iter::successors(Some(first), |bits| Some(bits * 2));
    let most = bits_for(MAX_EXTRA_DIGITS);
    let extras =
        [64, 512, DOUBT_BITS].into_iter().chain(doubling(8_192).take_while(move |&extra| extra < most));
    let below = doubling(256).take_while(move |&bits| bits < asked / 4);
    below.chain(extras.chain([most]).map(move |extra| asked + extra + GUARD_BITS))
}

/// One run over a graph at one precision.
struct Pass<'a> {
    bits: u64,
    context: &'a mut Context,
    allowance: u64,
    cost: u64,
}

enum Task<'a> {
    Visit(&'a Arc<Node>),
    Compute(&'a Arc<Node>),
}

impl Pass<'_> {
    /// Walks the graph with a stack of its own, since a chain may be millions deep.
    fn enclose(&mut self, root: &Arc<Node>) -> Result<Option<Arc<Interval>>> {
        let mut tasks = vec![Task::Visit(root)];
        let mut results = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(node) => match self.context.checkpoints.get(node, self.bits) {
                    Some(known) => results.push(known),
                    None => {
                        tasks.push(Task::Compute(node));
                        let operands = shallower_first(node).map(|index| node.operands[index].node());
                        tasks.extend(operands.into_iter().flatten().map(Task::Visit));
                    }
                },
                Task::Compute(node) => {
                    let Some(interval) = self.compute(node, &mut results)? else {
                        return Ok(None);
                    };
                    if Arc::strong_count(node) > 1 || tasks.is_empty() {
                        self.context.checkpoints.insert(node, self.bits, Arc::clone(&interval));
                    }
                    results.push(interval);
                }
            }
        }
        Ok(results.pop())
    }

    fn compute(&mut self, node: &Node, results: &mut Vec<Arc<Interval>>) -> Result<Option<Arc<Interval>>> {
        let cost = node.operation.cost(self.bits);
        self.context.budget.spend(cost)?;
        self.cost += cost;
        if self.cost > self.allowance {
            return Err(Error::TooMuchWork);
        }
        let mut operands = [None, None];
        for index in shallower_first(node) {
            operands[index] = match &node.operands[index] {
                Operand::Exact(number) => Interval::around(number, self.bits).map(Arc::new),
                Operand::Node(_) => results.pop(),
            };
        }
        let [Some(left), Some(right)] = operands else {
            return Ok(None);
        };
        Ok(node.operation.enclose(&left, &right, self.bits)?.map(Arc::new))
    }
}

/// The operands in the order that they are stacked. The deeper one is then computed
/// first, so that few results wait at a time.
fn shallower_first(node: &Node) -> [usize; 2] {
    if node.operands[0].depth() <= node.operands[1].depth() { [0, 1] } else { [1, 0] }
}
