//! A calculator that never prints a wrong digit, never guesses, and shows its work.
//!
//! ```
//! let mut calculator = reckon::Calculator::new();
//! calculator.set("rate", "4.5% / 12")?;
//! let payment = calculator.eval("250_000 * rate / (1 - (1 + rate)^-360)")?;
//! assert_eq!(payment.unwrap().to_string(), "1266.7132745647017283");
//! # Ok::<(), reckon::Error>(())
//! ```
//!
//! The default feature `cli` builds the `reckon` command. A program that only calculates
//! can turn it off, and then builds without clap and rustyline.

// Views, budgets and the like are reached only through the command.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod calculator;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod console;
#[cfg(feature = "cli")]
mod data;
mod draw;
mod eval;
#[cfg(feature = "cli")]
mod grammar;
mod number;
mod numerals;
mod present;
#[cfg(feature = "cli")]
mod repl;
mod report;
mod session;
mod syntax;
#[cfg(test)]
mod testing;
mod view;

pub use calculator::{Calculator, Options, Value};
#[cfg(feature = "cli")]
pub use cli::main;
pub use number::Format;
pub use report::Error;
pub use syntax::Dialect;
