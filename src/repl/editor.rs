//! The line editor, and the helper through which it highlights, previews and completes.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::PathBuf;

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context};

use super::{complete, highlight, preview};
use crate::console::Output;
use crate::report::{Error, usage};
use crate::session::{Session, Settings};

const PROMPT: &str = ">> ";
const CONTINUATION_PROMPT: &str = ".. ";
const HISTORY_ENTRIES: usize = 100_000;

pub struct Editor {
    pub lines: rustyline::Editor<Helper, FileHistory>,
    /// `None` once the history file has proved unusable.
    pub history: Option<PathBuf>,
    /// rustyline writes a dumb terminal's prompt to stdout, even if that is a file.
    writes_own_prompt: bool,
}

pub enum Entry {
    Text(String),
    /// Ctrl-C
    Cancelled,
    /// Ctrl-D
    End,
}

impl Editor {
    pub fn new(output: &Output) -> Result<Self, Error> {
        let is_typed = io::stdin().is_terminal();
        let has_color = output.color.is_on(&io::stdin());
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)
            .map_err(unreadable)?
            .behavior(if is_typed { Behavior::PreferTerm } else { Behavior::Stdio })
            .color_mode(if has_color { ColorMode::Forced } else { ColorMode::Disabled })
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true);
        let mut lines = rustyline::Editor::with_config(config.build()).map_err(unreadable)?;
        let session = Session::new(Settings::default());
        lines.set_helper(Some(Helper {
            session,
            pending: String::new(),
            has_color,
            is_final: Cell::new(false),
        }));
        let is_dumb =
            std::env::var("TERM").is_ok_and(|term| ["dumb", "emacs", "cons25"].contains(&term.as_str()));
        Ok(Self { lines, history: None, writes_own_prompt: is_dumb && !io::stdout().is_terminal() })
    }

    /// Reads a line that goes on from `pending`, or several if they are pasted.
    pub fn read(&mut self, session: &Session, pending: &str) -> Result<Entry, Error> {
        if let Some(helper) = self.lines.helper_mut() {
            (helper.session, helper.pending) = (session.clone(), pending.to_owned());
        }
        self.ask(if pending.is_empty() { PROMPT } else { CONTINUATION_PROMPT })
    }

    /// Asks a question to which anything but yes means no.
    pub fn confirm(&mut self, question: &str) -> Result<bool, Error> {
        let helper = self.lines.helper_mut().map(|helper| std::mem::take(&mut helper.has_color));
        let answer = self.ask(&format!("{question} [y/N] "));
        if let Some((helper, has_color)) = self.lines.helper_mut().zip(helper) {
            helper.has_color = has_color;
        }
        Ok(matches!(answer?, Entry::Text(text) if matches!(text.trim().to_lowercase().as_str(), "y" | "yes")))
    }

    fn ask(&mut self, prompt: &str) -> Result<Entry, Error> {
        if self.writes_own_prompt && io::stdin().is_terminal() {
            _ = io::Write::write_all(&mut io::stderr(), prompt.as_bytes());
        }
        match self.lines.readline(if self.writes_own_prompt { "" } else { prompt }) {
            Ok(text) => Ok(Entry::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Entry::Cancelled),
            Err(ReadlineError::Eof) => Ok(Entry::End),
            // Stands for bytes that are not UTF-8, which the parser then reports.
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                Ok(Entry::Text("\u{fffd}".into()))
            }
            Err(cause) => Err(unreadable(cause)),
        }
    }
}

fn unreadable(cause: ReadlineError) -> Error {
    usage::unreadable(super::SOURCE, &io::Error::other(cause))
}

pub struct Helper {
    session: Session,
    pending: String,
    /// Without colour there is no preview either, since it would look like typed text.
    has_color: bool,
    /// Whether the line is being drawn for the last time, when the cursor no longer matters.
    is_final: Cell<bool>,
}

impl rustyline::Helper for Helper {}

/// Unfinished statements are gathered by the REPL itself, which can show a second prompt
/// and loses nothing at the end of a dumb terminal's input.
impl Validator for Helper {}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let cursor = Some(cursor).filter(|_| !self.is_final.get());
        if self.has_color { highlight::line(&self.session, line, cursor).into() } else { line.into() }
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        highlight::dim(hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        self.has_color
    }
}

/// A hint that the right arrow does not insert.
pub struct Preview(String);

impl Hint for Preview {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Preview;

    fn hint(&self, line: &str, _: usize, _: &Context<'_>) -> Option<Preview> {
        self.has_color
            .then(|| {
                preview::preview(
                    &self.session,
                    &self.pending,
                    line,
                    Output::width().saturating_sub(PROMPT.len()),
                )
            })?
            .map(Preview)
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        complete::complete(&self.session, line, cursor)
    }
}
