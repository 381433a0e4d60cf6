//! Group 03: operators, designators, constructors and calls.

use super::Code;

pub const ALL: &[&Code] = &[];
