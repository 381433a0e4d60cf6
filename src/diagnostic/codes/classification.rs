//! Group 05: constant and specification expressions.

use super::Code;

pub const ALL: &[&Code] = &[];
