//! Makes, initializes and copies data, within the folder's limits.

use super::machine::{Object, Traits};
use super::place::{Bounds, Element, Place, Slot, from_one};
use super::storage::{Association, Contents, Storage};
use crate::diagnostic::codes::folding::CONSTANT_TOO_LARGE;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{ADDRESS_SIZE, Bounds as DeclaredBounds, Component, Program};
use crate::value::{DerivedId, Type};
use std::rc::Rc;

impl Folder<'_> {
    pub(super) fn element_of(&self, ty: Type, length: u64) -> Element {
        Element {
            ty,
            length,
            bytes: self.program.element_bytes(ty, length),
        }
    }

    pub(super) fn traits(&mut self, id: DerivedId) -> Traits {
        let program = self.program;
        let entry = self.machine.traits.entry(id);
        *entry.or_insert_with(|| traits_of(program, id))
    }

    pub(super) fn new_storage(&mut self, span: Span, size: u64) -> Outcome<Rc<Storage>> {
        let limit = self.limits.constant_size;
        let usage = self.machine.usage.get_or_insert_default().clone();
        let message = if size > limit.min(isize::MAX as u64) {
            format!("a variable of {size} bytes is larger than the limit of {limit} bytes")
        } else if usage.with(size) > limit.saturating_mul(8) {
            format!("all variables together take more than eight times the limit of {limit} bytes")
        } else {
            self.budget.spend(span, cost::FUNCTION + size / 8)?;
            return Ok(Storage::new(Contents::undefined(size), &usage));
        };
        let error = self
            .error(&CONSTANT_TOO_LARGE, span, message)
            .label(span, "too large to hold at compile time")
            .help("compute it at run time, or raise the limit with --max-constant-size=BYTES");
        Err(error.into())
    }

    /// Memory in which nothing is defined.
    pub(super) fn new_place(
        &mut self,
        span: Span,
        element: Element,
        bounds: &Bounds,
    ) -> Outcome<Place> {
        if let Type::Derived(id) = element.ty
            && self.traits(id).is_finalized
        {
            let feature = format!("the final subroutines for type `{}`", self.program[id].name);
            return Err(self.cannot_run(span, &feature));
        }
        let extents = bounds.iter().map(|&(_, extent)| extent);
        let count = extents.fold(1, u64::saturating_mul);
        // Even elements of no size must not be without number.
        if element.bytes == 0 {
            self.budget.check_room(span, element.ty, 0, count)?;
        }
        let storage = self.new_storage(span, count.saturating_mul(element.bytes))?;
        Ok(Place::new(storage, 0, element, bounds))
    }

    pub(super) fn new_slot(&mut self, span: Span, length: Option<u64>) -> Outcome<Slot> {
        Ok(Slot {
            storage: self.new_storage(span, ADDRESS_SIZE)?,
            offset: 0,
            length,
        })
    }

    /// A component of the first structure in a place.
    pub(super) fn component_of(&self, structure: &Place, component: &Component) -> Object {
        let declared = &component.declared;
        let storage = structure.storage.clone();
        let offset = structure.offset.wrapping_add(component.offset);
        let length = declared.constant_length();
        if declared.is_indirect() {
            return Object::Slot(Slot {
                storage,
                offset,
                length,
            });
        }
        let mut bounds = Bounds::new();
        if let DeclaredBounds::Explicit(dimensions) = &declared.bounds {
            for dimension in dimensions {
                let lower = dimension.lower.as_integer().unwrap_or(1);
                bounds.push((lower, dimension.extent().unwrap_or(0)));
            }
        }
        let element = self.element_of(declared.ty, length.unwrap_or(0));
        Object::Data(Place::new(storage, offset, element, &bounds))
    }

    /// Applies default initialization.
    pub(super) fn initialize(&mut self, span: Span, place: &Place) -> Outcome<()> {
        let Type::Derived(id) = place.element.ty else {
            return Ok(());
        };
        if !self.traits(id).has_default {
            return Ok(());
        }
        for index in 0..place.size() {
            let structure = place.at(index);
            for component in &self.program[id].components {
                self.budget.spend(span, cost::NODE)?;
                let object = self.component_of(&structure, component);
                match (&component.default, &object) {
                    (Some(value), _) => self.store_component(span, component, &object, value)?,
                    (None, Object::Data(inner)) => self.initialize(span, inner)?,
                    (None, _) => {}
                }
            }
        }
        Ok(())
    }

    /// Makes data as it is when new, which INTENT(OUT) does.
    pub(super) fn reset(&mut self, span: Span, place: &Place) -> Outcome<()> {
        let (count, bytes) = if place.is_contiguous() {
            // The last column of an assumed-size array may be incomplete.
            let available = place.storage.size().saturating_sub(place.offset);
            (place.size().min(1), place.total_bytes().min(available))
        } else {
            (place.size(), place.element.bytes)
        };
        for index in 0..count {
            self.budget.spend(span, cost::ELEMENT + bytes / 8)?;
            let offset = place.offset_of(index);
            let outcome = place.storage.replace(offset, Contents::undefined(bytes));
            outcome.ok_or_else(|| self.outside_storage(span))?;
        }
        self.initialize(span, place)
    }

    /// A contiguous copy with bounds from one. What is undefined in the original is so in the copy.
    pub(super) fn duplicate(&mut self, span: Span, original: &Place) -> Outcome<Place> {
        let copy = self.new_place(span, original.element, &from_one(&original.shape()))?;
        self.copy(span, &copy, original)?;
        Ok(copy)
    }

    /// The two have one type and length, and share no memory. `from` has the shape of `to`, or is a scalar.
    pub(super) fn copy(&mut self, span: Span, to: &Place, from: &Place) -> Outcome<()> {
        let bytes = to.element.bytes;
        for index in 0..to.size() {
            self.budget.spend(span, cost::FUNCTION + bytes / 8)?;
            let piece = from.storage.piece(from.offset_of(index), bytes);
            let mut piece = piece.ok_or_else(|| self.outside_storage(span))?;
            self.copy_allocations(span, &mut piece)?;
            let outcome = to.storage.replace(to.offset_of(index), piece);
            outcome.ok_or_else(|| self.outside_storage(span))?;
        }
        Ok(())
    }

    /// Gives each allocatable in a piece, at any depth, data of its own.
    fn copy_allocations(&mut self, span: Span, piece: &mut Contents) -> Outcome<()> {
        // Each is a new storage, and the one whose contents it is still to get.
        let mut pending = Vec::new();
        self.detach(span, piece, &mut pending)?;
        while let Some((copy, original)) = pending.pop() {
            let inner = original.piece(0, original.size());
            let mut inner = inner.ok_or_else(|| self.outside_storage(span))?;
            self.detach(span, &mut inner, &mut pending)?;
            copy.replace(0, inner);
        }
        Ok(())
    }

    fn detach(
        &mut self,
        span: Span,
        piece: &mut Contents,
        pending: &mut Vec<(Rc<Storage>, Rc<Storage>)>,
    ) -> Outcome<()> {
        for association in piece.associations.values_mut() {
            if let Association::Owned(place) = association {
                let copy = self.new_storage(span, place.storage.size())?;
                let original = std::mem::replace(&mut place.storage, copy.clone());
                pending.push((copy, original));
            }
        }
        Ok(())
    }

    /// Polymorphic data as seen through a type that is not: only its ancestor's part.
    pub(super) fn seen_as(&self, mut place: Place, ty: Type) -> Outcome<Place> {
        match (place.element.ty, ty) {
            (own, _) if own == ty => {}
            (_, Type::Unlimited | Type::Assumed) => {}
            (Type::Derived(own), Type::Class(id)) if self.program.extends(own, id) => {}
            (Type::Derived(own), Type::Derived(id)) if self.program.extends(own, id) => {
                place.element = self.element_of(ty, 0);
                place.sequence_end = place.offset.wrapping_add(place.total_bytes());
            }
            _ => return Err(Failure::AlreadyReported),
        }
        Ok(place)
    }
}

fn traits_of(program: &Program, id: DerivedId) -> Traits {
    let ty = Type::Derived(id);
    let has_final = |id: DerivedId| !program[id].extension.finals.is_empty();
    // What an allocatable holds is looked at when it is allocated.
    let is_finalized = |component: &Component| {
        let declared = &component.declared;
        !declared.is_indirect() && declared.ty.derived_id().is_some_and(has_final)
    };
    // A polymorphic component may be of any type, but only of one that the program has.
    let mut types = program.derived_types.iter();
    let is_any_bound = types.any(|ty| ty.assignment_slots().next().is_some());
    Traits {
        has_default: program.has_default_initialization(ty),
        is_finalized: has_final(id) || program.has_component(ty, &is_finalized),
        may_assign_by_binding: is_any_bound && program.may_assign_by_binding(ty),
    }
}
