//! A calculator that never prints a wrong digit.

mod number;
mod stack;
mod syntax;
