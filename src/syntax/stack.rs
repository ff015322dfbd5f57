//! Room on the stack for recursive work, whatever thread it runs on.
//!
//! The parser bounds nesting, so the stack that a statement can need follows from its
//! length. Making that much room once covers parsing it and walking its tree.

use super::MAX_NESTING;

/// Enough for one level of nesting in the parser or in any walk of the tree.
const LEVEL_BYTES: usize = if cfg!(debug_assertions) { 96 << 10 } else { 8 << 10 };
/// For the calls at the leaves: big-number arithmetic and error reports.
const LEAF_BYTES: usize = 1 << 20;

/// The most stack that a statement of so many tokens can use, apart from its calls.
pub fn needed_for(tokens: usize) -> usize {
    LEAF_BYTES + tokens.min(MAX_NESTING as usize) * LEVEL_BYTES
}

pub fn has_room(bytes: usize) -> bool {
    stacker::remaining_stack().is_some_and(|remaining| remaining >= bytes)
}

/// Runs `work` with at least `bytes` of stack, on a new segment if need be.
pub fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(bytes, 2 * bytes, work)
}

/// Whether there is memory for a segment, and more for the work on it. Without it, growing aborts.
pub fn can_grow(bytes: usize) -> bool {
    // At this size an allocation is a mapping of its own, as a segment is.
    let mut probe = Vec::<u8>::new();
    let has_memory = probe.try_reserve_exact((2 * bytes).max(40 << 20)).is_ok();
    std::hint::black_box(&probe);
    has_memory
}
