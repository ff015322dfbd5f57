//! A place among a statement's tokens, from which advice looks around.

use std::borrow::Cow;

use crate::syntax::characters::plain_text;
use crate::syntax::{Chunk, Span, Token, TokenKind};

/// Says whether a name is a function's.
pub type IsFunction<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub chunk: &'a Chunk<'a>,
    is_function: IsFunction<'a>,
    index: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(chunk: &'a Chunk, is_function: IsFunction<'a>) -> Self {
        Self { chunk, is_function, index: 0 }
    }

    pub fn index(self) -> usize {
        self.index
    }

    pub fn peek(self) -> Token {
        self.look(0)
    }

    /// The token `offset` places from this one.
    pub fn look(self, offset: isize) -> Token {
        Token::at(self.chunk.tokens, self.index.wrapping_add_signed(offset))
    }

    pub fn start(self) -> Self {
        Self { index: 0, ..self }
    }

    pub fn skip(self, count: usize) -> Self {
        Self { index: self.index + count, ..self }
    }

    /// The first token after `span`.
    pub fn after(self, span: Span) -> Self {
        Self { index: self.chunk.tokens.partition_point(|token| token.span.start < span.end), ..self }
    }

    /// The bracket that is open here.
    pub fn opener(self) -> Option<Self> {
        let mut depth = 0;
        let index = self.behind().iter().rposition(|token| {
            depth += i32::from(token.kind == TokenKind::Close) - i32::from(token.kind == TokenKind::Open);
            depth < 0
        });
        Some(Self { index: index?, ..self })
    }

    /// The tokens before this one.
    pub fn behind(self) -> &'a [Token] {
        self.chunk.tokens.get(..self.index).unwrap_or_default()
    }

    /// The tokens from this one on.
    pub fn ahead(self) -> &'a [Token] {
        self.chunk.tokens.get(self.index..).unwrap_or_default()
    }

    /// The text of a span as it was typed.
    pub fn typed(self, span: Span) -> &'a str {
        self.chunk.source.text(span)
    }

    /// The text of a span in plain characters.
    pub fn text(self, span: Span) -> Cow<'a, str> {
        plain_text(self.typed(span))
    }

    pub fn is_function(self, span: Span) -> bool {
        (self.is_function)(&self.text(span))
    }
}
