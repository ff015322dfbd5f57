//! A grammar's text cut into rules, and each rule into items. What the items mean depends
//! on the file as a whole, and is left to `notation`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_until};
use nom::combinator::{not, opt, recognize, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{preceded, terminated};

use super::{GrammarError, Problem};
use crate::draw::is_unsafe;
use crate::syntax::Span;
use crate::syntax::characters::{continues_name, is_invisible, next_plain, plain_characters};
use crate::syntax::scan::{Lexed, Lexeme, one, run, run1, symbol};

const PRIMES: &str = "'′’";

#[derive(Clone, Debug)]
pub struct RuleText {
    pub head: Item,
    pub arrow: Span,
    pub body: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: Kind,
    /// In plain characters, without quotes or angle brackets.
    pub text: String,
    pub span: Span,
    pub is_spaced: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Angled,
    Quoted,
    Bracket,
    Bar,
    Punctuation,
}

pub fn rules(text: &str) -> Result<Vec<RuleText>, GrammarError> {
    let mut rules: Vec<RuleText> = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (start, is_indented) = skip_space(rest);
        let span_to = |end: &str| Span::new(text.len() - start.len(), text.len() - end.len());
        if let Ok((after, ())) = empty_line(start) {
            rest = after;
            continue;
        }
        // An unindented line that neither follows nor starts with a bar is more likely a rule
        // gone wrong than more of the one above.
        let is_open = |rule: &RuleText| rule.body.last().is_none_or(|item| item.kind == Kind::Bar);
        let may_go_on =
            rules.last().is_some_and(|rule| is_indented || is_open(rule) || symbol('|').parse(start).is_ok());
        // In `id : type`, under rules that use `->`, the colon is a terminal.
        let is_terminal = |arrow: &str| {
            may_go_on && arrow.starts_with(':') && !text[rules[0].arrow.start as usize..].starts_with(':')
        };
        if let Ok((after, (kind, name))) = name(start)
            && let Ok((body, arrow)) = preceded(run(char::is_whitespace), arrow).parse(after)
            && !is_terminal(arrow)
        {
            let head = Item { kind, text: plain(kind, name), span: span_to(after), is_spaced: false };
            rules.push(RuleText {
                head,
                arrow: Span::new(text.len() - body.len() - arrow.len(), text.len() - body.len()),
                body: Vec::new(),
            });
            rest = body;
        } else if !may_go_on {
            let line = start.split('\n').next().unwrap_or(start);
            let problem = if line.contains('\u{fffd}') { Problem::Encoding } else { Problem::NotARule };
            return Err(problem.at(span_to(&start[line.len()..])));
        }
        if let Some(rule) = rules.last_mut() {
            rest = rest_of_line(text, rest, &mut rule.body)?;
        }
    }
    if rules.is_empty() { Err(Problem::NotARule.at(Span::default())) } else { Ok(rules) }
}

/// Adds the items up to the line's end to `body`, and gives what follows.
fn rest_of_line<'a>(text: &'a str, mut rest: &'a str, body: &mut Vec<Item>) -> Result<&'a str, GrammarError> {
    let mut is_first = true;
    loop {
        let (start, is_spaced) = skip_space(rest);
        let span_to = |end: &str| Span::new(text.len() - start.len(), text.len() - end.len());
        let (first, after_first) = match next_plain(start) {
            None => return Ok(""),
            Some(('\n', next_line)) => return Ok(next_line),
            Some(found) => found,
        };
        let (after, (kind, inside)) = item(start).map_err(|_| {
            let problem = if first == '\u{fffd}' {
                Problem::Encoding
            } else if is_unsafe(first) {
                Problem::StrayCharacter
            } else {
                Problem::UnclosedQuote
            };
            problem.at(span_to(after_first))
        })?;
        body.push(Item {
            kind,
            text: plain(kind, inside),
            span: span_to(after),
            is_spaced: is_spaced || is_first,
        });
        (rest, is_first) = (after, false);
    }
}

/// Also skips `/* … */` within a line, and says whether there was anything to skip.
fn skip_space(input: &str) -> (&str, bool) {
    let comment = (tag("/*"), verify(take_until("*/"), |inside: &str| !inside.contains('\n')), tag("*/"));
    let skipped: Lexed<usize> =
        many0_count(alt((run1(|c| c == ' ' || c == '\t'), value((), comment)))).parse(input);
    let (rest, count) = skipped.unwrap_or((input, 0));
    (rest.trim_start_matches(is_invisible), count > 0)
}

/// A line with nothing, only a comment, or only the `;` that ends a rule in yacc.
fn empty_line(input: &str) -> Lexed<'_, ()> {
    let comment = preceded(alt((symbol('#'), preceded(symbol('/'), symbol('/')))), run(|c| c != '\n'));
    let terminator = preceded(symbol(';'), run(|c| c == ' ' || c == '\t'));
    preceded(opt(alt((comment, terminator))), alt((value((), symbol('\n')), not(one(|_| true))))).parse(input)
}

fn arrow(input: &str) -> Lexed<'_, &str> {
    let colon = (symbol(':'), opt((opt(symbol(':')), symbol('='))));
    alt((
        recognize(colon),
        recognize((run1(|c| c == '-'), symbol('>'))),
        recognize(one(|c| "→⟶".contains(c))),
    ))
    .parse(input)
}

fn item(input: &str) -> Lexed<'_, (Kind, &str)> {
    let single =
        |kind, set: &'static str| recognize(one(move |c| set.contains(c))).map(move |text| (kind, text));
    let is_punctuation = |c: char| is_text(c) && !is_letter(c) && !" ()[]{}|,;\"'‘“`".contains(c);
    let punctuation = recognize(many1_count(preceded(not(angled), one(is_punctuation))));
    alt((
        name,
        alt((quoted('"', '"'), quoted('\'', '\''), quoted('‘', '’'), quoted('“', '”'), quoted('`', '`')))
            .map(|text| (Kind::Quoted, text)),
        alt((recognize((symbol('|'), symbol('|'))), punctuation)).map(|text| (Kind::Punctuation, text)),
        single(Kind::Bracket, "()[]{}"),
        single(Kind::Bar, "|"),
        single(Kind::Punctuation, ",;"),
    ))
    .parse(input)
}

fn name(input: &str) -> Lexed<'_, (Kind, &str)> {
    let word = recognize((
        run1(is_letter),
        many0_count((symbol('-'), run1(is_letter))),
        run(|c| PRIMES.contains(c)),
    ));
    alt((angled.map(|text| (Kind::Angled, text)), word.map(|text| (Kind::Word, text)))).parse(input)
}

/// `<term>` or `<if statement>`, but not the `< b >` of `a < b > c`.
fn angled(input: &str) -> Lexed<'_, &str> {
    let inside = recognize((one(is_letter), run(|c| is_letter(c) || PRIMES.contains(c) || " -".contains(c))));
    // Only before a space, since `<a>'+'<b>` quotes a terminal.
    let primes = (run1(|c| PRIMES.contains(c)), not(one(|c| !c.is_whitespace())));
    preceded(
        symbol('<'),
        recognize((verify(inside, |text: &str| !text.ends_with(' ')), symbol('>'), opt(primes))),
    )
    .parse(input)
}

fn quoted<'a>(open: char, close: char) -> impl Lexeme<'a, &'a str> {
    preceded(symbol(open), terminated(recognize(run(move |c| c != close && is_text(c))), symbol(close)))
}

fn is_letter(character: char) -> bool {
    continues_name(character) || character.is_numeric()
}

fn is_text(character: char) -> bool {
    !is_unsafe(character) && character != '\u{fffd}'
}

/// The text of an item, as names are compared.
fn plain(kind: Kind, text: &str) -> String {
    let text = plain_characters(text);
    match kind {
        Kind::Word | Kind::Angled => text.replace(|c| PRIMES.contains(c), "'").replace('>', ""),
        _ => text,
    }
}
