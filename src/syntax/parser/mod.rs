//! Tokens to a syntax tree, with nom combinators.
//!
//! There is a file for each dialect, with a function for each rule of grammar.md.
//! `flat.rs` is the shortest and `standard.rs` is the whole language. The other files
//! serve those five.

mod equation;
mod flat;
mod float;
mod integer;
mod standard;

mod ambiguity;
mod combinators;
mod definition;
mod derivation;
mod habits;
mod input;
mod literal;
mod mistakes;
mod percent;

#[cfg(test)]
mod tests;

use std::cell::RefCell;

use nom::Parser;
use nom::sequence::terminated;

use combinators::{Parses, end};
use derivation::{Derivation, Match};
use input::{Failure, Input, State};

use super::ast::{Ast, Expr, Statement};
use super::{Chunk, Dialect, Names, SyntaxError};

/// How deep brackets, prefixes, powers, conditionals and assignments may nest.
pub const MAX_NESTING: u32 = 1_000;

/// Says whether a name is a function's. It only improves error messages.
pub type IsFunction<'a> = &'a dyn Fn(&Names, &str) -> bool;

/// Parses a statement, putting its nodes in `ast` in place of what was there.
pub fn parse(
    chunk: &Chunk,
    ast: &mut Ast,
    names: &RefCell<Names>,
    is_function: IsFunction,
) -> Result<Statement, Box<SyntaxError>> {
    ast.clear();
    let state = State::new(chunk, names, is_function, std::mem::take(ast));
    let statement = run(&state);
    *ast = state.ast.take();
    statement
}

/// Parses a valid statement again, to record which rule matched which tokens.
pub fn derive(chunk: &Chunk) -> Vec<Match> {
    let names = RefCell::default();
    let mut state = State::new(chunk, &names, &|_, _| false, Ast::default());
    state.derivation = Some(Derivation::default());
    drop(run(&state));
    state.derivation.map(Derivation::into_matches).unwrap_or_default()
}

fn run(state: &State) -> Result<Statement, Box<SyntaxError>> {
    let input = Input::new(state);

    let parsed = match state.chunk.dialect {
        Dialect::Standard => standard::statement(input),
        Dialect::Integer => integer::statement(input),
        Dialect::Float => whole(float::sum).parse(input),
        Dialect::Equation => whole(equation::boolean_exp).parse(input),
        Dialect::Flat => whole(flat::expression).parse(input),
    };
    match parsed {
        Ok((_, statement)) => Ok(statement),
        Err(nom::Err::Failure(Failure::Refused(error))) => Err(error),
        Err(_) => Err(Box::new(mistakes::explain(mistakes::Expected::Operand, input))),
    }
}

/// A start rule that must take the whole statement.
fn whole<'a>(start: impl Parses<'a, Expr>) -> impl Parses<'a, Statement> {
    terminated(start, end).map(Statement::Expression)
}
