//! Finds what a designator stands for. It takes the same time however large the variable is.

use super::machine::Object;
use super::place::{Axis, Bounds, Place};
use super::storage::{Association, State};
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::section::{self, Dimension, Selection};
use crate::source::{Name, Span};
use crate::typed::{Declared, Designator, Expression, Part, Role, Subscript, VariableId};
use crate::value::Type;
use std::rc::Rc;

impl Folder<'_> {
    #[inline]
    pub(super) fn locate(&mut self, node: &Expression, designator: &Designator) -> Outcome<Object> {
        let object = match self.machine.find(designator.variable) {
            Some(object) => object,
            None => self.named_constant(node.span, designator.variable)?,
        };
        if designator.parts.is_empty() {
            return Ok(object);
        }
        self.locate_part(node, designator, object)
    }

    fn locate_part(
        &mut self,
        node: &Expression,
        designator: &Designator,
        mut object: Object,
    ) -> Outcome<Object> {
        let variable = &self.program[designator.variable];
        let mut name = &variable.name;
        let mut declared = &variable.declared;
        // In `points(:)%x(2)`, the later parts apply to the first element, and the axes then reach the others.
        let mut array = None;
        for part in &designator.parts {
            let mut place = match data_of(object) {
                Ok(place) => place,
                Err(object) => {
                    return Err(self.no_data(node.span, &format!("`{name}`"), &object, declared));
                }
            };
            if place.rank() > 0 && !matches!(part, Part::Subscripts(_)) {
                place = place.rebased(&[]);
                array = place.axes.take();
            }
            object = match part {
                Part::Subscripts(subscripts) => {
                    Object::Data(self.subscripted(node, place, name, subscripts)?)
                }
                Part::Component(ty, position) => {
                    let component = &self.program[*ty].components[*position];
                    name = &component.name;
                    declared = &component.declared;
                    self.component_of(&place, component)
                }
                Part::Substring { start, end } => {
                    let limits = [start, end].map(Option::as_deref);
                    Object::Data(self.substring_of(node, place, limits)?)
                }
                Part::Real | Part::Imaginary => Object::Data(self.complex_part(place, part)?),
            };
        }
        if let (Some(axes), Object::Data(place)) = (array, &mut object) {
            place.axes = Some(axes);
            place.sequence_end = place.offset.wrapping_add(place.total_bytes());
        }
        Ok(object)
    }

    /// Gives a named constant a place, once. No other variable outside the running procedures has a value.
    fn named_constant(&mut self, span: Span, id: VariableId) -> Outcome<Object> {
        let variable = &self.program[id];
        let Role::Constant(value) = &variable.role else {
            return Err(match variable.declared.ty {
                Type::Error => Failure::AlreadyReported,
                _ => self.not_constant(span, id),
            });
        };
        if let Some(place) = self.machine.constants.get(&id) {
            return Ok(Object::Data(place.clone()));
        }
        let bounds = self.explicit_bounds(&variable.declared)?;
        let element = self.element_of(value.ty(), value.length());
        let place = self.new_place(span, element, &bounds)?;
        self.store(span, &place, value)?;
        self.machine.constants.insert(id, place.clone());
        Ok(Object::Data(place))
    }

    fn subscripted(
        &mut self,
        node: &Expression,
        array: Place,
        name: &Name,
        subscripts: &[Subscript],
    ) -> Outcome<Place> {
        if subscripts.len() != array.rank() {
            return Err(Failure::AlreadyReported);
        }
        let mut offset = array.offset;
        let mut axes = Vec::new();
        for (position, (subscript, axis)) in subscripts.iter().zip(array.axes()).enumerate() {
            let dimension = Dimension {
                array: name,
                number: (array.rank() > 1).then_some(position + 1),
                lower: axis.lower,
                upper: axis.lower.saturating_add(i128::from(axis.extent) - 1),
                stride: axis.stride,
            };
            let (first, axis) = match self.selection(node, &dimension, subscript)? {
                Selection::One { offset } => (offset, None),
                Selection::Many(section::Axis::Triplet { first, step, count }) => {
                    (first, Some(section_axis(count, step as u64, None)))
                }
                Selection::Many(section::Axis::Vector(offsets)) => {
                    let count = offsets.len() as u64;
                    (0, Some(section_axis(count, 0, Some(offsets.into()))))
                }
            };
            offset = offset.wrapping_add(first);
            axes.extend(axis);
        }
        let starts_sequence = axes.is_empty() && array.is_contiguous();
        let mut selected = Place {
            offset,
            axes: (!axes.is_empty()).then(|| axes.into()),
            ..array
        };
        if !starts_sequence {
            selected.sequence_end = offset.wrapping_add(selected.total_bytes());
        }
        Ok(selected)
    }

    fn substring_of(
        &mut self,
        node: &Expression,
        mut text: Place,
        [start, end]: [Option<&Expression>; 2],
    ) -> Outcome<Place> {
        let whole = text.element;
        let selected = self.substring_range(node, whole.length as usize, start, end)?;
        let skipped = self.element_of(whole.ty, selected.start as u64);
        text.offset = text.offset.wrapping_add(skipped.bytes);
        text.element = self.element_of(whole.ty, selected.len() as u64);
        Ok(text)
    }

    fn complex_part(&self, complex: Place, part: &Part) -> Outcome<Place> {
        let Type::Complex(kind) = complex.element.ty else {
            return Err(Failure::AlreadyReported);
        };
        let element = self.element_of(Type::Real(kind), 0);
        let offset = match part {
            Part::Imaginary => complex.offset.wrapping_add(element.bytes),
            _ => complex.offset,
        };
        Ok(Place::new(complex.storage, offset, element, &Bounds::new()))
    }

    /// The data of what `node` stands for, which must have some.
    #[inline]
    pub(super) fn dereference(&mut self, node: &Expression, object: Object) -> Outcome<Place> {
        data_of(object).map_err(|object| {
            let name = self.name_of(node);
            let plain = Declared::scalar(node.ty);
            let declared = node.declaration(self.program).unwrap_or(&plain);
            self.no_data(node.span, &name, &object, declared)
        })
    }

    #[cold]
    fn no_data(&self, span: Span, name: &str, object: &Object, declared: &Declared) -> Failure {
        let point = "point it at a target that still exists";
        let (state, help) = match object {
            Object::Absent => ("is not present", "ask PRESENT first, in an IF of its own"),
            Object::Slot(_) if declared.allocatable => ("is not allocated", "allocate it first"),
            Object::Slot(slot) => match slot.get() {
                None => ("is an undefined pointer", point),
                Some(Association::Null) => ("is not associated", point),
                Some(_) => ("points at a target that has ended", point),
            },
            Object::Data(_) => ("has been deallocated", "deallocate it after its last use"),
            Object::Procedure(_) => return Failure::AlreadyReported,
        };
        self.unusable(span, name, state, help)
    }
}

/// Gives the object back if it has no data.
#[inline]
fn data_of(object: Object) -> Result<Place, Object> {
    let is_live = |place: &Place| place.storage.state.get() != State::Released;
    match object {
        Object::Data(place) if is_live(&place) => Ok(place),
        Object::Slot(slot) => slot.data().filter(is_live).ok_or(Object::Slot(slot)),
        other => Err(other),
    }
}

fn section_axis(extent: u64, stride: u64, listed: Option<Rc<[u64]>>) -> Axis {
    Axis {
        lower: 1,
        extent,
        stride,
        listed,
    }
}
