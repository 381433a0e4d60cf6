//! Magnitudes, signs, remainders, extremes and rounding. None of them branches, so loops over them vectorize.

use super::arguments::Arguments;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::operators::arithmetic::{calculate, compare};
use crate::codegen::operators::conversion::convert;
use crate::value::{Binary, Real, Relation, Type};

pub(super) fn complex_from_parts<'a>(
    emitter: &Emitter<'a>,
    real: Operand<'a>,
    imaginary: Option<Operand<'a>>,
    result: Type,
) -> Value<'a> {
    let whole = convert(emitter, real, result);
    let Some(imaginary) = imaginary else {
        return whole;
    };
    let real = whole.complex().real;
    let imaginary = imaginary.value.simple();
    Value::from_parts(real, emitter.ir.convert(imaginary, real.get_type()))
}

/// MAX or MIN. Of equal arguments, such as the two zeros, the first is chosen. Any number beats a NaN.
pub(super) fn max_or_min<'a>(
    emitter: &Emitter<'a>,
    beats: Relation,
    arguments: Arguments<'_, 'a>,
    ty: Type,
) -> Value<'a> {
    let ir = &emitter.ir;
    let mut best = arguments.operand(0).value;
    let mut longest = best.length();
    for rival in arguments.0[1..].iter().flatten() {
        best = if let Type::Real(_) = ty {
            Value::Simple(better_real(ir, beats, best.simple(), rival.value.simple()))
        } else {
            let wins = compare(emitter, beats, rival.value, best);
            Value::select(emitter, wins, ty, rival.value, best)
        };
        longest = longest
            .zip(rival.value.length())
            .map(|(longest, length)| ir.maximum(longest, length));
    }
    longest.map_or(best, |longest| {
        Value::Text(best.text().resized(emitter, longest))
    })
}

/// x86 has one instruction for `a > b ? a : b`, which gives `b` for a tie and for any NaN.
fn better_real<'a>(
    ir: &Builder<'a>,
    beats: Relation,
    first: Register<'a>,
    second: Register<'a>,
) -> Register<'a> {
    let strictly_better = |one, other| ir.select(ir.compare(beats, one, other), one, other);
    if !ir.is_number(second) {
        let number = ir.select_rarely(ir.is_nan(first), second, first);
        return strictly_better(second, number);
    }
    // Only two zeros can tie and yet differ.
    if ir.known(ir.is_zero(second)) == Some(0) {
        return strictly_better(first, second);
    }
    let at_least_ties = match beats {
        Relation::Greater => Relation::GreaterOrEqual,
        _ => Relation::LessOrEqual,
    };
    ir.select(ir.compare(at_least_ties, first, second), first, second)
}

pub(super) fn absolute_value<'a>(emitter: &Emitter<'a>, number: Operand<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    match number.value {
        Value::Complex(z) => ir.math("hypot", &[z.real, z.imaginary]),
        value if value.simple().is_float_value() => ir.intrinsic("llvm.fabs", &[value.simple()]),
        value => {
            let magnitude = ir.intrinsic("llvm.abs", &[value.simple(), ir.flag(false)]);
            if emitter.options.checks.overflow {
                let message = format!(
                    "abs({{}}) overflows {}",
                    emitter.program.type_name(number.ty)
                );
                emitter.fail_if(ir.is_negative(magnitude), &message, &[magnitude]);
            }
            magnitude
        }
    }
}

pub(super) fn with_sign_of<'a>(
    ir: &Builder<'a>,
    number: Register<'a>,
    sign: Register<'a>,
) -> Register<'a> {
    if number.is_float_value() {
        return ir.intrinsic("llvm.copysign", &[number, sign]);
    }
    // The most negative integer has no magnitude but may keep its sign, so the negation wraps.
    let negated = ir.wrapping_subtract(ir.like(number, 0), number);
    ir.select(ir.is_negative(ir.xor(number, sign)), negated, number)
}

pub(super) fn positive_difference<'a>(
    emitter: &Emitter<'a>,
    left: Register<'a>,
    right: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    if left.is_float_value() {
        let is_no_greater = ir.compare(Relation::LessOrEqual, left, right);
        return ir.select(is_no_greater, ir.like(left, 0), ir.subtract(left, right));
    }
    // Taking the maximum first leaves no difference to overflow but the one that is the result.
    let greater = Value::Simple(ir.maximum(left, right));
    calculate(emitter, Binary::Subtract, greater, Value::Simple(right)).simple()
}

/// MOD, which has the sign of the dividend.
pub(super) fn truncated_remainder<'a>(
    emitter: &Emitter<'a>,
    dividend: Register<'a>,
    divisor: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    if dividend.is_float_value() {
        return ir.math("fmod", &[dividend, divisor]);
    }
    if emitter.options.checks.overflow || ir.is_constant(divisor) {
        let message = "the remainder of {} divided by zero";
        emitter.fail_if(ir.is_zero(divisor), message, &[dividend]);
    }
    // The most negative integer divided by -1 traps, though its remainder is just zero.
    let is_minus_one = ir.equal(divisor, ir.like(divisor, -1));
    let divisor = ir.select(is_minus_one, ir.like(divisor, 1), divisor);
    ir.remainder(dividend, divisor)
}

/// MODULO, which has the sign of the divisor.
pub(super) fn floored_remainder<'a>(
    emitter: &Emitter<'a>,
    dividend: Register<'a>,
    divisor: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let remainder = truncated_remainder(emitter, dividend, divisor);
    let signs_differ = ir.xor(ir.is_negative(remainder), ir.is_negative(divisor));
    let has_wrong_sign = ir.and(ir.is_not_zero(remainder), signs_differ);
    let result = ir.select(has_wrong_sign, ir.add(remainder, divisor), remainder);
    if result.is_float_value() {
        with_sign_of(ir, result, divisor)
    } else {
        result
    }
}

/// A correctly rounded function that LLVM knows by its libm name.
pub(super) fn exactly<'a>(ir: &Builder<'a>, name: &str, value: Register<'a>) -> Register<'a> {
    // On x86 LLVM would call the `long double` function for kind 16.
    match ir.real_kind(value) {
        16 => ir.math(name, &[value]),
        _ => ir.intrinsic(&format!("llvm.{name}"), &[value]),
    }
}

/// A constant with the kind of `model`.
pub(super) fn power_of_two<'a>(
    ir: &Builder<'a>,
    model: Register<'a>,
    exponent: i32,
) -> Register<'a> {
    ir.real(Real::power_of_two(exponent, ir.real_kind(model)))
}

/// A value that truncates to the nearest whole number, with halves away from zero. Adding a full
/// half would carry the number just below a half up to one.
pub(super) fn half_further<'a>(ir: &Builder<'a>, value: Register<'a>) -> Register<'a> {
    let step = power_of_two(ir, value, -1 - Real::digits(ir.real_kind(value)) as i32);
    let almost_half = ir.subtract(power_of_two(ir, value, -1), step);
    ir.add_in_order(value, with_sign_of(ir, almost_half, value))
}

/// CEILING or FLOOR: truncates, and takes one more step if the value lies further that way.
pub(super) fn whole_number_toward<'a>(
    emitter: &Emitter<'a>,
    way: Relation,
    number: Operand<'a>,
    result: Type,
) -> Register<'a> {
    let ir = &emitter.ir;
    let value = number.value.simple();
    let truncated = convert(emitter, number, result).simple();
    let lies_further = ir.compare(way, value, ir.convert(truncated, value.get_type()));
    let step = ir.convert(lies_further, truncated.get_type());
    let operator = match way {
        Relation::Less => Binary::Subtract,
        _ => Binary::Add,
    };
    if emitter.options.checks.overflow {
        let start = Value::Simple(truncated);
        calculate(emitter, operator, start, Value::Simple(step)).simple()
    } else if operator == Binary::Subtract {
        ir.wrapping_subtract(truncated, step)
    } else {
        ir.wrapping_add(truncated, step)
    }
}

pub(super) fn is_out_of_range<'a>(
    emitter: &Emitter<'a>,
    value: Register<'a>,
    mold: Type,
    round: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let converted = || ir.convert(value, emitter.ir_type(mold));
    match (value.is_float_value(), mold) {
        (true, Type::Integer(kind)) => {
            let nudged = ir.select(round, half_further(ir, value), value);
            let whole = exactly(ir, "trunc", nudged);
            let limit = power_of_two(ir, value, 8 * i32::from(kind) - 1);
            // A NaN fails both comparisons, and so is out of range.
            let is_high_enough = ir.compare(Relation::GreaterOrEqual, whole, ir.negate(limit));
            let is_low_enough = ir.less(whole, limit);
            ir.not(ir.and(is_high_enough, is_low_enough))
        }
        (true, _) => ir.and(is_finite(ir, value), ir.not(is_finite(ir, converted()))),
        (false, Type::Integer(_)) => {
            ir.not(ir.equal(ir.convert(converted(), value.get_type()), value))
        }
        // Even REAL(4) reaches beyond INTEGER(16).
        (false, _) => ir.flag(false),
    }
}

pub(super) fn infinity_like<'a>(ir: &Builder<'a>, model: Register<'a>) -> Register<'a> {
    ir.real(Real::infinity(ir.real_kind(model)))
}

pub(super) fn is_finite<'a>(ir: &Builder<'a>, value: Register<'a>) -> Register<'a> {
    let magnitude = ir.intrinsic("llvm.fabs", &[value]);
    ir.less(magnitude, infinity_like(ir, value))
}
