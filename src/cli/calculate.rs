//! Running what the command line names, in order, and then perhaps the REPL.

use std::ffi::OsStr;
use std::io::{self, IsTerminal};
use std::path::Path;

use super::arguments::Arguments;
use super::split::{CommandLine, Item};
use super::{FAILED, Run, words};
use crate::console::{Event, Input, Output, Stop};
use crate::number::{Angle, Context, Number};
use crate::repl;
use crate::report::usage;
use crate::session::{EXPRESSION_SOURCE, Outcome, Session, Settings};
use crate::syntax::{is_name, is_valid};

impl Run {
    pub(super) fn calculate(&mut self, arguments: Arguments, line: CommandLine) -> Result<(), Stop> {
        (self.output.color, self.output.is_json) = (arguments.color, arguments.json);
        let mut session = session(&arguments, &mut self.output)?;
        let mut batch =
            Batch { settings: session.settings.clone(), run: self, stops_at_error: arguments.fail_fast };
        let is_interactive = arguments.interactive || line.items.is_empty() && io::stdin().is_terminal();
        if line.items.is_empty() && !is_interactive {
            batch.file(&mut session, Path::new("-"))?;
        }
        batch.items(&mut session, &line.items, &arguments)?;
        if is_interactive {
            return repl::run(session, &mut self.output, !arguments.no_init);
        }
        session.finish().iter().try_for_each(|late| {
            batch.show(late.error.as_ref().map_or("", |error| error.source_name()), late)
        })
    }
}

fn session(arguments: &Arguments, output: &mut Output) -> Result<Session, Stop> {
    let mut session = Session::new(arguments.settings());
    if let Some(text) = &arguments.tolerance {
        session.settings.tolerance = tolerance(text)
            .ok_or_else(|| usage::bad_value("`--tolerance`", text, "a number, zero or more"))?;
    }
    for setting in &arguments.set {
        let (name, expression) =
            setting.split_once('=').ok_or_else(|| usage::bad_value("`--set`", setting, "NAME=EXPR"))?;
        if !(session.settings.is_checking && is_name(name.trim()) && is_valid(expression)) {
            output.warn(&session.set(name.trim(), expression)?)?;
        }
    }
    Ok(session)
}

fn tolerance(text: &str) -> Option<Number> {
    let mut scratch = Session::new(Settings::default());
    scratch.set("tolerance", text).ok()?;
    let number = scratch.variable("tolerance")?.number().ok()?.into_owned();
    number.sign(&mut Context::new(20, Angle::Radians)).ok()?.is_ge().then_some(number)
}

struct Batch<'a> {
    run: &'a mut Run,
    settings: Settings,
    stops_at_error: bool,
}

impl Batch<'_> {
    fn items(&mut self, session: &mut Session, items: &[Item], arguments: &Arguments) -> Result<(), Stop> {
        let words: Vec<&OsStr> = items
            .iter()
            .filter_map(|item| if let Item::Word(word) = item { Some(word.as_os_str()) } else { None })
            .collect();
        let are_files = words::are_files(&words)?;
        let (mut texts, mut files, mut expression) =
            (arguments.eval.iter(), arguments.file.iter(), Some(&words));
        for item in items {
            match item {
                Item::Eval => texts.next().map(|text| self.text(session, text, &[])),
                Item::File => files.next().map(|path| self.file(session, path)),
                Item::Word(path) if are_files => Some(self.file(session, Path::new(path))),
                Item::Word(_) => {
                    expression.take().map(|words| self.text(session, &words.join(OsStr::new(" ")), words))
                }
            }
            .transpose()?;
        }
        Ok(())
    }

    /// `words` are those that `text` was joined from, if any.
    fn text(&mut self, session: &mut Session, text: &OsStr, words: &[&OsStr]) -> Result<(), Stop> {
        for outcome in session.run_text(EXPRESSION_SOURCE, 1, &text.to_string_lossy()) {
            if let Some(mistake) = outcome.error.as_ref().and_then(|_| words::likelier_mistake(words)) {
                return Err(mistake.into());
            }
            self.show(EXPRESSION_SOURCE, &outcome)?;
            self.run.output.flush()?;
        }
        Ok(())
    }

    fn file(&mut self, session: &mut Session, path: &Path) -> Result<(), Stop> {
        let input = Input::open(path)?;
        let name = input.name.clone();
        input.run(session, |event| match event {
            Event::Ran(outcome) => self.show(&name, &outcome),
            Event::Pause => self.run.output.flush(),
        })
    }

    fn show(&mut self, source: &str, outcome: &Outcome) -> Result<(), Stop> {
        let has_failed = outcome.error.is_some();
        if has_failed {
            self.run.status = FAILED;
        }
        self.run
            .output
            .outcome(source, outcome, &self.settings, |answer| answer.printed.text.as_str().into())?;
        if has_failed && self.stops_at_error {
            self.run.output.flush().and(Err(Stop::Quietly))
        } else {
            Ok(())
        }
    }
}
