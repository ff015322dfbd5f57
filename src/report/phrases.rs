//! Small pieces of wording that many messages share.

use crate::draw::escape;
use crate::syntax::{Source, Span};

/// Longer text than this is clipped, in characters.
const LONGEST_QUOTE: usize = 160;

/// The user's text in backticks: on one line, escaped, and clipped in the middle if long.
pub fn quote(text: &str) -> String {
    let line = |text: &str| escape(&text.split(['\n', '\t']).collect::<Vec<_>>().join(" ")).into_owned();
    if text.chars().nth(LONGEST_QUOTE).is_none() {
        return format!("`{}`", line(text));
    }
    let kept = LONGEST_QUOTE / 4;
    let (head, tail) = (text.floor_char_boundary(kept), text.ceil_char_boundary(text.len() - kept));
    format!("`{}…{}`", line(&text[..head]), line(&text[tail..]))
}

/// The statement with `edits` made, quoted. Of a long one, only the part around them.
pub fn rewritten(source: &Source, edits: &[(Span, impl AsRef<str>)]) -> String {
    let (Some((first, _)), Some((last, _))) = (edits.first(), edits.last()) else {
        return quote(source.text(source.span));
    };
    let is_short = source.text(source.span).chars().nth(LONGEST_QUOTE * 3 / 4).is_none();
    let near = source.widen(first.to(*last), 20);
    let shown = if is_short {
        source.span
    } else {
        Span { start: near.start.max(source.span.start), end: near.end.min(source.span.end) }
    };
    let mut text = String::from(if shown.start > source.span.start { "…" } else { "" });
    let mut done = shown.before();
    for (span, replacement) in edits {
        text.extend([source.text(done.until(*span)), replacement.as_ref()]);
        done = *span;
    }
    text.extend([source.text(done.until(shown.after())), if shown.end < source.span.end { "…" } else { "" }]);
    quote(&on_one_line(&text))
}

/// Joins the lines of a statement, leaving out the comments that would then swallow the rest.
fn on_one_line(text: &str) -> String {
    let (upper, last) = text.rsplit_once('\n').unwrap_or(("", text));
    let code = upper.lines().map(|line| line.split('#').next().unwrap_or(line));
    code.chain([last]).map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// `1 argument`, `100,000 calls`
pub fn count(number: impl ToString, noun: &str) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if digits == "1" { "" } else { "s" })
}

/// Help that lists the readings of an ambiguous input, a line each.
pub fn readings<'a>(readings: impl IntoIterator<Item = (String, &'a str)>) -> String {
    let lines: Vec<String> =
        readings.into_iter().map(|(text, meaning)| format!("\n  {text}  {meaning}")).collect();
    format!("write the one that you mean:{}", lines.concat())
}
