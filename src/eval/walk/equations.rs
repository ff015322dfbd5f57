//! `roots` and `solve`, whose argument is an equation and not a value.

use super::{Evaluated, Evaluator, failure};
use crate::eval::list::Builder;
use crate::eval::{EvalError, Item, Problem, Value, ensure};
use crate::number::{self, Context, Evaluate, Number, Obstacle, Precision, Style};
use crate::syntax::ast::{BinaryOp, Clause, Comprehension, Expr, Node};
use crate::syntax::{Span, Symbol};

/// An error names this many roots.
const ROOTS_NAMED: usize = 6;

/// `left == right for unknown in …`
struct Equation<'e, 'a> {
    evaluator: &'e mut Evaluator<'a>,
    left: Expr,
    right: Option<Expr>,
    unknown: Symbol,
    local: usize,
    name: &'static str,
    span: Span,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn solve(
        &mut self,
        arguments: &[Expr],
        wants_one: bool,
        name: &'static str,
        span: Span,
    ) -> Evaluated {
        let (ast, malformed) = (self.ast, || EvalError::of(Problem::NotAnEquation, name, span));
        let Comprehension { item, clauses, first_local } =
            self.comprehension_in(arguments).ok_or_else(malformed)?;
        let [Clause::For(unknown, source)] = clauses[..] else {
            return Err(malformed());
        };
        let (low, high) = match &ast[ast.without_brackets(source)] {
            Node::Range(range) if range.step.is_none() => {
                (self.number(range.first, "..")?, self.number(range.last, "..")?)
            }
            _ => return Err(malformed()),
        };
        let order = low.compare(&high, self.numbers).map_err(failure(name, source.span))?;
        ensure(order.is_le(), Problem::ReversedBounds).map_err(failure(name, source.span))?;
        let (left, right) = match &ast[ast.without_brackets(*item)] {
            Node::Chain(chain)
                if let [link] = ast[chain.links]
                    && link.operator.kind == BinaryOp::Equal =>
            {
                (chain.first, Some(link.operand))
            }
            _ => (*item, None),
        };

        let outer = (self.steps.take(), std::mem::replace(&mut self.is_solving, true));
        let local = self.frame + first_local;
        let mut equation =
            Equation { evaluator: self, left, right, unknown: unknown.symbol, local, name, span };
        let roots = Number::roots(&mut equation, low, high);
        (self.steps, self.is_solving) = outer;
        match &roots?[..] {
            [only] if wants_one => Ok(only.clone().into()),
            roots if wants_one => {
                let mut error = EvalError::of(Problem::NotOneRoot(roots.len()), name, span);
                error.points =
                    roots.iter().take(ROOTS_NAMED).map(|root| briefly(root, self.numbers)).collect();
                Err(error)
            }
            roots => Builder::list_of(roots.to_vec()).map_err(failure(name, span)),
        }
    }
}

impl Evaluate for Equation<'_, '_> {
    type Error = Box<EvalError>;

    fn at(&mut self, x: &Number) -> Evaluated<Number> {
        self.evaluator.locals[self.local] = Value::Number(x.clone());
        let difference = self.evaluator.number(self.left, self.name).and_then(|left| {
            let right =
                self.right.map_or(Ok(Number::ZERO), |right| self.evaluator.number(right, self.name))?;
            left.sub(&right, self.evaluator.numbers).map_err(failure(self.name, self.span))
        });
        difference.map_err(|mut error| {
            let variable = (!x.is_open()).then(|| (self.unknown, briefly(x, self.evaluator.numbers)));
            error.items.extend(variable.map(|variable| Item { number: None, variable: Some(variable) }));
            error
        })
    }

    fn context(&mut self) -> &mut Context {
        self.evaluator.numbers
    }

    fn failed(&mut self, error: number::Error) -> Box<EvalError> {
        EvalError::of(error, self.name, self.span)
    }

    fn obstructed(&mut self, obstacle: Obstacle, near: &Number) -> Box<EvalError> {
        let mut error = EvalError::of(Problem::Unproved(obstacle), self.name, self.span);
        error.points = vec![format!(
            "{} = {}",
            self.evaluator.names.text(self.unknown),
            briefly(near, self.evaluator.numbers)
        )];
        error
    }
}

fn briefly(number: &Number, context: &mut Context) -> String {
    number
        .print(Style { precision: Precision::Digits(17), ..Style::PLAIN }, context)
        .map_or("…".into(), |printed| printed.text)
}
