//! The interactive prompt.

mod answers;
mod commands;
mod complete;
mod editor;
mod files;
mod help;
mod helper;
mod highlight;
mod preview;
mod saved;
mod worker;

use editor::{Editor, Entry};
pub use help::help;
use worker::Job;

use crate::console::{Output, Stop};
use crate::data;
use crate::session::{Answer, Session, Settings};
use crate::syntax::characters::plain_line_ends;
use crate::syntax::{Dialect, Gap, Lexer, TokenKind, is_unfinished};

const PROMPT: &str = ">> ";
const SOURCE: &str = "<repl>";

/// Runs until the user leaves.
pub fn run(
    mut session: Session,
    output: &mut Output,
    table_options: data::Options,
    runs_start_up_file: bool,
) -> Result<(), Stop> {
    worker::catch_interrupts();
    output.repeats_warnings = true;
    session.settings.screen.most_items = output.screen_width().map(|_| answers::MOST_ITEMS);
    let editor = Editor::new(output)?;
    let mut repl = Repl {
        session,
        table_options,
        editor,
        output,
        pending: String::new(),
        next_line: 1,
        last_answer: None,
    };
    repl.open_history()?;
    if runs_start_up_file {
        repl.run_start_up_file()?;
    }
    repl.read_entries()
}

struct Repl<'a> {
    session: Session,
    /// For `:data`.
    table_options: data::Options,
    editor: Editor,
    output: &'a mut Output,
    /// Lines that have not run yet, because their last statement is unfinished.
    pending: String,
    /// Lines are numbered through the whole session, so an error can name an old one.
    next_line: u64,
    /// For `:full`.
    last_answer: Option<Answer>,
}

impl Repl<'_> {
    fn read_entries(&mut self) -> Result<(), Stop> {
        // All that was typed for the pending lines, which is one entry of the history.
        let mut typed = String::new();
        loop {
            self.output.flush()?;
            let entry = self.editor.read(&self.session, &self.pending)?;
            self.session.settings.screen.width = self.output.screen_width();
            // On a dumb terminal, Ctrl-C at the prompt is a signal and not a key.
            if worker::take_interrupt() || matches!(entry, Entry::Cancelled) {
                (self.pending, typed) = Default::default();
            }
            match entry {
                Entry::Text(text) => {
                    typed.extend([if typed.is_empty() { "" } else { "\n" }, &text]);
                    // Saved before it runs, so that no way of dying loses it.
                    if !is_unfinished(self.session.settings.dialect, &typed) {
                        self.remember(&std::mem::take(&mut typed))?;
                    }
                    self.take(&text)?;
                    if self.pending.is_empty() {
                        self.remember(&std::mem::take(&mut typed))?;
                    }
                }
                Entry::Cancelled => {}
                Entry::End => return self.remember(&typed).and_then(|()| self.run_pending()),
            }
        }
    }

    /// Takes what was entered, which is several lines if it was pasted.
    fn take(&mut self, text: &str) -> Result<(), Stop> {
        for line in plain_line_ends(text).split('\n') {
            let is_command = self.is_command(line);
            let continues = continues_from_ans(self.session.settings.dialect, line, self.pending.is_empty());
            if (is_command || continues) && !self.is_unfinished() {
                self.run_pending()?;
                if worker::is_interrupted() {
                    return Ok(());
                }
                if is_command {
                    self.command(line)?;
                    self.next_line += 1;
                    continue;
                }
                self.pending.push_str("ans ");
            }
            self.pending.extend([line, "\n"]);
        }
        if self.is_unfinished() { Ok(()) } else { self.run_pending() }
    }

    fn is_unfinished(&self) -> bool {
        is_unfinished(self.session.settings.dialect, &self.pending)
    }

    fn run_pending(&mut self) -> Result<(), Stop> {
        let (text, first_line) = (std::mem::take(&mut self.pending), self.next_line);
        self.next_line += text.lines().count() as u64;
        if text.trim().is_empty() || worker::is_interrupted() {
            Ok(())
        } else {
            self.work(self.session.clone(), Job::Text { text, first_line }).map(|done| self.keep(done))
        }
    }

    /// Takes on the state in which a job left its copy of the session, if it finished.
    fn keep(&mut self, done: Option<Session>) {
        if let Some(mut session) = done {
            session.settings =
                Settings { preferences: session.settings.preferences, ..self.session.settings.clone() };
            self.session = session;
        }
    }
}

/// Whether `line` starts with `*`, `/` or `^`. Indented under other lines it does not
/// count, since it may be meant to continue those.
fn continues_from_ans(dialect: Dialect, line: &str, is_alone: bool) -> bool {
    use TokenKind::{Caret, Slash, Star, StarStar};
    let first = Lexer::new(dialect, line, 0).next().filter(|token| is_alone || token.gap == Gap::None);
    dialect == Dialect::Standard
        && first.is_some_and(|token| matches!(token.kind, Star | StarStar | Slash | Caret))
}
