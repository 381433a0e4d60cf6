//! Gives the variables of a procedure or a BLOCK their memory, and takes it away again.

use super::machine::Object;
use super::place::{Bounds, Place};
use super::storage::Storage;
use crate::fold::failure::Outcome;
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{Bounds as DeclaredBounds, Declared, Length, Role, SharedId, VariableId};
use crate::value::{as_count, trip_count};
use std::rc::Rc;

/// What is due when a procedure or a BLOCK ends.
#[derive(Default)]
pub struct Scope {
    locals: Vec<Rc<Storage>>,
    equivalences: Vec<(SharedId, Rc<Storage>)>,
    /// Each argument that a dummy has a contiguous copy of, with that copy.
    pub copied_back: Vec<(Place, Place)>,
}

impl Folder<'_> {
    /// `span` is the call, or the BLOCK statement.
    pub(super) fn enter_scope(&mut self, span: Span, variables: &[VariableId]) -> Outcome<Scope> {
        let mut scope = Scope::default();
        for &id in variables {
            let variable = &self.program[id];
            let is_in_common = variable
                .shared
                .is_some_and(|(block, _)| self.program[block].common.is_some());
            match variable.role {
                Role::Dummy => self.associate_dummy(span, id, &mut scope)?,
                // It outlives the call, so reading it is an error.
                _ if is_in_common || variable.keeps_value() => {}
                _ => self.declare(id, &mut scope)?,
            }
        }
        Ok(scope)
    }

    pub(super) fn leave_scope(&mut self, span: Span, scope: Scope) -> Outcome<()> {
        for (actual, copy) in &scope.copied_back {
            self.copy(span, actual, copy)?;
        }
        for storage in scope.locals {
            storage.release();
        }
        Ok(())
    }

    fn declare(&mut self, id: VariableId, scope: &mut Scope) -> Outcome<()> {
        let variable = &self.program[id];
        let declared = &variable.declared;
        let span = variable.span;
        let length = self.explicit_length(declared)?;
        let (storage, object) = if declared.is_indirect() {
            let slot = self.new_slot(span, length)?;
            (slot.storage.clone(), Object::Slot(slot))
        } else {
            let element = self.element_of(declared.ty, length.unwrap_or(0));
            let bounds = self.explicit_bounds(declared)?;
            let place = match variable.shared {
                Some((group, offset)) => {
                    let storage = self.equivalence(span, group, scope)?;
                    Place::new(storage, offset, element, &bounds)
                }
                None => self.new_place(span, element, &bounds)?,
            };
            self.initialize(span, &place)?;
            (place.storage.clone(), Object::Data(place))
        };
        if variable.role != Role::Result {
            scope.locals.push(storage);
        }
        self.machine.bind(id, object);
        Ok(())
    }

    fn equivalence(
        &mut self,
        span: Span,
        group: SharedId,
        scope: &mut Scope,
    ) -> Outcome<Rc<Storage>> {
        if let Some((_, storage)) = scope.equivalences.iter().find(|(own, _)| *own == group) {
            return Ok(storage.clone());
        }
        let storage = self.new_storage(span, self.program[group].size)?;
        scope.equivalences.push((group, storage.clone()));
        Ok(storage)
    }

    pub(super) fn explicit_length(&mut self, declared: &Declared) -> Outcome<Option<u64>> {
        match &declared.length {
            Length::Explicit(length) => Ok(Some(as_count(self.integer(length)?))),
            Length::None | Length::Assumed | Length::Deferred => Ok(None),
        }
    }

    /// The last extent of an assumed-size array is left at 0.
    pub(super) fn explicit_bounds(&mut self, declared: &Declared) -> Outcome<Bounds> {
        let mut bounds = Bounds::new();
        if let DeclaredBounds::Explicit(dimensions) = &declared.bounds {
            for dimension in dimensions {
                let lower = self.integer(&dimension.lower)?;
                let extent = match &dimension.upper {
                    Some(upper) => trip_count(lower, self.integer(upper)?, 1),
                    None => 0,
                };
                bounds.push((lower, extent));
            }
        }
        Ok(bounds)
    }
}
