//! ALLOCATE and DEALLOCATE.

use super::assignment::{Source, lower_bounds};
use super::machine::Object;
use super::place::{Bounds, Element, Slot};
use super::storage::{Association, State};
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{Allocate, Expression, Status};
use crate::value::{Constant, Scalar, as_count, trip_count, wrap};

/// The values of STAT=, which are those of generated code.
const CANNOT_ALLOCATE: i128 = 5014;
const NOT_ALLOCATED: i128 = 1;

/// What a type-spec, SOURCE= or MOLD= says of the new objects.
#[derive(Default)]
struct Model {
    element: Option<Element>,
    bounds: Bounds,
    value: Option<Source>,
}

impl Folder<'_> {
    /// A whole pointer or allocatable.
    pub(super) fn slot(&mut self, node: &Expression) -> Outcome<Slot> {
        match self.object(node)? {
            Object::Slot(slot) => Ok(slot),
            other => {
                self.dereference(node, other)?;
                Err(Failure::AlreadyReported)
            }
        }
    }

    pub(super) fn allocate(&mut self, span: Span, allocate: &Allocate) -> Outcome<()> {
        let model = self.model(allocate)?;
        for (object, written) in &allocate.objects {
            let slot = self.slot(object)?;
            if let Some(Association::Owned(_)) = slot.get() {
                let state = "is already allocated";
                return self.refuse(object, state, &allocate.status, CANNOT_ALLOCATE);
            }
            let mut bounds = Bounds::new();
            for (lower, upper) in written {
                let lower = self.integer(lower)?;
                bounds.push((lower, trip_count(lower, self.integer(upper)?, 1)));
            }
            if written.is_empty() {
                bounds.clone_from(&model.bounds);
            }
            let length = slot.length.or(model.element.map(|it| it.length));
            let element = match model.element {
                Some(element) if object.ty.is_polymorphic() => element,
                _ => self.element_of(object.ty.declared(), length.unwrap_or(0)),
            };
            let place = self.new_place(span, element, &bounds)?;
            match &model.value {
                Some(value) => self.fill(span, &place, value)?,
                None => self.initialize(span, &place)?,
            }
            if object.whole(self.program).is_some_and(|it| it.pointer) {
                place.storage.state.set(State::AllocatedForPointer);
                slot.set(Some(Association::Target(place)));
            } else {
                slot.set(Some(Association::Owned(place)));
            }
        }
        self.set_status(allocate.status.code.as_ref(), 0)
    }

    fn model(&mut self, allocate: &Allocate) -> Outcome<Model> {
        let mut model = Model::default();
        match &allocate.source {
            Some(source) if allocate.copies_source => {
                let value = self.source(source)?;
                let (element, bounds) = self.model_of(&value);
                model.element = Some(element);
                model.bounds = bounds;
                model.value = Some(value);
            }
            Some(mold) => {
                let place = self.place(mold)?;
                let lower = lower_bounds(mold, &place);
                model.element = Some(place.element);
                model.bounds = place.rebased(&lower).bounds();
            }
            None => {
                let length = as_count(self.integer_or(allocate.length.as_ref(), 0)?);
                model.element = allocate.ty.map(|ty| self.element_of(ty, length));
            }
        }
        Ok(model)
    }

    pub(super) fn deallocate(&mut self, objects: &[Expression], status: &Status) -> Outcome<()> {
        for object in objects {
            let slot = self.slot(object)?;
            match slot.get() {
                Some(Association::Owned(_)) => slot.set(None),
                Some(Association::Target(place))
                    if place.storage.state.get() == State::AllocatedForPointer
                        && place.total_bytes() == place.storage.size() =>
                {
                    slot.set(Some(Association::Null));
                    place.storage.release();
                }
                Some(Association::Target(_)) => {
                    let name = self.name_of(object);
                    let state = "does not point at the whole of what ALLOCATE made";
                    return Err(self.unusable(object.span, &name, state, "nullify it instead"));
                }
                _ => return self.refuse(object, "is not allocated", status, NOT_ALLOCATED),
            }
        }
        self.set_status(status.code.as_ref(), 0)
    }

    /// An error, unless STAT= takes it.
    fn refuse(
        &mut self,
        object: &Expression,
        state: &str,
        status: &Status,
        code: i128,
    ) -> Outcome<()> {
        if status.code.is_none() {
            let name = self.name_of(object);
            return Err(self.unusable(object.span, &name, state, "ask ALLOCATED first"));
        }
        if let Some(message) = &status.message {
            return Err(self.cannot_run(message.span, "a failure that ERRMSG= describes"));
        }
        self.set_status(status.code.as_ref(), code)
    }

    pub(super) fn set_status(&mut self, variable: Option<&Expression>, code: i128) -> Outcome<()> {
        let Some(variable) = variable else {
            return Ok(());
        };
        let kind = variable.ty.kind().ok_or(Failure::AlreadyReported)?;
        let place = self.place(variable)?;
        let value = Constant::scalar(variable.ty, Scalar::Integer(wrap(code, kind)));
        self.store(variable.span, &place, &value)
    }
}
