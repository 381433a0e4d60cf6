//! Group 00: files, tools and limits.

use super::Code;

pub const ALL: &[&Code] = &[];
