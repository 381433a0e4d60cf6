//! Group 01: characters, source form and grammar.

use super::Code;

pub const ALL: &[&Code] = &[];
