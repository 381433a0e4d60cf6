//! Gives each entity of a module's interface one identity, which holds across compilations.
//!
//! The identity is the module that declared it, its home, and a label there: `area` for a function, and `area.radius`
//! for its dummy. The entity's line is written once, by its home, and other modules copy it. So two files agree about
//! an entity just if they hold the same line.

use super::{Disagreement, Rejection, Sound};
use crate::sema::state::scope::Symbol;
use crate::source::Name;
use crate::typed::{ProcedureId, SharedId, VariableId};
use crate::value::DerivedId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

/// Whatever has a line of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Variable(VariableId),
    Procedure(ProcedureId),
    Type(DerivedId),
    Storage(SharedId),
    Namelist(usize),
    /// The variables and statements of a pure procedure.
    Body(ProcedureId),
}

impl Entity {
    pub(super) fn symbol(self) -> Option<Symbol> {
        match self {
            Entity::Variable(id) => Some(Symbol::Variable(id)),
            Entity::Procedure(id) => Some(Symbol::Procedure(id)),
            Entity::Type(id) => Some(Symbol::Derived(id)),
            Entity::Namelist(index) => Some(Symbol::Namelist(index)),
            Entity::Storage(_) | Entity::Body(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EntryId(pub usize);

pub struct Entry {
    pub home: Name,
    pub label: String,
    pub line: String,
    pub entity: Entity,
    /// The entries that the line names.
    pub references: Vec<EntryId>,
    /// The module whose source or file gave the line.
    pub witness: Name,
}

/// An attribute that a module may give to a variable that it gets by USE.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Addition {
    Volatile,
    Asynchronous,
}

/// How much of a module's file counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Interface,
    /// Also the bodies of pure procedures, and the entities that only these lead to.
    Bodies,
}

/// What one module's file holds.
#[derive(Default)]
pub struct Interface {
    /// Sorted.
    pub entries: Vec<EntryId>,
    /// What [`Reach::Bodies`] adds to them. Sorted.
    pub bodies: Vec<EntryId>,
    /// What this module, or one that it uses, adds to the variables of others.
    pub additions: Vec<(EntryId, Addition)>,
    /// The lines of the public section. Kept only for a module that was analysed.
    pub exports: Vec<String>,
}

#[derive(Default)]
pub struct Catalog {
    entries: Vec<Entry>,
    by_label: FxHashMap<Name, FxHashMap<String, EntryId>>,
    /// Equal SEQUENCE types of several modules are one entity with several entries.
    by_entity: FxHashMap<Entity, SmallVec<[EntryId; 1]>>,
    interfaces: FxHashMap<Name, Interface>,
    /// By label, the lines in the own files of modules that are known only from copies.
    originals: FxHashMap<Name, FxHashMap<String, String>>,
}

impl Catalog {
    pub(super) fn next_id(&self) -> EntryId {
        EntryId(self.entries.len())
    }

    pub(super) fn add(&mut self, entry: Entry) -> EntryId {
        let id = self.next_id();
        let labels = self.by_label.entry(entry.home).or_default();
        labels.insert(entry.label.clone(), id);
        self.entries.push(entry);
        id
    }

    /// Lets [`Catalog::entry_among`] find an entry, once it is sure which entity it stands for.
    pub(super) fn publish(&mut self, id: EntryId) {
        let entity = self[id].entity;
        self.by_entity.entry(entity).or_default().push(id);
    }

    /// Takes back the entries from `first` on, none of which was published.
    pub(super) fn retract(&mut self, first: EntryId) {
        for entry in self.entries.drain(first.0..) {
            if let Some(labels) = self.by_label.get_mut(&entry.home) {
                labels.remove(&entry.label);
            }
        }
    }

    pub(super) fn find(&self, home: Name, label: &str) -> Option<EntryId> {
        self.by_label.get(&home)?.get(label).copied()
    }

    /// The entry for an entity in the interface of one of these modules.
    ///
    /// No other module counts, or a file would depend on what else was compiled with its source.
    pub(super) fn entry_among(
        &self,
        modules: &[Name],
        entity: Entity,
        reach: Reach,
    ) -> Option<EntryId> {
        let is_held = |id: &EntryId| {
            let mut interfaces = modules.iter().filter_map(|it| self.interface(*it));
            interfaces.any(|interface| {
                interface.entries.binary_search(id).is_ok()
                    || reach == Reach::Bodies && interface.bodies.binary_search(id).is_ok()
            })
        };
        let candidates = self.by_entity.get(&entity)?.iter().copied();
        candidates
            .filter(is_held)
            .min_by_key(|&id| (self[id].home, &self[id].label))
    }

    /// Compares a line of a file with what is known of its entity. Gives the entry, if there is one yet.
    pub(super) fn recognize(&self, home: Name, label: &str, line: &str) -> Sound<Option<EntryId>> {
        let known = self.find(home, label);
        let mut witness = home;
        let agrees = if let Some(id) = known {
            witness = self[id].witness;
            self[id].line == line
        } else if self.interfaces.contains_key(&home) {
            // The module is known in full, and has no such entity now.
            false
        } else if let Some(originals) = self.originals.get(&home) {
            originals.get(label).is_some_and(|it| it == line)
        } else {
            true
        };
        if agrees {
            Ok(known)
        } else {
            Err(Rejection::Disagrees(Disagreement { home, witness }.into()))
        }
    }

    pub(super) fn note_originals(&mut self, module: Name, lines: FxHashMap<String, String>) {
        self.originals.insert(module, lines);
    }

    pub(super) fn interface(&self, module: Name) -> Option<&Interface> {
        self.interfaces.get(&module)
    }

    pub(super) fn add_bodies(&mut self, module: Name, bodies: Vec<EntryId>) {
        if let Some(interface) = self.interfaces.get_mut(&module) {
            interface.bodies = bodies;
        }
    }

    pub(super) fn add_interface(&mut self, module: Name, interface: Interface) {
        self.originals.remove(&module);
        self.interfaces.insert(module, interface);
    }
}

impl Index<EntryId> for Catalog {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.0]
    }
}

impl IndexMut<EntryId> for Catalog {
    fn index_mut(&mut self, id: EntryId) -> &mut Entry {
        &mut self.entries[id.0]
    }
}
