//! The callee's side of its arguments.

use crate::codegen::abi::c_descriptors::{from_c_argument, needs_c_descriptor};
use crate::codegen::abi::convention::{Content, Signature, has_hidden_length};
use crate::codegen::abi::machine::Abi;
use crate::codegen::abi::passing::Passed;
use crate::codegen::data::descriptor::empty_descriptor;
use crate::codegen::data::lifetime::{
    destroy_at_end_of_scope, duplicate_components, initialize_empty,
};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::{DynamicType, Emitter};
use crate::codegen::ir::Register;
use crate::codegen::storage::bindings::Bindings;
use crate::typed::{Body, Procedure, Role, Variable};
use crate::value::Type;

/// Hands each dummy its argument. Gives where the caller wants the result, if it says.
pub fn receive<'a>(
    emitter: &Emitter<'a>,
    bindings: &Bindings<'_, 'a>,
    procedure: &Procedure,
    body: &Body,
    signature: &Signature<'a>,
    registers: &[Register<'a>],
) -> Option<Passed<'a>> {
    let program = emitter.program;
    let mut result = None;
    let mut result_length = None;
    let mut arguments = vec![Passed::new(emitter.ir.null(), None); procedure.dummies.len()];
    for (parameter, &register) in signature.parameters.iter().zip(registers) {
        match parameter.content {
            Content::Result => result = Some(register),
            Content::ResultLength => result_length = Some(register),
            Content::Address(position) => arguments[position].address = register,
            Content::Value(position, value, passing) => {
                arguments[position].address =
                    Abi::of(emitter).unpack(register, value, passing, &parameter.name);
            }
            Content::Presence(position) => arguments[position].present = Some(register),
            Content::Length(position) => arguments[position].length = Some(register),
        }
    }
    for parameter in &signature.parameters {
        if let Content::Value(position, value, _) = parameter.content {
            complete_copy(emitter, arguments[position], value.ty, &parameter.name);
        }
    }
    for (dummy, mut passed) in procedure.dummies.iter().zip(arguments) {
        if let Some(dummy) = *dummy {
            if needs_c_descriptor(procedure, &program[dummy].declared) {
                passed = from_c_argument(emitter, &program[dummy], passed.address);
            }
            bindings.receive(dummy, passed);
        }
    }
    for &id in &body.variables {
        if program[id].role == Role::Dummy && !procedure.dummies.contains(&Some(id)) {
            bindings.receive(id, missing_argument(emitter, &program[id]));
            bindings.mark_missing(id);
        }
    }
    result.map(|address| Passed::new(address, result_length))
}

/// A structure that came by value is only a copy of the caller's bits. It needs allocatable components of its own.
fn complete_copy<'a>(emitter: &Emitter<'a>, passed: Passed<'a>, ty: Type, name: &str) {
    if !emitter.program.owns_memory(ty) {
        return;
    }
    let copy = Place::new(emitter, passed.address, ty, None, &[], name);
    if let Some(present) = passed.present {
        emitter.when(emitter.ir.not(present), "absent", || {
            initialize_empty(emitter, &copy)
        });
    }
    duplicate_components(emitter, &copy);
    destroy_at_end_of_scope(emitter, &copy);
}

/// For a dummy that only another ENTRY has: something empty, which its specification can safely read.
fn missing_argument<'a>(emitter: &Emitter<'a>, dummy: &Variable) -> Passed<'a> {
    let ir = &emitter.ir;
    let zeros = empty_descriptor(ir);
    let length = match dummy.declared.ty {
        _ if dummy.declared.has_deferred_size() => zeros,
        ty if ty.is_polymorphic() => DynamicType::declared(emitter, ty).word,
        _ => ir.index(0),
    };
    Passed {
        address: zeros,
        length: has_hidden_length(emitter.program, dummy).then_some(length),
        present: Some(ir.flag(false)),
    }
}
