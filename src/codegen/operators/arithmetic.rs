//! The four operations of arithmetic, negation and comparison.

use crate::codegen::data::value::{Complex, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Binary, Relation};

const DIVISION_BY_ZERO: &str = "integer division by zero in {} / 0";

pub fn negate<'a>(emitter: &Emitter<'a>, value: Value<'a>) -> Value<'a> {
    let ir = &emitter.ir;
    match value {
        Value::Simple(integer) if emitter.options.checks.overflow && integer.is_int_value() => {
            let zero = ir.like(integer, 0);
            Value::Simple(checked(emitter, Binary::Subtract, zero, integer))
        }
        _ => value.map(|part| ir.negate(part)),
    }
}

/// `+`, `-`, `*` or `/` on two numbers of one type and kind.
pub fn calculate<'a>(
    emitter: &Emitter<'a>,
    operator: Binary,
    left: Value<'a>,
    right: Value<'a>,
) -> Value<'a> {
    let (Value::Complex(left), Value::Complex(right)) = (left, right) else {
        return Value::Simple(simple(emitter, operator, left.simple(), right.simple()));
    };
    Value::Complex(match operator {
        Binary::Multiply => multiply_complex(&emitter.ir, left, right),
        Binary::Divide => divide_complex(&emitter.ir, left, right),
        _ => Complex {
            real: simple(emitter, operator, left.real, right.real),
            imaginary: simple(emitter, operator, left.imaginary, right.imaginary),
        },
    })
}

/// `(a + bi)(c + di)`.
fn multiply_complex<'a>(ir: &Builder<'a>, left: Complex<'a>, right: Complex<'a>) -> Complex<'a> {
    let Complex {
        real: a,
        imaginary: b,
    } = left;
    let Complex {
        real: c,
        imaginary: d,
    } = right;
    Complex {
        real: ir.subtract(ir.multiply(a, c), ir.multiply(b, d)),
        imaginary: ir.add(ir.multiply(a, d), ir.multiply(b, c)),
    }
}

/// `(a + bi)/(c + di)` by Smith's method: dividing through by the larger of `c` and `d` keeps the denominator
/// in range, where `c**2 + d**2` might overflow.
fn divide_complex<'a>(ir: &Builder<'a>, left: Complex<'a>, right: Complex<'a>) -> Complex<'a> {
    let Complex {
        real: a,
        imaginary: b,
    } = left;
    let Complex {
        real: c,
        imaginary: d,
    } = right;
    let d_is_larger = ir.less(ir.magnitude(c), ir.magnitude(d));
    let larger = ir.select(d_is_larger, d, c);
    let smaller = ir.select(d_is_larger, c, d);
    let ratio = ir.divide(smaller, larger);
    let denominator = ir.add(larger, ir.multiply(smaller, ratio));
    let scaled_a = ir.multiply(a, ratio);
    let scaled_b = ir.multiply(b, ratio);
    let real = ir.select(d_is_larger, ir.add(scaled_a, b), ir.add(a, scaled_b));
    let imaginary = ir.select(
        d_is_larger,
        ir.subtract(scaled_b, a),
        ir.subtract(b, scaled_a),
    );
    Complex {
        real: ir.divide(real, denominator),
        imaginary: ir.divide(imaginary, denominator),
    }
}

/// An operation on two INTEGERs or two REALs.
fn simple<'a>(
    emitter: &Emitter<'a>,
    operator: Binary,
    left: Register<'a>,
    right: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    if emitter.options.checks.overflow && left.is_int_value() {
        return checked(emitter, operator, left, right);
    }
    match operator {
        Binary::Add => ir.add(left, right),
        Binary::Subtract => ir.subtract(left, right),
        Binary::Multiply => ir.multiply(left, right),
        _ => {
            // LLVM would drop `n/0`, and with it the trap that the machine gives.
            let by_zero = ir.flag(ir.known(right) == Some(0));
            emitter.fail_if(by_zero, DIVISION_BY_ZERO, &[left]);
            ir.divide(left, right)
        }
    }
}

/// An operation on two INTEGERs that stops the program if its result does not fit.
fn checked<'a>(
    emitter: &Emitter<'a>,
    operator: Binary,
    left: Register<'a>,
    right: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let kind = ir.bits(left) / 8;
    let message = format!(
        "{{}} {} {{}} overflows INTEGER({kind})",
        operator.spelling()
    );
    let instruction = match operator {
        Binary::Add => "sadd",
        Binary::Subtract => "ssub",
        Binary::Multiply => "smul",
        _ => {
            emitter.fail_if(ir.is_zero(right), DIVISION_BY_ZERO, &[left]);
            // The only quotient that overflows is `(-huge(n) - 1)/(-1)`.
            let least = ir.integer(left.get_type(), -1 << (ir.bits(left) - 1));
            let overflows = ir.and(ir.equal(left, least), ir.equal(right, ir.like(right, -1)));
            emitter.fail_if(overflows, &message, &[left, right]);
            return ir.divide(left, right);
        }
    };
    let (result, overflowed) = ir.with_overflow(instruction, left, right);
    emitter.fail_if(overflowed, &message, &[left, right]);
    result
}

/// Compares two numbers of one type and kind, or two strings. Gives a flag.
pub fn compare<'a>(
    emitter: &Emitter<'a>,
    relation: Relation,
    left: Value<'a>,
    right: Value<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    match (left, right) {
        (Value::Text(left), Value::Text(right)) => left.compare(emitter, relation, right),
        (Value::Complex(left), Value::Complex(right)) => {
            let same_real = ir.equal(left.real, right.real);
            let equal = ir.and(same_real, ir.equal(left.imaginary, right.imaginary));
            if relation == Relation::Equal {
                equal
            } else {
                ir.not(equal)
            }
        }
        _ => ir.compare(relation, left.simple(), right.simple()),
    }
}
