//! The tree's leaves for numbers.

use nom::Parser;

use super::combinators::token;
use super::input::{Input, Parsed};
use crate::syntax::ast::{BinaryOp, Expr, Link, Node, Operator, UnaryOp};
use crate::syntax::characters::lowered_digit;
use crate::syntax::{Mistake, Span, SyntaxError, TokenKind};

/// A number with its exact value.
pub fn number(input: Input<'_>) -> Parsed<'_, Expr> {
    token(TokenKind::Number).map(|span| input.add(exact(&input.text(span)), span)).parse(input)
}

/// A number as the nearest IEEE double.
pub fn double(input: Input<'_>) -> Parsed<'_, Expr> {
    let (rest, span) = token(TokenKind::Number).parse(input)?;
    let text = input.text(span);
    let is_zero = !text.chars().take_while(|c| !c.is_alphabetic()).any(|c| matches!(c, '1'..='9'));
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() && (value != 0.0 || is_zero) => {
            Ok((rest, input.add(Node::Double(value), span)))
        }
        _ => Err(SyntaxError::new(Mistake::NumberOutOfRange, span).into()),
    }
}

pub fn boolean(input: Input<'_>) -> Parsed<'_, Expr> {
    let literal = |kind, value| token(kind).map(move |span| input.add(Node::Bool(value), span));
    literal(TokenKind::True, true).or(literal(TokenKind::False, false)).parse(input)
}

/// The superscript at `span` as the `^ n` that it stands for.
pub fn superscript(input: Input<'_>, span: Span) -> Link {
    let text = input.text(span);
    let digits: String = text.chars().filter_map(lowered_digit).collect();
    let mut operand = input.add(exact(&digits), span);
    if text.starts_with('⁻') {
        operand = input.add_unary(Operator { kind: UnaryOp::Minus, span }, operand);
    }
    Link { operator: Operator { kind: BinaryOp::Power, span: span.before() }, operand }
}

fn exact(numeral: &str) -> Node {
    short(numeral).unwrap_or_else(|| Node::Numeral(numeral.replace('_', "").to_ascii_lowercase().into()))
}

/// Digits and at most a point, few enough to fit a machine word.
fn short(numeral: &str) -> Option<Node> {
    if numeral.len() > 18 {
        return None;
    }
    let (mut digits, mut places) = (0, 0);
    for (index, byte) in numeral.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' => places = (numeral.len() - index - 1) as u8,
            _ => return None,
        }
    }
    Some(if places == 0 { Node::Integer(digits) } else { Node::Decimal { digits, places } })
}
