//! The functions that take a REAL apart into a fraction and a power of two, or step to its neighbour.

use super::numeric::{infinity_like, is_finite, power_of_two};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Real, Type, huge_integer};

/// Scaling by this power of two takes every number of every kind out of range.
const LARGEST_SCALE: i32 = 1 << 16;

/// `result`, or a NaN if `value` is an infinity or a NaN.
fn if_finite<'a>(ir: &Builder<'a>, value: Register<'a>, result: Register<'a>) -> Register<'a> {
    let nan = ir.real(Real::nan(ir.real_kind(value)));
    ir.select(is_finite(ir, value), result, nan)
}

pub(super) fn fraction_and_exponent<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
) -> (Register<'a>, Register<'a>) {
    let exponent = ir.alloca(ir.int_type(), "exponent");
    let function = ir.math_name("frexp", ir.real_kind(value));
    let fraction = ir.call(&function, value.get_type(), &[value, exponent]);
    let exponent = ir.load(ir.int_type(), exponent, "exponent");
    (if_finite(ir, value, fraction), exponent)
}

/// That of an infinity or a NaN is HUGE(0), whatever the default kind is.
pub(super) fn exponent<'a>(
    emitter: &Emitter<'a>,
    value: Register<'a>,
    result: Type,
) -> Register<'a> {
    let ir = &emitter.ir;
    let ty = emitter.ir_type(result);
    let (_, exponent) = fraction_and_exponent(ir, value);
    let huge = ir.integer(ty, huge_integer(result.kind().unwrap_or(4)));
    ir.select(is_finite(ir, value), ir.convert(exponent, ty), huge)
}

pub(super) fn scaled<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    mut power: Register<'a>,
) -> Register<'a> {
    if ir.bits(power) > 32 {
        // C takes an `int`.
        power = ir.minimum(power, ir.like(power, LARGEST_SCALE));
        power = ir.maximum(power, ir.like(power, -LARGEST_SCALE));
    }
    ir.math("scalbn", &[value, ir.convert(power, ir.int_type())])
}

pub(super) fn nearest<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    direction: Register<'a>,
) -> Register<'a> {
    let infinity = infinity_like(ir, value);
    let toward = ir.select(ir.is_negative(direction), ir.negate(infinity), infinity);
    ir.math("nextafter", &[value, toward])
}

pub(super) fn reciprocal_relative_spacing<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
) -> Register<'a> {
    let (fraction, _) = fraction_and_exponent(ir, value);
    let digits = Real::digits(ir.real_kind(value)) as i32;
    let magnitude = ir.intrinsic("llvm.fabs", &[fraction]);
    ir.multiply(magnitude, power_of_two(ir, value, digits))
}

/// Never less than TINY.
pub(super) fn spacing<'a>(ir: &Builder<'a>, value: Register<'a>) -> Register<'a> {
    let kind = ir.real_kind(value);
    let (_, exponent) = fraction_and_exponent(ir, value);
    let (least_exponent, _) = Real::exponent_range(kind);
    let power = ir.plus(exponent, -(Real::digits(kind) as i32));
    let power = ir.maximum(power, ir.int(least_exponent - 1));
    let is_zero = ir.is_zero(value);
    let last_digit = scaled(ir, ir.like(value, 1), power);
    let spacing = ir.select(is_zero, ir.real(Real::tiny(kind)), last_digit);
    if_finite(ir, value, spacing)
}
