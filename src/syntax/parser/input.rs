//! What the parsers read, and how they fail.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Needed};

use super::{Derivation, IsFunction};
use crate::syntax::characters::plain_text;
use crate::syntax::{Chunk, Gap, Names, Span, Symbol, SyntaxError, Token, TokenKind};

pub type Parsed<'a, T> = IResult<Input<'a>, T, Failure>;

/// The tokens that are left. It is small and `Copy`, since every rule passes it on.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub state: &'a State<'a>,
    start: u32,
    end: u32,
}

/// What all the rules share while one statement is parsed.
pub struct State<'a> {
    pub chunk: &'a Chunk<'a>,
    /// The present level of nesting.
    pub depth: Cell<u32>,
    /// The deepest level reached inside the operand that is being read.
    pub deepest: Cell<u32>,
    pub derivation: Option<RefCell<Derivation>>,
    tokens: &'a [Token],
    names: &'a RefCell<Names>,
    is_function: IsFunction<'a>,
}

#[derive(Debug)]
pub enum Failure {
    /// The rule does not start here, so another may be tried. This is most failures,
    /// and costs nothing to make.
    NoMatch,
    Refused(Box<SyntaxError>),
}

impl<'a> State<'a> {
    pub fn new(
        chunk: &'a Chunk,
        names: &'a RefCell<Names>,
        is_function: IsFunction<'a>,
        derivation: Option<Derivation>,
    ) -> Self {
        let derivation = derivation.map(RefCell::new);
        Self {
            chunk,
            depth: Cell::new(0),
            deepest: Cell::new(0),
            derivation,
            tokens: chunk.tokens,
            names,
            is_function,
        }
    }

    pub fn into_derivation(self) -> Derivation {
        self.derivation.unwrap_or_default().into_inner()
    }
}

impl<'a> Input<'a> {
    pub fn new(state: &'a State<'a>) -> Self {
        Self { state, start: 0, end: state.tokens.len() as u32 }
    }

    /// The index of the next token in the statement.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.start as usize
    }

    #[inline(always)]
    pub fn peek(self) -> Token {
        self.look(0)
    }

    /// The token `offset` places from the next one. Beyond either end it is `End`.
    #[inline(always)]
    pub fn look(self, offset: isize) -> Token {
        const OUTSIDE: Token =
            Token { kind: TokenKind::End, gap: Gap::Line, span: Span { start: 0, end: 0 } };
        *self.state.tokens.get(self.index().wrapping_add_signed(offset)).unwrap_or(&OUTSIDE)
    }

    #[inline(always)]
    pub fn advance(self) -> Self {
        Self { start: self.start + 1, ..self }
    }

    /// The tokens that were read before this point.
    pub fn behind(self) -> &'a [Token] {
        self.state.tokens.get(..self.index()).unwrap_or_default()
    }

    /// The tokens from this point on.
    pub fn ahead(self) -> &'a [Token] {
        self.state.tokens.get(self.index()..self.end as usize).unwrap_or_default()
    }

    /// The text of a span as it was typed.
    #[inline]
    pub fn typed(self, span: Span) -> &'a str {
        self.state.chunk.source.text(span)
    }

    /// The text of a span in plain characters.
    #[inline]
    pub fn text(self, span: Span) -> Cow<'a, str> {
        plain_text(self.typed(span))
    }

    #[inline]
    pub fn intern(self, span: Span) -> Symbol {
        self.state.names.borrow_mut().intern(&self.text(span))
    }

    pub fn is_function(self, span: Span) -> bool {
        (self.state.is_function)(&self.state.names.borrow(), &self.text(span))
    }
}

impl<'a> ParseError<Input<'a>> for Failure {
    #[inline(always)]
    fn from_error_kind(_: Input<'a>, _: ErrorKind) -> Self {
        Self::NoMatch
    }

    #[inline(always)]
    fn append(_: Input<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// Lets `?` end the whole parse with a mistake, as nom's `cut` would.
impl From<SyntaxError> for nom::Err<Failure> {
    #[cold]
    fn from(error: SyntaxError) -> Self {
        Self::Failure(Failure::Refused(Box::new(error)))
    }
}

/// nom's repeating combinators need this to see that each round makes progress.
impl<'a> nom::Input for Input<'a> {
    type Item = Token;
    type Iter = Copied<Iter<'a, Token>>;
    type IterIndices = Enumerate<Self::Iter>;

    #[inline(always)]
    fn input_len(&self) -> usize {
        self.end.saturating_sub(self.start) as usize
    }

    fn take(&self, count: usize) -> Self {
        Self { end: self.start + count as u32, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Self { start: self.start + count as u32, ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.ahead().iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::new(count - self.input_len())) }
    }
}
