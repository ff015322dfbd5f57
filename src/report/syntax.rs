//! The wording of syntax errors.

use super::phrases::{count, quote, rewritten};
use super::wording::{Wording, says};
use super::{Draft, Error, ambiguity, characters};
use crate::draw::MAX_DRAWING_BYTES;
use crate::syntax::characters::plain_text;
use crate::syntax::{Chunk, Dialect, MAX_NESTING, MAX_STATEMENT_BYTES, Mistake, Source, SyntaxError};
use crate::view::View;

/// `is_valid_in_standard` says that the line is wrong only for its course dialect.
pub fn syntax_error(error: &SyntaxError, chunk: &Chunk, is_valid_in_standard: bool) -> Error {
    let draft = wording(error, &chunk.source, chunk.dialect).at(&chunk.source, error.span, error.related);
    let note = "this line is valid in the `standard` dialect, but not in this one";
    if is_valid_in_standard { draft.help(note) } else { draft }.finish()
}

pub fn view_too_large(view: View, source: &Source) -> Error {
    let limits =
        format!("{}, and a drawing to {} MiB", count(view.max_tokens(), "token"), MAX_DRAWING_BYTES >> 20);
    Draft::new("limit::view", format!("this statement is over the limit of the `{}` view", view.name()))
        .label(source, source.span, "too much to show")
        .help(format!("this view is limited to {limits}; show a part of the statement at a time"))
        .finish()
}

fn wording(error: &SyntaxError, source: &Source, dialect: Dialect) -> Wording {
    let text = source.text(error.span);
    let found = if text.is_empty() { "the end of the statement".into() } else { quote(text) };
    let related = error.related.map(|span| quote(source.text(span))).unwrap_or_default();
    let fixes: Vec<String> = error.rewrites.iter().map(|edits| rewritten(source, edits)).collect();
    let fix = fixes.first().map_or("", String::as_str);
    let operand = match dialect {
        Dialect::Float | Dialect::Flat => "a number or `(`",
        _ => "a number, a name or `(`",
    };
    match error.mistake {
        Mistake::StrayCharacter => characters::stray(text),
        Mistake::Encoding => characters::encoding(),
        Mistake::MalformedNumber => {
            says("syntax::malformed_number", format!("{found} is not a number"), "malformed")
                .help(number_form(&plain_text(text).to_ascii_lowercase()))
        }
        Mistake::NumberOutOfRange => {
            says("syntax::out_of_range", format!("{found} is out of range"), "no double can hold this")
                .help("a double is 0, or from about 5e-324 to 1.8e308")
        }
        Mistake::UnclosedComment => {
            says("syntax::unclosed_comment", "this comment is never closed", "opened here")
                .help("add `*/` where the comment ends")
        }
        Mistake::TooLong => says(
            "limit::statement",
            format!("this statement is over the limit of {} MiB", MAX_STATEMENT_BYTES >> 20),
            "it starts here",
        )
        .help("split it, keeping the parts in variables"),
        Mistake::TooDeep => says(
            "limit::nesting",
            format!("this is nested beyond the limit of {}", count(MAX_NESTING, "level")),
            "one level too deep",
        )
        .help("keep an inner part in a variable"),

        Mistake::MissingOperand if error.related.is_none() => says(
            "syntax::missing_operand",
            format!("a statement cannot start with {found}"),
            format!("expected {operand}"),
        )
        .help(format!("put an operand before {found}")),
        Mistake::MissingOperand => says(
            "syntax::missing_operand",
            format!("an operand is missing after {related}"),
            format!("expected {operand}, found {found}"),
        )
        .related("this needs an operand after it")
        .help(format!("put an operand after {related}, or remove it")),
        Mistake::MissingNumberOrName => says(
            "syntax::missing_number_or_name",
            format!("a number or an identifier is expected after the sign {related}"),
            format!("found {found}"),
        )
        .related("a sign")
        .help("only a number or a name can have a sign here; subtract from `0` instead"),
        Mistake::MissingOperator => says(
            "syntax::missing_operator",
            format!("an operator is missing between {related} and {found}"),
            "expected an operator before this",
        )
        .related("after this")
        .help(format!("to multiply them, write {fix}")),
        Mistake::MissingComma => says(
            "syntax::missing_comma",
            format!("a comma or an operator is missing between {related} and {found}"),
            "expected `,` or an operator before this",
        )
        .related("after this")
        .help(format!("to pass both as arguments, write {fix}")),
        Mistake::MissingColon => says(
            "syntax::missing_colon",
            "this conditional has no second branch",
            format!("expected `:`, found {found}"),
        )
        .related("the conditional starts here")
        .help("a conditional needs both branches: `condition ? if_true : if_false`"),
        Mistake::MissingEquals => says(
            "syntax::missing_equals",
            "an equation needs `=` and a second side",
            format!("expected `=`, found {found}"),
        )
        .help("write two sides, like `1 + 2 = 3`"),
        Mistake::UnclosedBracket => {
            says("syntax::unclosed_bracket", "this bracket is never closed", "opened here")
                .related("expected `)` here")
                .help("add `)`, or remove the `(`")
        }
        Mistake::StrayBracket => {
            says("syntax::stray_bracket", "this bracket was never opened", "no `(` matches this")
                .related("a `(` may be missing here")
                .help(match fixes.as_slice() {
                    [removed, opened] => {
                        format!("remove it, as in {removed}, or open it, as in {opened}")
                    }
                    _ => "remove it".into(),
                })
        }
        Mistake::TrailingText => says(
            "syntax::trailing_text",
            format!("unexpected {found} after the expression"),
            "expected an operator",
        )
        .help(if text == "," {
            "a comma only separates a call's arguments; `;` separates statements"
        } else {
            ""
        }),
        Mistake::NotAssignable => says(
            "syntax::not_assignable",
            format!("the left side of {found} is not a name"),
            "only a name can be assigned to",
        )
        .help(if fix.is_empty() {
            String::new()
        } else {
            format!("to compare the two sides, write {fix}; reckon does not solve equations")
        }),
        Mistake::ReservedName => says(
            "syntax::reserved_name",
            format!("{found} is a reserved word"),
            "not a name",
        )
        .help(if matches!(text, "mod" | "xor") {
            format!("it goes between its operands, like `7 {text} 2`; for a variable, choose another name")
        } else {
            "choose another name".into()
        }),
        Mistake::DuplicateParameter => says(
            "syntax::duplicate_parameter",
            format!("the parameter {found} appears twice"),
            "and again here",
        )
        .related("first here")
        .help("give each parameter its own name"),
        Mistake::AssignmentInFunction => {
            says("syntax::assignment_in_function", "a function's body cannot assign", "an assignment")
                .help("assign outside the function; to compare, write `==`")
        }

        Mistake::ForeignBracket => {
            says("syntax::foreign_bracket", format!("{found} does not group"), "only round brackets do")
                .help(format!("write {fix}"))
        }
        Mistake::ForeignOperator(instead) => says(
            "syntax::foreign_operator",
            format!("{found} is not an operator here"),
            format!("this is written `{instead}`"),
        )
        .help(format!("write {fix}")),
        Mistake::Currency => says(
            "syntax::currency",
            format!("{} is not part of a number", characters::name(text)),
            "numbers have no currency",
        )
        .help(format!("leave it out: {fix}")),
        Mistake::PercentOf => says(
            "syntax::percent_of",
            format!("{found} is not an operator"),
            "a percentage of something is a product",
        )
        .help(format!("write {fix}")),
        Mistake::SlashComment => says(
            "syntax::slash_comment",
            "`//` after code divides, and does not start a comment",
            "this is floor division",
        )
        .help(format!("start the comment with `#`: {fix}")),
        Mistake::BareArgument => {
            says("syntax::bare_argument", format!("the argument of {related} needs brackets"), "expected `(`")
                .related("a function")
                .help(format!("write {fix}"))
        }
        Mistake::SplitNumber => says(
            "syntax::split_number",
            "a number cannot be split by a space or a comma",
            "the number ends here",
        )
        .help(format!("the decimal mark is `.`, and `_` groups digits: {fix}")),
        Mistake::LeadingEquals => {
            says("syntax::leading_equals", "a formula does not start with `=`", "nothing to assign to")
                .help(format!("leave it out: {fix}"))
        }
        Mistake::TrailingEquals => {
            says("syntax::trailing_equals", "a formula does not end with `=`", "not needed")
                .help(format!("leave it out, and the value is printed: {fix}"))
        }

        Mistake::Ambiguous(kind) => ambiguity::wording(kind, fixes),
    }
}

fn number_form(numeral: &str) -> &'static str {
    match numeral.get(..2) {
        _ if numeral.contains("__") || numeral.ends_with('_') => "`_` goes between two digits",
        Some("0x") => "a hexadecimal number has the digits 0 to 9 and a to f, and no point",
        Some("0o") => "an octal number has the digits 0 to 7, and no point",
        Some("0b") => "a binary number has the digits 0 and 1, and no point",
        _ if numeral.contains('_') && numeral.matches('.').count() < 2 => "`_` goes between two digits",
        _ => "a number has at most one point, before any exponent; `_` groups digits",
    }
}
