//! What can go wrong while a statement runs. The wording is in `report`.

use std::sync::Arc;

use super::Function;
use crate::number;
use crate::syntax::ast::Lookup;
use crate::syntax::{Span, Symbol};

#[derive(Debug)]
pub struct EvalError {
    pub fault: Fault,
    /// In the innermost caller's function, or in the statement if there is no caller.
    pub span: Span,
    /// The operand or argument at fault, where there is one.
    pub culprit: Option<Span>,
    /// The calls that were running, innermost first.
    pub callers: Vec<Caller>,
}

#[derive(Debug)]
pub struct Caller {
    pub function: Arc<Function>,
    /// The call of `function`, in the next caller's function or in the statement.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// An error of the operator or built-in with this name, which is empty for a
    /// literal or for printing.
    Arithmetic(number::Error, &'static str),
    UnknownVariable(Symbol, Lookup),
    UnknownFunction(Symbol),
    NonIntegerVariable(Symbol),
    ArgumentCount {
        function: Symbol,
        given: usize,
    },
    CallsTooDeep,
    /// `log(100)`
    AmbiguousLog,
    /// `sin(x) = 0.5`
    AmbiguousDefinition(Symbol),
}

impl EvalError {
    #[cold]
    pub fn new(fault: Fault, span: Span) -> Box<Self> {
        Box::new(Self { fault, span, culprit: None, callers: Vec::new() })
    }

    pub fn blaming(mut self: Box<Self>, culprit: Span) -> Box<Self> {
        self.culprit = Some(culprit);
        self
    }
}
