//! Input that common conventions read in different ways. It is refused, with each
//! reading as a rewrite of the user's text. grammar.md lists these under "Refusals".

use super::combinators::no_match;
use super::input::{Input, Parsed};
use crate::syntax::ast::{Ast, BinaryOp, Expr, Link, Node, Operator, UnaryOp};
use crate::syntax::{Ambiguity, Gap, Mistake, Span, SyntaxError, TokenKind};

pub type Checked = Result<(), SyntaxError>;

pub fn ambiguous(ambiguity: Ambiguity, span: Span) -> SyntaxError {
    SyntaxError::new(Mistake::Ambiguous(ambiguity), span)
}

/// `IMPLIED`: the unwritten `*` of `2x`. It takes no token.
#[inline(always)]
pub fn implied_times(input: Input<'_>) -> Parsed<'_, Operator<BinaryOp>> {
    use TokenKind::{Close, Name, Number, Open, Root};
    let next = input.peek();
    if matches!(next.kind, Name | Open | Root)
        && matches!(input.look(-1).kind, Number | Close)
        && next.gap != Gap::Line
    {
        spaced_exponent(input)?;
        return Ok((input, Operator { kind: BinaryOp::Multiply, span: next.span.before() }));
    }
    no_match()
}

/// `1.6 e-19` and `1.6e -19`, with the input at the `e`.
#[cold]
fn spaced_exponent(input: Input<'_>) -> Checked {
    let [number, e, sign, power] = [-1, 0, 1, 2].map(|offset| input.look(offset));
    let is_made_of =
        |span, extra: &str| input.text(span).chars().all(|c| c.is_ascii_digit() || extra.contains(c));
    let is_exponent = sign.kind.is_sign()
        && (number.kind, power.kind) == (TokenKind::Number, TokenKind::Number)
        && input.text(e.span).eq_ignore_ascii_case("e")
        && (sign.gap == Gap::None || power.gap == Gap::None)
        && is_made_of(number.span, "._")
        && is_made_of(power.span, "_");
    if !is_exponent {
        return Ok(());
    }
    let (between, sign) = (number.span.until(power.span), input.text(sign.span));
    Err(ambiguous(Ambiguity::SpacedExponent, number.span.to(power.span))
        .rewrite([(between, format!("e{sign}"))])
        .rewrite([(between, format!(" * {} {sign} ", input.text(e.span)))]))
}

/// `1/2x`, `2^3x` and `√2x`: does the implied product bind tighter than what precedes it?
pub fn implied_product(input: Input<'_>, first: Expr, links: &[Link]) -> Checked {
    let is_implied = |link: &Link| link.operator.span.is_empty();
    for (index, link) in links.iter().enumerate().filter(|(_, link)| is_implied(link)) {
        let before = index.checked_sub(1).map(|index| links[index]);
        let left = before.map_or(first, |link| link.operand);
        let is_divisor = before.is_some_and(|link| link.operator.kind != BinaryOp::Multiply);
        let (outer, inner) = match open_ended(&input.ast(), left) {
            None if !is_divisor => continue,
            found => found.unwrap_or((left.span, left.span)),
        };
        let last = links[index..].iter().take_while(|link| is_implied(link)).last().unwrap_or(link);
        let joint = left.span.until(link.operand.span);
        let tighter = |from: Span| [(from.before(), "("), (joint, "*"), (last.operand.span.after(), ")")];
        let error = ambiguous(Ambiguity::ImpliedProduct, inner.to(link.operand.span))
            .rewrite([(if is_divisor { first.span } else { outer }.before(), "("), (joint, ")*")])
            .rewrite(tighter(inner));
        // In `1/2^3x` the product may also belong to the divisor, but not to the exponent.
        return Err(if is_divisor && inner != left.span { error.rewrite(tighter(left.span)) } else { error });
    }
    Ok(())
}

/// If `expr` ends in an exponent or in the operand of a root: the span of that power or
/// root, and of the part that a following product might be meant to join.
fn open_ended(ast: &Ast, expr: Expr) -> Option<(Span, Span)> {
    match &ast[expr] {
        Node::Unary(unary) if unary.operator.kind == UnaryOp::Root => Some((expr.span, unary.operand.span)),
        Node::Unary(unary) if !unary.operator.kind.is_postfix() => open_ended(ast, unary.operand),
        Node::Chain(power) => Some((expr.span, ast[power.links].last()?.operand.span)),
        _ => None,
    }
}

/// `1 < x < 3`
pub fn chained_comparison(input: Input<'_>, first: Expr, links: &[Link]) -> Checked {
    let [one, another, ..] = links else {
        return Ok(());
    };
    let middles = || links[..links.len() - 1].iter().map(|link| link.operand.span);
    let opening = (first.span.before(), "(".repeat(middles().len()));
    Err(ambiguous(Ambiguity::ChainedComparison, another.operator.span)
        .related(one.operator.span)
        .rewrite(middles().map(|middle| (middle.after(), format!(" && {}", input.typed(middle)))))
        .rewrite([opening].into_iter().chain(middles().map(|middle| (middle.after(), ")".into())))))
}

/// `5!!`, with the input at the second `!`.
pub fn double_factorial(input: Input<'_>, operand: Expr) -> Checked {
    let ast = input.ast();
    let Node::Unary(inner) = ast[operand] else {
        return Ok(());
    };
    if inner.operator.kind != UnaryOp::Factorial {
        return Ok(());
    }
    let marks = inner.operator.span.to(input.peek().span);
    let error =
        ambiguous(Ambiguity::DoubleFactorial, marks).rewrite([(operand.span.before(), "("), (marks, "!)!")]);
    Err(match ast[inner.operand] {
        Node::Integer(n @ 1..=24) => {
            let factors: Vec<String> = (1..=n).rev().step_by(2).map(|factor| factor.to_string()).collect();
            error.rewrite([(operand.span.to(marks), format!("({})", factors.join("*")))])
        }
        _ => {
            let start = input.state.chunk.source.span.before();
            let definition = "double(n) = n < 2 ? 1 : n * double(n - 2); ";
            error.rewrite([(start, definition), (operand.span.before(), "double("), (marks, ")")])
        }
    })
}

/// `1,500` outside a call, with the input at the comma.
pub fn comma_in_number(input: Input<'_>) -> Option<SyntaxError> {
    let [whole, comma, group, next] = [-1, 0, 1, 2].map(|offset| input.look(offset));
    let is_only_one = next.kind != TokenKind::Comma && !input.text(whole.span.to(group.span)).contains('.');
    (is_thousands_comma(input) && is_only_one).then(|| {
        let digits = input.text(group.span);
        let places = digits.trim_end_matches('0');
        ambiguous(Ambiguity::CommaInNumber, comma.span).rewrite([(comma.span, "")]).rewrite([(
            comma.span.to(group.span),
            format!(".{}", if places.is_empty() { "0" } else { places }),
        )])
    })
}

/// `sum(1,200, 3,400)`
pub fn comma_in_call(input: Input<'_>, arguments: &[Expr]) -> Checked {
    if arguments.len() < 3 {
        return Ok(());
    }
    let at_comma = |argument: &Expr| {
        input.skip(input.ahead().partition_point(|token| token.span.end <= argument.span.end))
    };
    let commas = || arguments[..arguments.len() - 1].iter().map(at_comma);
    let tight: Vec<Span> =
        commas().filter(|&comma| is_thousands_comma(comma)).map(|comma| comma.peek().span).collect();
    match (tight.first(), commas().find(|comma| comma.look(1).gap != Gap::None)) {
        (Some(&first), Some(spaced)) => Err(ambiguous(Ambiguity::CommaInCall, first)
            .related(spaced.peek().span)
            .rewrite(tight.iter().map(|&comma| (comma, "")))
            .rewrite(tight.iter().map(|&comma| (comma, ", ")))),
        _ => Ok(()),
    }
}

/// Whether the input is at a comma between a digit and exactly three digits.
pub fn is_thousands_comma(input: Input<'_>) -> bool {
    let [whole, comma, group] = [-1, 0, 1].map(|offset| input.look(offset));
    (whole.kind, comma.kind, group.kind) == (TokenKind::Number, TokenKind::Comma, TokenKind::Number)
        && (comma.gap, group.gap) == (Gap::None, Gap::None)
        && input.text(whole.span).ends_with(|c: char| c.is_ascii_digit())
        && input.text(group.span).bytes().take_while(u8::is_ascii_digit).count() == 3
}

/// An indented line like `  + 20` under a finished statement.
pub fn indented_sign(input: Input<'_>) -> Checked {
    use TokenKind::{Caret, Slash, Star, StarStar};
    let first = input.peek();
    match input.state.chunk.hangs_from {
        Some(above) if first.kind.is_sign() || matches!(first.kind, Star | Slash | Caret | StarStar) => {
            let error = ambiguous(Ambiguity::IndentedSign, first.span);
            let joined = format!("{} ", input.typed(above));
            let error =
                error.rewrite([(first.span.before(), if above.is_empty() { "… ".into() } else { joined })]);
            Err(if first.kind.is_sign() { error.rewrite([(first.span.before(), "")]) } else { error })
        }
        _ => Ok(()),
    }
}
