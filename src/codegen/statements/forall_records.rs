//! The assignments in FORALL that work on whole objects: pointer assignment, defined assignment and assignment
//! to an allocatable. Each combination of indices leaves a record, and a second loop acts on the records.

use super::combinations::{Combinations, for_each_combination};
use super::deferred::{apply_deferred, defer_store};
use super::pointers::point_at;
use super::reallocation::{lower_bounds_to_take, reallocate_and_store};
use super::target::Assignment;
use crate::codegen::abi::passing::pass_data;
use crate::codegen::array::Array;
use crate::codegen::array::buffer::{Buffer, buffer_start, extend_buffer, new_buffer, used_bytes};
use crate::codegen::calls::invocation::invoke;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::lifetime::deallocate_at_end_of_scope;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::{CopyBack, Plan};
use crate::typed::{Bounds, Call, Declared, Expression, Length, descriptor_size};
use crate::value::Type;

/// Bytes for an address or a length.
const WORD: u64 = 8;

// The record of an assignment to an allocatable starts with the allocatable's address. These follow it.
const LENGTH_ADDRESS_OFFSET: u64 = WORD;
const VALUE_POINTER_OFFSET: u64 = 2 * WORD;

/// A pointer assignment, as in `forall (i = 2:n) a(i)%p => a(i - 1)%p`.
pub(super) fn point_for_all<'a>(
    generator: &Generator<'_, 'a>,
    pointer: &'a Expression,
    target: &'a Expression,
    bounds: &'a [(Expression, Option<Expression>)],
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let designator = pointer.as_designator();
    let Some(declared) = designator.and_then(|named| named.whole(generator.program)) else {
        return;
    };
    let buffer = new_buffer(emitter);
    let size = ir.size(generator.program.storage_size(declared).unwrap_or(0));
    // Each new pointer is made aside, and later copied into place as a string of bytes.
    let bytes = Type::CHARACTER;
    for_each_combination(generator, combinations, &mut |_| {
        let Some(slot) = generator.slot(pointer) else {
            return;
        };
        let aside = Text::temporary(emitter, 1, size);
        let new_pointer = Slot::new(emitter, aside.address, declared, None, slot.name);
        point_at(generator, &new_pointer, target, bounds);
        let destination = Place::new(emitter, slot.address, bytes, Some(size), &[], "pointer");
        defer_store(emitter, buffer, &destination, Value::Text(aside), bytes);
    });
    apply_deferred(emitter, buffer, bytes, bytes, |pointer, saved| {
        ir.copy(pointer.address, saved.address, size)
    });
}

/// A defined assignment whose subroutine takes its operands whole. Each combination leaves two pointers,
/// to its target and to a copy of its value.
pub(super) fn call_for_all<'a>(
    generator: &Generator<'_, 'a>,
    assignment: Assignment<'a>,
    call: &'a Call,
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let buffer = new_buffer(emitter);
    let Assignment { target, value, .. } = assignment;
    let size = pointer_size(target) + pointer_size(value);
    let pointers = |record| {
        [
            pointer_in(emitter, record, 0, target),
            pointer_in(emitter, record, pointer_size(target), value),
        ]
    };
    for_each_combination(generator, combinations, &mut |_| {
        let place = generator.variable_place(target);
        let value = generator.array(value);
        let copy = copy_to_heap(generator, &value);
        let record = extend_buffer(emitter, buffer, generator.ir.size(size));
        let [target_pointer, value_pointer] = pointers(record);
        target_pointer.point_to(emitter, &place);
        value_pointer.point_to(emitter, &copy);
    });
    for_each_record(emitter, buffer, size, |record| {
        let [target_pointer, value_pointer] = pointers(record);
        deallocate_at_end_of_scope(emitter, value_pointer);
        let pass = |pointer: Slot<'a>, position, copy_back| {
            let data = pointer.dereference(emitter);
            let dummy = call.dummy(generator.program, position);
            pass_data(emitter, &data, dummy, copy_back)
        };
        let passed = [
            pass(target_pointer, 0, CopyBack::All),
            pass(value_pointer, 1, CopyBack::Nothing),
        ];
        invoke(generator, call, &passed);
    });
}

/// An assignment to an allocatable. Each combination leaves the addresses of the allocatable and of its
/// deferred length, and a pointer to a copy of its value.
pub(super) fn reallocate_for_all<'a>(
    generator: &Generator<'_, 'a>,
    Assignment { target, value, .. }: Assignment<'a>,
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let buffer = new_buffer(emitter);
    let size = VALUE_POINTER_OFFSET + pointer_size(value);
    // The slots of all combinations differ only in their addresses, so the second loop reuses this one.
    let mut model = None;
    for_each_combination(generator, combinations, &mut |_| {
        let Some(slot) = generator.slot(target) else {
            return;
        };
        let array = generator.array(value);
        let mut copy = copy_to_heap(generator, &array);
        let lower_bounds = lower_bounds_to_take(generator, value, &array);
        for (axis, lower) in copy.axes.iter_mut().zip(lower_bounds) {
            axis.lower = lower;
        }
        let record = extend_buffer(emitter, buffer, ir.size(size));
        ir.store(record, slot.address);
        if let SlotLength::Deferred(length_address) = slot.length {
            let field = ir.field(record, LENGTH_ADDRESS_OFFSET, "");
            ir.store(field, length_address);
        }
        let pointer = pointer_in(emitter, record, VALUE_POINTER_OFFSET, value);
        pointer.point_to(emitter, &copy);
        model = Some(slot);
    });
    let Some(mut slot) = model else { return };
    for_each_record(emitter, buffer, size, |record| {
        slot.address = ir.load(ir.address_type(), record, &slot.name);
        if let SlotLength::Deferred(length_address) = &mut slot.length {
            let field = ir.field(record, LENGTH_ADDRESS_OFFSET, "");
            *length_address = ir.load(ir.address_type(), field, "length");
        }
        let pointer = pointer_in(emitter, record, VALUE_POINTER_OFFSET, value);
        deallocate_at_end_of_scope(emitter, pointer);
        let copy = pointer.dereference(emitter);
        let lower_bounds = copy.axes.iter().map(|axis| axis.lower).collect();
        reallocate_and_store(generator, &slot, copy.into(), lower_bounds, &Plan::FORWARD);
    });
}

/// A pointer in a record, with the type and rank of `model`.
fn pointer_in<'a>(
    emitter: &Emitter<'a>,
    record: Register<'a>,
    offset: u64,
    model: &Expression,
) -> Slot<'a> {
    let length = if model.ty.is_character() {
        Length::Deferred
    } else {
        Length::None
    };
    let declared = Declared {
        pointer: true,
        bounds: Bounds::Deferred(model.rank()),
        length,
        ..Declared::scalar(model.ty)
    };
    let address = emitter.ir.field(record, offset, "");
    Slot::new(emitter, address, &declared, None, "saved".into())
}

/// A copy that outlives the combination that makes it. The loop over the records frees it.
fn copy_to_heap<'a>(generator: &Generator<'_, 'a>, value: &Array<'a>) -> Place<'a> {
    let emitter = generator.emitter;
    let null = generator.ir.null();
    let extents = &value.extents;
    let mut copy = Place::new(emitter, null, value.ty, value.length, extents, "copy");
    let bytes = emitter.allocation_size(value.ty, value.length, extents);
    copy.address = emitter.allocate(bytes);
    generator.initialize_array(&copy, value);
    copy
}

/// Runs `body` with the address of each record of `size` bytes.
fn for_each_record<'a>(
    emitter: &Emitter<'a>,
    buffer: Buffer<'a>,
    size: u64,
    body: impl FnOnce(Register<'a>),
) {
    let ir = &emitter.ir;
    let size = ir.size(size);
    let count = ir.divide(used_bytes(ir, buffer), size);
    emitter.repeat(count, "record", |number| {
        let start = buffer_start(ir, buffer);
        let offset = ir.multiply(number, size);
        body(ir.offset(start, offset, "record"));
    });
}

/// Bytes for a pointer with the rank of `model`, and for a length.
fn pointer_size(model: &Expression) -> u64 {
    descriptor_size(model.rank()) + WORD
}
