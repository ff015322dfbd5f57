//! The moves of a table-driven LL(1) parser.

use super::listing::aligned;
use super::{Analysis, END, MAX_SENTENCE, Sentence, Symbol};

const MAX_MOVES: usize = 20_000;
/// Of a longer stack or input, only the end that is in play is shown.
const SYMBOLS_SHOWN: usize = 16;

/// A row for each move, up to acceptance or the first error; `None` if there are too many.
pub fn trace(analysis: &Analysis, sentence: &Sentence) -> Option<String> {
    let grammar = analysis.grammar;
    let mut rows = vec![["stack", "input", "action"].map(String::from).to_vec()];
    let (mut stack, mut input) = (vec![Symbol::Rule(0)], sentence.words.as_slice());
    while rows.len() <= MAX_MOVES && input.len() <= MAX_SENTENCE {
        let stack_text = shown(stack.iter().rev().map(|&symbol| grammar.name(symbol)));
        let input_text = shown(input.iter().map(|word| word.text.as_str()));
        let next = input.first().map_or(Some(END), |word| word.terminal);
        let action = match stack.pop() {
            Some(Symbol::Rule(rule)) => next
                .and_then(|next| analysis.table[rule].get(&next))
                .map(|cell| {
                    stack.extend(grammar.productions[cell[0]].body.iter().rev());
                    grammar.production_text(cell[0])
                })
                .ok_or("error"),
            Some(Symbol::Terminal(terminal)) if next == Some(terminal) && !input.is_empty() => {
                input = &input[1..];
                Ok(format!("match {}", grammar.terminals[terminal]))
            }
            None if input.is_empty() => Err("accept"),
            _ => Err("error"),
        };
        rows.push(vec![stack_text, input_text, action.clone().unwrap_or_else(String::from)]);
        if action.is_err() {
            return Some(aligned(&rows));
        }
    }
    None
}

fn shown<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let end = if names.len() > SYMBOLS_SHOWN { "… $" } else { "$" };
    crate::draw::escape(&names.take(SYMBOLS_SHOWN).chain([end]).collect::<Vec<_>>().join(" ")).into_owned()
}
