//! Input that common conventions read in different ways. It is refused, with each
//! reading as a rewrite of the user's text. grammar.md lists these under "Refusals".

use super::combinators::no_match;
use super::input::{Input, Parsed};
use crate::syntax::ast::{Assignment, BinaryOp, Chain, Expr, ExprKind, Link, Operator, UnaryOp};
use crate::syntax::{Ambiguity, Gap, Mistake, Span, SyntaxError, TokenKind};

type Checked = Result<(), SyntaxError>;

fn ambiguous(ambiguity: Ambiguity, span: Span) -> SyntaxError {
    SyntaxError::new(Mistake::Ambiguous(ambiguity), span)
}

/// `IMPLIED`: the unwritten `*` of `2x`. It takes no token.
#[inline]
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
#[inline]
pub fn implied_product(_: Input<'_>, product: &Expr) -> Checked {
    let ExprKind::Chain(chain) = &product.kind else {
        return Ok(());
    };
    let is_implied = |link: &Link| link.operator.span.is_empty() && link.operator.kind == BinaryOp::Multiply;
    for (index, link) in chain.links.iter().enumerate().filter(|(_, link)| is_implied(link)) {
        let before = index.checked_sub(1).map(|index| &chain.links[index]);
        let left = before.map_or(&chain.first, |link| &link.operand);
        let (whole, inner) = match (open_ended(left), before) {
            (Some(found), _) => found,
            (None, Some(before)) if before.operator.kind != BinaryOp::Multiply => (product.span, left.span),
            _ => continue,
        };
        let last = chain.links[index..].iter().take_while(|link| is_implied(link)).last().unwrap_or(link);
        let joint = left.span.until(link.operand.span);
        let error = ambiguous(Ambiguity::ImpliedProduct, inner.to(link.operand.span));
        let tighter = |from: Span| [(from.before(), "("), (joint, "*"), (last.operand.span.after(), ")")];
        let error = error.rewrite([(whole.before(), "("), (joint, ")*")]).rewrite(tighter(inner));
        // In `1/2^3x` the product may also belong to the divisor, but not to the exponent.
        return Err(match before {
            Some(before) if before.operator.kind != BinaryOp::Multiply && inner != left.span => {
                let mut error = error.rewrite(tighter(left.span));
                error.rewrites[0][0].0 = product.span.before();
                error
            }
            _ => error,
        });
    }
    Ok(())
}

/// If `expr` ends in an exponent or in the operand of a root: the span of that power or
/// root, and of the part that a following product might be meant to join.
fn open_ended(expr: &Expr) -> Option<(Span, Span)> {
    match &expr.kind {
        ExprKind::Unary(unary) if unary.operator.kind == UnaryOp::Root => {
            Some((expr.span, unary.operand.span))
        }
        ExprKind::Unary(unary) if !unary.operator.kind.is_postfix() => open_ended(&unary.operand),
        ExprKind::Chain(power) => Some((expr.span, power.links.last()?.operand.span)),
        _ => None,
    }
}

/// A `%` that means percent. One that means modulo is left for `product`.
#[inline]
pub fn percent_sign(input: Input<'_>) -> Parsed<'_, Span> {
    if input.peek().kind == TokenKind::Percent && is_percent(input)? {
        return Ok((input.advance(), input.peek().span));
    }
    no_match()
}

fn is_percent(input: Input<'_>) -> Result<bool, SyntaxError> {
    let [left, percent, next, after] = [-1, 0, 1, 2].map(|offset| input.look(offset));
    let spaces = [percent, next, after].map(|token| token.gap != Gap::None);
    let readings = |as_percent: (Span, String)| {
        ambiguous(Ambiguity::PercentOrModulo, percent.span)
            .rewrite([(left.span.until(next.span), " mod ")])
            .rewrite([as_percent])
    };
    if next.gap == Gap::Line {
        Ok(true)
    } else if next.kind.is_sign() {
        match spaces {
            [true, true, false] => Ok(false),
            [false, true, true] => Ok(true),
            _ if after.kind == TokenKind::End => Ok(true),
            _ => Err(readings((left.span.until(after.span), format!("% {} ", input.text(next.span))))),
        }
    } else if !starts_operand(input.advance()) {
        Ok(true)
    } else if let [false, true, _] = spaces {
        Err(super::habits::percent_of(input)
            .unwrap_or_else(|| readings((left.span.until(next.span), "% * ".into()))))
    } else {
        Ok(false)
    }
}

/// Looks past any `!`, which is a prefix only if an operand follows it.
fn starts_operand(input: Input<'_>) -> bool {
    let first = input.ahead().iter().find(|token| token.kind != TokenKind::Bang);
    first.is_some_and(|token| {
        token.kind.starts_operand() || token.kind.is_sign() && input.peek().gap != Gap::None
    })
}

/// `200 + 10%`: a tenth, or a tenth more? The two agree only on a left side of 1, and
/// percentages add to each other.
#[inline]
pub fn added_percent(input: Input<'_>, sum: &Expr) -> Checked {
    let ExprKind::Chain(chain) = &sum.kind else {
        return Ok(());
    };
    let is_added_percent = |link: &Link| is_additive(link.operator.kind) && is_percentage(&link.operand);
    if !chain.links.iter().any(is_added_percent) {
        return Ok(());
    }
    let is_one = matches!(chain.first.without_brackets().kind, ExprKind::Integer(1));
    let allowed = if is_sum_of_percentages(&chain.first) {
        chain.links.iter().take_while(|link| is_sum_of_percentages(&link.operand)).count()
    } else {
        usize::from(is_one)
    };
    let Some((index, link)) =
        chain.links.iter().enumerate().skip(allowed).find(|(_, link)| is_added_percent(link))
    else {
        return Ok(());
    };
    let (fraction, factor) = percent_readings(input, link.operator.kind, &link.operand);
    let left = index.checked_sub(1).map_or(chain.first.span, |index| chain.links[index].operand.span);
    let (open, close) = if index == 0 { ("", "") } else { ("(", ")") };
    Err(ambiguous(Ambiguity::AddedPercent, link.operator.span.to(link.operand.span))
        .rewrite([(link.operand.span, fraction)])
        .rewrite([
            (sum.span.before(), open.into()),
            (left.after().to(link.operand.span), format!("{close} * {factor}")),
        ]))
}

/// `x += 10%`
pub fn assigned_percent(input: Input<'_>, assignment: &Assignment) -> Checked {
    let Assignment { operator, value, .. } = assignment;
    let Some(kind) = operator.kind.filter(|&kind| is_additive(kind) && is_percentage(value)) else {
        return Ok(());
    };
    let (fraction, factor) = percent_readings(input, kind, value);
    Err(ambiguous(Ambiguity::AddedPercent, operator.span.to(value.span))
        .rewrite([(value.span, fraction)])
        .rewrite([(operator.span, "*=".into()), (value.span, factor)]))
}

/// For `10%`: `0.1` and `1.1`.
fn percent_readings(input: Input<'_>, operator: BinaryOp, percentage: &Expr) -> (String, String) {
    let literal = match &percentage.kind {
        ExprKind::Unary(unary) => match unary.operand.kind {
            ExprKind::Integer(digits) => Some((digits, 2)),
            ExprKind::Decimal { digits, places } => Some((digits, u32::from(places) + 2)),
            _ => None,
        },
        _ => None,
    };
    let Some((digits, places)) = literal else {
        let text = input.typed(percentage.span);
        return (format!("({text})"), format!("(1 {} {text})", operator.symbol()));
    };
    let (digits, one) = (i128::from(digits), 10i128.pow(places));
    let decimal = |digits: i128| {
        let (sign, size) = (if digits < 0 { "-" } else { "" }, digits.abs());
        let text = format!("{sign}{}.{:02$}", size / one, size % one, places as usize);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    (decimal(digits), decimal(if operator == BinaryOp::Add { one + digits } else { one - digits }))
}

fn is_additive(operator: BinaryOp) -> bool {
    matches!(operator, BinaryOp::Add | BinaryOp::Subtract)
}

/// `10%` or `-10%`, without brackets.
#[inline]
fn is_percentage(expr: &Expr) -> bool {
    let ExprKind::Unary(unary) = &expr.kind else {
        return false;
    };
    match unary.operator.kind {
        UnaryOp::Plus | UnaryOp::Minus => is_percentage(&unary.operand),
        kind => kind == UnaryOp::Percent,
    }
}

fn is_sum_of_percentages(expr: &Expr) -> bool {
    match &expr.without_brackets().kind {
        ExprKind::Chain(chain) => {
            let Chain { first, links } = chain.as_ref();
            links.iter().all(|link| is_additive(link.operator.kind) && is_sum_of_percentages(&link.operand))
                && is_sum_of_percentages(first)
        }
        _ => is_percentage(expr.without_brackets()),
    }
}

/// `1 < x < 3`
#[inline]
pub fn chained_comparison(input: Input<'_>, comparison: &Expr) -> Checked {
    use BinaryOp::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    let ExprKind::Chain(chain) = &comparison.kind else {
        return Ok(());
    };
    let [first, second, ..] = chain.links.as_slice() else {
        return Ok(());
    };
    if !matches!(first.operator.kind, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual) {
        return Ok(());
    }
    let middles = || chain.links[..chain.links.len() - 1].iter().map(|link| link.operand.span);
    let opening = (comparison.span.before(), "(".repeat(middles().count()));
    Err(ambiguous(Ambiguity::ChainedComparison, second.operator.span)
        .related(first.operator.span)
        .rewrite(middles().map(|middle| (middle.after(), format!(" && {}", input.typed(middle)))))
        .rewrite([opening].into_iter().chain(middles().map(|middle| (middle.after(), ")".into())))))
}

/// `5!!`, with the input at the second `!`.
pub fn double_factorial(input: Input<'_>, operand: &Expr) -> Checked {
    let ExprKind::Unary(inner) = &operand.kind else {
        return Ok(());
    };
    if inner.operator.kind != UnaryOp::Factorial {
        return Ok(());
    }
    let marks = inner.operator.span.to(input.peek().span);
    let error =
        ambiguous(Ambiguity::DoubleFactorial, marks).rewrite([(operand.span.before(), "("), (marks, "!)!")]);
    Err(match inner.operand.kind {
        ExprKind::Integer(n @ 1..=24) => {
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
        nom::Input::take_from(
            &input,
            input.ahead().partition_point(|token| token.span.end <= argument.span.end),
        )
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
#[inline]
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
