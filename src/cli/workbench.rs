//! `reckon grammar`

use std::io::{self, IsTerminal};

use serde_json::json;

use super::arguments::WorkbenchArguments;
use super::{FAILED, Run};
use crate::console::choices::{DIALECTS, name_of};
use crate::console::{Input, Output, Stop, json};
use crate::grammar::{self, Analysis, Parse, Sentence, book, listing};
use crate::report::{self, Error, count};
use crate::syntax::Source;

/// A grammar with more conflicts or warnings than this is better mended a few at a time.
const FINDINGS_SHOWN: usize = 50;
const SENTENCE_SOURCE: &str = "<tokens>";

impl Run {
    pub(super) fn workbench(&mut self, arguments: &WorkbenchArguments) -> Result<(), Stop> {
        (self.output.color, self.output.is_json) = (arguments.color, arguments.json);
        let (name, text) = match &arguments.file {
            Some(path) => Input::open(path)
                .and_then(|mut input| Ok((input.name.clone(), input.read_up_to(grammar::MAX_BYTES)?)))?,
            None => ("grammar.md".into(), book::rules_of(name_of(DIALECTS, &arguments.dialect))),
        };
        let source = Source::whole(&name, &text);
        let grammar = grammar::read(&text, arguments.notation);
        let grammar = match if arguments.rewrite {
            grammar.and_then(|grammar| grammar::rewrite(&grammar))
        } else {
            grammar
        } {
            Ok(grammar) => grammar,
            Err(error) => return self.fail(&report::grammar::error(&error, &source)),
        };
        let analysis = Analysis::new(&grammar);
        match &arguments.parse {
            Some(tokens) => self.parse(&analysis, tokens, arguments.dot),
            None if arguments.json => self.output.line(&json::line(&json::analysis(&analysis))),
            None if arguments.rewrite => self.output.line(&listing::rewritten(&analysis)),
            None => self.report(&analysis, &source),
        }
    }

    fn report(&mut self, analysis: &Analysis, source: &Source) -> Result<(), Stop> {
        let width = if io::stdout().is_terminal() { Output::width() } else { 100 };
        self.output.line(&listing::report(analysis, width))?;
        let (warnings, conflicts) = (analysis.warnings(), analysis.conflicts());
        let warned =
            warnings.iter().map(|warning| report::grammar::warning(warning, analysis.grammar, source));
        let explained =
            conflicts.iter().map(|conflict| report::grammar::conflict(conflict, analysis.grammar, source));
        for finding in warned.take(FINDINGS_SHOWN).chain(explained.take(FINDINGS_SHOWN)) {
            let text = self.output.render(&finding, &io::stdout());
            self.output.line(&text)?;
        }
        let unshown =
            warnings.len().saturating_sub(FINDINGS_SHOWN) + conflicts.len().saturating_sub(FINDINGS_SHOWN);
        if unshown > 0 {
            self.output.line(&format!("… and {}.", count(unshown, "more finding")))?;
        }
        self.output.line(&listing::verdict(analysis))
    }

    fn parse(&mut self, analysis: &Analysis, tokens: &str, is_dot: bool) -> Result<(), Stop> {
        let sentence = Sentence::read(analysis.grammar, tokens);
        let parsed = grammar::parse(analysis, &sentence);
        let trace = (analysis.is_ll1() && !is_dot).then(|| grammar::trace(analysis, &sentence)).flatten();
        let drawn = parsed.and_then(|Parse { tree, is_ambiguous }| {
            let text = if is_dot { Some(tree.dot()) } else { tree.draw() };
            Ok((text.ok_or(grammar::Rejection::TooLarge)?, is_ambiguous))
        });
        if let (Some(trace), false) = (&trace, self.output.is_json) {
            self.output.line(&format!("{trace}\n"))?;
        }
        match drawn {
            Err(rejection) => self.fail(&report::grammar::rejection(
                &rejection,
                analysis.grammar,
                &Source::whole(SENTENCE_SOURCE, tokens),
            )),
            Ok((tree, is_ambiguous)) if self.output.is_json => {
                let mut object = json::analysis(analysis);
                object["parse"] = json!({ "tree": tree, "ambiguous": is_ambiguous, "trace": trace });
                self.output.line(&json::line(&object))
            }
            Ok((tree, false)) => self.output.line(&tree),
            Ok((tree, true)) => {
                let comment = if is_dot { "// " } else { "\n" };
                self.output.line(&format!(
                    "{tree}\n{comment}This sentence is ambiguous: it has other trees besides this one."
                ))
            }
        }
    }

    fn fail(&mut self, error: &Error) -> Result<(), Stop> {
        self.status = FAILED;
        if !self.output.is_json {
            return self.output.error(error);
        }
        self.output.line(&json::line(&json::error(error.source_name(), error)))
    }
}
