//! The `equation` dialect: are two sides equal, within a tolerance?

use nom::Parser;
use nom::branch::alt;

use super::combinators::{expect, group, left_associative, link, rule};
use super::input::{Expected, Input, Parsed};
use super::terminals::{number, one_of, variable};
use crate::syntax::TokenKind::{Equal, Minus, Plus, Slash, Star};
use crate::syntax::ast::BinaryOp::{Add, Divide, Multiply, Near, Subtract};
use crate::syntax::ast::{Expr, Lookup, Node};

/// `boolean_exp := exp "=" exp`
pub fn boolean_exp(input: Input<'_>) -> Parsed<'_, Expr> {
    let equals = expect(Expected::Token(Equal), one_of(&[(Equal, Near)]));
    let build = |(left, right)| input.add_chain(Node::Chain, left, &[right]);
    rule("boolean_exp", input, (exp, link(equals, exp)).map(build))
}

/// `exp := term { ( "+" | "-" ) term }`
fn exp(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("exp", input, left_associative(term, one_of(&[(Plus, Add), (Minus, Subtract)])))
}

/// `term := factor { ( "*" | "/" ) factor }`
fn term(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("term", input, left_associative(factor, one_of(&[(Star, Multiply), (Slash, Divide)])))
}

/// `factor := NUM | IDENT | "(" exp ")"`
fn factor(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("factor", input, alt((number, variable(Lookup::VariableOnly), group(exp))))
}
