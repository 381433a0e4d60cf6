//! Limits how many nested loops are written in two versions, as each doubles the code inside it.

use std::cell::Cell;

/// Loops inside this many versioned loops are written once.
const DEEPEST_VERSIONING: u32 = 2;

/// How many of the loops around the code being written have two versions.
#[derive(Default)]
pub struct Versioning(Cell<u32>);

impl Versioning {
    pub fn allows_another(&self) -> bool {
        self.0.get() < DEEPEST_VERSIONING
    }

    /// Runs `write`, which writes a loop in two versions.
    pub fn inside(&self, write: impl FnOnce()) {
        let outside = self.0.replace(self.0.get() + 1);
        write();
        self.0.set(outside);
    }
}
