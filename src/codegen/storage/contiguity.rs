//! Copies of arrays that have gaps, for code that expects none.

use super::{Cleanup, Place};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::CopyBack;

impl Generator<'_> {
    /// Whether the elements follow one another in order, as a flag that may be known only at run time.
    pub fn is_contiguous(&self, place: &Place) -> Register {
        let ir = self.ir;
        if place.contiguous || place.has_vector_subscript() {
            return ir.flag(place.contiguous);
        }
        let (mut expected, mut result) = (self.element_size(place.ty, place.length), ir.flag(true));
        for axis in &place.axes {
            let in_step = ir.equal(ir.multiply(axis.stride, place.unit), expected);
            result = ir.and(result, ir.or(in_step, ir.less(axis.extent, ir.index(2))));
            expected = ir.multiply_sizes(expected, axis.extent);
        }
        result
    }

    /// The same elements without gaps. If that takes a copy, `back` says how much of it goes back
    /// when the current scope ends.
    pub fn contiguous(&mut self, place: &Place, back: CopyBack) -> Place {
        if place.contiguous {
            return place.clone();
        }
        self.copy_unless(self.is_contiguous(place), place, back)
    }

    /// The same elements with strides that count elements, as gfortran's assumed-shape dummies and
    /// libgfortran expect.
    pub fn in_elements(&mut self, place: &Place, back: CopyBack) -> Place {
        let (ir, size) = (self.ir, self.element_size(place.ty, place.length));
        if place.has_vector_subscript() {
            return self.contiguous(place, CopyBack::Nothing);
        }
        if place.unit == size {
            return place.clone();
        }
        let divisor = ir.maximum(size, ir.index(1));
        let (usable, scale) = (
            ir.is_zero(ir.remainder(place.unit, divisor)),
            ir.divide(place.unit, divisor),
        );
        let mut result = self.copy_unless(usable, place, back);
        for (axis, original) in result.axes.iter_mut().zip(&place.axes) {
            axis.stride = ir.select(usable, ir.multiply(original.stride, scale), axis.stride);
        }
        Place {
            contiguous: false,
            ..result
        }
    }

    /// The same elements where they are, with strides that count elements if any can.
    ///
    /// In `x%z`, a 12-byte structure may hold an 8-byte COMPLEX. No stride in elements reaches the
    /// next, so the unit stays that of the structure.
    pub fn without_copy(&self, place: &Place) -> Place {
        let ir = self.ir;
        let size = self.element_size(place.ty, place.length);
        let mut result = place.clone();
        if place.unit == size {
            return result;
        }
        let divisor = ir.maximum(size, ir.index(1));
        let divides = ir.is_zero(ir.remainder(place.unit, divisor));
        let scale = ir.select(divides, ir.divide(place.unit, divisor), ir.index(1));
        result.unit = ir.select(divides, divisor, place.unit);
        for axis in &mut result.axes {
            axis.stride = ir.multiply(axis.stride, scale);
        }
        result
    }

    /// A contiguous place at the same address if `usable` holds, and else at a copy.
    fn copy_unless(&mut self, usable: Register, place: &Place, back: CopyBack) -> Place {
        let ir = self.ir;
        let mut copy = Place {
            access: place.access,
            ..self.place_at(
                ir.null(),
                place.ty,
                place.length,
                &place.extents(),
                &place.name,
            )
        };
        if ir.known(usable) == Some(-1) {
            return Place {
                address: place.address,
                ..copy
            };
        }
        let copy_in = |this: &mut Self| {
            let address = this.allocate(this.byte_count(&copy));
            this.copy_bits(
                &Place {
                    address,
                    ..copy.clone()
                },
                place,
            );
            vec![address]
        };
        let copied = ir.not(usable);
        copy.address = self.either(copied, "copy.in", copy_in, |_| vec![ir.null()])[0];
        self.defer(Cleanup::Free(copy.address));
        if back != CopyBack::Nothing {
            self.defer(Cleanup::CopyBack {
                copied,
                copy: copy.clone(),
                original: place.clone(),
                which: back,
            });
        }
        Place {
            address: ir.select(usable, place.address, copy.address),
            ..copy
        }
    }
}
