//! What has been declared but not yet worked out, and what is being worked out now.

use super::entities::PendingEntities;
use super::parts::SpecificationParts;
use super::scope::ScopeId;
use super::subprograms::Subprograms;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Bounds, Declared, Expression, Owner, Program, Role, Variable, VariableId};
use crate::value::DerivedId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use std::rc::Rc;

#[derive(Default)]
pub struct Pending<'a> {
    pub entities: PendingEntities<'a>,
    pub types: PendingTypes<'a>,
    pub subprograms: Subprograms<'a>,
    pub parts: SpecificationParts<'a>,
    /// The program units of this file that are still to come.
    pub units: VecDeque<&'a ast::Unit>,
    pub own_types: OwnTypes,
    pub implicit_types: ImplicitTypes,
    /// Where the expression being analysed is, if the language requires it to be constant.
    pub constant_expression: Option<Span>,
    /// The reference to an inquiry function, in that expression, whose arguments are being analysed.
    pub inquiry: Option<Span>,
}

impl Pending<'_> {
    /// Frees what only the program unit that has just ended could need.
    pub fn forget_unit(&mut self) {
        self.subprograms = Subprograms::default();
        self.parts = SpecificationParts::default();
    }
}

/// Derived types whose components have not been needed yet.
#[derive(Default)]
pub struct PendingTypes<'a>(FxHashMap<DerivedId, (&'a ast::DerivedType, ScopeId)>);

impl<'a> PendingTypes<'a> {
    pub fn add(&mut self, id: DerivedId, definition: &'a ast::DerivedType, scope: ScopeId) {
        self.0.insert(id, (definition, scope));
    }

    pub fn take(&mut self, id: DerivedId) -> Option<(&'a ast::DerivedType, ScopeId)> {
        self.0.remove(&id)
    }
}

/// The arrays whose bounds are being worked out. In `character(8) :: r(len(r))`, a bound asks about
/// the array's own type before there is a variable, so a placeholder answers.
#[derive(Default)]
pub struct OwnTypes {
    /// Where each is declared, with its type and length.
    arrays: Vec<(Span, Declared)>,
    placeholders: FxHashSet<VariableId>,
}

impl OwnTypes {
    pub fn begin(&mut self, name: Identifier, scalar: &Declared, rank: usize) {
        let declared = Declared {
            bounds: Bounds::Deferred(rank),
            ..scalar.clone()
        };
        self.arrays.push((name.span, declared));
    }

    pub fn end(&mut self) {
        self.arrays.pop();
    }

    /// Adds a placeholder for an entity, if it is its bounds that are being worked out.
    pub fn add_placeholder(
        &mut self,
        program: &mut Program,
        name: Identifier,
        owner: Owner,
    ) -> Option<VariableId> {
        let (_, declared) = self.arrays.iter().find(|(span, _)| *span == name.span)?;
        let id = program.add_variable(Variable::new(
            name.name,
            name.span,
            declared.clone(),
            owner,
            Role::Local,
        ));
        self.placeholders.insert(id);
        Some(id)
    }

    pub fn has_placeholders(&self) -> bool {
        !self.placeholders.is_empty()
    }

    /// The placeholder that a designator starts with.
    pub fn placeholder_in(&self, value: &Expression) -> Option<VariableId> {
        let id = value.as_designator()?.variable;
        self.placeholders.contains(&id).then_some(id)
    }
}

/// The type-specs of IMPLICIT statements that are being worked out. In `implicit real(kind(x)) (x)`, one needs itself.
#[derive(Default)]
pub struct ImplicitTypes(Vec<Rc<ast::TypeSpec>>);

impl ImplicitTypes {
    pub fn has_begun(&self, type_spec: &Rc<ast::TypeSpec>) -> bool {
        self.0.iter().any(|own| Rc::ptr_eq(own, type_spec))
    }

    pub fn begin(&mut self, type_spec: &Rc<ast::TypeSpec>) {
        self.0.push(Rc::clone(type_spec));
    }

    pub fn end(&mut self) {
        self.0.pop();
    }
}
