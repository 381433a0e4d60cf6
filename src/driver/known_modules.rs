//! The modules that a session knows, from its sources and from files.

use super::module_file::{Format, Predecessor};
use crate::sema::{Parent, is_parent_name};
use crate::source::{Name, Span};
use crate::syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;

#[derive(Default)]
pub struct Modules {
    /// The modules and submodules that the sources define, each after those that it uses.
    pub defined: Vec<Name>,
    /// Each module whose file was read, or `None` if that was reported.
    pub imported: FxHashMap<Name, Option<Imported>>,
    /// The modules that are known from other files' copies of their entities, each with its own file if it has one.
    pub consulted: FxHashMap<Name, Option<PathBuf>>,
    /// The names in USE statements that could not be satisfied.
    pub reported: FxHashSet<Span>,
    /// The parents of submodules that the sources offer or need, by their names.
    parents: FxHashMap<Name, Parent>,
}

impl Modules {
    pub fn note_parents(&mut self, unit: &ast::Unit) {
        let own = Parent::offered_by(unit);
        let whole_module = own.map(|own| Parent::whole_module(own.ancestor));
        for parent in [own, whole_module, Parent::of(unit)].into_iter().flatten() {
            self.parents.insert(parent.name(), parent);
        }
    }

    /// Keeps a module from being looked for, as the reason why it cannot be had is reported.
    pub fn give_up_on(&mut self, name: Name) {
        self.imported.insert(name, None);
    }

    pub fn parent(&self, name: Name) -> Option<Parent> {
        self.parents.get(&name).copied()
    }

    /// `None` for a submodule that no source names.
    pub fn file_name(&self, name: Name) -> Option<String> {
        if is_parent_name(&name) {
            self.parent(name).map(Parent::file_name)
        } else {
            Some(format!("{name}.mod"))
        }
    }
}

pub struct Imported {
    pub path: PathBuf,
    pub format: Format,
    pub checksum: u32,
    /// The file of format 1 that this one replaced, and the checksum of the interface now.
    pub lineage: Option<(Predecessor, u32)>,
}
