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

pub(super) fn point_for_all<'a>(
    generator: &Generator<'_, 'a>,
    pointer: &'a Expression,
    target: &'a Expression,
    bounds: &'a [(Expression, Option<Expression>)],
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some(declared) = pointer
        .as_designator()
        .and_then(|named| named.whole(generator.program))
    else {
        return;
    };
    let buffer = new_buffer(emitter);
    let size = ir.size(generator.program.storage_size(declared).unwrap_or(0));
    // Each new pointer is made aside, and later copied into place as plain bytes.
    for_each_combination(generator, combinations, &mut |_| {
        let Some(slot) = generator.slot(pointer) else {
            return;
        };
        let aside = Text::temporary(emitter, 1, size);
        point_at(
            generator,
            &Slot::new(emitter, aside.address, declared, None, slot.name),
            target,
            bounds,
        );
        defer_store(
            emitter,
            buffer,
            &Place::new(
                emitter,
                slot.address,
                Type::CHARACTER,
                Some(size),
                &[],
                "pointer",
            ),
            Value::Text(aside),
            Type::CHARACTER,
        );
    });
    apply_deferred(
        emitter,
        buffer,
        Type::CHARACTER,
        Type::CHARACTER,
        |pointer, saved| ir.copy(pointer.address, saved.address, size),
    );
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
        pointers(record)
            .iter()
            .zip([place, copy])
            .for_each(|(slot, place)| slot.point_to(emitter, &place));
    });
    for_each_record(emitter, buffer, size, |record| {
        let slots = pointers(record);
        deallocate_at_end_of_scope(emitter, slots[1]);
        let passed = [0, 1].map(|side| {
            pass_data(
                emitter,
                &slots[side].dereference(emitter),
                call.dummy(generator.program, side),
                [CopyBack::All, CopyBack::Nothing][side],
            )
        });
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
    let size = 16 + pointer_size(value);
    let mut model = None;
    for_each_combination(generator, combinations, &mut |_| {
        let Some(slot) = generator.slot(target) else {
            return;
        };
        let array = generator.array(value);
        let mut copy = copy_to_heap(generator, &array);
        copy.axes
            .iter_mut()
            .zip(lower_bounds_to_take(generator, value, &array))
            .for_each(|(axis, lower)| axis.lower = lower);
        let record = extend_buffer(emitter, buffer, ir.size(size));
        ir.store(record, slot.address);
        if let SlotLength::Deferred(at) = slot.length {
            ir.store(ir.field(record, 8, ""), at);
        }
        pointer_in(emitter, record, 16, value).point_to(emitter, &copy);
        model = Some(slot);
    });
    let Some(mut slot) = model else { return };
    for_each_record(emitter, buffer, size, |record| {
        slot.address = ir.load(ir.address_type(), record, &slot.name);
        if let SlotLength::Deferred(at) = &mut slot.length {
            *at = ir.load(ir.address_type(), ir.field(record, 8, ""), "length");
        }
        let pointer = pointer_in(emitter, record, 16, value);
        deallocate_at_end_of_scope(emitter, pointer);
        let copy = pointer.dereference(emitter);
        let lower_bounds = copy.axes.iter().map(|axis| axis.lower).collect();
        reallocate_and_store(generator, &slot, copy.into(), lower_bounds, &Plan::FORWARD);
    });
}

/// A pointer in a record, that can point at the like of `model`.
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
    Slot::new(
        emitter,
        emitter.ir.field(record, offset, ""),
        &declared,
        None,
        "saved".into(),
    )
}

fn copy_to_heap<'a>(generator: &Generator<'_, 'a>, value: &Array<'a>) -> Place<'a> {
    let emitter = generator.emitter;
    let mut copy = Place::new(
        emitter,
        generator.ir.null(),
        value.ty,
        value.length,
        &value.extents,
        "copy",
    );
    copy.address =
        emitter.allocate(emitter.allocation_size(value.ty, value.length, &value.extents));
    generator.initialize_array(&copy, value);
    copy
}

fn for_each_record<'a>(
    emitter: &Emitter<'a>,
    buffer: Buffer<'a>,
    size: u64,
    body: impl FnOnce(Register<'a>),
) {
    let ir = &emitter.ir;
    let size = ir.size(size);
    emitter.repeat(
        ir.divide(used_bytes(ir, buffer), size),
        "record",
        |number| {
            body(ir.offset(
                buffer_start(ir, buffer),
                ir.multiply(number, size),
                "record",
            ));
        },
    );
}

/// Room for a pointer to the like of `model`, with a length.
fn pointer_size(model: &Expression) -> u64 {
    descriptor_size(model.rank()) + 8
}
