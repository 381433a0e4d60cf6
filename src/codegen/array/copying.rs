//! Stores a whole array in memory.

use super::Array;
use super::loops::for_each_position;
use super::position::indices;
use crate::codegen::checks::check_shapes;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;

impl<'a> Generator<'_, 'a> {
    /// Fills memory that holds no value yet, and that `source` does not use.
    pub fn initialize_array(&self, place: &Place<'a>, source: &Array<'a>) {
        let emitter = self.emitter;
        let place = &place.known_to_be(emitter, source.ty);
        let extents = place.extents();
        check_shapes(emitter, self.ir.flag(true), &extents, &source.extents);
        for_each_position(self, &extents, &[source], &mut |at| {
            let value = self.element(source, at);
            let element = place.element(emitter, &indices(at));
            initialize(emitter, &element, value);
        });
    }
}
