//! The `integer` dialect: integers and variables, with tail rules in place of repetition.

use nom::Parser;
use nom::branch::alt;
use nom::sequence::terminated;

use super::combinators::{
    end, group, link, links, name, nested, one_of, operand, required, rule, tail_call, variable,
};
use super::input::{Input, Parsed};
use super::literal::number;
use super::mistakes::Expected;
use crate::syntax::TokenKind::{Equal, Minus, Plus, Slash, Star};
use crate::syntax::ast::BinaryOp::{Add, Multiply, Subtract, TruncatingDivide};
use crate::syntax::ast::UnaryOp::{ZeroMinus, ZeroPlus};
use crate::syntax::ast::{Assignment, Expr, ExprKind, Links, Lookup, Statement};

/// `statement := END | expr END`, though the reader has already skipped blank lines.
pub fn statement(input: Input<'_>) -> Parsed<'_, Statement> {
    rule("statement", input, terminated(expr, end).map(Statement::Expression))
}

/// `expr := term expr_tail`
fn expr(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("expr", input, (term, expr_tail).map(|(first, tail)| Expr::chain(ExprKind::Chain, first, tail)))
}

/// `expr_tail := ADDSUB term expr_tail | NIL`
fn expr_tail(input: Input<'_>) -> Parsed<'_, Links> {
    let addsub = one_of(&[(Plus, Add), (Minus, Subtract)]);
    rule("expr_tail", input, links(terminated(link(addsub, term), tail_call("expr_tail"))))
}

/// `term := factor term_tail`
fn term(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("term", input, (factor, term_tail).map(|(first, tail)| Expr::chain(ExprKind::Chain, first, tail)))
}

/// `term_tail := MULDIV factor term_tail | NIL`
fn term_tail(input: Input<'_>) -> Parsed<'_, Links> {
    let muldiv = one_of(&[(Star, Multiply), (Slash, TruncatingDivide)]);
    rule("term_tail", input, links(terminated(link(muldiv, factor), tail_call("term_tail"))))
}

/// `factor := INT | ADDSUB INT | ADDSUB ID | ID ASSIGN expr | ID | LPAREN expr RPAREN`
fn factor(input: Input<'_>) -> Parsed<'_, Expr> {
    let id = || variable(Lookup::IntegerOrZero);
    let sign = one_of(&[(Plus, ZeroPlus), (Minus, ZeroMinus)]);
    let signed = (sign, required(Expected::NumberOrName, alt((number, id()))))
        .map(|(sign, operand)| Expr::unary(sign, operand));
    let assignment =
        (name, one_of(&[(Equal, None)]), nested(operand(expr))).map(|(target, operator, value)| {
            Expr::assignment(Assignment { target, operator, value, is_factor: true })
        });
    rule("factor", input, alt((number, signed, assignment, id(), group(expr))))
}
