//! What lasts from one source file to the next.

use super::expansions::Expansions;
use super::global_names::GlobalNames;
use super::interfaces::Interfaces;
use super::mentions::Mentions;
use super::modules::Modules;
use super::scope::{ScopeId, ScopeKind, Scopes};
use super::sequence_types::SequenceTypes;
use super::written::Written;
use crate::sema::module_file::Catalog;
use crate::source::{Name, Span};
use crate::typed::VariableId;
use crate::value::DerivedId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, IndexMut};

#[derive(Default)]
pub struct Tables {
    pub scopes: Scopes,
    pub modules: Modules,
    /// The lines of the modules' files.
    pub catalog: Catalog,
    pub interfaces: Interfaces,
    pub sequence_types: SequenceTypes,
    /// The derived types that need something missing or faulty, so that not all of them is known.
    pub doubtful_types: FxHashSet<DerivedId>,
    pub namelists: Namelists,
    pub global_names: GlobalNames,
    pub expansions: Expansions,
    pub prompt: Prompt,
    pub checked: Checked,
    pub written: Written,
    pub mentions: Mentions,
    /// The scope of each statement and each recorded expression, if records are kept.
    pub scopes_by_span: FxHashMap<Span, ScopeId>,
}

/// How much of the program the rules for assumed rank and type have seen, so that each file adds only its own work.
#[derive(Default)]
pub struct Checked {
    pub derived_types: usize,
    pub variables: usize,
    /// Whether any of those variables is of assumed rank or type.
    pub has_assumed: bool,
    /// By position among the procedures.
    pub bodies: FxHashSet<usize>,
}

/// A namelist group's name, and each object with the name that it has in a file.
pub type Namelist = (Name, Vec<(Name, VariableId)>);

#[derive(Default)]
pub struct Namelists(Vec<Namelist>);

impl Namelists {
    /// Adds a group with no objects yet, and gives its index.
    pub fn add(&mut self, name: Name) -> usize {
        self.0.push((name, Vec::new()));
        self.0.len() - 1
    }
}

impl Index<usize> for Namelists {
    type Output = Namelist;

    fn index(&self, index: usize) -> &Namelist {
        &self.0[index]
    }
}

impl IndexMut<usize> for Namelists {
    fn index_mut(&mut self, index: usize) -> &mut Namelist {
        &mut self.0[index]
    }
}

/// The chain of scopes of `fexprc eval`. The outermost holds the names of the modules and main programs.
#[derive(Default)]
pub struct Prompt {
    newest: Option<ScopeId>,
    /// Modules and main programs whose names are yet to be copied. Most compilations have no prompt.
    unseen: Vec<ScopeId>,
}

impl Prompt {
    /// Lets the prompt see the names of a module or a main program.
    pub fn reveal(&mut self, scope: ScopeId) {
        self.unseen.push(scope);
    }

    /// Opens a scope for the next line.
    pub fn open(&mut self, scopes: &mut Scopes) -> ScopeId {
        for scope in self.unseen.drain(..) {
            let names = scopes[scope].names().clone();
            let visible = scopes[ScopeId::OUTERMOST].names_mut();
            visible.symbols.extend(names.symbols);
            visible.generics.extend(names.generics);
        }
        scopes.open_inside(self.newest.unwrap_or(ScopeId::OUTERMOST), ScopeKind::Prompt)
    }

    /// Lets later lines see what this one has declared.
    pub fn keep(&mut self, scope: ScopeId) {
        self.newest = Some(scope);
    }
}
