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
    Value::from_parts(
        real,
        emitter
            .ir
            .convert(imaginary.value.simple(), real.get_type()),
    )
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
    let holds_out = if beats == Relation::Greater {
        Relation::GreaterOrEqual
    } else {
        Relation::LessOrEqual
    };
    let mut longest = best.length();
    for rival in arguments.0[1..].iter().flatten() {
        let wins = match ty {
            // With a constant, one comparison does for both the order and the NaN.
            Type::Real(_) if ir.is_number(rival.value.simple()) => {
                ir.not(ir.compare(holds_out, best.simple(), rival.value.simple()))
            }
            Type::Real(_) => ir.or(
                compare(emitter, beats, rival.value, best),
                ir.is_nan(best.simple()),
            ),
            _ => compare(emitter, beats, rival.value, best),
        };
        best = Value::select(emitter, wins, ty, rival.value, best);
        longest = longest
            .zip(rival.value.length())
            .map(|(longest, length)| ir.maximum(longest, length));
    }
    longest.map_or(best, |longest| {
        Value::Text(best.text().resized(emitter, longest))
    })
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
        return ir.select(
            ir.compare(Relation::LessOrEqual, left, right),
            ir.like(left, 0),
            ir.subtract(left, right),
        );
    }
    calculate(
        emitter,
        Binary::Subtract,
        Value::Simple(ir.maximum(left, right)),
        Value::Simple(right),
    )
    .simple()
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
        emitter.fail_if(
            ir.is_zero(divisor),
            "the remainder of {} divided by zero",
            &[dividend],
        );
    }
    // The most negative integer divided by -1 traps, though its remainder is just zero.
    ir.remainder(
        dividend,
        ir.select(
            ir.equal(divisor, ir.like(divisor, -1)),
            ir.like(divisor, 1),
            divisor,
        ),
    )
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
    let result = ir.select(
        ir.and(ir.is_not_zero(remainder), signs_differ),
        ir.add(remainder, divisor),
        remainder,
    );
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
    let step = ir.convert(
        ir.compare(way, value, ir.convert(truncated, value.get_type())),
        truncated.get_type(),
    );
    match way {
        _ if emitter.options.checks.overflow => {
            let operator = if way == Relation::Less {
                Binary::Subtract
            } else {
                Binary::Add
            };
            calculate(
                emitter,
                operator,
                Value::Simple(truncated),
                Value::Simple(step),
            )
            .simple()
        }
        Relation::Less => ir.wrapping_subtract(truncated, step),
        _ => ir.wrapping_add(truncated, step),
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
            let whole = exactly(
                ir,
                "trunc",
                ir.select(round, half_further(ir, value), value),
            );
            let limit = power_of_two(ir, value, 8 * i32::from(kind) - 1);
            ir.not(ir.and(
                ir.compare(Relation::GreaterOrEqual, whole, ir.negate(limit)),
                ir.less(whole, limit),
            ))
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
    ir.less(
        ir.intrinsic("llvm.fabs", &[value]),
        infinity_like(ir, value),
    )
}
