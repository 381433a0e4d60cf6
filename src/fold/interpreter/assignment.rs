//! Intrinsic assignment and pointer assignment.

use super::machine::Object;
use super::place::{Axis, Bounds, Element, Place, from_one};
use super::storage::Association;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{Declared, Expression};
use crate::value::{Constant, Type, trip_count};

/// A value to be assigned. It shares no memory with any variable, so the two sides may overlap.
pub enum Source {
    Constant(Constant),
    /// A copy of a structure or of a whole array, with the lower bounds of the original.
    Copy(Place),
}

impl Folder<'_> {
    pub(super) fn assign(&mut self, target: &Expression, value: &Expression) -> Outcome<()> {
        let whole = target.whole(self.program);
        let is_allocatable = whole.is_some_and(|declared| declared.allocatable);
        if !is_allocatable && target.ty.kind().is_some() {
            let value = self.value(value)?;
            let place = self.place(target)?;
            return self.store(target.span, &place, &value);
        }
        let source = self.source(value)?;
        let object = self.assigned_object(target)?;
        let plain = Declared::scalar(target.ty);
        self.check_no_bound_assignment(target.span, &source)?;
        self.assign_to(target.span, object, whole.unwrap_or(&plain), &source)
    }

    /// The slot of a whole allocatable, and the data of any other target.
    pub(super) fn assigned_object(&mut self, target: &Expression) -> Outcome<Object> {
        if target.whole(self.program).is_some_and(|it| it.allocatable) {
            let slot = self.slot(target)?;
            return Ok(Object::Slot(slot));
        }
        self.place(target).map(Object::Data)
    }

    pub(super) fn source(&mut self, value: &Expression) -> Outcome<Source> {
        let is_intrinsic = value.ty.kind().is_some();
        let is_whole_array = value.rank() > 0 && value.unfolded().whole(self.program).is_some();
        if is_intrinsic && !is_whole_array {
            return self.value(value).map(Source::Constant);
        }
        let original = self.place(value)?;
        let copy = if is_intrinsic {
            let constant = self.load(value, &original)?;
            self.temporary(value.span, &constant)?
        } else {
            self.duplicate(value.span, &original)?
        };
        Ok(Source::Copy(copy.rebased(&lower_bounds(value, &original))))
    }

    /// The type, length and bounds that an allocatable takes from a value.
    pub(super) fn model_of(&self, source: &Source) -> (Element, Bounds) {
        match source {
            Source::Constant(value) => {
                let element = self.element_of(value.ty(), value.length());
                (element, from_one(value.shape()))
            }
            Source::Copy(place) => (place.element, place.bounds()),
        }
    }

    pub(super) fn check_no_bound_assignment(&mut self, span: Span, source: &Source) -> Outcome<()> {
        if let Source::Copy(place) = source
            && let Type::Derived(id) = place.element.ty
            && self.traits(id).may_assign_by_binding
        {
            return Err(self.cannot_run(span, "the type-bound ASSIGNMENT(=) of a component"));
        }
        Ok(())
    }

    /// Allocates an allocatable anew unless it already has the value's shape, length and type.
    pub(super) fn assign_to(
        &mut self,
        span: Span,
        target: Object,
        declared: &Declared,
        source: &Source,
    ) -> Outcome<()> {
        let slot = match target {
            Object::Data(place) => return self.fill(span, &place, source),
            Object::Slot(slot) => slot,
            Object::Procedure(_) | Object::Absent => return Err(Failure::AlreadyReported),
        };
        let (mut element, mut bounds) = self.model_of(source);
        if !declared.ty.is_polymorphic() {
            element = self.element_of(declared.ty, slot.length.unwrap_or(element.length));
        }
        let old = slot.data();
        if bounds.len() < declared.rank() {
            let Some(old) = &old else {
                let state = "is not allocated, so a scalar cannot fill it";
                return Err(self.unusable(span, "this array", state, "allocate it first"));
            };
            bounds = old.bounds();
        }
        let extents = || bounds.iter().map(|&(_, extent)| extent);
        if let Some(old) = old
            && old.element == element
            && extents().eq(old.shape())
        {
            return self.fill(span, &old, source);
        }
        let place = self.new_place(span, element, &bounds)?;
        self.fill(span, &place, source)?;
        slot.set(Some(Association::Owned(place)));
        Ok(())
    }

    /// Assigns to data that keeps its shape, length and type.
    pub(super) fn fill(&mut self, span: Span, target: &Place, source: &Source) -> Outcome<()> {
        let copy = match source {
            Source::Constant(value) => return self.store(span, target, value),
            Source::Copy(copy) => self.seen_as(copy.clone(), target.element.ty)?,
        };
        if copy.element.ty.kind().is_some() {
            let value = self.load(&Expression::error(span), &copy)?;
            return self.store(span, target, &value);
        }
        if copy.rank() > 0 {
            self.require_shape(span, &target.shape(), &copy.shape())?;
        }
        self.copy(span, target, &copy)
    }

    /// What a pointer of type `ty` holds once it is pointed at `target`. `None` if that is an undefined pointer.
    pub(super) fn pointer_target(
        &mut self,
        target: &Expression,
        ty: Type,
    ) -> Outcome<Option<Association>> {
        let is_allocatable = target.whole(self.program).is_some_and(|it| it.allocatable);
        let place = match self.object(target)? {
            Object::Procedure(closure) => return Ok(Some(Association::Procedure(closure))),
            Object::Slot(slot) if !is_allocatable => match slot.get() {
                Some(Association::Target(place)) => place,
                other => return Ok(other),
            },
            object => self.dereference(target, object)?,
        };
        Ok(Some(Association::Target(self.seen_as(place, ty)?)))
    }

    /// The same with the bounds that a pointer assignment lists, as in `p(0:) => a` or `p(1:2, 1:3) => a`.
    pub(super) fn bounded_target(
        &mut self,
        target: &Expression,
        ty: Type,
        written: &[(Expression, Option<Expression>)],
    ) -> Outcome<Option<Association>> {
        let place = match self.pointer_target(target, ty)? {
            Some(Association::Target(place)) if !written.is_empty() => place,
            other => return Ok(other),
        };
        let mut lower = Vec::new();
        let mut remapped = Vec::new();
        let mut stride = match place.axes() {
            [only] => only.stride,
            _ => place.element.bytes,
        };
        for (low, high) in written {
            let low = self.integer(low)?;
            lower.push(low);
            let Some(high) = high else { continue };
            let extent = trip_count(low, self.integer(high)?, 1);
            remapped.push(Axis {
                lower: low,
                extent,
                stride,
                listed: None,
            });
            stride = stride.wrapping_mul(extent);
        }
        if remapped.is_empty() {
            return Ok(Some(Association::Target(place.rebased(&lower))));
        }
        let given = place.size();
        let pointer = Place {
            axes: Some(remapped.into()),
            ..place
        };
        if pointer.size() > given {
            let size = pointer.size();
            let message = format!("the pointer has {size} elements, but its target has {given}");
            return Err(self.unsuitable(target.span, message));
        }
        Ok(Some(Association::Target(pointer)))
    }
}

/// As LBOUND gives them. Only a variable has bounds of its own.
pub fn lower_bounds(value: &Expression, place: &Place) -> Vec<i128> {
    let is_variable = value.unfolded().as_designator().is_some();
    let lower = |axis: &Axis| {
        if is_variable && axis.extent > 0 {
            axis.lower
        } else {
            1
        }
    };
    place.axes().iter().map(lower).collect()
}
