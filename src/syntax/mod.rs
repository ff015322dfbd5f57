//! From text to syntax trees: `text → tokens → statements → AST`.
//!
//! The `Reader` cuts a stream of text into statements, using the lexer. The `parser` builds
//! the tree of one statement, and `advice` judges what came of that. grammar.md is the guide.

pub mod advice;
pub mod ast;
mod boundary;
pub mod characters;
mod dialect;
mod keywords;
mod lexer;
mod names;
mod parser;
mod reader;
pub mod scan;
mod source;
pub mod stack;
mod token;

#[cfg(test)]
mod tests;

use std::cell::RefCell;

pub use advice::{Ambiguity, Known, Mistake, SyntaxError};
use ast::{Ast, Statement};
pub use dialect::Dialect;
pub use keywords::mark_keywords;
pub use lexer::{Lexer, is_name};
pub use names::{Names, Symbol};
pub use parser::{MAX_NESTING, derive};
pub use reader::{Chunk, MAX_STATEMENT_BYTES, Reader};
pub use source::{Position, Source, Span};
pub use token::{Gap, Token, TokenKind};

/// Parses a statement, putting its nodes in `ast` in place of what was there.
pub fn parse(
    chunk: &Chunk,
    ast: &mut Ast,
    names: &RefCell<Names>,
    known: &dyn Known,
) -> Result<Statement, Box<SyntaxError>> {
    let parsed = parser::parse(chunk, ast, names);
    advice::review(chunk, ast, parsed, known)
}

/// Whether all of `text` parses in the standard dialect.
pub fn is_valid(text: &str) -> bool {
    let mut reader = Reader::whole("", Dialect::Standard, text);
    std::iter::from_fn(|| Some(check(&reader.next()?))).all(|checked| checked.is_ok())
}

/// Whether `text` stops in the middle of a statement that more lines could still mend.
pub fn is_unfinished(dialect: Dialect, text: &str) -> bool {
    let mut reader = Reader::new("", dialect);
    reader.push(text);
    reader.push("\n");
    while reader.next().is_some() {}
    reader.finish();
    let Some(chunk) = reader.next() else {
        return false;
    };
    check(&chunk).is_err_and(|error| match error.mistake {
        Mistake::UnclosedBracket | Mistake::UnclosedComment => true,
        Mistake::MissingOperand | Mistake::MissingColon => error.span.is_empty(),
        _ => false,
    })
}

/// Parses a statement only to see whether it can be parsed.
fn check(chunk: &Chunk) -> Result<(), Box<SyntaxError>> {
    let room = stack::needed_for(chunk.tokens.len());
    stack::with_room(room, || parse(chunk, &mut Default::default(), &Default::default(), &()).map(drop))
}
