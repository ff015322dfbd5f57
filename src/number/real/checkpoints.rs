//! Recent refinements, so that each new link of a chain is computed from the link
//! before it and not from the start.

use std::sync::Arc;

use foldhash::HashMap;

use super::graph::Node;
use super::interval::Interval;

const GENERATION_BYTES: u64 = 16 << 20;
/// At a million digits a few entries fill a generation, and would be gone too soon.
const GENERATION_ENTRIES: usize = 64;

/// Two generations bound the memory: when the young one is full the old one is
/// dropped, and whatever is used moves back to the young one.
#[derive(Debug, Default)]
pub struct Checkpoints {
    young: HashMap<u64, Checkpoint>,
    old: HashMap<u64, Checkpoint>,
    young_bytes: u64,
}

#[derive(Debug)]
struct Checkpoint {
    bits: u64,
    interval: Arc<Interval>,
}

impl Checkpoints {
    /// An interval for `node` that was computed with at least `bits` of precision.
    pub(super) fn get(&mut self, node: &Node, bits: u64) -> Option<Arc<Interval>> {
        if let Some(checkpoint) = self.old.remove(&node.id) {
            self.insert(node, checkpoint.bits, checkpoint.interval);
        }
        let checkpoint = self.young.get(&node.id)?;
        (checkpoint.bits >= bits).then(|| Arc::clone(&checkpoint.interval))
    }

    pub(super) fn insert(&mut self, node: &Node, bits: u64, interval: Arc<Interval>) {
        if self.young_bytes > GENERATION_BYTES && self.young.len() > GENERATION_ENTRIES {
            self.old = std::mem::take(&mut self.young);
            self.young_bytes = 0;
        }
        self.old.remove(&node.id);
        self.young_bytes += 200 + bits / 4;
        self.young.insert(node.id, Checkpoint { bits, interval });
    }
}
