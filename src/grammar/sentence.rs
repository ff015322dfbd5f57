//! The terminals given to `--parse`.

use super::notation::means_nothing;
use super::{END, Grammar};
use crate::syntax::Span;
use crate::syntax::characters::plain_characters;

pub struct Sentence {
    pub words: Vec<Word>,
    /// The empty span after the last word.
    pub end: Span,
}

pub struct Word {
    /// `None` if the grammar has no such terminal.
    pub terminal: Option<usize>,
    pub text: String,
    pub span: Span,
}

impl Sentence {
    pub fn read(grammar: &Grammar, text: &str) -> Self {
        let word = |start: usize, typed: &str| {
            let text = plain_characters(typed);
            let unwrapped = [('"', '"'), ('\'', '\''), ('<', '>')]
                .iter()
                .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
            let find = |name: &str| grammar.terminals.iter().position(|terminal| terminal == name);
            Word {
                terminal: find(&text).or_else(|| find(unwrapped?)),
                span: Span::new(start, start + typed.len()),
                text,
            }
        };
        let mut words = Vec::new();
        for typed in text.split_whitespace() {
            let start = nom::Offset::offset(text, typed);
            match word(start, typed) {
                Word { terminal: None, text, .. } if means_nothing(&text) => {}
                Word { terminal: None, .. } if grammar.is_compact => {
                    words.extend(
                        typed
                            .char_indices()
                            .map(|(offset, c)| word(start + offset, &typed[offset..offset + c.len_utf8()])),
                    );
                }
                whole => words.push(whole),
            }
        }
        // A grammar may spell out the end of the input, and a sentence may, each without the other.
        let end = words.last().map_or(Span::default(), |last| last.span.after());
        words.pop_if(|last| last.terminal == Some(END) && grammar.used_terminals().next() != Some(END));
        if grammar.ends_with_marker() && words.last().is_none_or(|last| last.terminal != Some(END)) {
            words.push(Word { terminal: Some(END), text: "$".into(), span: end });
        }
        Self { words, end }
    }
}

impl Grammar {
    /// Whether the start is like `S → E $`.
    fn ends_with_marker(&self) -> bool {
        let mut starts = self.productions.iter().filter(|production| production.head == 0);
        starts.all(|production| production.body.last() == Some(&super::Symbol::Terminal(END)))
    }
}
