//! Reading a line with rustyline.

use std::io::{self, ErrorKind, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    Behavior, Cmd, ColorMode, CompletionType, ConditionalEventHandler, Config, Event, EventContext,
    EventHandler, KeyEvent, RepeatCount,
};

use super::PROMPT;
use super::helper::Helper;
use crate::console::Output;
use crate::report::{Error, usage};
use crate::session::Session;

const CONTINUATION_PROMPT: &str = ".. ";
const HISTORY_ENTRIES: usize = 100_000;

pub struct Editor {
    pub lines: rustyline::Editor<Helper, FileHistory>,
    /// `None` once the history file has proved unusable.
    pub history: Option<PathBuf>,
    /// rustyline writes a dumb terminal's prompt to stdout, even if that is a file.
    writes_own_prompt: bool,
    cancel: CancelKey,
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
        lines.set_helper(Some(Helper::new(has_color)));
        let cancel = CancelKey::default();
        lines.bind_sequence(KeyEvent::ctrl('C'), EventHandler::Conditional(Box::new(cancel.clone())));
        let is_dumb =
            std::env::var("TERM").is_ok_and(|term| ["dumb", "emacs", "cons25"].contains(&term.as_str()));
        Ok(Self { lines, history: None, writes_own_prompt: is_dumb && !io::stdout().is_terminal(), cancel })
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
        // The answer is not a formula, so it gets no colour or preview.
        let helper = self.lines.helper_mut().map(|helper| std::mem::replace(helper, Helper::new(false)));
        let answer = self.ask(&format!("{question} [y/N] "));
        self.lines.set_helper(helper);
        Ok(matches!(answer?, Entry::Text(text) if matches!(text.trim().to_lowercase().as_str(), "y" | "yes")))
    }

    fn ask(&mut self, prompt: &str) -> Result<Entry, Error> {
        if self.writes_own_prompt && io::stdin().is_terminal() {
            _ = io::Write::write_all(&mut io::stderr(), prompt.as_bytes());
        }
        match self.lines.readline(if self.writes_own_prompt { "" } else { prompt }) {
            Ok(_) if self.cancel.0.swap(false, Relaxed) => Ok(Entry::Cancelled),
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

/// Ends the line as Enter does, and notes that it is to be thrown away. rustyline's own
/// Ctrl-C would also throw away whatever was typed after it.
#[derive(Clone, Default)]
struct CancelKey(Arc<AtomicBool>);

impl ConditionalEventHandler for CancelKey {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        self.0.store(true, Relaxed);
        Some(Cmd::AcceptLine)
    }
}
