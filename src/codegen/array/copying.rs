//! Loops that visit, fill or copy a whole array in memory.

use super::Array;
use super::position::indices;
use crate::codegen::Generator;
use crate::codegen::ir::Access;
use crate::codegen::storage::Place;
use crate::scalarize::CopyBack;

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

    /// Returns the contiguous copy of an argument to the original.
    pub fn copy_back(&mut self, original: &Place, copy: &Place, which: CopyBack) {
        match which {
            CopyBack::Nothing => {}
            CopyBack::Changes => self.copy_changes(original, copy),
            CopyBack::All => self.copy_bits(original, copy),
        }
    }

    /// Stores only the words that differ, so `to` may be a constant as long as none does.
    fn copy_changes(&mut self, to: &Place, from: &Place) {
        let ir = self.ir;
        let word_size = self.program.alignment_of(to.ty).min(8);
        let word = ir.integer_type(8 * word_size as u32);
        let words = ir.divide(self.element_size(to.ty, to.length), ir.size(word_size));
        self.for_each_position(&to.extents(), &[], &mut |this, at| {
            let to = this.place_of_element(to, at);
            let from = this.place_of_element(from, at);
            this.repeat(words, "word", |this, number| {
                let old_address = ir.element(word, to.address, number, "");
                let new_address = ir.element(word, from.address, number, "");
                // Either may never have been set, and LLVM could then take any two to be equal.
                let old = ir.load_as(Access::Volatile, word, old_address, "old");
                let new = ir.load_as(Access::Volatile, word, new_address, "new");
                this.when(ir.not(ir.equal(old, new)), "changed", |_| {
                    ir.store(old_address, new);
                });
            });
        });
    }
}
