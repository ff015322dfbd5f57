//! From text to syntax trees: `text → tokens → statements → AST`.
//!
//! The `Reader` cuts a stream of text into statements, using the lexer. `parse` then
//! builds the tree of one statement. grammar.md is the guide to both.

pub mod ast;
mod boundary;
pub mod characters;
mod dialect;
mod error;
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

pub use dialect::Dialect;
pub use error::{Ambiguity, Mistake, SyntaxError};
pub use lexer::{Lexer, is_name};
pub use names::{Names, Symbol};
pub use parser::{MAX_NESTING, derive, parse};
pub use reader::{Chunk, MAX_STATEMENT_BYTES, Reader};
pub use source::{Position, Source, Span};
pub use token::{Gap, Token, TokenKind};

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
    stack::with_room(room, || {
        parse(chunk, &mut Default::default(), &Default::default(), &|_, _| false).map(drop)
    })
}
