//! CALL statements and function references: the arguments are evaluated, and then the call is made.

use super::arguments::pass_arguments;
use super::elemental::call_elemental_subroutine;
use super::invocation::{Outcome, invoke, invoke_into};
use super::statement_function::expand_statement_function;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Call, ProcedureKind};

/// Gives the number of the alternate return that the subroutine took, if it has any.
pub fn call_subroutine<'a>(generator: &Generator<'_, 'a>, call: &'a Call) -> Option<Register<'a>> {
    let is_elemental = generator.program[call.procedure()].elemental;
    if is_elemental && call.values().any(|value| value.rank() > 0) {
        call_elemental_subroutine(generator, call);
        return None;
    }
    match generator
        .emitter
        .scoped(|| pass_and_invoke(generator, call))
    {
        Outcome::Value(number) => Some(number.simple()),
        Outcome::Nothing | Outcome::Stored(_) => None,
    }
}

pub fn call_scalar_function<'a>(generator: &Generator<'_, 'a>, call: &'a Call) -> Value<'a> {
    match &generator.program[call.procedure()].kind {
        ProcedureKind::StatementFunction(value) => {
            expand_statement_function(generator, call, value)
        }
        _ => call_function(generator, call).value(generator.emitter),
    }
}

/// An array, pointer or allocatable result.
pub fn function_result<'a>(generator: &Generator<'_, 'a>, call: &'a Call) -> Reference<'a> {
    match call_function(generator, call) {
        Outcome::Stored(reference) => reference,
        Outcome::Nothing | Outcome::Value(_) => panic!("this result is passed in memory"),
    }
}

/// Has a function write its array result straight into contiguous memory of that shape.
pub fn call_into<'a>(generator: &Generator<'_, 'a>, call: &'a Call, mut destination: Place<'a>) {
    destination.reset_lower_bounds(generator.ir);
    generator.emitter.copying_back(|| {
        let arguments = pass_arguments(generator, call, None);
        invoke_into(generator, call, &arguments, Some(destination));
    });
}

fn call_function<'a>(generator: &Generator<'_, 'a>, call: &'a Call) -> Outcome<'a> {
    generator
        .emitter
        .copying_back(|| pass_and_invoke(generator, call))
}

fn pass_and_invoke<'a>(generator: &Generator<'_, 'a>, call: &'a Call) -> Outcome<'a> {
    invoke(generator, call, &pass_arguments(generator, call, None))
}
