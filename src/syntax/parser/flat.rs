//! The `flat` dialect: no precedence, and grouping from the right.

use nom::Parser;
use nom::branch::alt;
use nom::multi::many0;
use nom::sequence::delimited;

use super::combinators::{group, link, rule, tail_call};
use super::input::{Input, Parsed};
use super::terminals::{number, one_of};
use crate::syntax::TokenKind::{Minus, Plus, Slash, Star};
use crate::syntax::ast::BinaryOp::{Add, Multiply, Subtract, TruncatingDivide};
use crate::syntax::ast::{Expr, Link, Node};

/// `expression := term expression_rest`
pub fn expression(input: Input<'_>) -> Parsed<'_, Expr> {
    let build = |(first, rest): (_, Vec<_>)| input.add_chain(Node::RightChain, first, &rest);
    rule("expression", input, (term, expression_rest).map(build))
}

/// `expression_rest := ( "+" | "-" | "*" | "/" ) expression | NIL`
fn expression_rest(input: Input<'_>) -> Parsed<'_, Vec<Link>> {
    let operator = one_of(&[(Plus, Add), (Minus, Subtract), (Star, Multiply), (Slash, TruncatingDivide)]);
    // `expression` is written out here, which turns the mutual recursion into a loop.
    let expression = delimited(tail_call("expression"), term, tail_call("expression_rest"));
    rule("expression_rest", input, many0(link(operator, expression)))
}

/// `term := NUMBER | "(" expression ")"`
fn term(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("term", input, alt((number, group(expression))))
}
