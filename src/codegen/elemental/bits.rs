//! Shifts, masks and fields of bits. Each count has the width of the integer that it applies to.

use super::Arguments;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Operand;
use crate::intrinsic::Intrinsic;

impl Generator<'_> {
    fn width(&self, model: Register) -> Register {
        self.ir.like(model, self.ir.bits(model) as i32)
    }

    /// BIT_SIZE minus `count`.
    pub(super) fn bits_beyond(&self, count: Register) -> Register {
        self.ir.wrapping_subtract(self.width(count), count)
    }

    /// Fortran may shift all the bits out, which LLVM's instructions leave undefined.
    fn zero_if_all_out(&self, shifted: Register, count: Register) -> Register {
        let ir = self.ir;
        ir.select(
            ir.below(count, self.width(shifted)),
            shifted,
            ir.like(shifted, 0),
        )
    }

    pub(super) fn shift_left(&self, value: Register, count: Register) -> Register {
        self.zero_if_all_out(self.ir.shift_left(value, count), count)
    }

    pub(super) fn shift_right(&self, value: Register, count: Register) -> Register {
        self.zero_if_all_out(self.ir.shift_right(value, count), count)
    }

    pub(super) fn shift_right_with_sign(&self, value: Register, count: Register) -> Register {
        let (ir, last) = (self.ir, self.ir.plus(self.width(value), -1));
        ir.shift_right_with_sign(value, ir.select(ir.below(count, last), count, last))
    }

    /// To the right if `count` is negative.
    pub(super) fn shift_either_way(&self, value: Register, count: Register) -> Register {
        let ir = self.ir;
        let right = || self.shift_right(value, ir.wrapping_subtract(ir.like(count, 0), count));
        match ir.known(count) {
            Some(0..) => self.shift_left(value, count),
            Some(_) => right(),
            None => ir.select(
                self.is_negative(count),
                right(),
                self.shift_left(value, count),
            ),
        }
    }

    /// The upper half of the two integers side by side, after shifting them.
    pub(super) fn shift_pair_left(
        &self,
        high: Register,
        low: Register,
        count: Register,
    ) -> Register {
        self.ir.or(
            self.shift_left(high, count),
            self.shift_right(low, self.bits_beyond(count)),
        )
    }

    pub(super) fn bit(&self, position: Register) -> Register {
        self.shift_left(self.ir.like(position, 1), position)
    }

    pub(super) fn low_bits(&self, count: Register) -> Register {
        self.ir.not(self.shift_left(self.ir.like(count, -1), count))
    }

    pub(super) fn bit_field(
        &self,
        value: Register,
        position: Register,
        length: Register,
    ) -> Register {
        self.ir
            .and(self.shift_right(value, position), self.low_bits(length))
    }

    pub(super) fn merge_bits(
        &self,
        where_set: Register,
        where_clear: Register,
        mask: Register,
    ) -> Register {
        let ir = self.ir;
        ir.or(ir.and(where_set, mask), ir.and(where_clear, ir.not(mask)))
    }

    /// Rotates the lowest `size` bits, to the right if `count` is negative.
    pub(super) fn rotate_field(
        &self,
        value: Register,
        count: Register,
        size: Register,
    ) -> Register {
        let (ir, mask) = (self.ir, self.low_bits(size));
        let left = ir.select(self.is_negative(count), ir.wrapping_add(count, size), count);
        let (field, right) = (ir.and(value, mask), ir.wrapping_subtract(size, left));
        self.merge_bits(
            ir.or(self.shift_left(field, left), self.shift_right(field, right)),
            value,
            mask,
        )
    }

    /// Compares as unsigned integers, of which the shorter is extended with zeros.
    pub(super) fn is_below(&self, left: Register, right: Register) -> Register {
        let ir = self.ir;
        let wider = ir.integer_type(ir.bits(left).max(ir.bits(right)));
        ir.below(
            ir.convert_unsigned(left, wider),
            ir.convert_unsigned(right, wider),
        )
    }

    /// The new value of MVBITS's TO, from its five arguments.
    pub fn moved_bits(&mut self, arguments: [Operand; 5]) -> Register {
        let ty = arguments[0].ty;
        if self.options.checks.bounds {
            self.check_ranges(Intrinsic::Mvbits, Arguments(&arguments.map(Some)), ty);
        }
        let [from, from_position, length, to, to_position] =
            arguments.map(|argument| self.ir.convert(argument.value.simple(), self.ir_type(ty)));
        let field = self.shift_left(self.shift_right(from, from_position), to_position);
        self.merge_bits(
            field,
            to,
            self.shift_left(self.low_bits(length), to_position),
        )
    }
}
