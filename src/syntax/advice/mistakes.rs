//! Naming the mistake when a rule cannot go on.
//!
//! The rules only say what they expected. The tokens around that point say the rest,
//! which keeps the rules as short as the grammar.

use super::Cursor;
use super::{coded_habits, percent};
use crate::syntax::TokenKind::*;
use crate::syntax::parser::Expected;
use crate::syntax::{Dialect, Gap, Mistake, Span, SyntaxError, Token};

pub fn explain(expected: Expected, at: Cursor) -> SyntaxError {
    match expected {
        Expected::LessNesting => return SyntaxError::new(Mistake::TooDeep, at.look(-1).span),
        Expected::NumberInRange => return SyntaxError::new(Mistake::NumberOutOfRange, at.span()),
        Expected::Form => return SyntaxError::new(Mistake::MissingForm, at.span()),
        Expected::ClearerPercent => return percent::or_modulo(at),
        _ => {}
    }
    let is_standard = at.chunk().dialect == Dialect::Standard;
    let habit = if is_standard { coded_habits::recognise(expected, at) } else { None };
    habit.or_else(|| invalid_token(at)).unwrap_or_else(|| misplaced_token(expected, at))
}

fn invalid_token(at: Cursor) -> Option<SyntaxError> {
    let Token { kind, span, .. } = at.peek();
    let error = |mistake| SyntaxError::new(mistake, span);
    Some(match kind {
        Overflow => error(Mistake::TooLong),
        MalformedNumber => error(Mistake::MalformedNumber),
        UnclosedComment => {
            let opening =
                at.typed(span).char_indices().nth(2).map_or(span.end, |(index, _)| span.start + index as u32);
            SyntaxError::new(Mistake::UnclosedComment, Span { end: opening, ..span })
        }
        // Decoding puts this in the place of bytes that are not text.
        _ if at.typed(span) == "\u{fffd}" => error(Mistake::Encoding),
        _ if kind.is_invalid() => error(Mistake::StrayCharacter),
        _ => return None,
    })
}

fn misplaced_token(expected: Expected, at: Cursor) -> SyntaxError {
    let (previous, token) = (at.look(-1), at.peek());
    let error = |mistake| SyntaxError::new(mistake, token.span);
    match (expected, token.kind) {
        (Expected::Token(Close | CloseSquare), End) => {
            unclosed_bracket(at.opener().unwrap_or(at).peek(), token.span)
        }
        (Expected::Operand, End) if previous.kind.nesting() > 0 => unclosed_bracket(previous, token.span),
        (Expected::Operand, Close | CloseSquare) if at.index() == 0 => error(Mistake::StrayBracket),
        (Expected::Operand, _) if at.index() == 0 => error(Mistake::MissingOperand),
        (Expected::Operand, _) => error(Mistake::MissingOperand).related(previous.span),
        // A call's first argument is optional, so its absence is noticed at the `)`.
        (Expected::Token(Close | CloseSquare), _) if previous.kind.nesting() > 0 => {
            error(Mistake::MissingOperand).related(previous.span)
        }
        (Expected::NumberOrName, _) => error(Mistake::MissingNumberOrName).related(previous.span),
        (_, kind) if kind.starts_operand() => missing_operator(expected, at),
        (Expected::Token(wanted @ (Close | CloseSquare)), Close | CloseSquare) => {
            let open = at.opener().unwrap_or(at).span();
            error(Mistake::StrayBracket)
                .related(open)
                .rewrite([(token.span, wanted.spelling().unwrap_or_default())])
        }
        (Expected::Token(End | Equal), Close | CloseSquare) => {
            let start = at.chunk().source.span.before();
            error(Mistake::StrayBracket)
                .related(start)
                .rewrite([(token.span, "")])
                .rewrite([(start, if token.kind == Close { "(" } else { "[" })])
        }
        (Expected::Token(Colon), _) => error(Mistake::MissingColon).related(unanswered_question(at)),
        (Expected::Token(Equal), _) => error(Mistake::MissingEquals),
        _ => error(Mistake::TrailingText),
    }
}

fn unclosed_bracket(open: Token, end: Span) -> SyntaxError {
    SyntaxError::new(Mistake::UnclosedBracket, open.span)
        .related(end)
        .rewrite([(end, if open.kind == Open { ")" } else { "]" })])
}

fn missing_operator(expected: Expected, at: Cursor) -> SyntaxError {
    let (previous, token) = (at.look(-1), at.peek());
    let between =
        if token.gap == Gap::Line { previous.span.after() } else { previous.span.until(token.span) };
    let error = |mistake| SyntaxError::new(mistake, token.span).related(previous.span);
    if at.is_in_call(expected) {
        return error(Mistake::MissingComma).rewrite([(between, ", ")]);
    }
    // Two numbers, or words with no values, are seldom a product.
    let is_factor = |at: Cursor| !at.is_unset() || at.is_called() && at.is_function();
    let is_product =
        (previous.kind, token.kind) != (Number, Number) && is_factor(at.step(-1)) && is_factor(at);
    let error = error(Mistake::MissingOperator);
    if is_product { error.rewrite([(between, " * ")]) } else { error }
}

/// The nearest `?` behind the cursor that has no `:` yet.
fn unanswered_question(at: Cursor) -> Span {
    let mut colons = 0;
    let question = at.behind().iter().rfind(|token| {
        colons += i32::from(token.kind == Colon) - i32::from(token.kind == Question);
        colons < 0
    });
    question.map_or(at.span(), |token| token.span)
}
