//! Extents, trip counts and sizes in bytes, computed so that none wraps around.
//!
//! Bounds may be any INTEGERs: `a(huge(0_8):-huge(0_8))` is a valid, empty section, though the
//! difference of its bounds fits no register. A count too large for an index becomes the largest
//! index. No loop runs that long, and no allocation of that size succeeds.

use super::Place;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::typed::Expression;
use crate::value::Type;

impl<'a> Generator<'a> {
    /// An INTEGER of any kind as an index, or in 128 bits if it has that many.
    pub fn bound(&mut self, expression: &'a Expression) -> Register {
        let value = self.scalar(expression).simple();
        self.ir.at_least_index(value)
    }

    /// The extent of `lower:upper`, as an index. The bounds may be of any width.
    pub fn extent(&self, lower: Register, upper: Register) -> Register {
        let ir = self.ir;
        let [lower, upper] = ir.in_common_width([lower, upper]);
        if ir.bits(lower) == 64 && ir.is_narrow(lower) && ir.is_narrow(upper) {
            return self.extent_of_existing(lower, upper);
        }
        let extent = match ir.known(lower) {
            Some(lower @ 1..) => {
                let before = ir.integer(upper.get_type(), i128::from(lower) - 1);
                ir.subtract(ir.maximum(upper, before), before)
            }
            _ => {
                let difference = ir.saturating_subtract(upper, lower);
                ir.at_least_zero(ir.saturating_add(difference, ir.like(lower, 1)))
            }
        };
        ir.clamp_to_index(extent)
    }

    /// [`Self::extent`] for bounds that cannot be far apart, such as those in a descriptor.
    pub fn extent_of_existing(&self, lower: Register, upper: Register) -> Register {
        let ir = self.ir;
        let extent = match ir.known(lower).and_then(|lower| 1_i64.checked_sub(lower)) {
            Some(adjustment) => ir.add(upper, ir.index(adjustment)),
            None => ir.plus(ir.subtract(upper, lower), 1),
        };
        ir.at_least_zero(extent)
    }

    /// How many values `start, start + step, ...` takes up to `end`, as an index.
    pub fn trip_count(&mut self, start: Register, end: Register, step: Register) -> Register {
        let ir = self.ir;
        let [start, end, step] = ir.in_common_width([start, end, step]);
        if ir.known(step) == Some(1) {
            return self.extent(start, end);
        }
        if self.options.checks.bounds {
            self.fail_if(ir.is_zero(step), "a stride is zero", &[]);
        }
        if ir.bits(start) == 64 && [start, end, step].iter().all(|&it| ir.is_narrow(it)) {
            let span = ir.add(ir.subtract(end, start), step);
            return ir.at_least_zero(ir.divide(span, step));
        }
        // The distance between the ends, and the size of the step, always fit without a sign.
        let zero = ir.like(step, 0);
        let descends = ir.less(step, zero);
        let low = ir.select(descends, end, start);
        let high = ir.select(descends, start, end);
        let magnitude = ir.select(descends, ir.wrapping_subtract(zero, step), step);
        let steps = ir.divide_unsigned(ir.wrapping_subtract(high, low), magnitude);
        let most = ir.integer(steps.get_type(), (i64::MAX - 1).into());
        let steps = ir.to_index(ir.select(ir.below(steps, most), steps, most));
        ir.select(ir.less(high, low), ir.index(0), ir.plus(steps, 1))
    }

    /// The trip count of a DO loop with a REAL variable.
    pub fn real_trip_count(&self, start: Register, end: Register, step: Register) -> Register {
        let ir = self.ir;
        let count = ir.divide(ir.add(ir.subtract(end, start), step), step);
        // Converting a real that does not fit is undefined. These comparisons also turn a NaN into zero.
        let zero = ir.like(count, 0);
        let most = ir.convert(ir.index(1 << 62), count.get_type());
        let count = ir.select(ir.less(zero, count), count, zero);
        ir.to_index(ir.select(ir.less(count, most), count, most))
    }

    /// Bytes in one element. `length` counts the characters of a CHARACTER.
    pub fn element_size(&self, ty: Type, length: Option<Register>) -> Register {
        let size = self.ir.size(self.program.size_of(ty));
        match length {
            Some(length) => self.saturating_product(&[size, length]),
            None => size,
        }
    }

    /// The number of elements of an array that exists. It is right for `a(huge, huge, 0)` too, whose
    /// first two extents overflow.
    pub fn product(&self, extents: &[Register]) -> Register {
        let ir = self.ir;
        let multiply = |product, &extent| ir.multiply_sizes(product, extent);
        extents.iter().fold(ir.index(1), multiply)
    }

    pub fn element_count(&self, place: &Place) -> Register {
        self.product(&place.extents())
    }

    /// Bytes in data that exists, apart from any gaps.
    pub fn byte_count(&self, place: &Place) -> Register {
        let size = self.element_size(place.ty, place.length);
        self.ir.multiply_sizes(self.element_count(place), size)
    }

    /// Bytes to ask for, for data that does not exist yet and may be too large to.
    pub fn allocation_size(
        &self,
        ty: Type,
        length: Option<Register>,
        extents: &[Register],
    ) -> Register {
        let count = self.saturating_product(extents);
        self.saturating_product(&[count, self.element_size(ty, length)])
    }

    /// A product of counts that, if it overflows, is the largest index.
    pub fn saturating_product(&self, factors: &[Register]) -> Register {
        let ir = self.ir;
        let multiply = |product, &factor| match (ir.known(product), ir.known(factor)) {
            (Some(product), Some(factor)) => ir.index(product.saturating_mul(factor)),
            (Some(1), _) => factor,
            (_, Some(1)) => product,
            _ => {
                let (product, overflowed) = ir.with_overflow("smul", product, factor);
                ir.select(overflowed, ir.index(i64::MAX), product)
            }
        };
        factors.iter().fold(ir.index(1), multiply)
    }
}
