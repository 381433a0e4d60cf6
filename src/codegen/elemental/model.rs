//! The functions that take a REAL apart into a fraction and a power of two, or step to its neighbour.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::value::{Real, Type, huge_integer};

/// Scaling by this power of two takes every number of every kind out of range.
const LARGEST_SCALE: i32 = 1 << 16;

impl Generator<'_> {
    fn infinity(&self, model: Register) -> Register {
        self.ir.real(Real::infinity(self.ir.real_kind(model)))
    }

    pub(super) fn is_finite(&self, value: Register) -> Register {
        self.ir.less(
            self.ir.intrinsic("llvm.fabs", &[value]),
            self.infinity(value),
        )
    }

    /// `result`, or a NaN if `value` is an infinity or a NaN.
    fn if_finite(&self, value: Register, result: Register) -> Register {
        self.ir.select(
            self.is_finite(value),
            result,
            self.ir.real(Real::nan(self.ir.real_kind(value))),
        )
    }

    pub(super) fn fraction_and_exponent(&self, value: Register) -> (Register, Register) {
        let ir = self.ir;
        let exponent = ir.alloca(ir.int_type(), "exponent");
        let fraction = ir.call(
            &ir.math_name("frexp", ir.real_kind(value)),
            value.get_type(),
            &[value, exponent],
        );
        let exponent = ir.load(ir.int_type(), exponent, "exponent");
        (self.if_finite(value, fraction), exponent)
    }

    /// That of an infinity or a NaN is HUGE(0), whatever the default kind is.
    pub(super) fn exponent(&self, value: Register, result: Type) -> Register {
        let ir = self.ir;
        let ty = self.ir_type(result);
        let (_, exponent) = self.fraction_and_exponent(value);
        let huge = ir.integer(ty, huge_integer(result.kind().unwrap_or(4)));
        ir.select(self.is_finite(value), ir.convert(exponent, ty), huge)
    }

    pub(super) fn scale(&self, value: Register, mut power: Register) -> Register {
        let ir = self.ir;
        if ir.bits(power) > 32 {
            power = ir.maximum(
                ir.minimum(power, ir.like(power, LARGEST_SCALE)),
                ir.like(power, -LARGEST_SCALE),
            );
        }
        ir.math("scalbn", &[value, ir.convert(power, ir.int_type())])
    }

    pub(super) fn nearest(&self, value: Register, direction: Register) -> Register {
        let (ir, infinity) = (self.ir, self.infinity(value));
        ir.math(
            "nextafter",
            &[
                value,
                ir.select(self.is_negative(direction), ir.negate(infinity), infinity),
            ],
        )
    }

    pub(super) fn reciprocal_relative_spacing(&self, value: Register) -> Register {
        let (ir, (fraction, _)) = (self.ir, self.fraction_and_exponent(value));
        let digits = Real::digits(ir.real_kind(value)) as i32;
        ir.multiply(
            ir.intrinsic("llvm.fabs", &[fraction]),
            self.power_of_two(value, digits),
        )
    }

    /// Never less than TINY.
    pub(super) fn spacing(&self, value: Register) -> Register {
        let (ir, kind) = (self.ir, self.ir.real_kind(value));
        let (_, exponent) = self.fraction_and_exponent(value);
        let power = ir.maximum(
            ir.plus(exponent, -(Real::digits(kind) as i32)),
            ir.int(Real::exponent_range(kind).0 - 1),
        );
        self.if_finite(
            value,
            ir.select(
                ir.is_zero(value),
                ir.real(Real::tiny(kind)),
                self.scale(ir.like(value, 1), power),
            ),
        )
    }
}
