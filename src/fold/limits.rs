//! The limits on folding, and the work that a compilation has done toward them.

use crate::value::RangeCheck;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A clone shares the count of work done.
#[derive(Clone, Debug)]
pub struct Limits {
    /// Bytes in one constant. All constants together may take eight times as many.
    pub constant_size: u64,
    /// Units of work in one expression. All expressions together may take four times as many.
    pub work: u64,
    /// Whether the target has REAL(10), for SELECTED_REAL_KIND.
    pub extended_real: bool,
    pub range_check: RangeCheck,
    /// Told now and then how much more work has been done.
    pub progress: Option<fn(u64)>,
    /// A total for each [`Need`], so that optional folds cannot use up what required ones need.
    spent: Arc<[AtomicU64; 2]>,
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
            progress: None,
            spent: Arc::default(),
        }
    }
}

impl Limits {
    /// The same limits, with no work done yet.
    pub fn renewed(&self) -> Self {
        Self {
            spent: Arc::default(),
            ..self.clone()
        }
    }

    /// Adds to the work of the whole compilation, unless that would pass its limit.
    pub fn charge(&self, need: Need, work: u64) -> bool {
        let most = self
            .work
            .saturating_mul(if need == Need::Required { 4 } else { 1 });
        let add = |spent: u64| spent.checked_add(work).filter(|total| *total <= most);
        self.spent[need as usize]
            .fetch_update(Relaxed, Relaxed, add)
            .is_ok()
    }
}
