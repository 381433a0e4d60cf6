//! The call instruction itself, for arguments that have been evaluated, and the caller's side of the result.

use super::addresses::{length_of_dummy_function, procedure_address};
use super::callee::as_callee;
use super::functions::refuse_c_descriptors;
use crate::codegen::abi::convention::{Content, Returned, Signature, character_result};
use crate::codegen::abi::machine::{Abi, Passing, ValueType};
use crate::codegen::data::descriptor::{Slot, SlotLength, empty_slot_storage};
use crate::codegen::data::lifetime::{deallocate, deallocate_at_end_of_scope, own};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::bindings::Passed;
use crate::codegen::storage::specification::describe;
use crate::typed::{Call, Callee, Intent, Length, Variable};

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
    let emitter = generator.emitter;
    let program = generator.program;
    let procedure = &program[call.procedure()];
    let abi = Abi::of(emitter);
    let signature = Signature::of_call(abi, call, |position| arguments[position].length.is_some());
    let storage = match (signature.returned, procedure.result) {
        (Returned::Hidden | Returned::Address, Some(result)) => {
            Some(result_storage(generator, call, &program[result], arguments))
        }
        _ => None,
    };
    let mut registers = fill_parameters(emitter, call, &signature, storage.as_ref(), arguments);
    if procedure.body.is_none() {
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
        Callee::Indirect { interface, pointer } => {
            refuse_c_descriptors(emitter, &program[*interface]);
            procedure_address(generator, pointer)
        }
        Callee::Bound { .. } => {
            emitter.unsupported(emitter.statement(), "a type-bound procedure");
            generator.ir.null()
        }
    };
    let returned = signature.call(abi, code, &registers, &procedure.name);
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

/// One register for each parameter. `storage` is that of a result that is not passed by value.
fn fill_parameters<'a>(
    emitter: &Emitter<'a>,
    call: &Call,
    signature: &Signature<'a>,
    storage: Option<&Reference<'a>>,
    arguments: &[Passed<'a>],
) -> Vec<Register<'a>> {
    let ir = &emitter.ir;
    let program = emitter.program;
    let result = match (signature.returned, storage) {
        (Returned::Hidden, Some(storage)) => pass_result(emitter, storage),
        (Returned::Value(value, Passing::Indirect), _) => {
            Passed::from(&Place::temporary(emitter, value.ty, None, &[]))
        }
        _ => Passed::absent(ir),
    };
    // A procedure pointer has no length but that of its interface.
    let length_of_interface = |position| {
        let result = character_result(program, call.dummy(program, position)?)?;
        Some(ir.size(result.declared.constant_length()?))
    };
    let mut registers = Vec::new();
    for parameter in &signature.parameters {
        let unknown = parameter.ty.const_zero();
        registers.push(match parameter.content {
            Content::Result => result.address,
            Content::ResultLength => result.length.unwrap_or(unknown),
            Content::Address(position) => arguments[position].address,
            Content::Value(position, value, passing) => {
                let address = value_to_pass(
                    emitter,
                    arguments[position],
                    call.dummy(program, position),
                    value,
                );
                Abi::of(emitter).pack(address, value, passing, "value")
            }
            Content::Presence(position) => arguments[position].present.unwrap_or(ir.flag(true)),
            Content::Length(position) => {
                let length = arguments[position].length;
                length
                    .or_else(|| length_of_interface(position))
                    .unwrap_or(unknown)
            }
        });
    }
    registers
}

/// The address of a value of the dummy's size. If the argument is absent, any value will do.
fn value_to_pass<'a>(
    emitter: &Emitter<'a>,
    passed: Passed<'a>,
    dummy: Option<&Variable>,
    value: ValueType,
) -> Register<'a> {
    let ir = &emitter.ir;
    let may_be_absent = dummy.is_some_and(|dummy| dummy.optional);
    let present = passed.present.filter(|_| may_be_absent);
    if let Some(wanted) = value.length {
        let given = passed.length.unwrap_or(ir.index(0));
        let available = ir.select(present.unwrap_or(ir.flag(true)), given, ir.index(0));
        return Text::of_kind(value.ty.kind().unwrap_or(1), passed.address, available)
            .resized(emitter, ir.size(wanted))
            .address;
    }
    let Some(present) = present else {
        return passed.address;
    };
    let any = Place::temporary(emitter, value.ty, None, &[]);
    ir.select(present, passed.address, any.address)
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
                deallocate(emitter, &slot);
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
        Reference::Data(place) => Reference::Data(own(emitter, place)),
        Reference::Slot(slot) => {
            if let Some(address) = address {
                emitter.ir.store(slot.address, address);
            }
            if slot.allocatable {
                deallocate_at_end_of_scope(emitter, slot);
            }
            Reference::Slot(slot)
        }
    }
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
    own(
        emitter,
        Place::new(emitter, address, value.ty, length, &[], name),
    )
    .load(emitter)
}
