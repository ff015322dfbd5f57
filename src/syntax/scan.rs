//! nom parsers for single characters and runs of them.
//!
//! nom's own `satisfy` and `take_while` see characters as typed. These see them through
//! `next_plain`, so that every rule built on them takes full-width and invisible
//! characters too.

use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::characters::next_plain;

pub type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// A nom parser from text to `T`.
pub trait Lexeme<'a, T>: Parser<&'a str, Output = T, Error = ()> {}
impl<'a, T, P: Parser<&'a str, Output = T, Error = ()>> Lexeme<'a, T> for P {}

pub fn one<'a>(accepts: impl Fn(char) -> bool) -> impl Lexeme<'a, char> {
    move |input: &'a str| match next_plain(input) {
        Some((character, rest)) if accepts(character) => Ok((rest, character)),
        _ => Err(nom::Err::Error(())),
    }
}

pub fn symbol<'a>(wanted: char) -> impl Lexeme<'a, char> {
    one(move |character| character == wanted)
}

/// Any number of characters, even none.
pub fn run<'a>(accepts: impl Fn(char) -> bool) -> impl Lexeme<'a, ()> {
    move |mut input: &'a str| {
        while let Some((_, rest)) = next_plain(input).filter(|&(character, _)| accepts(character)) {
            input = rest;
        }
        Ok((input, ()))
    }
}

pub fn run1<'a>(accepts: impl Fn(char) -> bool + Copy) -> impl Lexeme<'a, ()> {
    preceded(one(accepts), run(accepts))
}

/// One character that `meaning` gives a meaning to.
pub fn meant<'a, T>(meaning: impl Fn(char) -> Option<T>) -> impl Lexeme<'a, T> {
    move |input: &'a str| {
        next_plain(input)
            .and_then(|(character, rest)| Some((rest, meaning(character)?)))
            .ok_or(nom::Err::Error(()))
    }
}
