//! Finds an element in memory, where the interior version of a loop may take a stride to be one.

use super::position::{Position, Region, indices};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;

/// Whether the first stride might be one element, but only the running program can tell.
pub fn has_unknown_stride<'a>(emitter: &Emitter<'a>, place: &Place<'a>) -> bool {
    let ir = &emitter.ir;
    let Some(axis) = place.axes.first() else {
        return false;
    };
    if place.length.is_some() || axis.vector.is_some() {
        return false;
    }
    let has_known_unit = ir.is_constant(place.unit);
    match ir.known(axis.stride) {
        Some(stride) => stride == 1 && !has_known_unit,
        // No stride makes the elements of `x%a` adjacent.
        None if has_known_unit => place.unit == emitter.element_size(place.ty, None),
        None => true,
    }
}

/// The same array as the interior version sees it.
pub fn with_unit_stride<'a>(emitter: &Emitter<'a>, place: &Place<'a>) -> Place<'a> {
    let mut place = Place {
        unit: emitter.element_size(place.ty, None),
        ..place.clone()
    };
    place.axes[0].stride = emitter.ir.index(1);
    place
}

/// A scalar is the same place at every position.
pub fn place_of_element<'a>(
    emitter: &Emitter<'a>,
    place: &Place<'a>,
    at: &[Position<'a>],
) -> Place<'a> {
    let positions = indices(at);
    let is_interior = at.first().is_some_and(|it| it.region == Region::Interior);
    if is_interior && has_unknown_stride(emitter, place) {
        return with_unit_stride(emitter, place).element(emitter, &positions);
    }
    place.element(emitter, &positions)
}
