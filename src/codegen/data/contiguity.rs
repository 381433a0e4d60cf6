//! Copy-in and copy-out: copies of arrays that have gaps, for code that expects none.
//!
//! ```fortran
//! call old_routine(a(1:n:2))    ! gets a contiguous copy, which goes back afterwards
//! ```

use super::lifetime::move_elements;
use super::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Access, Register};
use crate::scalarize::CopyBack;

impl<'a> Place<'a> {
    /// Whether the elements follow one another in order, as a flag that may be known only at run time.
    pub fn is_contiguous(&self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        if self.contiguous || self.has_vector_subscript() {
            return ir.flag(self.contiguous);
        }
        let mut expected = self.element_size(emitter);
        let mut result = ir.flag(true);
        for axis in &self.axes {
            let in_step = ir.equal(ir.multiply(axis.stride, self.unit), expected);
            let takes_no_step = ir.less(axis.extent, ir.index(2));
            result = ir.and(result, ir.or(in_step, takes_no_step));
            expected = ir.multiply_sizes(expected, axis.extent);
        }
        result
    }

    /// The same elements without gaps. If that takes a copy, `back` says how much of it goes back
    /// when the current scope ends.
    pub fn made_contiguous(&self, emitter: &Emitter<'a>, back: CopyBack) -> Self {
        if self.contiguous {
            return self.clone();
        }
        self.copy_unless(emitter, self.is_contiguous(emitter), back)
    }

    /// The same elements with strides that count elements, as gfortran's assumed-shape dummies and
    /// libgfortran expect. They are copied if no such strides reach them.
    pub fn with_strides_in_elements(&self, emitter: &Emitter<'a>, back: CopyBack) -> Self {
        let ir = &emitter.ir;
        let size = self.element_size(emitter);
        if self.has_vector_subscript() {
            return self.made_contiguous(emitter, CopyBack::Nothing);
        }
        if self.unit == size {
            return self.clone();
        }
        let divisor = ir.maximum(size, ir.index(1));
        let divides = ir.is_zero(ir.remainder(self.unit, divisor));
        let scale = ir.divide(self.unit, divisor);
        let mut result = self.copy_unless(emitter, divides, back);
        for (axis, original) in result.axes.iter_mut().zip(&self.axes) {
            axis.stride = ir.select(divides, ir.multiply(original.stride, scale), axis.stride);
        }
        result.contiguous = false;
        result
    }

    /// The same elements where they are, with strides that count elements if any can.
    ///
    /// In `x%z`, a 12-byte structure may hold an 8-byte COMPLEX. No stride in elements reaches the
    /// next, so the unit stays that of the structure.
    pub fn without_copy(&self, emitter: &Emitter<'a>) -> Self {
        let ir = &emitter.ir;
        let size = self.element_size(emitter);
        let mut result = self.clone();
        if self.unit == size {
            return result;
        }
        let divisor = ir.maximum(size, ir.index(1));
        let divides = ir.is_zero(ir.remainder(self.unit, divisor));
        let scale = ir.select(divides, ir.divide(self.unit, divisor), ir.index(1));
        result.unit = ir.select(divides, divisor, self.unit);
        for axis in &mut result.axes {
            axis.stride = ir.multiply(axis.stride, scale);
        }
        result
    }

    /// A contiguous place at the same address if `usable` holds, and else at a copy.
    fn copy_unless(&self, emitter: &Emitter<'a>, usable: Register<'a>, back: CopyBack) -> Self {
        let ir = &emitter.ir;
        let mut model = Self::new(
            emitter,
            ir.null(),
            self.ty,
            self.length,
            &self.extents(),
            &self.name,
        );
        model.access = self.access;
        let at = |address| Self {
            address,
            ..model.clone()
        };
        if ir.known(usable) == Some(-1) {
            return at(self.address);
        }
        let copy_in = || {
            let address = emitter.allocate(model.byte_count(emitter));
            move_elements(emitter, &at(address), self);
            address
        };
        let is_copied = ir.not(usable);
        let address = emitter.either(is_copied, "copy.in", copy_in, || ir.null());
        emitter.defer_free(address);
        if back != CopyBack::Nothing {
            let original = self.clone();
            let copy = at(address);
            emitter.defer_copy_back(move |emitter| {
                emitter.when(is_copied, "copy.out", || match back {
                    CopyBack::Changes => copy_changes(emitter, &original, &copy),
                    _ => move_elements(emitter, &original, &copy),
                });
            });
        }
        at(ir.select(usable, self.address, address))
    }
}

/// Stores only the words that differ, so `to` may be a constant as long as none does.
fn copy_changes<'a>(emitter: &Emitter<'a>, to: &Place<'a>, from: &Place<'a>) {
    let ir = &emitter.ir;
    let word_size = emitter.program.alignment_of(to.ty).min(8);
    let word = ir.integer_type(8 * word_size as u32);
    let words = ir.divide(to.element_size(emitter), ir.size(word_size));
    emitter.for_each_index(&to.extents(), &mut |positions| {
        let to = to.element(emitter, positions);
        let from = from.element(emitter, positions);
        emitter.repeat(words, "word", |number| {
            let old_address = ir.element(word, to.address, number, "");
            let new_address = ir.element(word, from.address, number, "");
            // Either may never have been set, and LLVM could then take any two to be equal.
            let old = ir.load_as(Access::Volatile, word, old_address, "old");
            let new = ir.load_as(Access::Volatile, word, new_address, "new");
            emitter.when(ir.not(ir.equal(old, new)), "changed", || {
                ir.store(old_address, new);
            });
        });
    });
}
