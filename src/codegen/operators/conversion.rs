//! Conversions between numeric types, between LOGICAL or CHARACTER kinds, and between INTEGER and LOGICAL.

use crate::codegen::data::lifetime::assign;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::{Complex, Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::value::{Kind, Real, Type};

pub fn convert<'a>(emitter: &Emitter<'a>, operand: Operand<'a>, to: Type) -> Value<'a> {
    let ir = &emitter.ir;
    if operand.ty == to {
        return operand.value;
    }
    let is_logical = matches!(operand.ty, Type::Logical(_)) || matches!(to, Type::Logical(_));
    let real = match operand.value {
        Value::Simple(_) if is_logical => operand.value.truth(ir),
        Value::Simple(value) => value,
        Value::Complex(value) => value.real,
        Value::Text(text) => {
            return Value::Text(text.converted(emitter, to.kind().unwrap_or(text.kind)));
        }
        // A polymorphic value starts with the part that has its declared type.
        Value::Structure(whole) if operand.ty.is_polymorphic() && !to.is_polymorphic() => {
            return Value::borrowed_structure(whole.address);
        }
        Value::Structure(_) => return operand.value,
    };
    match to {
        Type::Logical(_) => Value::Simple(real),
        Type::Integer(kind) => Value::Simple(to_integer(emitter, real, kind)),
        Type::Complex(kind) => {
            let part = ir.real_type(kind);
            let real = ir.convert(real, part);
            let imaginary = match operand.value {
                Value::Complex(value) => ir.convert(value.imaginary, part),
                _ => part.const_zero(),
            };
            Value::Complex(Complex { real, imaginary })
        }
        _ => Value::Simple(ir.convert(real, emitter.ir_type(to))),
    }
}

/// Converts a value of type `ty` as assignment does, and assigns it.
pub fn assign_converted<'a>(emitter: &Emitter<'a>, place: &Place<'a>, value: Value<'a>, ty: Type) {
    let value = convert(emitter, Operand { value, ty }, place.ty);
    assign(emitter, place, value);
}

fn to_integer<'a>(emitter: &Emitter<'a>, value: Register<'a>, kind: Kind) -> Register<'a> {
    let ir = &emitter.ir;
    if emitter.options.checks.overflow {
        check_fits(emitter, value, kind);
    }
    let integer = ir.convert(value, emitter.ir_type(Type::Integer(kind)));
    // `int(1e30)` gives some value. Without this, LLVM could take it to make the whole program undefined.
    if value.is_float_value() && ir.optimizing {
        ir.freeze(integer)
    } else {
        integer
    }
}

fn check_fits<'a>(emitter: &Emitter<'a>, value: Register<'a>, kind: Kind) {
    let ir = &emitter.ir;
    let bits = 8 * u32::from(kind);
    if value.is_float_value() {
        let limit = ir.real(Real::power_of_two(bits as i32 - 1, ir.real_kind(value)));
        // Truncation lets in all above `-limit - 1`, which the REAL kind may be too coarse to hold.
        let above_least = ir.less(ir.like(value, -1), ir.add(value, limit));
        let fits = ir.and(above_least, ir.less(value, limit));
        let message = format!("a REAL value does not fit INTEGER({kind})");
        emitter.fail_if(ir.not(fits), &message, &[]);
    } else if ir.bits(value) > bits {
        let narrowed = ir.convert(value, ir.integer_type(bits));
        let fits = ir.equal(ir.convert(narrowed, value.get_type()), value);
        let message = format!("{{}} does not fit INTEGER({kind})");
        emitter.fail_if(ir.not(fits), &message, &[value]);
    }
}
