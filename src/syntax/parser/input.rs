//! What the parsers read, and how they fail.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};

use nom::IResult;
use nom::error::{ErrorKind, ParseError};

use super::{Derivation, IsFunction};
use crate::syntax::ast::{Assignment, Ast, Chain, Expr, Link, Node, Operator, Unary, UnaryOp};
use crate::syntax::characters::plain_text;
use crate::syntax::{Chunk, Gap, Names, Span, Symbol, SyntaxError, Token, TokenKind};

pub type Parsed<'a, T> = IResult<Input<'a>, T, Failure>;

/// The tokens that are left. Every rule passes it on, so it is two words, which travel in registers.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub state: &'a State<'a>,
    index: usize,
}

/// What all the rules share while one statement is parsed.
pub struct State<'a> {
    pub chunk: &'a Chunk<'a>,
    /// The present level of nesting.
    pub depth: Cell<u32>,
    /// The deepest level reached inside the operand that is being read.
    pub deepest: Cell<u32>,
    pub derivation: Option<Derivation>,
    pub ast: RefCell<Ast>,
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
    pub fn new(chunk: &'a Chunk, names: &'a RefCell<Names>, is_function: IsFunction<'a>, ast: Ast) -> Self {
        Self {
            chunk,
            depth: Cell::new(0),
            deepest: Cell::new(0),
            derivation: None,
            ast: RefCell::new(ast),
            tokens: chunk.tokens,
            names,
            is_function,
        }
    }
}

impl<'a> Input<'a> {
    pub fn new(state: &'a State<'a>) -> Self {
        Self { state, index: 0 }
    }

    /// The index of the next token in the statement.
    pub fn index(self) -> usize {
        self.index
    }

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

    pub fn advance(self) -> Self {
        self.skip(1)
    }

    pub fn skip(self, count: usize) -> Self {
        Self { index: self.index + count, ..self }
    }

    /// The tokens that were read before this point.
    pub fn behind(self) -> &'a [Token] {
        self.state.tokens.get(..self.index()).unwrap_or_default()
    }

    /// The tokens from this point on.
    pub fn ahead(self) -> &'a [Token] {
        self.state.tokens.get(self.index..).unwrap_or_default()
    }

    /// The text of a span as it was typed.
    pub fn typed(self, span: Span) -> &'a str {
        self.state.chunk.source.text(span)
    }

    /// The text of a span in plain characters.
    pub fn text(self, span: Span) -> Cow<'a, str> {
        plain_text(self.typed(span))
    }

    pub fn intern(self, span: Span) -> Symbol {
        self.state.names.borrow_mut().intern(&self.text(span))
    }

    pub fn is_function(self, span: Span) -> bool {
        (self.state.is_function)(&self.state.names.borrow(), &self.text(span))
    }
}

/// Building the tree.
impl<'a> Input<'a> {
    pub fn ast(self) -> Ref<'a, Ast> {
        self.state.ast.borrow()
    }

    #[inline(always)]
    pub fn add(self, node: Node, span: Span) -> Expr {
        self.state.ast.borrow_mut().add(node, span)
    }

    pub fn add_unary(self, operator: Operator<UnaryOp>, operand: Expr) -> Expr {
        let span = if operator.kind.is_postfix() {
            operand.span.to(operator.span)
        } else {
            operator.span.to(operand.span)
        };
        self.add(Node::Unary(Unary { operator, operand }), span)
    }

    /// `first` and its links, as `grouping` groups them; just `first` if there are none.
    #[inline(always)]
    pub fn add_chain(self, grouping: impl Fn(Chain) -> Node, first: Expr, links: &[Link]) -> Expr {
        let Some(last) = links.last() else {
            return first;
        };
        let links = self.state.ast.borrow_mut().add_links(links);
        self.add(grouping(Chain { first, links }), first.span.to(last.operand.span))
    }

    pub fn add_assignment(self, assignment: Assignment) -> Expr {
        let span = assignment.target.span.to(assignment.value.span);
        self.add(Node::Assignment(Box::new(assignment)), span)
    }
}

impl<'a> ParseError<Input<'a>> for Failure {
    fn from_error_kind(_: Input<'a>, _: ErrorKind) -> Self {
        Self::NoMatch
    }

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
