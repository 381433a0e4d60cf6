//! The callee's side of a function's result.

use crate::codegen::abi::convention::Returned;
use crate::codegen::abi::machine::{Abi, Passing};
use crate::codegen::abi::passing::Passed;
use crate::codegen::data::descriptor::{Slot, Strides};
use crate::codegen::data::lifetime::initialize_default;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::locals::{enter_local, store_start_value};
use crate::codegen::storage::specification::describe;
use crate::scalarize::CopyBack;
use crate::typed::{Body, Declared, Procedure, Variable, VariableId};

/// The size and alignment in bytes of COMPLEX(16), the largest number.
const LARGEST_NUMBER: u64 = 32;
const LARGEST_ALIGNMENT: u64 = 16;

/// Binds a result variable. `room` is where the caller wants the result, if it says.
///
/// The results of a function's entries all share their storage. `first` is one that was bound before.
pub fn enter_result<'a>(
    generator: &Generator<'_, 'a>,
    procedure: &Procedure,
    body: &Body,
    id: VariableId,
    room: Option<Passed<'a>>,
    first: Option<Reference<'a>>,
) -> Reference<'a> {
    let program = generator.program;
    let variable = &program[id];
    // Only numbers may differ in type from one entry to another.
    let is_number = is_single_number(&variable.declared);
    let reference = match (first, room) {
        (Some(Reference::Data(first)), _) if is_number => {
            describe(generator, variable, first.address, None)
        }
        (Some(first), _) => first,
        (None, Some(room)) => {
            result_in_caller(generator, &program[procedure.result.unwrap_or(id)], room)
        }
        (None, None) if is_number && !body.entries.is_empty() => {
            let shared = generator
                .ir
                .alloca_bytes(LARGEST_NUMBER, LARGEST_ALIGNMENT, "results");
            describe(generator, variable, shared, None)
        }
        (None, None) => {
            enter_local(generator, id);
            generator.binding(id).reference
        }
    };
    generator.bindings.bind(id, reference.clone());
    reference
}

fn is_single_number(declared: &Declared) -> bool {
    let is_number = declared.ty.size().is_some() && !declared.ty.is_character();
    is_number && declared.rank() == 0 && !declared.is_indirect()
}

fn result_in_caller<'a>(
    generator: &Generator<'_, 'a>,
    result: &'a Variable,
    room: Passed<'a>,
) -> Reference<'a> {
    let emitter = generator.emitter;
    let mut reference = describe(generator, result, room.address, room.length);
    match &mut reference {
        Reference::Slot(slot) => slot.nullify(generator.ir),
        Reference::Data(place) => {
            if !place.axes.is_empty() {
                place.address = array_in_caller(emitter, result, room.address, place);
            }
            initialize_default(emitter, place);
            store_start_value(emitter, result, place);
        }
    }
    reference
}

/// The address of contiguous memory for an array result with the shape of `model`. For `a(1:n:2) = f()`,
/// gfortran hands over the section itself, and the result is then copied there on return.
fn array_in_caller<'a>(
    emitter: &Emitter<'a>,
    result: &Variable,
    descriptor: Register<'a>,
    model: &Place<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let slot = Slot::new(
        emitter,
        descriptor,
        &result.declared,
        model.length,
        result.name,
    );
    let mut given = slot.read(emitter, Strides::Elements);
    // gfortran may write a first stride of zero to mean one.
    let stride = given.axes[0].stride;
    given.axes[0].stride = ir.select(ir.is_zero(stride), ir.index(1), stride);
    for (axis, own) in given.axes.iter_mut().zip(&model.axes) {
        axis.extent = own.extent;
    }
    given.made_contiguous(emitter, CopyBack::All).address
}

/// What a function returns in a register, if anything.
pub fn returned_register<'a>(
    generator: &Generator<'_, 'a>,
    function: &Procedure,
    returned: Returned<'a>,
) -> Option<Register<'a>> {
    let result = function.result?;
    match returned {
        Returned::Nothing
        | Returned::Alternate
        | Returned::Hidden
        | Returned::Value(_, Passing::Indirect) => None,
        Returned::Address => Some(generator.whole_variable(result).address),
        Returned::Value(value, passing) => {
            let place = generator.whole_variable(result);
            Some(Abi::of(generator.emitter).pack(place.address, value, passing, &place.name))
        }
    }
}
