//! Remembers the values of loop-invariant nodes while an implied-do runs.
//!
//! In `[(sum(a) * i, i = 1, n)]` the node `sum(a)` reads no implied-do variable, so it is folded once and not `n` times.

use crate::typed::Expression;
use crate::value::Constant;
use rustc_hash::FxHashMap;

/// Stands for a depth when no variable has been read.
const NONE_READ: usize = usize::MAX;

pub(super) struct Invariants {
    /// How many implied-dos are running.
    open_loops: usize,
    /// By the address of the node.
    values: FxHashMap<*const Expression, Constant>,
    /// The depth of the outermost loop whose variable the node being folded has read.
    outermost_read: usize,
}

/// What the nodes around the one being folded had read before it.
pub(super) struct EarlierReads(usize);

impl Invariants {
    pub fn new() -> Self {
        Self {
            open_loops: 0,
            values: FxHashMap::default(),
            outermost_read: NONE_READ,
        }
    }

    pub fn enter_loop(&mut self) {
        self.open_loops += 1;
    }

    /// The values last as long as the outermost loop.
    pub fn leave_loop(&mut self) {
        self.open_loops -= 1;
        if self.open_loops == 0 {
            self.values = FxHashMap::default();
        }
    }

    #[inline]
    pub fn is_in_loop(&self) -> bool {
        self.open_loops > 0
    }

    pub fn forget_values(&mut self) {
        self.values.clear();
    }

    pub fn value_of(&self, node: &Expression) -> Option<&Constant> {
        self.values.get(&std::ptr::from_ref(node))
    }

    /// The variable of the loop at this depth, counted from 0, has been read.
    #[inline]
    pub fn note_read(&mut self, depth: usize) {
        self.outermost_read = self.outermost_read.min(depth);
    }

    pub fn start_node(&mut self) -> EarlierReads {
        EarlierReads(std::mem::replace(&mut self.outermost_read, NONE_READ))
    }

    /// Keeps the value of a node that stands within `depth` loops, unless it read the variable of one of them.
    pub fn finish_node(
        &mut self,
        node: &Expression,
        value: Option<&Constant>,
        depth: usize,
        earlier: EarlierReads,
    ) {
        if let Some(value) = value.filter(|_| self.outermost_read >= depth) {
            self.values.insert(std::ptr::from_ref(node), value.clone());
        }
        self.note_read(earlier.0);
    }
}
