//! The real binary on a pseudo-terminal, and the screen that a user would see.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{BINARY, Sandbox};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const ROWS: u16 = 24;

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub emulator: vt100::Parser,
    /// All that the program has written.
    pub raw: Vec<u8>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    pub fn open(sandbox: &Sandbox) -> Self {
        Self::open_with(sandbox, 80, "exec $RECKON")
    }

    /// Runs a shell `script` that starts `$RECKON`, and waits for its prompt.
    pub fn open_with(sandbox: &Sandbox, columns: u16, script: &str) -> Self {
        let pair =
            native_pty_system().openpty(PtySize { rows: ROWS, cols: columns, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new("/bin/sh");
        command.args(["-c", script]);
        command.env_clear();
        command.cwd(sandbox.path(""));
        command.env("HOME", sandbox.path(""));
        command.env("TERM", "xterm");
        command.env("RECKON", BINARY);
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut screen, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = screen.read(&mut bytes) {
                _ = sender.send(bytes[..length].to_vec());
            }
        });
        let (keyboard, emulator) = (
            pair.master.take_writer().unwrap(),
            vt100::Parser::new(ROWS.try_into().unwrap(), columns.try_into().unwrap(), 0),
        );
        let mut terminal = Self { child, keyboard, output, emulator, raw: Vec::new(), _master: pair.master };
        terminal.sees(">>");
        terminal
    }

    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Enters a line, and waits for these lines of output and the next prompt.
    #[track_caller]
    pub fn enters(&mut self, line: &str, output: &[&str]) -> &mut Self {
        self.types(&format!("{line}\r")).sees(&[&[line], output, &[">>"]].concat().join("\n"))
    }

    /// Waits until the screen ends with `text`.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.waits_until(text, |terminal| terminal.screen().ends_with(text))
    }

    /// Waits until `text` is anywhere on the screen.
    #[track_caller]
    pub fn finds(&mut self, text: &str) -> &mut Self {
        self.waits_until(text, |terminal| terminal.screen().contains(text))
    }

    #[track_caller]
    pub fn waits_until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        while !holds(self) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("waited for {what:?}, but the screen is:\n{}", self.screen());
            };
            self.emulator.process(&bytes);
            self.raw.extend(bytes);
        }
        self
    }

    pub fn screen(&self) -> String {
        self.emulator
            .screen()
            .contents()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
            .trim_end()
            .to_owned()
    }

    pub fn exit_status(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}
