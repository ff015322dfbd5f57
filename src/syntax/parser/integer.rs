//! The `integer` dialect: integers and variables, with tail rules in place of repetition.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::cut;
use nom::multi::many0;
use nom::sequence::terminated;

use super::combinators::{expect, group, link, nested, required, rule, tail_call};
use super::input::{Expected, Input, Parsed};
use super::terminals::{name, number, one_of, variable};
use crate::syntax::TokenKind::{End, Equal, Minus, Plus, Slash, Star};
use crate::syntax::ast::BinaryOp::{Add, Multiply, Subtract, TruncatingDivide};
use crate::syntax::ast::UnaryOp::{ZeroMinus, ZeroPlus};
use crate::syntax::ast::{Assignment, Expr, Link, Lookup, Node, Statement};

/// `statement := END | expr END`, though the reader has already skipped blank lines.
pub fn statement(input: Input<'_>) -> Parsed<'_, Statement> {
    rule("statement", input, terminated(expr, required(End)).map(Statement::Expression))
}

/// `expr := term expr_tail`
fn expr(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("expr", input, (term, expr_tail).map(|(first, tail)| input.add_chain(Node::Chain, first, &tail)))
}

/// `expr_tail := ADDSUB term expr_tail | NIL`
fn expr_tail(input: Input<'_>) -> Parsed<'_, Vec<Link>> {
    let addsub = one_of(&[(Plus, Add), (Minus, Subtract)]);
    rule("expr_tail", input, many0(terminated(link(addsub, term), tail_call("expr_tail"))))
}

/// `term := factor term_tail`
fn term(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("term", input, (factor, term_tail).map(|(first, tail)| input.add_chain(Node::Chain, first, &tail)))
}

/// `term_tail := MULDIV factor term_tail | NIL`
fn term_tail(input: Input<'_>) -> Parsed<'_, Vec<Link>> {
    let muldiv = one_of(&[(Star, Multiply), (Slash, TruncatingDivide)]);
    rule("term_tail", input, many0(terminated(link(muldiv, factor), tail_call("term_tail"))))
}

/// `factor := INT | ADDSUB INT | ADDSUB ID | ID ASSIGN expr | ID | LPAREN expr RPAREN`
fn factor(input: Input<'_>) -> Parsed<'_, Expr> {
    let id = || variable(Lookup::IntegerOrZero);
    let sign = one_of(&[(Plus, ZeroPlus), (Minus, ZeroMinus)]);
    let signed = (sign, expect(Expected::NumberOrName, alt((number, id()))))
        .map(|(sign, operand)| input.add_unary(sign, operand));
    let assignment = (name, one_of(&[(Equal, None)]), nested(cut(expr))).map(|(target, operator, value)| {
        input.add_assignment(Assignment { target, operator, value, is_factor: true })
    });
    rule("factor", input, alt((number, signed, assignment, id(), group(expr))))
}
