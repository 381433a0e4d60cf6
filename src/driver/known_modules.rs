//! The modules that a session knows, from its sources and from files.

use super::module_file::{Format, Predecessor};
use crate::source::{Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;

#[derive(Default)]
pub struct Modules {
    /// The modules that the sources define, each after those that it uses.
    pub defined: Vec<Name>,
    /// Each module whose file was read, or `None` if that was reported.
    pub imported: FxHashMap<Name, Option<Imported>>,
    /// The modules that are known from other files' copies of their entities, each with its own file if it has one.
    pub consulted: FxHashMap<Name, Option<PathBuf>>,
    /// The names in USE statements that could not be satisfied.
    pub reported: FxHashSet<Span>,
}

pub struct Imported {
    pub path: PathBuf,
    pub format: Format,
    pub checksum: u32,
    /// The file of format 1 that this one replaced, and the checksum of the interface now.
    pub lineage: Option<(Predecessor, u32)>,
}
