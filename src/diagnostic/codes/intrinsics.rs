//! Group 04: arguments of intrinsic procedures.

use super::Code;

pub const ALL: &[&Code] = &[];
