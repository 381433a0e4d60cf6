//! The mathematical functions, which libm computes but for ERFC_SCALED.

use super::numeric::{exactly, power_of_two};
use crate::codegen::abi::libm::call_libm;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Constant, Type};

const RECIPROCAL_ROOT_OF_PI: &str = "0.56418958354775628694807945156077258584405";

/// Below this ERFC does not underflow in any kind. From it on, the asymptotic series reaches 113 bits.
const SERIES_START: i32 = 9;

/// A function that has the same name in C, with a `c` before it for a COMPLEX argument.
pub(super) fn library_function<'a>(
    emitter: &Emitter<'a>,
    name: &str,
    argument: Operand<'a>,
) -> Value<'a> {
    let ir = &emitter.ir;
    match argument.ty {
        Type::Complex(kind) => {
            let function = ir.math_name(&format!("c{name}"), kind);
            call_libm(emitter, &function, argument.ty, &[argument])
        }
        _ if name == "sqrt" => Value::Simple(exactly(ir, name, argument.value.simple())),
        _ => Value::Simple(ir.math(name, &[argument.value.simple()])),
    }
}

/// A decimal constant, rounded to the kind of `model`.
pub(super) fn constant_like<'a>(
    emitter: &Emitter<'a>,
    model: Register<'a>,
    digits: &str,
) -> Register<'a> {
    let constant = Constant::real_literal(digits, emitter.ir.real_kind(model));
    Value::constant(emitter, &constant.expect("the constant is in range")).simple()
}

pub(super) fn erfc_scaled<'a>(emitter: &Emitter<'a>, x: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let name = format!("erfc_scaled.real{}", ir.real_kind(x));
    emitter.helper_function(&name, x.get_type(), [x], |[x]| {
        let is_near = ir.less(x, ir.like(x, SERIES_START));
        let near = || erfc_scaled_near(ir, x);
        let far = || erfc_scaled_far(emitter, x);
        emitter.either(is_near, "near", near, far)
    })
}

/// `exp(x**2) * erfc(x)`. EXP would magnify the rounding of the square, so a short part of `x` is squared exactly.
fn erfc_scaled_near<'a>(ir: &Builder<'a>, x: Register<'a>) -> Register<'a> {
    // The result has long since overflowed at -256, and nothing below may become a NaN.
    let x = ir.select(ir.less(x, ir.like(x, -256)), ir.like(x, -256), x);
    let sixteen = ir.like(x, 16);
    let sixteenths = exactly(ir, "trunc", ir.multiply(x, sixteen));
    let short = ir.divide(sixteenths, sixteen);
    // `x**2 - short**2`, without the cancellation.
    let rest = ir.multiply(ir.subtract(x, short), ir.add(x, short));
    let of_short = ir.math("exp", &[ir.multiply(short, short)]);
    let of_rest = ir.math("exp", &[rest]);
    let scale = ir.multiply(of_short, of_rest);
    ir.multiply(scale, ir.math("erfc", &[x]))
}

/// `(1 - w*(1 - 3*w*(1 - 5*w*(...)))) / (x*sqrt(pi))`, where `w` is `1/(2*x**2)`.
fn erfc_scaled_far<'a>(emitter: &Emitter<'a>, x: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let kind = ir.real_kind(x);
    let terms = if kind == 16 {
        80
    } else {
        2 * i32::from(kind) + 4
    };
    let one = ir.like(x, 1);
    let w = ir.divide(ir.divide(power_of_two(ir, x, -1), x), x);
    let sum = ir.spill(one, "sum");
    emitter.repeat(ir.int(terms), "term", |term| {
        // Horner's rule, from the innermost parenthesis outward.
        let odd = ir.subtract(ir.int(2 * terms - 1), ir.add(term, term));
        let factor = ir.multiply(ir.convert(odd, x.get_type()), w);
        let inner = ir.load(x.get_type(), sum, "sum");
        ir.store(sum, ir.subtract(one, ir.multiply(factor, inner)));
    });
    let series = ir.load(x.get_type(), sum, "sum");
    let factor = constant_like(emitter, x, RECIPROCAL_ROOT_OF_PI);
    ir.divide(ir.multiply(series, factor), x)
}
