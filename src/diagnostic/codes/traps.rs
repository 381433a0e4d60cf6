//! Group 08: valid expressions that seldom mean what they seem to.

use super::Code;

pub const ALL: &[&Code] = &[];
