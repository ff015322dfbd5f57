//! Naming the mistake when a rule cannot go on.
//!
//! The rules only say what they expected. The tokens around that point say the rest,
//! which keeps the rules as short as the grammar.

use super::habits;
use super::input::Input;
use crate::syntax::{Dialect, Gap, Mistake, Span, SyntaxError, Token, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Operand,
    NumberOrName,
    /// The `)` for the `(` at this span.
    Close(Span),
    Colon,
    Equals,
    End,
}

#[cold]
pub fn explain(expected: Expected, input: Input<'_>) -> SyntaxError {
    let is_standard = input.state.chunk.dialect == Dialect::Standard;
    let habit = if is_standard { habits::recognise(expected, input) } else { None };
    habit.or_else(|| invalid_token(input)).unwrap_or_else(|| misplaced_token(expected, input))
}

fn invalid_token(input: Input<'_>) -> Option<SyntaxError> {
    let Token { kind, span, .. } = input.peek();
    let error = |mistake| SyntaxError::new(mistake, span);
    Some(match kind {
        TokenKind::Overflow => error(Mistake::TooLong),
        TokenKind::MalformedNumber => error(Mistake::MalformedNumber),
        TokenKind::UnclosedComment => {
            let opening = input
                .typed(span)
                .char_indices()
                .nth(2)
                .map_or(span.end, |(index, _)| span.start + index as u32);
            SyntaxError::new(Mistake::UnclosedComment, Span { end: opening, ..span })
        }
        // Decoding puts this in the place of bytes that are not text.
        _ if input.typed(span) == "\u{fffd}" => error(Mistake::Encoding),
        _ if kind.is_invalid() => error(Mistake::StrayCharacter),
        _ => return None,
    })
}

fn misplaced_token(expected: Expected, input: Input<'_>) -> SyntaxError {
    let (previous, token) = (input.look(-1), input.peek());
    let error = |mistake| SyntaxError::new(mistake, token.span);
    match (expected, token.kind) {
        (Expected::Close(open), TokenKind::End) => unclosed_bracket(open, token.span),
        (Expected::Operand, TokenKind::End) if previous.kind == TokenKind::Open => {
            unclosed_bracket(previous.span, token.span)
        }
        (Expected::Operand, TokenKind::Close) if input.index() == 0 => error(Mistake::StrayBracket),
        (Expected::Operand, _) if input.index() == 0 => error(Mistake::MissingOperand),
        (Expected::Operand, _) => error(Mistake::MissingOperand).related(previous.span),
        // A call's first argument is optional, so its absence is noticed at the `)`.
        (Expected::Close(open), _) if open == previous.span => error(Mistake::MissingOperand).related(open),
        (Expected::NumberOrName, _) => error(Mistake::MissingNumberOrName).related(previous.span),
        (_, kind) if kind.starts_operand() => missing_operator(expected, input),
        (Expected::End | Expected::Equals, TokenKind::Close) => {
            let start = input.state.chunk.source.span.before();
            error(Mistake::StrayBracket).related(start).rewrite([(token.span, "")]).rewrite([(start, "(")])
        }
        (Expected::Colon, _) => error(Mistake::MissingColon).related(unanswered_question(input)),
        (Expected::Equals, _) => error(Mistake::MissingEquals),
        _ => error(Mistake::TrailingText),
    }
}

fn unclosed_bracket(open: Span, end: Span) -> SyntaxError {
    SyntaxError::new(Mistake::UnclosedBracket, open).related(end).rewrite([(end, ")")])
}

fn missing_operator(expected: Expected, input: Input<'_>) -> SyntaxError {
    let (previous, token) = (input.look(-1), input.peek());
    let between =
        if token.gap == Gap::Line { previous.span.after() } else { previous.span.until(token.span) };
    let error = |mistake| SyntaxError::new(mistake, token.span).related(previous.span);
    if is_in_call(expected, input) {
        error(Mistake::MissingComma).rewrite([(between, ", ")])
    } else {
        error(Mistake::MissingOperator).rewrite([(between, " * ")])
    }
}

/// Whether the bracket that is waiting to be closed holds a call's arguments.
pub fn is_in_call(expected: Expected, input: Input<'_>) -> bool {
    let Expected::Close(open) = expected else {
        return false;
    };
    input
        .behind()
        .iter()
        .rfind(|token| token.span.end <= open.start)
        .is_some_and(|token| token.kind == TokenKind::Name)
}

/// The nearest `?` behind the input that has no `:` yet.
fn unanswered_question(input: Input<'_>) -> Span {
    let mut colons = 0;
    let question = input.behind().iter().rfind(|token| {
        colons += i32::from(token.kind == TokenKind::Colon) - i32::from(token.kind == TokenKind::Question);
        colons < 0
    });
    question.map_or(input.peek().span, |token| token.span)
}
