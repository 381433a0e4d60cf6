//! Group 06: constant expressions that have no value.

use super::Code;

pub const ALL: &[&Code] = &[];
