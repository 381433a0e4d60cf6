//! Copies of arrays that have gaps, for code that expects none.

use super::{Cleanup, Place};
use crate::codegen::Generator;
use crate::codegen::ir::Register;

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
            expected = ir.multiply(expected, axis.extent);
        }
        result
    }

    /// The same elements without gaps. If that takes a copy and it is `written`, it goes back when the
    /// current scope ends.
    pub fn contiguous(&mut self, place: &Place, written: bool) -> Place {
        if place.contiguous {
            return place.clone();
        }
        self.copy_unless(self.is_contiguous(place), place, written)
    }

    /// The same elements with strides that count elements, as gfortran's assumed-shape dummies and
    /// libgfortran expect.
    pub fn in_elements(&mut self, place: &Place, written: bool) -> Place {
        let (ir, size) = (self.ir, self.element_size(place.ty, place.length));
        if place.has_vector_subscript() {
            return self.contiguous(place, false);
        }
        if place.unit == size {
            return place.clone();
        }
        let divisor = ir.maximum(size, ir.index(1));
        let (usable, scale) = (
            ir.is_zero(ir.remainder(place.unit, divisor)),
            ir.divide(place.unit, divisor),
        );
        let mut result = self.copy_unless(usable, place, written);
        for (axis, original) in result.axes.iter_mut().zip(&place.axes) {
            axis.stride = ir.select(usable, ir.multiply(original.stride, scale), axis.stride);
        }
        Place {
            contiguous: false,
            ..result
        }
    }

    /// A contiguous place at the same address if `usable` holds, and else at a copy.
    fn copy_unless(&mut self, usable: Register, place: &Place, written: bool) -> Place {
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
        if written {
            self.defer(Cleanup::CopyBack {
                copied,
                copy: copy.clone(),
                original: place.clone(),
            });
        }
        Place {
            address: ir.select(usable, place.address, copy.address),
            ..copy
        }
    }
}
