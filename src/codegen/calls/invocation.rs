//! The call instruction itself, for arguments that have been evaluated, and the caller's side of the result.

use super::addresses::{length_of_dummy_function, procedure_address};
use super::callee::{as_callee, in_descriptor_of_dummy};
use super::inlining::inline_if_small;
use crate::codegen::abi::c_descriptors::{needs_c_descriptor, to_c_argument};
use crate::codegen::abi::convention::{Returned, Signature};
use crate::codegen::abi::machine::{Abi, Passing, ValueType};
use crate::codegen::abi::passing::{Passed, fill_parameters};
use crate::codegen::array::type_inquiry::dynamic_type_of;
use crate::codegen::data::descriptor::{Slot, SlotLength, empty_slot_storage};
use crate::codegen::data::lifetime::own;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::{DynamicType, Emitter};
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::objects::any_rank::reset_any_rank;
use crate::codegen::objects::finalization::{end_with_scope, finalize_and_deallocate};
use crate::codegen::storage::specification::describe;
use crate::typed::{BoundObject, Bounds, Call, Callee, Intent, Length, Variable};

/// What a call gives.
pub enum Outcome<'a> {
    Nothing,
    /// A result that is passed by value, or the number of an alternate return.
    Value(Value<'a>),
    /// An array, a string, a pointer or an allocatable. It lasts until the current scope ends.
    Stored(Reference<'a>),
}

impl<'a> Outcome<'a> {
    /// The result of a scalar function.
    pub fn value(self, emitter: &Emitter<'a>) -> Value<'a> {
        match self {
            Outcome::Value(value) => value,
            Outcome::Stored(reference) => reference.data(emitter).load(emitter),
            Outcome::Nothing => panic!("a function has a result"),
        }
    }
}

/// `arguments` has one for each argument of the call.
pub fn invoke<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    arguments: &[Passed<'a>],
) -> Outcome<'a> {
    invoke_into(generator, call, arguments, None)
}

/// [`invoke`] with a `destination` for an array result, in the place of a temporary.
pub fn invoke_into<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    arguments: &[Passed<'a>],
    destination: Option<Place<'a>>,
) -> Outcome<'a> {
    let emitter = generator.emitter;
    let program = generator.program;
    let procedure = &program[call.procedure()];
    let abi = Abi::of(emitter);
    let signature = Signature::of_call(abi, call, |position| arguments[position].length.is_some());
    let storage = match (signature.returned, procedure.result) {
        (Returned::Hidden | Returned::Address, Some(result)) => {
            let temporary = || result_storage(generator, call, &program[result], arguments);
            Some(destination.map_or_else(temporary, Reference::Data))
        }
        _ => None,
    };
    let result = match (signature.returned, &storage) {
        (Returned::Hidden, Some(storage)) => pass_result(emitter, storage),
        (Returned::Value(value, Passing::Indirect), _) => {
            Passed::from(&Place::temporary(emitter, value.ty, None, &[]))
        }
        _ => Passed::absent(generator.ir),
    };
    // C takes an INTENT(OUT) allocatable to be unallocated already.
    let is_bound_to_c = procedure.bind_c;
    if is_bound_to_c {
        deallocate_intent_out(emitter, call, arguments);
    }
    let mut converted = arguments.to_vec();
    for (position, passed) in converted.iter_mut().enumerate() {
        if let Some(dummy) = call.dummy(program, position)
            && needs_c_descriptor(procedure, &dummy.declared)
        {
            if matches!(dummy.declared.bounds, Bounds::Explicit(_)) {
                *passed = in_descriptor_of_dummy(generator, procedure, dummy, arguments, *passed);
            }
            *passed = to_c_argument(emitter, dummy, *passed);
        }
    }
    let mut registers = fill_parameters(emitter, procedure, &signature, result, &converted);
    if procedure.body.is_none() && !is_bound_to_c {
        deallocate_intent_out(emitter, call, arguments);
    }
    let code = match &call.callee {
        Callee::Direct(id) => {
            if generator
                .functions
                .frames()
                .taken_by(program, *id)
                .is_some()
            {
                // The caller is the host, or a sibling that was given the same frame.
                registers.push(generator.frame.unwrap_or(generator.ir.null()));
            }
            generator
                .ir
                .address_of(generator.functions.get(emitter, *id))
        }
        Callee::Indirect { pointer, .. } => procedure_address(generator, pointer),
        Callee::Bound { slot, object, .. } => {
            let dynamic = match object {
                BoundObject::Passed(position) => {
                    let dummy = call
                        .dummy(program, *position)
                        .expect("a binding has its passed-object dummy");
                    DynamicType::of(emitter, dummy.declared.ty, arguments[*position].length)
                }
                BoundObject::Unpassed(object) => dynamic_type_of(generator, object),
            };
            dynamic.binding(emitter, *slot)
        }
    };
    let returned = signature.call(abi, code, &registers, &procedure.name);
    inline_if_small(generator, call);
    match (signature.returned, storage, returned) {
        (Returned::Value(value, passing), ..) => {
            // Without a register, the result is at the address that went first.
            let register = returned.unwrap_or_else(|| registers[0]);
            Outcome::Value(returned_value(
                emitter,
                register,
                value,
                passing,
                &procedure.name,
            ))
        }
        (_, Some(storage), address) => Outcome::Stored(keep_result(emitter, storage, address)),
        (_, None, Some(number)) => Outcome::Value(Value::Simple(number)),
        (_, None, None) => Outcome::Nothing,
    }
}

/// gfortran's procedures leave it to their caller to deallocate an INTENT(OUT) allocatable.
fn deallocate_intent_out<'a>(emitter: &Emitter<'a>, call: &Call, arguments: &[Passed<'a>]) {
    for (position, passed) in arguments.iter().enumerate() {
        if let Some(dummy) = call.dummy(emitter.program, position)
            && dummy.declared.allocatable
            && dummy.intent == Some(Intent::Out)
        {
            emitter.when(emitter.ir.is_not_zero(passed.address), "present", || {
                let slot = Slot::new(
                    emitter,
                    passed.address,
                    &dummy.declared,
                    passed.length,
                    dummy.name,
                );
                if dummy.declared.is_assumed_rank() {
                    reset_any_rank(emitter, &dummy.declared, slot);
                } else {
                    finalize_and_deallocate(emitter, &slot);
                }
            });
        }
    }
}

/// Makes room for a result that is not passed by value.
fn result_storage<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    result: &'a Variable,
    arguments: &[Passed<'a>],
) -> Reference<'a> {
    let emitter = generator.emitter;
    let declared = &result.declared;
    let address = if declared.is_indirect() {
        empty_slot_storage(emitter, declared, &result.name)
    } else {
        generator.ir.null()
    };
    // A dummy function declared `character(*)` has the length that came with it.
    let length = match (&call.callee, &declared.length) {
        (Callee::Indirect { pointer, .. }, Length::Assumed) => {
            length_of_dummy_function(generator, pointer)
        }
        (Callee::Indirect { .. } | Callee::Direct(_) | Callee::Bound { .. }, _) => None,
    };
    let callee = &generator.program[call.procedure()];
    let described = as_callee(generator, callee, declared, arguments, |inside| {
        describe(inside, result, address, length)
    });
    match described {
        Reference::Data(model) => Reference::Data(Place::temporary(
            emitter,
            model.ty,
            model.length,
            &model.extents(),
        )),
        slot @ Reference::Slot(_) => slot,
    }
}

/// What a function that gives its result through its first parameter gets there, and as the length after it.
fn pass_result<'a>(emitter: &Emitter<'a>, storage: &Reference<'a>) -> Passed<'a> {
    match storage {
        Reference::Data(place) if place.axes.is_empty() => Passed::from(place),
        Reference::Data(place) => Passed::new(place.descriptor(emitter), place.length),
        Reference::Slot(slot) => match slot.length {
            SlotLength::None => Passed::new(slot.address, None),
            SlotLength::Fixed(length) | SlotLength::Deferred(length) => {
                Passed::new(slot.address, Some(length))
            }
        },
    }
}

/// Keeps a result until the scope ends. `address` is what a scalar pointer or allocatable came back as.
fn keep_result<'a>(
    emitter: &Emitter<'a>,
    storage: Reference<'a>,
    address: Option<Register<'a>>,
) -> Reference<'a> {
    match storage {
        Reference::Data(place) => Reference::Data(own_result(emitter, place)),
        Reference::Slot(slot) => {
            if let Some(address) = address {
                emitter.ir.store(slot.address, address);
            }
            end_with_scope(emitter, &Reference::Slot(slot));
            Reference::Slot(slot)
        }
    }
}

/// A result that must be finalized has to stay whole until then, so it cannot be moved.
fn own_result<'a>(emitter: &Emitter<'a>, result: Place<'a>) -> Place<'a> {
    if !emitter.program.may_finalize(result.ty) {
        return own(emitter, result);
    }
    end_with_scope(emitter, &Reference::Data(result.clone()));
    result
}

/// The value in the register that a call gave, or at the address that it was given.
fn returned_value<'a>(
    emitter: &Emitter<'a>,
    register: Register<'a>,
    value: ValueType,
    passing: Passing<'a>,
    name: &str,
) -> Value<'a> {
    if matches!(passing, Passing::Direct(_)) && !value.ty.is_character() {
        return Value::Simple(register);
    }
    let address = Abi::of(emitter).unpack(register, value, passing, name);
    let length = value.length.map(|length| emitter.ir.size(length));
    let result = Place::new(emitter, address, value.ty, length, &[], name);
    own_result(emitter, result).load(emitter)
}
