//! What IEEE_EXCEPTIONS, IEEE_ARITHMETIC and IEEE_FEATURES hold.
//!
//! Their procedures are checked, folded and lowered as intrinsics are, from a table of their own.

mod support;
mod table;
mod types;

pub use support::{Machine, SUPPORTED_ROUNDINGS};
pub use table::{IEEE_ROWS, IeeeProcedure};
pub use types::{IeeeModule, IeeeType, Rounding};
