//! The second pass over a specification part: works out what `collect` has gathered.
//!
//! An entity is resolved when its turn comes, or sooner if another declaration needs it. In
//! `real :: a(n); integer :: n`, resolving `a` analyses the bound, which resolves `n`.

mod constants;
mod data;
mod data_objects;
mod derived;
mod doubt;
mod entity;
mod extension;
mod generics;
mod implicit;
mod initialized;
mod initializer;
mod layout;
mod location;
mod mentions;
mod namelist;
mod order;
mod own_type;
mod procedures;
mod storage;
mod types;

use super::analysis::Analysis;
use super::checks::names::{check_import, report_self_dependence};
use super::checks::placement::check_placement;
use super::checks::polymorphism::check_pure_variables;
use super::state::attributes::Flag;
use super::state::entities::Progress;
use super::state::scope::{ScopeKind, Symbol};
use crate::source::Span;
use crate::syntax::ast::{self, SpecificationKind};
use data::DataSet;
use initialized::InitializedStorage;

impl<'a> Analysis<'a> {
    /// Works out a pending entity. Any other symbol is given back as it is. `used` is where its name stands.
    pub fn resolve(&mut self, symbol: Symbol, used: Span) -> Symbol {
        let Symbol::Pending(index) = symbol else {
            return symbol;
        };
        let entity = &self.pending.entities[index];
        match entity.progress() {
            Progress::Done(symbol) => symbol,
            Progress::Started => {
                let name = entity.name;
                let owner = self.here().owner();
                if let Some(id) = self
                    .pending
                    .own_types
                    .add_placeholder(self.program, name, owner)
                {
                    return Symbol::Variable(id);
                }
                report_self_dependence(&self.reporter, name, used);
                Symbol::Error
            }
            Progress::Waiting => {
                let entity = entity.clone();
                self.pending.entities.start(index);
                self.within(entity.scope(), |this| this.resolve_entity(index, &entity))
            }
        }
    }

    /// Makes the name of an entity stand for what it has turned out to be.
    fn publish(&mut self, index: usize, symbol: Symbol) -> Symbol {
        self.pending.entities.finish(index, symbol);
        let name = self.pending.entities[index].name.name;
        self.here_mut().define(name, symbol);
        symbol
    }

    /// Both passes, for a scope that has no dummies and no procedures of its own: a BLOCK, or a line at the prompt.
    pub fn local_specifications(&mut self, specifications: &'a [ast::Specification]) {
        self.collector(specifications).finish();
        self.finish_specifications();
        self.check_generics();
        self.note_specifications(specifications);
    }

    /// Works out whatever has not been needed yet, and then what needs every name.
    pub fn finish_specifications(&mut self) {
        let part = &self.pending.parts[self.scope()];
        let statements = part.statements;
        let entities = part.entities.clone();
        let types = part.types.clone();
        let interface_bodies = part.interface_bodies.clone();
        self.program.variables.reserve(entities.len());
        check_placement(self.view(), statements);

        // Types come first, since a pointer component may default to a variable of its own type.
        for &id in &types {
            self.complete_type(id);
        }
        for index in entities.clone() {
            self.resolve(
                Symbol::Pending(index),
                self.pending.entities[index].name.span,
            );
        }
        for id in interface_bodies {
            self.complete(id);
        }
        self.resolve_specifics();

        let mut initialized = InitializedStorage::default();
        for index in entities {
            let entity = &self.pending.entities[index];
            if let Progress::Done(Symbol::Variable(id)) = entity.progress()
                && let Some(initial) = entity.initial
                && !entity.has(Flag::Parameter)
            {
                self.initialize(id, initial, &mut initialized);
            }
        }
        for statement in statements {
            self.finish_statement(&statement.kind, &mut initialized);
        }

        self.pending.parts.end_order(self.scope());
        self.associate_storage(statements);
        initialized.check(self.view());
        self.check_type_bound_parts(statements, &types);
        let forbids_effects = self.here().is_pure() || self.view().concurrent().is_some();
        if forbids_effects && self.here().kind() != ScopeKind::InterfaceBody {
            check_pure_variables(self.view());
        }
    }

    fn finish_statement(
        &mut self,
        statement: &SpecificationKind,
        initialized: &mut InitializedStorage,
    ) {
        match statement {
            SpecificationKind::Declaration(declaration) => self.check_overridden(declaration, None),
            SpecificationKind::Data(sets) => {
                for set in sets {
                    DataSet::new(self, initialized, set.span).statement(set);
                }
            }
            SpecificationKind::Namelist(groups) => {
                for (name, objects) in groups {
                    self.namelist(*name, objects);
                }
            }
            // A kind must be constant even if no name takes the type. Each name that does has its own record.
            SpecificationKind::Implicit(rules) => self.unrecorded(|this| {
                for (type_spec, _) in rules {
                    this.named_type(type_spec, None);
                }
            }),
            SpecificationKind::Import(names)
            | SpecificationKind::ImportControl(ast::ImportControl::Only(names)) => {
                for &name in names {
                    check_import(self.view(), name);
                }
            }
            _ => {}
        }
    }
}
