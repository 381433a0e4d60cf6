//! Compares the ABS of a COMPLEX with a limit, mostly without computing it: `if (abs(z) > 2) exit`.
//!
//! The magnitude lies between the larger part and √2 times that. Unless the limit does too, the larger part
//! compares with it just as the magnitude would.

use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness::is_strict;
use crate::codegen::ir::{Builder, Register};
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Relation, Type};

/// Greater than √2, by more than any rounding.
const MARGIN: f64 = 1.4375;
/// A part that is this large is not multiplied by the margin, which could signal an overflow.
const LARGE: f64 = 1e38;

/// `None` if the comparison is not of this sort.
pub(super) fn compare_magnitude<'a>(
    generator: &Generator<'_, 'a>,
    relation: Relation,
    left: &'a Expression,
    right: &'a Expression,
) -> Option<Value<'a>> {
    let ir = generator.ir;
    let number = argument_of_complex_abs(left)?;
    if !ir.optimizing || is_strict(ir) {
        return None;
    }
    let number = generator.scalar(number).complex();
    let limit = generator.scalar(right).simple();
    let real = ir.magnitude(number.real);
    let imaginary = ir.magnitude(number.imaginary);
    let larger = ir.select(ir.less(imaginary, real), real, imaginary);

    let has_nan = ir.or(ir.is_nan(real), ir.is_nan(imaginary));
    let is_decided = ir.and(ir.not(has_nan), is_far_from(ir, larger, limit));
    let exact = || ir.math("hypot", &[number.real, number.imaginary]);
    let value = generator
        .emitter
        .either(is_decided, "far", || larger, exact);
    Some(Value::Simple(ir.compare(relation, value, limit)))
}

fn is_far_from<'a>(ir: &Builder<'a>, larger: Register<'a>, limit: Register<'a>) -> Register<'a> {
    let ty = limit.get_type().into_float_type();
    let large = ty.const_float(LARGE).into();
    let is_moderate = ir.less(larger, large);
    let moderate = ir.select(is_moderate, larger, large);
    let ceiling = ir.multiply(moderate, ty.const_float(MARGIN).into());
    let is_far_below = ir.and(is_moderate, ir.less(ceiling, limit));
    ir.or(is_far_below, ir.less(limit, larger))
}

fn argument_of_complex_abs(expression: &Expression) -> Option<&Expression> {
    let ExpressionKind::Intrinsic(Intrinsic::Abs, arguments) = &expression.kind else {
        return None;
    };
    let argument = arguments[0].as_ref()?;
    matches!(argument.ty, Type::Complex(4 | 8)).then_some(argument)
}
