//! What is said about a statement once the parser has had its turn. It reads the tokens and
//! the tree, and the parser knows nothing of it.

mod ambiguity;
mod cursor;
mod habits;
mod mistakes;
mod percent;
mod refusals;

use cursor::Cursor;
pub use cursor::IsFunction;

use super::ast::{Ast, Statement};
use super::parser::Stuck;
use super::{Chunk, Dialect, SyntaxError};

/// Refuses what the grammar allows but reckon does not, and names the mistake of a parse that failed.
pub fn review(
    chunk: &Chunk,
    ast: &Ast,
    parsed: Result<Statement, Stuck>,
    is_function: IsFunction,
) -> Result<Statement, Box<SyntaxError>> {
    let read = parsed.as_ref().map_or_else(|stuck| stuck.index as usize, |_| chunk.tokens.len());
    let stop = Cursor::new(chunk, is_function).skip(read);
    if chunk.dialect == Dialect::Standard {
        refusals::check(stop, ast, parsed.as_ref().ok())?;
    }
    parsed.map_err(|stuck| Box::new(mistakes::explain(stuck.expected, stop)))
}
