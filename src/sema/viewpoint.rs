//! What a rule gets if it depends on where it is applied: a [`Context`], and the scopes as one of them sees them.

use super::context::Context;
use super::options::Options;
use super::reporter::Reporter;
use super::state::scope::{Concurrent, Details, Scope, ScopeId, ScopeKind, Scopes, Symbol};
use crate::source::Name;
use crate::syntax::ast::{self, GenericName};
use crate::typed::{Owner, Procedure, ProcedureId, ProcedureKind, Program, VariableId};
use crate::value::DerivedId;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Viewpoint<'v> {
    pub program: &'v Program,
    pub options: &'v Options,
    pub reporter: &'v Reporter,
    pub scopes: &'v Scopes,
    pub scope: ScopeId,
}

/// What the IMPLICIT statements in force say about a name.
pub enum ImplicitType {
    /// A type-spec, whose kind and length mean what they do in this scope.
    Stated(ScopeId, Rc<ast::TypeSpec>),
    /// INTEGER from I to N, and otherwise REAL.
    Default,
    /// IMPLICIT NONE.
    Forbidden,
    /// An IMPLICIT statement has a syntax error.
    Unknown,
}

impl<'v> Viewpoint<'v> {
    pub fn context(self) -> Context<'v> {
        Context::new(self.program, self.options, self.reporter)
    }

    pub fn here(self) -> &'v Scope {
        &self.scopes[self.scope]
    }

    pub fn details(self, id: VariableId) -> &'v Details {
        self.scopes.details(id)
    }

    /// This scope and each one around it.
    pub fn enclosing(self) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(self.scope), move |&scope| self.scopes[scope].parent())
    }

    /// The innermost scope that is no construct, to which an implicitly declared name belongs.
    pub fn unit_scope(self) -> ScopeId {
        let is_unit = |&scope: &ScopeId| {
            !matches!(
                self.scopes[scope].kind(),
                ScopeKind::Block | ScopeKind::Construct
            )
        };
        self.enclosing().find(is_unit).unwrap_or(self.scope)
    }

    pub fn unit_kind(self) -> ScopeKind {
        self.scopes[self.unit_scope()].kind()
    }

    /// The innermost scope that has a specification part: a unit or a BLOCK.
    pub fn declaring_scope(self) -> Option<ScopeId> {
        self.enclosing()
            .find(|&scope| self.scopes[scope].kind() != ScopeKind::Construct)
    }

    /// The innermost FORALL or DO CONCURRENT around this point.
    pub fn concurrent(self) -> Option<Concurrent> {
        let unit = self.unit_scope();
        let mut constructs = self.enclosing().take_while(|&scope| scope != unit);
        constructs.find_map(|scope| self.scopes[scope].concurrent())
    }

    pub fn procedure(self) -> Option<&'v Procedure> {
        match self.here().owner() {
            Owner::Procedure(id) => Some(&self.program[id]),
            Owner::Module(_) => None,
        }
    }

    pub fn in_block_data(self) -> bool {
        self.procedure()
            .is_some_and(|unit| matches!(unit.kind, ProcedureKind::BlockData))
    }

    /// The scopes that may supply a name, innermost first. None is past one whose names are not all known.
    fn suppliers(self, name: GenericName) -> impl Iterator<Item = &'v Scope> {
        std::iter::successors(Some(self.here()), move |scope| {
            let host = scope
                .host_for(name)
                .filter(|_| !scope.has_unknown_names())?;
            Some(&self.scopes[host])
        })
    }

    /// Whether a missing module may supply a name that [`Self::find`] does not find.
    pub fn may_be_unknown(self, name: GenericName) -> bool {
        self.here().is_incomplete() && self.suppliers(name).any(Scope::has_unknown_names)
    }

    /// The same as [`Self::find`], for a name that no USE statement can hide in a valid program.
    pub fn find_in_any_host(self, name: Name) -> Option<Symbol> {
        self.enclosing()
            .find_map(|scope| self.scopes[scope].symbol(name))
    }

    /// What a name stands for, without working out its declaration.
    pub fn find(self, name: Name) -> Option<Symbol> {
        self.suppliers(GenericName::Name(name))
            .find_map(|scope| scope.symbol(name))
    }

    /// The specifics of a generic in each scope that has some, innermost first.
    pub fn generic_levels(self, generic: GenericName) -> Vec<Vec<Symbol>> {
        let mut levels = Vec::new();
        for scope in self.suppliers(generic) {
            if let Some(specifics) = scope.specifics(generic) {
                levels.push(specifics.to_vec());
            } else if let GenericName::Name(name) = generic
                && scope
                    .symbol(name)
                    .is_some_and(|own| !matches!(own, Symbol::Derived(_)))
            {
                // Any other meaning of the name hides the generics of the host.
                break;
            }
        }
        levels
    }

    pub fn is_generic(self, name: Name) -> bool {
        !self.generic_levels(GenericName::Name(name)).is_empty()
    }

    pub fn implicit_type(self, name: Name) -> ImplicitType {
        let Some(letter) = name.bytes().next() else {
            return ImplicitType::Default;
        };
        for id in self.enclosing() {
            let scope = &self.scopes[id];
            if let Some(type_spec) = scope.implicit().type_for(letter) {
                return ImplicitType::Stated(id, Rc::clone(type_spec));
            }
            if scope.implicit().is_unknown() {
                return ImplicitType::Unknown;
            }
            if scope.implicit().forbids_types() {
                return ImplicitType::Forbidden;
            }
            // An interface body does not inherit the IMPLICIT statements of its host.
            if scope.kind() == ScopeKind::InterfaceBody || scope.implicit().restores_defaults() {
                break;
            }
        }
        match self.options.implicit_none {
            true => ImplicitType::Forbidden,
            false => ImplicitType::Default,
        }
    }

    pub fn has_implicit_type(self, name: Name) -> bool {
        !matches!(self.implicit_type(name), ImplicitType::Forbidden)
    }

    /// The scope whose IMPLICIT statements type a procedure that nothing else does: the one that declares it.
    pub fn scope_of_procedure(self, id: ProcedureId) -> ScopeId {
        let declares = |&scope: &ScopeId| match self.scopes[scope].symbol(self.program[id].name) {
            Some(Symbol::Procedure(own)) => own == id,
            Some(Symbol::Variable(own)) => self.program[own].declared.interface == Some(id),
            _ => false,
        };
        self.enclosing().find(declares).unwrap_or(self.scope)
    }

    /// Whether a local variable here keeps its value between calls without being named in SAVE.
    pub fn saves_every_variable(self) -> bool {
        let scope = self.here();
        let is_saved_by_option = self.options.saves_locals
            && scope.kind() == ScopeKind::Subprogram
            && !scope.is_pure()
            && self.procedure().is_some_and(|own| !own.recursive);
        scope.saves_all() || is_saved_by_option
    }

    pub fn may_use_component(self, id: DerivedId, position: usize) -> bool {
        !self.program[id].components[position].private || self.may_use_private_parts(id)
    }

    /// Whether the PRIVATE components and bindings of a type may be used here.
    pub fn may_use_private_parts(self, id: DerivedId) -> bool {
        self.here().is_within(self.program[id].owner) || self.here().kind() == ScopeKind::Prompt
    }
}
