//! Group 07: executable statements.

use super::Code;

pub const ALL: &[&Code] = &[];
