//! What happens to each variable when its procedure or BLOCK construct is entered.

use super::specification::describe;
use super::statics::LARGEST_STACK_VARIABLE;
use crate::codegen::data::descriptor::empty_slot_storage;
use crate::codegen::data::lifetime::{
    destroy, initialize, initialize_default, needs_initialization,
};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::objects::any_rank::reset_any_rank;
use crate::codegen::objects::finalization::{end_with_scope, finalize, finalize_and_deallocate};
use crate::typed::{Intent, Length, Role, Variable, VariableId};
use crate::value::Scalar;

/// Enough for a member of any type.
const GROUP_ALIGNMENT: u64 = 16;

/// Evaluates a dummy's specification, and resets the dummy if it is INTENT(OUT).
pub fn enter_dummy(generator: &Generator, id: VariableId) {
    let emitter = generator.emitter;
    let binding = generator.binding(id);
    let dummy = &generator.program[id];
    let declared = &dummy.declared;
    if dummy.intent != Some(Intent::Out) || declared.is_assumed_size() {
        return;
    }
    let program = generator.program;
    let has_work = declared.allocatable
        || needs_initialization(program, declared.ty)
        || program.may_finalize(declared.ty);
    if !has_work {
        return;
    }
    let present = binding.present.unwrap_or(generator.ir.flag(true));
    emitter.when(present, "intent.out", || match &binding.reference {
        Reference::Slot(slot) if declared.is_assumed_rank() => {
            reset_any_rank(emitter, declared, *slot)
        }
        Reference::Slot(slot) if slot.allocatable => finalize_and_deallocate(emitter, slot),
        Reference::Slot(_) => {}
        Reference::Data(place) => {
            finalize(emitter, place);
            destroy(emitter, place);
            initialize_default(emitter, place);
        }
    });
}

/// Gives a local variable or a result storage that lasts until the current scope ends.
pub fn enter_local(generator: &Generator, id: VariableId) {
    let emitter = generator.emitter;
    let variable = &generator.program[id];
    let declared = &variable.declared;
    if generator.statics.contains(id) {
        // `character(n), pointer, save :: p` is static, but its length is still evaluated on entry.
        if matches!(declared.length, Length::Explicit(_)) && declared.constant_length().is_none() {
            generator.bindings.bind(id, generator.binding(id));
        }
        return;
    }
    let address = if declared.is_indirect() {
        empty_slot_storage(emitter, declared, &variable.name)
    } else {
        generator.ir.null()
    };
    // The size of data is known only once it has been described.
    let mut reference = describe(generator, variable, address, None);
    if let Reference::Data(place) = &mut reference {
        place.address = reserve(generator, variable, place);
        initialize_local(generator, id, place);
    }
    // A main program's variables are saved, and a result passes to the caller.
    if variable.role == Role::Local && !generator.statics.is_of_main_program(id) {
        end_with_scope(emitter, &reference);
    }
    generator.bindings.bind(id, reference);
}

fn initialize_local<'a>(generator: &Generator<'_, 'a>, id: VariableId, place: &Place<'a>) {
    let emitter = generator.emitter;
    // gfortran puts these in static memory, and old programs count on their starting as zeros.
    let is_single_number = place.axes.is_empty() && !place.ty.is_aggregate();
    if generator.statics.is_of_main_program(id) && !is_single_number {
        generator
            .ir
            .fill(place.address, 0, place.byte_count(emitter));
    }
    initialize_default(emitter, place);
    store_start_value(emitter, &generator.program[id], place);
}

/// Gives a variable on the stack or the heap the value that an option such as `-finit-real` asks for, if any does.
pub fn store_start_value<'a>(emitter: &Emitter<'a>, variable: &Variable, place: &Place<'a>) {
    let start_values = emitter.options.start_values;
    let Some(value) = start_values.for_variable(emitter.program, variable) else {
        return;
    };
    if let Scalar::Character(text) = value.element(0) {
        let ir = &emitter.ir;
        let count = ir.multiply_sizes(place.element_count(ir), place.length.unwrap_or(ir.index(1)));
        let characters = Text::of_kind(text.kind(), place.address, count);
        return characters.fill(emitter, text.bytes()[0]);
    }
    let value = Value::constant(emitter, &value);
    place.for_each_element(emitter, |element| initialize(emitter, element, value));
}

/// Memory on the stack or, for what is large or automatic, on the heap.
fn reserve<'a>(
    generator: &Generator<'_, 'a>,
    variable: &Variable,
    place: &Place<'a>,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    if let Some((group, offset)) = variable.shared {
        let start = generator.bindings.group_address(group, || {
            let size = ir.size(generator.program[group].size);
            emitter.scoped_bytes(size, GROUP_ALIGNMENT, LARGEST_STACK_VARIABLE, "equivalence")
        });
        return ir.field(start, offset, &variable.name);
    }
    let count = place.element_count(ir);
    let bytes = emitter.allocation_size(place.ty, place.length, &place.extents());
    // Numbers keep their type, which makes the IR easier to read.
    if !place.ty.is_aggregate()
        && let Some(count) = ir.known(count)
        && ir
            .known(bytes)
            .is_some_and(|bytes| bytes as u64 <= LARGEST_STACK_VARIABLE)
    {
        let mut ty = emitter.ir_type(place.ty);
        if !place.axes.is_empty() {
            ty = ir.array_type(ty, count as u64);
        }
        return ir.alloca(ty, &variable.name);
    }
    let alignment = generator.program.alignment_of(place.ty);
    emitter.scoped_bytes(bytes, alignment, LARGEST_STACK_VARIABLE, &variable.name)
}
