//! Fills in the type records that the rest of the module has asked for, and writes their subroutines.

use super::assignment::assign_objects;
use super::finalization::finalize_any_rank;
use crate::codegen::abi::functions::function_by_symbol;
use crate::codegen::data::lifetime::{
    destroy, duplicate_components, initialize_default, needs_initialization,
};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::globals::type_records::Field;
use crate::codegen::ir::{IrType, Register};
use crate::value::{DerivedId, Type};
use inkwell::module::Linkage;

/// Filling in one record may ask for more, such as that of its parent.
pub fn fill_type_records(emitter: &Emitter) {
    let ir = &emitter.ir;
    while let Some((ty, record)) = emitter.globals.type_records.take_unfilled() {
        let mut words = Vec::from(Field::ALL.map(|field| field_value(emitter, ty, field)));
        if let Type::Derived(id) = ty {
            for binding in &emitter.program[id].extension.bindings {
                words.push(if binding.is_deferred {
                    ir.null()
                } else {
                    ir.address_of(function_by_symbol(emitter, binding.procedure))
                });
            }
        }
        record.set_initializer(&ir.array(ir.address_type(), &words));
    }
}

fn field_value<'a>(emitter: &Emitter<'a>, ty: Type, field: Field) -> Register<'a> {
    let ir = &emitter.ir;
    let program = emitter.program;
    let address = ir.address_type();
    let index = ir.index_type();
    let object = |address| Place::new(emitter, address, ty, None, &[], "object");
    let on_object = |id, verb, action: fn(&Emitter<'a>, &Place<'a>)| {
        subroutine(emitter, id, verb, &[address], |parameters| {
            action(emitter, &object(parameters[0]))
        })
    };
    let owns_memory = program.owns_memory(ty);
    match (field, ty.derived_id()) {
        (Field::Size, _) => {
            let size = ir.size(program.size_of(ty)).into_int_value();
            size.const_to_pointer(address.into_pointer_type()).into()
        }
        (Field::Parent, Some(id)) if let Some(parent) = program[id].extension.parent => {
            emitter.type_record(Type::Derived(parent))
        }
        (Field::Initialize, Some(id)) if needs_initialization(program, ty) => {
            on_object(id, "initialize", initialize_default)
        }
        (Field::Duplicate, Some(id)) if owns_memory => {
            on_object(id, "duplicate", duplicate_components)
        }
        (Field::Destroy, Some(id)) if owns_memory => on_object(id, "destroy", destroy),
        (Field::Assign, Some(id)) if owns_memory || program.may_assign_by_binding(ty) => {
            subroutine(emitter, id, "assign", &[address, address], |parameters| {
                assign_objects(emitter, &object(parameters[0]), &object(parameters[1]));
            })
        }
        (Field::Finalize, Some(id)) if program.may_finalize(ty) => subroutine(
            emitter,
            id,
            "finalize",
            &[address, index, index, address],
            |parameters| {
                finalize_any_rank(emitter, id, parameters);
            },
        ),
        _ => ir.null(),
    }
}

/// Defines a subroutine for a record, and gives its address.
fn subroutine<'a>(
    emitter: &Emitter<'a>,
    id: DerivedId,
    verb: &str,
    parameters: &[IrType<'a>],
    body: impl FnOnce(&[Register<'a>]),
) -> Register<'a> {
    let ir = &emitter.ir;
    let symbol = format!("{}.{}.{verb}", emitter.program[id].name, id.0);
    let function = ir.add_function(
        &symbol,
        ir.function_type(None, parameters),
        Linkage::Internal,
    );
    emitter.define(function, |parameters| {
        emitter.scoped(|| body(parameters));
        ir.finish(None);
    });
    ir.address_of(function)
}
