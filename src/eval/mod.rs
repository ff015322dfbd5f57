//! From a syntax tree to a value: the tree walk, the names it reads, and the built-ins.

pub mod builtins;
mod environment;
mod error;
mod operators;
mod value;
mod walk;

pub use environment::{Environment, Function};
pub use error::{Caller, EvalError, Fault};
pub use value::Value;
pub use walk::{Evaluator, MAX_CALL_DEPTH, Step};
