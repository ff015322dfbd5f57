//! The few combinators, beyond nom's own, from which every dialect is built.
//!
//! They are inlined into the rules, where results then stay in registers.

use nom::Parser;
use nom::combinator::opt;
use smallvec::SmallVec;

use super::MAX_NESTING;
use super::input::{Failure, Input, Parsed};
use super::mistakes::{Expected, explain};
use crate::syntax::ast::{BinaryOp, Expr, Link, Lookup, Name, Node, Operator};
use crate::syntax::{Mistake, Span, SyntaxError, TokenKind};

/// A nom parser from tokens to `T`.
pub trait Parses<'a, T>: Parser<Input<'a>, Output = T, Error = Failure> {}
impl<'a, T, P: Parser<Input<'a>, Output = T, Error = Failure>> Parses<'a, T> for P {}

/// Runs `body` as the grammar's rule `name`, which is how the parse tree will show it.
#[inline(always)]
pub fn rule<'a, T>(name: &'static str, input: Input<'a>, mut body: impl Parses<'a, T>) -> Parsed<'a, T> {
    if let Some(derivation) = &input.state.derivation {
        derivation.enter(name, input.index());
    }
    let parsed = body.parse(input);
    // Asked again, and not remembered: the compiler would then make two copies of `body`,
    // inline neither, and parse a quarter more slowly.
    if let Some(derivation) = &input.state.derivation {
        derivation.leave(parsed.as_ref().ok().map(|(rest, _)| rest.index()));
    }
    parsed
}

/// Stands for a rule's call in tail position, where the code goes round a loop instead
/// so as to use no stack. It reads nothing, and only adds the call to the parse tree.
pub fn tail_call<'a>(name: &'static str) -> impl Parses<'a, ()> {
    #[inline(always)]
    move |input: Input<'a>| {
        if let Some(derivation) = &input.state.derivation {
            derivation.enter_in_tail(name, input.index());
        }
        Ok((input, ()))
    }
}

#[inline(always)]
pub fn token<'a>(kind: TokenKind) -> impl Parses<'a, Span> {
    #[inline(always)]
    move |input: Input<'a>| {
        let token = input.peek();
        if token.kind == kind { Ok((input.advance(), token.span)) } else { no_match() }
    }
}

/// Any token of `table`, as the operator that it stands for.
#[inline(always)]
pub fn one_of<'a, Kind: Copy, const N: usize>(
    table: &'static [(TokenKind, Kind); N],
) -> impl Parses<'a, Operator<Kind>> + Copy {
    #[inline(always)]
    move |input: Input<'a>| {
        let token = input.peek();
        for &(wanted, kind) in table {
            if token.kind == wanted {
                return Ok((input.advance(), Operator { kind, span: token.span }));
            }
        }
        no_match()
    }
}

#[inline(always)]
pub fn no_match<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(Failure::NoMatch))
}

#[inline]
pub fn name(input: Input<'_>) -> Parsed<'_, Name> {
    token(TokenKind::Name).map(|span| Name { symbol: input.intern(span), span }).parse(input)
}

#[inline]
pub fn variable<'a>(lookup: Lookup) -> impl Parses<'a, Expr> {
    #[inline(always)]
    move |input: Input<'a>| {
        name.map(|name| input.add(Node::Variable(name.symbol, lookup), name.span)).parse(input)
    }
}

/// nom's `cut`, with a message: nothing but `parser` can come here, so if it does not
/// match, no other rule is tried and the mistake is reported at this token.
#[inline(always)]
pub fn required<'a, T>(expected: Expected, mut parser: impl Parses<'a, T>) -> impl Parses<'a, T> {
    #[inline(always)]
    move |input: Input<'a>| match parser.parse(input) {
        Err(nom::Err::Error(_)) => Err(explain(expected, input).into()),
        parsed => parsed,
    }
}

/// What must follow an operator.
#[inline(always)]
pub fn operand<'a, T>(parser: impl Parses<'a, T>) -> impl Parses<'a, T> {
    required(Expected::Operand, parser)
}

#[inline]
pub fn end(input: Input<'_>) -> Parsed<'_, Span> {
    required(Expected::End, token(TokenKind::End)).parse(input)
}

/// Counts a level of nesting. Every path by which a rule can reach itself goes through
/// here, which is what bounds the stack, and the height of the tree.
#[inline(always)]
pub fn nested<'a, T>(mut parser: impl Parses<'a, T>) -> impl Parses<'a, T> {
    #[inline(always)]
    move |input: Input<'a>| {
        let depth = input.state.depth.get();
        if depth == MAX_NESTING {
            return Err(SyntaxError::new(Mistake::TooDeep, input.look(-1).span).into());
        }
        input.state.depth.set(depth + 1);
        input.state.deepest.update(|deepest| deepest.max(depth + 1));
        let parsed = parser.parse(input);
        input.state.depth.set(depth);
        parsed
    }
}

/// `"(" inner ")"`, and the span of it all.
#[inline(always)]
pub fn bracketed<'a, T>(inner: impl Parses<'a, T>) -> impl Parses<'a, (T, Span)> {
    let mut inner = nested(inner);
    #[inline(always)]
    move |input: Input<'a>| {
        let (input, open) = token(TokenKind::Open).parse(input)?;
        let (input, inside) = inner.parse(input)?;
        let (input, close) = required(Expected::Close(open), token(TokenKind::Close)).parse(input)?;
        Ok((input, (inside, open.to(close))))
    }
}

#[inline(always)]
pub fn group<'a>(inner: impl Parses<'a, Expr>) -> impl Parses<'a, Expr> {
    let mut bracketed = bracketed(operand(inner));
    #[inline(always)]
    move |input: Input<'a>| {
        bracketed.parse(input).map(|(rest, (inner, span))| (rest, input.add(Node::Group(inner), span)))
    }
}

/// `operator operand`
#[inline(always)]
pub fn link<'a>(
    operator: impl Parses<'a, Operator<BinaryOp>>,
    right: impl Parses<'a, Expr>,
) -> impl Parses<'a, Link> {
    (operator, operand(right)).map(|(operator, operand)| Link { operator, operand })
}

/// `{ item }`. nom's `many0` would do, but only for an input that can be sliced, and
/// that would no longer fit two registers.
pub fn repeated<'a, T>(item: impl Parses<'a, T>) -> impl Parses<'a, Vec<T>> {
    let mut next = opt(item);
    move |mut input: Input<'a>| {
        let mut items = Vec::new();
        while let (rest, Some(item)) = next.parse(input)? {
            items.push(item);
            input = rest;
        }
        Ok((input, items))
    }
}

/// `operand { operator operand }`, grouped from the left. It serves every such level.
#[inline(always)]
pub fn left_associative<'a>(
    operand: impl Fn(Input<'a>) -> Parsed<'a, Expr> + Copy,
    operator: impl Parses<'a, Operator<BinaryOp>> + Copy,
) -> impl Parses<'a, Expr> {
    left_associative_unless(operand, operator, |_, _, _| Ok(()))
}

/// The same, with a side condition. `refusal` is given the first operand and the links,
/// if there are any.
#[inline(always)]
pub fn left_associative_unless<'a>(
    operand: impl Fn(Input<'a>) -> Parsed<'a, Expr> + Copy,
    mut operator: impl Parses<'a, Operator<BinaryOp>> + Copy,
    refusal: impl Fn(Input<'a>, Expr, &[Link]) -> Result<(), SyntaxError> + Copy,
) -> impl Parses<'a, Expr> {
    #[inline(always)]
    move |input: Input<'a>| {
        let (input, first) = operand(input)?;
        // An operand passes through most levels alone, so that case is kept short.
        match operator.parse(input) {
            Err(nom::Err::Error(_)) => Ok((input, first)),
            _ => chain(input, first, link(operator, operand), refusal),
        }
    }
}

#[inline(never)]
fn chain<'a>(
    mut input: Input<'a>,
    first: Expr,
    link: impl Parses<'a, Link>,
    refusal: impl Fn(Input<'a>, Expr, &[Link]) -> Result<(), SyntaxError>,
) -> Parsed<'a, Expr> {
    let (mut next, mut links) = (opt(link), SmallVec::<[Link; 8]>::new());
    while let (rest, Some(link)) = next.parse(input)? {
        links.push(link);
        input = rest;
    }
    refusal(input, first, &links)?;
    Ok((input, input.add_chain(Node::Chain, first, &links)))
}

/// `operand { suffix }`, where each suffix wraps what came before it, and so pushes the
/// deepest part of that one level down.
#[inline(always)]
pub fn suffixed<'a, Suffix>(
    mut operand: impl Parses<'a, Expr>,
    suffix: impl Parses<'a, Suffix>,
    wrap: impl Fn(Input<'a>, Expr, Suffix) -> Result<Expr, SyntaxError>,
) -> impl Parses<'a, Expr> {
    let mut next = opt(suffix);
    #[inline(always)]
    move |input: Input<'a>| {
        let outside = input.state.deepest.replace(input.state.depth.get());
        let (mut input, mut expr) = operand.parse(input)?;
        let mut depth = input.state.deepest.get();
        while let (rest, Some(suffix)) = next.parse(input)? {
            depth += 1;
            if depth > MAX_NESTING {
                return Err(SyntaxError::new(Mistake::TooDeep, input.peek().span).into());
            }
            (input, expr) = (rest, wrap(input, expr, suffix)?);
        }
        input.state.deepest.set(outside.max(depth));
        Ok((input, expr))
    }
}
