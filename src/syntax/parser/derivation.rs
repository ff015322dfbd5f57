//! A record of which rule matched which tokens, from which the parse tree is drawn.
//! The parser itself writes it, so the picture is of what really happened.

use std::ops::Range;

#[derive(Debug, Default)]
pub struct Derivation {
    /// In the order that the rules were entered, so each comes after its parent.
    pub matches: Vec<Match>,
    open: Vec<usize>,
}

#[derive(Debug)]
pub struct Match {
    pub rule: &'static str,
    pub parent: Option<usize>,
    pub tokens: Range<usize>,
}

impl Derivation {
    /// Starts a match at the token `start`, and gives its index.
    pub(super) fn enter(&mut self, rule: &'static str, start: usize) -> usize {
        let index = self.matches.len();
        self.matches.push(Match { rule, parent: self.open.last().copied(), tokens: start..start });
        self.open.push(index);
        index
    }

    /// Ends the match `index`, and any still open inside it, before the token `end`.
    /// Without an `end` they failed, and are forgotten.
    pub(super) fn leave(&mut self, index: usize, end: Option<usize>) {
        while let Some(inner) = self.open.pop_if(|inner| *inner >= index) {
            self.matches[inner].tokens.end = end.unwrap_or_default();
        }
        if end.is_none() {
            self.matches.truncate(index);
        }
    }
}
