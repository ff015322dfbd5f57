//! The `float` dialect: the four operations on IEEE doubles.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::cut;

use super::combinators::{group, left_associative, nested, rule};
use super::input::{Input, Parsed};
use super::terminals::{double, one_of};
use crate::syntax::TokenKind::{Minus, Plus, Slash, Star};
use crate::syntax::ast::BinaryOp::{Add, Divide, Multiply, Subtract};
use crate::syntax::ast::{Expr, UnaryOp};

/// `sum := product { ( "+" | "-" ) product }`
pub fn sum(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("sum", input, left_associative(product, one_of(&[(Plus, Add), (Minus, Subtract)])))
}

/// `product := factor { ( "*" | "/" ) factor }`
fn product(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("product", input, left_associative(factor, one_of(&[(Star, Multiply), (Slash, Divide)])))
}

/// `factor := "+" factor | "-" factor | NUMBER | "(" sum ")"`
fn factor(input: Input<'_>) -> Parsed<'_, Expr> {
    let sign = one_of(&[(Plus, UnaryOp::Plus), (Minus, UnaryOp::Minus)]);
    let signed = (sign, nested(cut(factor))).map(|(sign, factor)| input.add_unary(sign, factor));
    rule("factor", input, alt((signed, double, group(sum))))
}
