//! Finds an element in memory, where the interior version of a loop may take a stride to be one.

use super::position::{Position, Region, indices};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;

/// Whether the first stride might be one element, but only the running program can tell.
pub fn has_unknown_stride<'a>(emitter: &Emitter<'a>, place: &Place<'a>) -> bool {
    let ir = &emitter.ir;
    let is_unknown = |stride| match (ir.known(stride), ir.is_constant(place.unit)) {
        (Some(stride), constant_unit) => stride == 1 && !constant_unit,
        (None, true) => place.unit == emitter.element_size(place.ty, None),
        (None, false) => true,
    };
    place.length.is_none()
        && place
            .axes
            .first()
            .is_some_and(|axis| axis.vector.is_none() && is_unknown(axis.stride))
}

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
    if at
        .first()
        .is_some_and(|first| first.region == Region::Interior)
        && has_unknown_stride(emitter, place)
    {
        return with_unit_stride(emitter, place).element(emitter, &positions);
    }
    place.element(emitter, &positions)
}
