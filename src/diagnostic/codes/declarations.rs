//! Group 02: names, declarations and modules.

use super::Code;

pub const ALL: &[&Code] = &[];
