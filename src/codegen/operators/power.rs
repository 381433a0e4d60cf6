//! Exponentiation. An INTEGER exponent is applied by repeated squaring, in the same order as in the folder,
//! so that both round alike.

use super::arithmetic::{calculate, compare};
use crate::codegen::abi::libm::call_libm;
use crate::codegen::data::lifetime::{copy_to_temporary, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Binary, Relation, Type};

pub fn power<'a>(emitter: &Emitter<'a>, base: Operand<'a>, exponent: Operand<'a>) -> Value<'a> {
    let ir = &emitter.ir;
    match exponent.ty {
        Type::Integer(_) => integer_power(emitter, base, exponent.value.simple()),
        Type::Complex(kind) => {
            let result = call_libm(
                emitter,
                &ir.math_name("cpow", kind),
                base.ty,
                &[base, exponent],
            );
            // `(0., 0.)**(0., 0.)` is one, but cpow goes through a logarithm, which zero does not have.
            let zero = Value::number(emitter, base.ty, 0);
            let one = Value::number(emitter, base.ty, 1);
            let is_one = compare(emitter, Relation::Equal, exponent.value, zero);
            Value::select(emitter, is_one, base.ty, one, result)
        }
        _ => Value::Simple(real_power(ir, base.value.simple(), exponent.value.simple())),
    }
}

fn real_power<'a>(ir: &Builder<'a>, base: Register<'a>, exponent: Register<'a>) -> Register<'a> {
    // For `x**2.0`, one multiplication is correctly rounded, which `pow` need not be.
    if exponent == ir.like(exponent, 2) {
        ir.multiply(base, base)
    } else {
        ir.math("pow", &[base, exponent])
    }
}

fn integer_power<'a>(
    emitter: &Emitter<'a>,
    base: Operand<'a>,
    exponent: Register<'a>,
) -> Value<'a> {
    let has_reciprocal = !matches!(base.ty, Type::Integer(_));
    match emitter.ir.known(exponent) {
        Some(known @ 0..) => unrolled_power(emitter, base, known.unsigned_abs()),
        Some(-1) if has_reciprocal => reciprocal(emitter, base.value, base.ty),
        Some(known) if has_reciprocal => {
            let raise = |base| unrolled_power(emitter, base, known.unsigned_abs());
            reciprocal_of_power(emitter, base, raise(base), raise)
        }
        // A check names its own line, so it cannot be in a function that all lines share.
        _ if emitter.options.checks.overflow => variable_power(emitter, base, exponent),
        _ => call_variable_power(emitter, base, exponent),
    }
}

/// Calls a helper that holds [`variable_power`], of which there is one for each pair of types.
fn call_variable_power<'a>(
    emitter: &Emitter<'a>,
    base: Operand<'a>,
    exponent: Register<'a>,
) -> Value<'a> {
    let type_name = emitter.program.type_name(base.ty).to_lowercase();
    let type_name = type_name.replace(['(', ')'], "");
    let name = format!("power.{type_name}.i{}", emitter.ir.bits(exponent));
    let result = Place::temporary(emitter, base.ty, None, &[]);
    let arguments = [vec![result.address, exponent], base.value.registers()].concat();
    emitter.helper_subroutine(&name, &arguments, |parameters| {
        let value = base.value.with_registers(&parameters[2..]);
        let power = variable_power(emitter, Operand { value, ..base }, parameters[1]);
        initialize(emitter, &result.at(parameters[0]), power);
    });
    result.load(emitter)
}

fn multiply<'a>(emitter: &Emitter<'a>, left: Value<'a>, right: Value<'a>) -> Value<'a> {
    calculate(emitter, Binary::Multiply, left, right)
}

/// A power whose exponent is known, as straight-line code: `x**5` is `x * (x**2)**2`.
fn unrolled_power<'a>(emitter: &Emitter<'a>, base: Operand<'a>, mut exponent: u64) -> Value<'a> {
    let mut square = base.value;
    let mut result = None;
    while exponent != 0 {
        if exponent & 1 == 1 {
            result = Some(match result {
                Some(so_far) => multiply(emitter, so_far, square),
                None => square,
            });
        }
        exponent >>= 1;
        if exponent != 0 {
            square = multiply(emitter, square, square);
        }
    }
    result.unwrap_or_else(|| Value::number(emitter, base.ty, 1))
}

fn reciprocal<'a>(emitter: &Emitter<'a>, divisor: Value<'a>, ty: Type) -> Value<'a> {
    calculate(
        emitter,
        Binary::Divide,
        Value::number(emitter, ty, 1),
        divisor,
    )
}

/// `1/power`. A power that overflowed may still have a subnormal reciprocal, as in `2.0**(-130)`. `raise` then
/// finds it from `1/base`.
fn reciprocal_of_power<'a>(
    emitter: &Emitter<'a>,
    base: Operand<'a>,
    power: Value<'a>,
    raise: impl Fn(Operand<'a>) -> Value<'a>,
) -> Value<'a> {
    let ir = &emitter.ir;
    let power_is_not_finite = is_not_finite(ir, power);
    let overflowed = ir.and(power_is_not_finite, ir.not(is_not_finite(ir, base.value)));
    let from_base = || {
        let value = reciprocal(emitter, base.value, base.ty);
        raise(Operand { value, ..base })
    };
    let from_power = || reciprocal(emitter, power, base.ty);
    Value::choose(emitter, overflowed, "overflowed", from_base, from_power)
}

/// Whether a REAL, or either part of a COMPLEX, is an infinity or a NaN. Only those make `x - x` a NaN.
fn is_not_finite<'a>(ir: &Builder<'a>, value: Value<'a>) -> Register<'a> {
    let mut found = ir.flag(false);
    for part in value.registers() {
        found = ir.or(found, ir.is_nan(ir.subtract(part, part)));
    }
    found
}

/// A power whose exponent only the running program knows.
fn variable_power<'a>(
    emitter: &Emitter<'a>,
    base: Operand<'a>,
    exponent: Register<'a>,
) -> Value<'a> {
    let ir = &emitter.ir;
    let is_negative = ir.is_negative(exponent);
    let negated = ir.wrapping_subtract(ir.like(exponent, 0), exponent);
    let magnitude = ir.select(is_negative, negated, exponent);
    if !matches!(base.ty, Type::Integer(_)) {
        let raise = |base| power_loop(emitter, base, magnitude);
        let power = raise(base);
        let inverted = || reciprocal_of_power(emitter, base, power, raise);
        return Value::choose(emitter, is_negative, "reciprocal", inverted, || power);
    }
    // Of the integers, only 1 and -1 have a nonzero reciprocal, and their powers depend on the parity alone.
    let parity = ir.and(exponent, ir.like(exponent, 1));
    let power = power_loop(emitter, base, ir.select(is_negative, parity, magnitude));
    let base = base.value.simple();
    if emitter.options.checks.overflow {
        let divides_by_zero = ir.and(is_negative, ir.is_zero(base));
        emitter.fail_if(divides_by_zero, "zero to the power {}", &[exponent]);
    }
    let is_one = ir.equal(base, ir.like(base, 1));
    let is_unit = ir.or(is_one, ir.equal(base, ir.like(base, -1)));
    let is_fraction = ir.and(is_negative, ir.not(is_unit));
    Value::Simple(ir.select(is_fraction, ir.like(base, 0), power.simple()))
}

/// [`unrolled_power`] as a loop over the bits of `exponent`, which counts as unsigned.
fn power_loop<'a>(emitter: &Emitter<'a>, base: Operand<'a>, exponent: Register<'a>) -> Value<'a> {
    let ir = &emitter.ir;
    let ty = base.ty;
    let one = ir.like(exponent, 1);
    let square = copy_to_temporary(emitter, base.value, ty);
    let result = copy_to_temporary(emitter, Value::number(emitter, ty, 1), ty);
    let rest = ir.spill(exponent, "exponent");
    let started = ir.spill(ir.flag(false), "started");
    let next_bit = ir.block("power.loop");
    let done = ir.block("power.done");

    ir.fall_into(next_bit);
    let bits = ir.load(exponent.get_type(), rest, "exponent");
    emitter.when(ir.is_not_zero(ir.and(bits, one)), "power.odd", || {
        let factor = square.load(emitter);
        let mut product = multiply(emitter, result.load(emitter), factor);
        if let Type::Complex(_) = ty {
            // Multiplying the first factor by (1, 0) could change the sign of a zero part.
            let has_started = ir.load(ir.flag_type(), started, "started");
            product = Value::select(emitter, has_started, ty, product, factor);
            ir.store(started, ir.flag(true));
        }
        initialize(emitter, &result, product);
    });
    let higher = ir.shift_right(bits, one);
    ir.store(rest, higher);
    ir.leave_if(ir.is_zero(higher), done, "power.square");
    let factor = square.load(emitter);
    initialize(emitter, &square, multiply(emitter, factor, factor));
    ir.jump(next_bit);

    ir.enter(done);
    result.load(emitter)
}
