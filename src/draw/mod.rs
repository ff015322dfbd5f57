//! Putting things on a terminal safely. The views, the workbench and the reports share it.

mod escape;
mod tree;

pub use escape::{escape, is_unsafe};
pub use tree::Tree;

/// The most text that one drawing may be. A tree's indentation, like a list of steps,
/// grows with the square of the input.
pub const MAX_DRAWING_BYTES: usize = 16 << 20;
