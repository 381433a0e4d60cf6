//! The limits on folding, and the work and memory that a compilation has used toward them.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::{CONSTANT_TOO_LARGE, TOO_MUCH_WORK};
use crate::value::{Constant, MemoryAccount, RangeCheck};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A smaller constant always finds room, so that a compilation near its limit can still fold `1 + 1`.
const LEAST_REFUSED: u64 = 1 << 20;

/// A clone shares the counts of work and memory.
#[derive(Clone, Debug)]
pub struct Limits {
    /// Bytes in one constant. All constants together may take eight times as many.
    pub constant_size: u64,
    /// Units of work in one expression. All expressions together may take four times as many.
    pub work: u64,
    /// Whether the target has REAL(10), for SELECTED_REAL_KIND.
    pub extended_real: bool,
    pub range_check: RangeCheck,
    /// Whether a constant expression may call pure functions.
    pub fold_functions: bool,
    /// Told now and then how much more work has been done.
    pub progress: Option<fn(u64)>,
    spent: Arc<Spent>,
    memory: MemoryAccount,
}

/// The two needs are counted apart, so that optional folds cannot use up what required ones need.
#[derive(Debug, Default)]
struct Spent {
    required: AtomicU64,
    optional: AtomicU64,
}

/// Whether the language demands the value, or run time could compute it.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Required,
    Optional,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            constant_size: 1 << 28,
            work: 1 << 30,
            extended_real: true,
            range_check: RangeCheck::On,
            fold_functions: false,
            progress: None,
            spent: Arc::default(),
            memory: MemoryAccount::default(),
        }
    }
}

impl Limits {
    /// The same limits, sharing nothing with any other compilation.
    pub fn for_new_compilation(&self) -> Self {
        Self {
            memory: MemoryAccount::default(),
            ..self.renewed()
        }
    }

    /// The same limits, with no work done yet. The constants that still exist still count.
    pub fn renewed(&self) -> Self {
        Self {
            spent: Arc::default(),
            ..self.clone()
        }
    }

    /// Adds to the work of the whole compilation, unless that would pass its limit.
    pub fn charge(&self, need: Need, work: u64) -> bool {
        let (spent, most) = match need {
            Need::Required => (&self.spent.required, self.work.saturating_mul(4)),
            Need::Optional => (&self.spent.optional, self.work),
        };
        let add = |spent: u64| spent.checked_add(work).filter(|total| *total <= most);
        spent.fetch_update(Relaxed, Relaxed, add).is_ok()
    }

    /// Counts a constant among the compilation's, for as long as it exists.
    #[inline]
    pub fn hold(&self, constant: &Constant) {
        constant.charge_to(&self.memory);
    }

    /// Whether all constants together would stay within their limit with one more of this size.
    pub fn has_room_for(&self, bytes: u64) -> bool {
        bytes < LEAST_REFUSED
            || self.memory.bytes().saturating_add(bytes) <= self.constant_size.saturating_mul(8)
    }
}

/// Whether an error says only that a limit was passed, and nothing against the program.
pub fn is_limit(diagnostic: &Diagnostic) -> bool {
    [CONSTANT_TOO_LARGE.id, TOO_MUCH_WORK.id].contains(&diagnostic.code.id)
}
