//! Statement functions, which are written out where they are used.

use crate::codegen::data::lifetime::copy_to_temporary;
use crate::codegen::data::place::Ownership;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::typed::{Call, Expression, Variable};

/// `body` is the expression that defines the function.
pub fn expand_statement_function<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    body: &'a Expression,
) -> Value<'a> {
    let emitter = generator.emitter;
    let program = generator.program;
    let function = &program[call.procedure()];
    // All arguments are evaluated before any dummy is bound, as one may use the function too: `f(1, f(2, 3))`.
    let mut copies = Vec::new();
    for (actual, &dummy) in call.values().zip(function.dummies.iter().flatten()) {
        let value = with_length_of(emitter, &program[dummy], generator.scalar(actual));
        copies.push((dummy, copy_to_temporary(emitter, value, actual.ty)));
    }
    for (dummy, mut copy) in copies {
        // It is a variable now, and may be used more than once.
        copy.name = program[dummy].name;
        copy.ownership = Ownership::Borrowed;
        generator.bindings.bind(dummy, Reference::Data(copy));
    }
    let mut value = generator.scalar(body);
    if let Some(result) = function.result {
        value = with_length_of(emitter, &program[result], value);
    }
    // In `f() = name`, the result must not change with `name`.
    if body.ty.is_aggregate() {
        value = copy_to_temporary(emitter, value, body.ty).load(emitter);
    }
    value
}

/// Pads or truncates a CHARACTER.
fn with_length_of<'a>(emitter: &Emitter<'a>, variable: &Variable, value: Value<'a>) -> Value<'a> {
    match (value, variable.declared.constant_length()) {
        (Value::Text(text), Some(length)) => {
            Value::Text(text.resized(emitter, emitter.ir.size(length)))
        }
        _ => value,
    }
}
