//! Reading a grammar as textbooks print it. docs/workbench.md lists the forms.

use std::iter::Peekable;
use std::vec::IntoIter;

use foldhash::HashMap;

use super::items::{self, Item, Kind, RuleText};
use super::{Grammar, GrammarError, MAX_BRACKET_DEPTH, MAX_BYTES, Problem, Production, Rule, Symbol};
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Bare brackets are terminals.
    Bnf,
    /// Bare brackets group, repeat and make optional.
    Ebnf,
    /// Each character is a symbol.
    Compact,
}

impl Notation {
    pub const ALL: &[(&str, Self)] = &[("bnf", Self::Bnf), ("ebnf", Self::Ebnf), ("compact", Self::Compact)];
}

/// Without a `notation`, the text's own look settles it.
pub fn read(text: &str, notation: Option<Notation>) -> Result<Grammar, GrammarError> {
    if text.len() > MAX_BYTES {
        return Err(Problem::TooLarge.at(Span::default()));
    }
    let mut rules = items::rules(text)?;
    let has_quotes = rules.iter().flat_map(|rule| &rule.body).any(|item| item.kind == Kind::Quoted);
    if has_quotes
        && rules.iter().all(|rule| {
            rule.body.last().is_some_and(|item| item.kind == Kind::Punctuation && item.text == ";")
        })
    {
        rules.iter_mut().for_each(|rule| _ = rule.body.pop());
    }
    let is_compact =
        notation.map_or_else(|| rules.iter().all(looks_compact), |notation| notation == Notation::Compact);
    let operators = match notation {
        _ if is_compact => "",
        Some(Notation::Bnf) => "",
        None if !has_quotes => "[]{}",
        _ => "[]{}()",
    };
    let grammar =
        Grammar { rules: Vec::new(), terminals: vec!["$".into()], productions: Vec::new(), is_compact };
    let mut builder = Builder { grammar, operators, rules: HashMap::default(), helpers: Vec::new() };
    for RuleText { head, .. } in &rules {
        let index = builder.grammar.rules.len();
        if *builder.rules.entry(head.text.clone()).or_insert(index) == index {
            builder.grammar.rules.push(Rule { name: head.text.clone(), span: head.span });
        }
    }
    rules.into_iter().try_for_each(|rule| builder.rule(rule))?;
    builder.grammar.productions.append(&mut builder.helpers);
    if builder.grammar.is_within_limits() {
        Ok(builder.grammar)
    } else {
        Err(Problem::TooLarge.at(Span::default()))
    }
}

/// A head of one capital, perhaps primed, and no space inside any alternative.
fn looks_compact(rule: &RuleText) -> bool {
    let is_capital = rule.head.text.trim_end_matches('\'').parse::<char>().is_ok_and(char::is_uppercase);
    is_capital
        && rule
            .body
            .split(|item| item.kind == Kind::Bar)
            .all(|items| items.iter().skip(1).all(|item| !item.is_spaced))
}

pub(super) fn means_nothing(word: &str) -> bool {
    matches!(word.to_lowercase().as_str(), "ε" | "ϵ" | "λ" | "nil" | "lambda" | "epsilon")
}

struct Builder {
    grammar: Grammar,
    /// The brackets that are not terminals.
    operators: &'static str,
    /// The rules that the text defines.
    rules: HashMap<String, usize>,
    /// The productions made for brackets, which are numbered after the text's own.
    helpers: Vec<Production>,
}

type Items = Peekable<IntoIter<Item>>;
type Alternative = (Vec<Symbol>, Span);

impl Builder {
    fn rule(&mut self, RuleText { head, arrow, body }: RuleText) -> Result<(), GrammarError> {
        let (head, span) = (self.rules[&head.text], head.span);
        let mut items =
            body.into_iter().flat_map(|item| self.split(item)).collect::<Vec<_>>().into_iter().peekable();
        let alternatives = self.alternatives(&mut items, head, arrow, 0)?;
        if let Some(stray) = items.next() {
            return Err(Problem::StrayBracket.at(stray.span));
        }
        self.grammar.productions.extend(alternatives.into_iter().map(|(body, span)| Production {
            head,
            body,
            span,
        }));
        if self.grammar.is_within_limits() { Ok(()) } else { Err(Problem::TooLarge.at(span)) }
    }

    /// Cuts up an item that holds several symbols: `aSb` if compact, and otherwise `E-T`.
    fn split(&self, item: Item) -> Vec<Item> {
        let is_rule = |name: &str| self.rules.contains_key(name);
        let is_whole = !matches!(item.kind, Kind::Word | Kind::Punctuation)
            || is_rule(&item.text)
            || means_nothing(&item.text);
        if is_whole || !(self.grammar.is_compact || item.text.split('-').any(is_rule)) {
            return vec![item];
        }
        let mut pieces: Vec<Item> = Vec::new();
        // Offsets in the plain text are those in the typed text only if that was plain too.
        let is_verbatim =
            item.text.is_ascii() && item.text.len() == (item.span.end - item.span.start) as usize;
        for (offset, character) in item.text.char_indices() {
            let start = item.span.start as usize + offset;
            let span = if is_verbatim { Span::new(start, start + character.len_utf8()) } else { item.span };
            match pieces.last_mut() {
                Some(last)
                    if character == '\''
                        || !self.grammar.is_compact && character != '-' && last.text != "-" =>
                {
                    last.text.push(character);
                    last.span.end = span.end;
                }
                _ => pieces.push(Item {
                    kind: if character == '|' { Kind::Bar } else { Kind::Word },
                    text: character.into(),
                    span,
                    is_spaced: false,
                }),
            }
        }
        pieces
    }

    /// Up to a closing bracket or the end. An empty alternative is placed at the mark before it.
    fn alternatives(
        &mut self,
        items: &mut Items,
        head: usize,
        mut mark: Span,
        depth: usize,
    ) -> Result<Vec<Alternative>, GrammarError> {
        let mut alternatives = Vec::new();
        loop {
            let (mut body, mut span) = (Vec::new(), None::<Span>);
            while let Some(item) =
                items.next_if(|item| item.kind != Kind::Bar && !self.is_operator(item, ")]}"))
            {
                let end = if self.is_operator(&item, "([{") {
                    self.bracketed(items, &item, head, depth + 1, &mut body)?
                } else {
                    body.extend(self.symbol(&item)?);
                    item.span
                };
                span = Some(span.unwrap_or(item.span).to(end));
            }
            alternatives.push((body, span.unwrap_or(mark)));
            match items.next_if(|item| item.kind == Kind::Bar) {
                Some(bar) => mark = bar.span,
                None => return Ok(alternatives),
            }
        }
    }

    /// Adds what stands between `open` and its partner to `body`, and gives the span of its end.
    fn bracketed(
        &mut self,
        items: &mut Items,
        open: &Item,
        head: usize,
        depth: usize,
        body: &mut Vec<Symbol>,
    ) -> Result<Span, GrammarError> {
        if depth > MAX_BRACKET_DEPTH || self.grammar.rules.len() > super::MAX_PRODUCTIONS {
            return Err(Problem::TooLarge.at(open.span));
        }
        let mut inside = self.alternatives(items, head, open.span, depth)?;
        let is_partner =
            |close: &Item| ["()", "[]", "{}"].contains(&[open.text.as_str(), &close.text].concat().as_str());
        let close = items.next_if(is_partner).ok_or(Problem::UnclosedBracket.at(open.span))?;
        let is_suffix = |item: &Item| {
            open.text == "("
                && item.kind == Kind::Punctuation
                && !item.is_spaced
                && ["*", "+", "?"].contains(&item.text.as_str())
        };
        let close = items.next_if(is_suffix).unwrap_or(close);
        let span = open.span.to(close.span);
        if matches!(close.text.as_str(), ")" | "+") {
            match inside.as_slice() {
                [(only, _)] if close.text == ")" => body.extend(only),
                _ => body.push(self.helper(head, "group", span, inside.clone())),
            }
        }
        if close.text != ")" {
            let repeats = matches!(close.text.as_str(), "}" | "*" | "+");
            let itself = Symbol::Rule(self.grammar.rules.len());
            inside.iter_mut().for_each(|(symbols, _)| symbols.extend(repeats.then_some(itself)));
            inside.push((Vec::new(), close.span));
            body.push(self.helper(head, if repeats { "list" } else { "opt" }, span, inside));
        }
        Ok(close.span)
    }

    /// A new rule named like `term_list`, or `term_list2` if that is taken.
    fn helper(&mut self, owner: usize, role: &str, span: Span, alternatives: Vec<Alternative>) -> Symbol {
        let Grammar { rules, terminals, .. } = &mut self.grammar;
        let stem = format!("{}_{role}", rules[owner].name.replace('\'', ""));
        let taken: foldhash::HashSet<&String> =
            rules.iter().map(|rule| &rule.name).chain(&*terminals).collect();
        let name = std::iter::once(stem.clone())
            .chain((2..).map(|number| format!("{stem}{number}")))
            .find(|name| !taken.contains(name));
        let head = rules.len();
        rules.push(Rule { name: name.unwrap_or(stem), span });
        self.helpers.extend(alternatives.into_iter().map(|(body, span)| Production { head, body, span }));
        Symbol::Rule(head)
    }

    /// `None` for the empty string. Whatever has no rule is a terminal.
    fn symbol(&mut self, item: &Item) -> Result<Option<Symbol>, GrammarError> {
        match self.rules.get(&item.text) {
            _ if item.kind == Kind::Quoted && !item.text.is_empty() => {}
            Some(&rule) => return Ok(Some(Symbol::Rule(rule))),
            None if item.text.is_empty() || means_nothing(&item.text) => return Ok(None),
            None => {}
        }
        let terminals = &mut self.grammar.terminals;
        let index = terminals.iter().position(|known| *known == item.text).unwrap_or_else(|| {
            terminals.push(item.text.clone());
            terminals.len() - 1
        });
        if index > super::MAX_TERMINALS {
            Err(Problem::TooLarge.at(item.span))
        } else {
            Ok(Some(Symbol::Terminal(index)))
        }
    }

    fn is_operator(&self, item: &Item, among: &str) -> bool {
        item.kind == Kind::Bracket && among.contains(&item.text) && self.operators.contains(&item.text)
    }
}
