//! The mathematical functions, which libm computes but for ERFC_SCALED.

use super::numeric::{exactly, power_of_two};
use crate::codegen::abi::libm::call_libm;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Constant, Type};

const RECIPROCAL_ROOT_OF_PI: &str = "0.56418958354775628694807945156077258584405";
const DEGREES_IN_A_RADIAN: &str = "57.29577951308232087679815481410517033240547";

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
        Type::Complex(kind) => call_libm(
            emitter,
            &ir.math_name(&format!("c{name}"), kind),
            argument.ty,
            &[argument],
        ),
        _ if name == "sqrt" => Value::Simple(exactly(ir, name, argument.value.simple())),
        _ => Value::Simple(ir.math(name, &[argument.value.simple()])),
    }
}

pub(super) fn of_degrees<'a>(ir: &Builder<'a>, name: &str, angle: Register<'a>) -> Register<'a> {
    ir.call(
        &format!("_gfortran_{name}_r{}", ir.real_kind(angle)),
        angle.get_type(),
        &[angle],
    )
}

pub(super) fn in_degrees<'a>(emitter: &Emitter<'a>, radians: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let factor = Constant::real_literal(DEGREES_IN_A_RADIAN, ir.real_kind(radians));
    ir.multiply(
        radians,
        Value::constant(emitter, &factor.expect("the constant is in range")).simple(),
    )
}

pub(super) fn erfc_scaled<'a>(emitter: &Emitter<'a>, x: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    emitter.helper_function(
        &format!("erfc_scaled.real{}", ir.real_kind(x)),
        x.get_type(),
        [x],
        |[x]| {
            let is_near = ir.less(x, ir.like(x, SERIES_START));
            emitter.either_list(
                is_near,
                "near",
                || vec![erfc_scaled_near(ir, x)],
                || vec![erfc_scaled_far(emitter, x)],
            )[0]
        },
    )
}

/// `exp(x**2) * erfc(x)`. EXP would magnify the rounding of the square, so a short part of `x` is squared exactly.
fn erfc_scaled_near<'a>(ir: &Builder<'a>, x: Register<'a>) -> Register<'a> {
    // The result has long since overflowed at -256, and nothing below may become a NaN.
    let x = ir.select(ir.less(x, ir.like(x, -256)), ir.like(x, -256), x);
    let short = ir.divide(
        exactly(ir, "trunc", ir.multiply(x, ir.like(x, 16))),
        ir.like(x, 16),
    );
    let rest = ir.multiply(ir.subtract(x, short), ir.add(x, short));
    let scale = ir.multiply(
        ir.math("exp", &[ir.multiply(short, short)]),
        ir.math("exp", &[rest]),
    );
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
        let odd = ir.convert(
            ir.subtract(ir.int(2 * terms - 1), ir.add(term, term)),
            x.get_type(),
        );
        ir.store(
            sum,
            ir.subtract(
                one,
                ir.multiply(ir.multiply(odd, w), ir.load(x.get_type(), sum, "sum")),
            ),
        );
    });
    let factor =
        Constant::real_literal(RECIPROCAL_ROOT_OF_PI, kind).expect("the constant is in range");
    ir.divide(
        ir.multiply(
            ir.load(x.get_type(), sum, "sum"),
            Value::constant(emitter, &factor).simple(),
        ),
        x,
    )
}
