//! Loops that visit, fill or copy a whole array in memory.

use super::Array;
use super::position::indices;
use crate::codegen::Generator;
use crate::codegen::storage::Place;

impl<'a> Generator<'a> {
    /// Visits each element of a scalar or an array.
    pub fn for_each_place(&mut self, place: &Place, mut body: impl FnMut(&mut Self, &Place)) {
        let place = if place.contiguous && place.axes.len() > 1 {
            self.flat(place)
        } else {
            place.clone()
        };
        self.for_each_position(&place.extents(), &[], &mut |this, at| {
            let element = this.place_of_element(&place, at);
            body(this, &element);
        });
    }

    /// Fills memory that holds no value yet, and that `source` does not use.
    pub fn initialize_array(&mut self, place: &Place, source: &Array<'a>) {
        let extents = place.extents();
        self.check_shapes(self.ir.flag(true), &extents, &source.extents);
        self.for_each_position(&extents, &[source], &mut |this, at| {
            let (value, element) = (
                this.element(source, at),
                this.element_place(place, &indices(at)),
            );
            this.initialize(&element, value);
        });
    }

    /// Copies elements as they are, without copying what their components own.
    pub fn copy_bits(&mut self, to: &Place, from: &Place) {
        self.for_each_position(&to.extents(), &[], &mut |this, at| {
            let (to, from) = (
                this.place_of_element(to, at),
                this.place_of_element(from, at),
            );
            this.ir.copy(to.address, from.address, this.byte_count(&to));
        });
    }
}
