//! Mistakes that are habits from other languages, from spreadsheets and from paper.
//! Each has a message of its own, with the user's text mended.

use super::Cursor;
use super::ambiguity;
use super::mistakes::is_in_call;
use crate::syntax::TokenKind::*;
use crate::syntax::parser::Expected;
use crate::syntax::{Gap, Mistake, Span, SyntaxError, Token};

/// Looks at the tokens around the one that could not be parsed.
pub fn recognise(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    slash_comment(expected, at)
        .or_else(|| foreign_bracket(at))
        .or_else(|| currency(at))
        .or_else(|| foreign_symbol(expected, at))
        .or_else(|| foreign_word(at))
        .or_else(|| reserved_name(expected, at))
        .or_else(|| misplaced_equals(expected, at))
        .or_else(|| bare_argument(at))
        .or_else(|| split_number(expected, at))
}

/// `3 // three apples`
fn slash_comment(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    let is_prose = |token: &Token| matches!(token.kind, Name | Number) && token.gap != Gap::Line;
    let token = at.peek();
    let slashes = if token.kind == SlashSlash && (token.gap != Gap::None || at.index() == 0) {
        token
    } else {
        // Words after the `//` were read as a divisor, until one of them could not be.
        let is_among_words = expected != Expected::Operand && [token.kind, at.look(-1).kind].contains(&Name);
        let last_symbol = at.behind().iter().rfind(|token| !is_prose(token))?;
        Some(*last_symbol)
            .filter(|last| last.kind == SlashSlash && is_among_words && token.gap != Gap::Line)?
    };
    Some(SyntaxError::new(Mistake::SlashComment, slashes.span).rewrite([(slashes.span, "#")]))
}

/// `[1 + 2] * 3`
fn foreign_bracket(at: Cursor) -> Option<SyntaxError> {
    let round = |token: &Token| match token.kind {
        ForeignOpen => Some((token.span, "(")),
        ForeignClose => Some((token.span, ")")),
        _ => None,
    };
    let (span, _) = round(&at.peek())?;
    Some(SyntaxError::new(Mistake::ForeignBracket, span).rewrite(at.ahead().iter().filter_map(round)))
}

/// `$5`
fn currency(at: Cursor) -> Option<SyntaxError> {
    let is_currency =
        |token: &&Token| token.kind == Stray && "$€£¥₹₩₽¢￥￡".contains(at.text(token.span).as_ref());
    let first = Some(&at.peek()).filter(is_currency)?.span;
    let removals = at.ahead().iter().filter(is_currency).map(|token| (token.span, ""));
    Some(SyntaxError::new(Mistake::Currency, first).rewrite(removals))
}

/// `<>`, `:=` and their like, which the lexer takes as two tokens; and `max(1; 2)`.
fn foreign_symbol(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    if at.peek().kind == Semicolon && is_in_call(expected, at) {
        return Some(foreign_operator(at.peek().span, ","));
    }
    [-1, 0].into_iter().find_map(|offset| {
        let (first, second) = (at.look(offset), at.look(offset + 1));
        let instead = match (first.kind, second.kind) {
            _ if second.gap != Gap::None => return None,
            (Less, Greater) | (BangEqual | Tilde, Equal) => "!=",
            (Colon, Equal) => "=",
            (Equal, Less) => "<=",
            (Equal, Greater) => ">=",
            (EqualEqual, Equal) => "==",
            _ => return None,
        };
        Some(foreign_operator(first.span.to(second.span), instead))
    })
}

/// `2 x 3`, `a and b`, `not a`. After a number the word was read as an implied product,
/// so it may be the token before the one that failed.
fn foreign_word(at: Cursor) -> Option<SyntaxError> {
    [0, -1].into_iter().find_map(|offset| {
        let [left, word, right] = [offset - 1, offset, offset + 1].map(|offset| at.look(offset));
        let is_infix =
            matches!(left.kind, Number | Name | Close | True | False | Bang | Superscript | Percent);
        let instead = match at.text(word.span).to_ascii_lowercase().as_str() {
            _ if !right.kind.starts_operand() || right.gap == Gap::Line => return None,
            "x" if is_infix && !at.is_function(left.span) => "*",
            "and" if is_infix => "&&",
            "or" if is_infix => "||",
            "div" if is_infix => "//",
            "not" if !is_infix => "!",
            _ => return None,
        };
        Some(foreign_operator(word.span, instead))
    })
}

fn foreign_operator(span: Span, instead: &'static str) -> SyntaxError {
    SyntaxError::new(Mistake::ForeignOperator(instead), span).rewrite([(span, instead)])
}

/// `15% of 80`, with the cursor at the `%`.
pub fn percent_of(at: Cursor) -> Option<SyntaxError> {
    let word = at.look(1).span;
    (at.text(word).eq_ignore_ascii_case("of") && at.look(2).kind != End)
        .then(|| SyntaxError::new(Mistake::PercentOf, word).rewrite([(word, "*")]))
}

/// `mod = 3`, `mod(7, 2)`, `true = 1`
fn reserved_name(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    let (previous, token) = (at.look(-1), at.peek());
    let word = match (previous.kind, token.kind) {
        (_, Mod | Xor) if expected == Expected::Operand || previous.kind == Open => token,
        (True | False, kind) if kind.is_assignment() => previous,
        _ => return None,
    };
    Some(SyntaxError::new(Mistake::ReservedName, word.span))
}

/// `= 2 + 2`, `2 + 2 =` and `2*x = 6`
fn misplaced_equals(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    let (previous, token, next) = (at.look(-1), at.peek(), at.look(1));
    let error = |mistake| SyntaxError::new(mistake, token.span);
    match (token.kind, next.kind) {
        (Equal, _) if at.index() == 0 => {
            Some(error(Mistake::LeadingEquals).rewrite([(token.span.before().until(next.span), "")]))
        }
        _ if expected == Expected::Operand => None,
        (Equal, End) => {
            Some(error(Mistake::TrailingEquals).rewrite([(previous.span.after().to(token.span), "")]))
        }
        (Equal, _) => Some(error(Mistake::NotAssignable).rewrite([(token.span, "==")])),
        (kind, _) => kind.is_assignment().then(|| error(Mistake::NotAssignable)),
    }
}

/// `sqrt 4`. The argument is taken to run as far as the next space.
fn bare_argument(at: Cursor) -> Option<SyntaxError> {
    let (function, first) = (at.look(-1), at.peek());
    if !(function.kind == Name
        && first.kind.starts_operand()
        && first.gap != Gap::Line
        && at.is_function(function.span))
    {
        return None;
    }
    let (mut depth, mut last) = (0, first);
    for &token in &at.ahead()[1..] {
        if token.kind == End || depth == 0 && (token.gap != Gap::None || matches!(token.kind, Close | Comma))
        {
            break;
        }
        depth += i32::from(token.kind == Open) - i32::from(token.kind == Close);
        last = token;
    }
    let edits = [(function.span.until(first.span), "("), (last.span.after(), ")")];
    Some(SyntaxError::new(Mistake::BareArgument, first.span).related(function.span).rewrite(edits))
}

/// `1 000`, `1,000,000` and `1,5`
fn split_number(expected: Expected, at: Cursor) -> Option<SyntaxError> {
    let (previous, token, next) = (at.look(-1), at.peek(), at.look(1));
    let error = |span| SyntaxError::new(Mistake::SplitNumber, span);
    match (previous.kind, token.kind, next.kind) {
        (Number, Number, _) if token.gap == Gap::Space && !is_in_call(expected, at) => {
            let is_group = at.text(token.span).bytes().take_while(u8::is_ascii_digit).count() == 3;
            let space = previous.span.until(token.span);
            is_group.then(|| error(space).rewrite([(space, "_")]))
        }
        (Number, Comma, Number) if token.gap == Gap::None && next.gap == Gap::None => {
            let rest = (0..at.ahead().len()).step_by(2).map(|offset| at.skip(offset));
            let commas = rest
                .take_while(|&place| ambiguity::is_thousands_comma(place))
                .map(|place| (place.peek().span, "_"));
            let commas: Vec<_> = commas.collect();
            let edits = if commas.is_empty() { vec![(token.span, ".")] } else { commas };
            ambiguity::comma_in_number(at).or_else(|| Some(error(token.span).rewrite(edits)))
        }
        _ => None,
    }
}
