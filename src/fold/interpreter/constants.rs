//! Turns data into the constants that the folder computes with, and back.

use super::machine::Object;
use super::place::{Place, from_one};
use super::storage::Association;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::at_element;
use crate::source::{Name, Span};
use crate::typed::{Component, Expression};
use crate::value::{Builder, Constant, DerivedId, Scalar, Type};

/// Whatever walks a constant does so by recursion.
const DEEPEST_STRUCTURE: usize = 1000;

/// Why data is no constant.
pub enum Unreadable {
    /// The index of the element, and the components that lead to what is undefined in it, innermost first.
    Undefined(u64, Vec<Name>),
    /// It holds something that a constant cannot.
    Holds(&'static str),
}

impl Folder<'_> {
    /// The value of the data that `node` stands for.
    #[inline]
    pub(super) fn load(&mut self, node: &Expression, place: &Place) -> Outcome {
        let element = place.element;
        if place.rank() > 0 {
            self.budget
                .check_room(node.span, element.ty, element.length, place.size())?;
        }
        if place.rank() > 0 || element.ty.is_aggregate() {
            self.pay_for_moving(node.span, place)?;
        }
        let mut nested_work = 0;
        let outcome = self.constant_at(place, 0, &mut nested_work);
        if nested_work > 0 {
            self.budget.spend(node.span, nested_work)?;
        }
        outcome.map_err(|why| self.unreadable(node, place, why))
    }

    /// The same for a message, which is not paid for.
    pub(super) fn peek(&self, place: &Place) -> Result<Constant, Unreadable> {
        self.constant_at(place, 0, &mut 0)
    }

    fn pay_for_moving(&mut self, span: Span, place: &Place) -> Outcome<()> {
        let mut work = place.total_bytes() / 8;
        if !place.is_contiguous() {
            work = work.saturating_add(place.size().saturating_mul(cost::ELEMENT));
        }
        self.budget.spend(span, work)
    }

    #[cold]
    fn unreadable(&mut self, node: &Expression, place: &Place, why: Unreadable) -> Failure {
        let (index, components) = match why {
            Unreadable::Undefined(index, components) => (index, components),
            Unreadable::Holds(what) => {
                return self.cannot_run(node.span, &format!("this use of a structure with {what}"));
            }
        };
        let mut name = self.name_of(node);
        if !components.is_empty() {
            let path: Vec<_> = components.iter().rev().map(Name::as_str).collect();
            name = format!("the component `{}` of {name}", path.join("%"));
        }
        let state = format!("is undefined{}", at_element(&place.shape(), index));
        self.unusable(node.span, &name, &state, "give it a value first")
    }

    /// `work` counts what is done for components.
    #[inline]
    fn constant_at(
        &self,
        place: &Place,
        depth: usize,
        work: &mut u64,
    ) -> Result<Constant, Unreadable> {
        let element = place.element;
        if let Type::Derived(id) = element.ty {
            return self.structures_at(place, id, depth, work);
        }
        let undefined = |index| Unreadable::Undefined(index, Vec::new());
        let storage = &place.storage;
        if place.rank() == 0 {
            let read = |bytes: &[u8]| Constant::scalar_from_bytes(element.ty, bytes);
            let value = storage.read(place.offset, element.bytes, read);
            return value.ok_or_else(|| undefined(0));
        }
        let shape = place.shape();
        let array = |bytes: &[u8]| Constant::from_bytes(element.ty, element.length, &shape, bytes);
        if place.is_contiguous()
            && let Some(value) = storage.read(place.offset, place.total_bytes(), array)
        {
            return Ok(value);
        }
        let mut image = Vec::new();
        for index in 0..place.size() {
            let append = |bytes: &[u8]| image.extend_from_slice(bytes);
            let outcome = storage.read(place.offset_of(index), element.bytes, append);
            outcome.ok_or_else(|| undefined(index))?;
        }
        Ok(array(&image))
    }

    fn structures_at(
        &self,
        place: &Place,
        id: DerivedId,
        depth: usize,
        work: &mut u64,
    ) -> Result<Constant, Unreadable> {
        if depth == DEEPEST_STRUCTURE {
            return Err(Unreadable::Holds("components nested over 1000 deep"));
        }
        let mut structures = Builder::new(place.element.ty, 0, place.size());
        for index in 0..place.size() {
            let structure = place.at(index);
            let mut values = Vec::new();
            for component in &self.program[id].components {
                let value = self.component_at(&structure, component, depth, work);
                values.push(value.map_err(|why| match why {
                    Unreadable::Undefined(_, mut path) => {
                        path.push(component.name);
                        Unreadable::Undefined(index, path)
                    }
                    other => other,
                })?);
            }
            structures.push(&Scalar::Structure(values.into()));
        }
        Ok(structures.finish(&place.shape()))
    }

    fn component_at(
        &self,
        structure: &Place,
        component: &Component,
        depth: usize,
        work: &mut u64,
    ) -> Result<Constant, Unreadable> {
        let null = || Ok(Constant::scalar(component.declared.ty, Scalar::Null));
        let place = match self.component_of(structure, component) {
            Object::Data(place) => place,
            Object::Slot(slot) => match slot.get() {
                Some(Association::Owned(place)) if place.axes().iter().all(|it| it.lower == 1) => {
                    place
                }
                Some(Association::Owned(_)) => {
                    return Err(Unreadable::Holds(
                        "an allocatable component whose lower bound is not 1",
                    ));
                }
                Some(Association::Target(_) | Association::Procedure(_)) => {
                    return Err(Unreadable::Holds("an associated pointer component"));
                }
                None if component.declared.pointer => {
                    return Err(Unreadable::Undefined(0, Vec::new()));
                }
                Some(Association::Null) | None => return null(),
            },
            Object::Procedure(_) | Object::Absent => return null(),
        };
        *work += cost::NODE + place.total_bytes() / 8;
        self.constant_at(&place, depth + 1, work)
    }

    /// Assigns a value of the place's type. A scalar fills an array, and a CHARACTER is cut or padded.
    #[inline]
    pub(super) fn store(&mut self, span: Span, place: &Place, value: &Constant) -> Outcome<()> {
        if value.ty() != place.element.ty {
            return Err(Failure::AlreadyReported);
        }
        if place.rank() == 0
            && let Some(bytes) = value.inline_bytes()
        {
            let outcome = place.storage.write(place.offset, bytes);
            return outcome.ok_or_else(|| self.outside_storage(span));
        }
        self.conform(span, &place.shape(), value)?;
        self.pay_for_moving(span, place)?;
        match value.ty() {
            Type::Derived(id) => self.store_structures(span, place, id, value),
            _ => store_intrinsic(place, value).ok_or_else(|| self.outside_storage(span)),
        }
    }

    fn store_structures(
        &mut self,
        span: Span,
        place: &Place,
        id: DerivedId,
        value: &Constant,
    ) -> Outcome<()> {
        for index in 0..place.size() {
            let Scalar::Structure(values) = value.element(index) else {
                return Err(Failure::AlreadyReported);
            };
            let structure = place.at(index);
            for (component, value) in self.program[id].components.iter().zip(values.iter()) {
                self.budget.spend(span, cost::NODE)?;
                let object = self.component_of(&structure, component);
                self.store_component(span, component, &object, value)?;
            }
        }
        Ok(())
    }

    pub(super) fn store_component(
        &mut self,
        span: Span,
        component: &Component,
        object: &Object,
        value: &Constant,
    ) -> Outcome<()> {
        let slot = match object {
            Object::Data(place) => return self.store(span, place, value),
            Object::Slot(slot) => slot,
            Object::Procedure(_) | Object::Absent => return Err(Failure::AlreadyReported),
        };
        slot.set(match value.uniform() {
            Some(Scalar::Null) => component.declared.pointer.then_some(Association::Null),
            Some(Scalar::Target(_)) => {
                return Err(self.cannot_run(span, "the initialization of a pointer to a target"));
            }
            _ => Some(Association::Owned(self.temporary(span, value)?)),
        });
        Ok(())
    }

    /// Gives a value somewhere to be.
    pub(super) fn temporary(&mut self, span: Span, value: &Constant) -> Outcome<Place> {
        let element = self.element_of(value.ty(), value.length());
        let place = self.new_place(span, element, &from_one(value.shape()))?;
        self.store(span, &place, value)?;
        Ok(place)
    }
}

fn store_intrinsic(place: &Place, value: &Constant) -> Option<()> {
    let element = place.element;
    let size = place.size();
    let padded;
    let image = match value.packed() {
        Some(image) if value.length() == element.length => image,
        _ => {
            let count = if value.is_uniform() { 1 } else { size };
            let mut builder = Builder::new(element.ty, element.length, count);
            builder.copy(value, 0, count);
            padded = builder.finish(&[count]);
            padded.packed()?
        }
    };
    if image.is_empty() {
        return Some(());
    }
    if place.is_contiguous() && value.is_uniform() {
        return place
            .storage
            .write(place.offset, &image.repeat(size as usize));
    }
    if place.is_contiguous() {
        return place.storage.write(place.offset, image);
    }
    let elements = image.chunks(element.bytes as usize).cycle();
    for (index, bytes) in (0..size).zip(elements) {
        place.storage.write(place.offset_of(index), bytes)?;
    }
    Some(())
}
