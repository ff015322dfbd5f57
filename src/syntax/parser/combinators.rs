//! The few combinators, beyond nom's own, from which every dialect is built.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::fold_many0;

use super::MAX_NESTING;
use super::input::{Failure, Input, Parsed};
use super::mistakes::{Expected, explain};
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Link, Links, Lookup, Name, Operator};
use crate::syntax::{Mistake, Span, SyntaxError, TokenKind};

/// A nom parser from tokens to `T`.
pub trait Parses<'a, T>: Parser<Input<'a>, Output = T, Error = Failure> {}
impl<'a, T, P: Parser<Input<'a>, Output = T, Error = Failure>> Parses<'a, T> for P {}

/// Runs `body` as the grammar's rule `name`, which is how the parse tree will show it.
#[inline(always)]
pub fn rule<'a, T>(name: &'static str, input: Input<'a>, mut body: impl Parses<'a, T>) -> Parsed<'a, T> {
    let entered = input
        .state
        .derivation
        .as_ref()
        .map(|record| (record, record.borrow_mut().enter(name, input.index())));
    let parsed = body.parse(input);
    if let Some((record, index)) = entered {
        record.borrow_mut().leave(index, parsed.as_ref().ok().map(|(rest, _)| rest.index()));
    }
    parsed
}

/// Stands for a rule's call in tail position, where the code goes round a loop instead
/// so as to use no stack. It reads nothing, and only adds the call to the parse tree.
pub fn tail_call<'a>(name: &'static str) -> impl Parses<'a, ()> {
    move |input: Input<'a>| {
        if let Some(record) = &input.state.derivation {
            record.borrow_mut().enter(name, input.index());
        }
        Ok((input, ()))
    }
}

#[inline(always)]
pub fn token<'a>(kind: TokenKind) -> impl Parses<'a, Span> {
    move |input: Input<'a>| {
        let token = input.peek();
        if token.kind == kind { Ok((input.advance(), token.span)) } else { no_match() }
    }
}

/// Any token of `table`, as the operator that it stands for.
#[inline(always)]
pub fn one_of<'a, Kind: Copy, const N: usize>(
    table: &'static [(TokenKind, Kind); N],
) -> impl Parses<'a, Operator<Kind>> {
    move |input: Input<'a>| {
        let token = input.peek();
        match table.iter().find(|(kind, _)| *kind == token.kind) {
            Some(&(_, kind)) => Ok((input.advance(), Operator { kind, span: token.span })),
            None => no_match(),
        }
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
    name.map(move |name| Expr { kind: ExprKind::Variable(name.symbol, lookup), span: name.span })
}

/// nom's `cut`, with a message: nothing but `parser` can come here, so if it does not
/// match, no other rule is tried and the mistake is reported at this token.
#[inline(always)]
pub fn required<'a, T>(expected: Expected, mut parser: impl Parses<'a, T>) -> impl Parses<'a, T> {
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
    move |input: Input<'a>| {
        let (input, open) = token(TokenKind::Open).parse(input)?;
        let (input, inside) = inner.parse(input)?;
        let (input, close) = required(Expected::Close(open), token(TokenKind::Close)).parse(input)?;
        Ok((input, (inside, open.to(close))))
    }
}

#[inline(always)]
pub fn group<'a>(inner: impl Parses<'a, Expr>) -> impl Parses<'a, Expr> {
    bracketed(operand(inner)).map(|(inner, span)| Expr { kind: ExprKind::Group(Box::new(inner)), span })
}

/// `operator operand`
#[inline(always)]
pub fn link<'a>(
    operator: impl Parses<'a, Operator<BinaryOp>>,
    right: impl Parses<'a, Expr>,
) -> impl Parses<'a, Link> {
    (operator, operand(right)).map(|(operator, operand)| Link { operator, operand })
}

/// `{ link }`
pub fn links<'a>(link: impl Parses<'a, Link>) -> impl Parses<'a, Links> {
    fold_many0(link, Links::new, |mut links, link| {
        links.push(link);
        links
    })
}

/// `operand { operator operand }`, grouped from the left. It serves every such level.
#[inline(always)]
pub fn left_associative<'a>(
    operand: impl Parses<'a, Expr> + Copy,
    operator: impl Parses<'a, Operator<BinaryOp>>,
) -> impl Parses<'a, Expr> {
    let (mut first, mut next) = (operand, opt(link(operator, operand)));
    move |input: Input<'a>| {
        let (mut input, first) = first.parse(input)?;
        let mut links = Links::new();
        while let (rest, Some(link)) = next.parse(input)? {
            links.push(link);
            input = rest;
        }
        Ok((input, Expr::chain(ExprKind::Chain, first, links)))
    }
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

/// Runs a side condition on what `parser` built. `check` sees the input at its start.
#[inline(always)]
pub fn checked<'a, T>(
    mut parser: impl Parses<'a, T>,
    check: impl Fn(Input<'a>, &T) -> Result<(), SyntaxError>,
) -> impl Parses<'a, T> {
    move |input: Input<'a>| {
        let parsed = parser.parse(input);
        if let Ok((_, built)) = &parsed {
            check(input, built)?;
        }
        parsed
    }
}
